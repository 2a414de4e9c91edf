package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.read.notation.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** The parser's position in the tokens of a text. */
final class Tokens {
  private final SourceText source;
  private final List<Token> tokens;
  private int position;

  Tokens(SourceText source, List<Token> tokens) {
    this.source = source;
    this.tokens = new ArrayList<>(tokens);
  }

  /** Ends an equation at a line break, if the next line holds an equation of its own. */
  void separateLines() {
    int open = 0;
    boolean hasEquals = false;
    for (int i = 0; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      open += token.depthChange();
      hasEquals =
          open > 0 ? hasEquals : token.is("=") || (hasEquals && !token.is(";") && !token.is(","));

      if (open == 0
          && hasEquals
          && token.endsOperand()
          && startsLine(i + 1)
          && startsEquation(i + 1)) {
        tokens.add(i + 1, new Token(Kind.SYMBOL, ";", token.span()));
      }
    }
  }

  private boolean startsLine(int at) {
    int from = tokens.get(at - 1).span().end();
    return source
        .text()
        .substring(from, Math.max(from, tokens.get(at).span().start()))
        .contains("\n");
  }

  private boolean startsEquation(int first) {
    int open = 0;
    for (int i = first; i < tokens.size() && (i == first || open > 0 || !startsLine(i)); i++) {
      Token token = tokens.get(i);
      if (open == 0 && (token.is("=") || token.is(";") || token.is(","))) {
        return token.is("=") && i > first;
      }
      open += token.depthChange();
    }
    return false;
  }

  Token peek() {
    return peek(0);
  }

  /** Returns the token so many places on: the one just read for -1, and the end past the end. */
  Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(position + ahead, tokens.size() - 1)));
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  boolean accept(String symbol) {
    boolean present = peek().is(symbol);
    if (present) {
      position++;
    }
    return present;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  String expectName(String role) {
    if (peek().kind() != Kind.NAME) {
      throw expected(role);
    }
    return next().text();
  }

  void close(Token opener) {
    if (peek().kind() == Kind.END) {
      throw error(
          opener.span(),
          "This bracket is never closed. Add the missing '" + opener.closer() + "'.");
    }
    expect(opener.closer());
  }

  /** Returns whether only the punctuation that ends a sentence or a statement is left. */
  boolean atEnd() {
    boolean isStop = peek().is(".") || peek().is(";") || peek().is(":") || peek().is(",");
    return peek(isStop ? 1 : 0).kind() == Kind.END;
  }

  /** Returns the text from a token through the last one read. */
  Span since(Token first) {
    return new Span(first.span().start(), Math.max(first.span().end(), peek(-1).span().end()));
  }

  /** Notes that a node was read from a token through the last one read. */
  <T extends Expr> T place(T node, Token first) {
    return source.place(node, since(first));
  }

  /** Returns the text from the start of one token to the end of another. */
  String text(Token first, Token last) {
    return source.slice(first.span().start(), Math.max(first.span().end(), last.span().end()));
  }

  Refusal expected(String what) {
    Token found = peek();
    String instead =
        found.kind() == Kind.END ? "the formula ends" : "found '" + text(found, found) + "'";
    return error(found.span(), "Expected " + what + " here, but " + instead + ".");
  }

  Refusal ambiguous(Span span, String oneReading, String otherReading) {
    return error(
        span,
        "This can be read as %s or as %s. Write the one that you mean."
            .formatted(oneReading, otherReading));
  }

  Refusal error(Span span, String reason) {
    return source.syntaxError(span, reason);
  }
}
