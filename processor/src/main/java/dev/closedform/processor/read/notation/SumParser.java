package dev.closedform.processor.read.notation;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.read.notation.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a sum, or a product over an index, as any of the notations writes it. */
final class SumParser {
  private sealed interface SumArgument {}

  private record Plain(Expr value) implements SumArgument {}

  /** PARI/GP's {@code k = 0}; the upper limit is the next argument. */
  private record Start(String index, Expr lower) implements SumArgument {}

  /** Of several ranges the first is the outermost, except for SymPy's tuples. */
  private record IndexRange(String index, Expr lower, Expr upper, boolean isTuple)
      implements SumArgument {}

  private final Tokens tokens;
  private final ExpressionParser expressions;

  SumParser(Tokens tokens, ExpressionParser expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  boolean startsSum(int ahead) {
    Token token = tokens.peek(ahead);
    Token next = tokens.peek(ahead + 1);
    return token.is("∑")
        || token.is("∏")
        || (token.kind() == Kind.NAME
            && (FunctionNames.isSum(token.text())
                || (multiplies(token) && !expressions.isDeclared(token.text())))
            && (next.is("_") || next.is("(") || next.is("[") || next.is("{")));
  }

  private static boolean multiplies(Token keyword) {
    return keyword.is("∏") || FunctionNames.isProduct(keyword.text());
  }

  Expr sum() {
    Token keyword = tokens.next();
    if (tokens.peek().is("_") || tokens.peek().is("^")) {
      return operator(keyword);
    }
    if (!tokens.peek().opensGroup()) {
      throw tokens.expected("the range, as in sum(k = 0..n, k^2),");
    }
    return call(keyword, expressions.list(tokens.next(), this::argument));
  }

  private SumArgument argument() {
    Token first = tokens.peek();
    if (first.opensGroup() && tokens.peek(1).kind() == Kind.NAME && tokens.peek(2).is(",")) {
      return iterator(tokens.next());
    }
    if (first.kind() != Kind.NAME || !tokens.peek(1).is("=")) {
      return new Plain(expressions.expression());
    }
    tokens.next();
    tokens.next();
    Expr lower = expressions.expression();
    return tokens.accept("..")
        ? new IndexRange(first.text(), lower, expressions.expression(), false)
        : new Start(first.text(), lower);
  }

  /** Reads Mathematica's {k, a, b} and {k, b}, and SymPy's (k, a, b). */
  private IndexRange iterator(Token opener) {
    String index = tokens.next().text();
    tokens.next();
    List<Expr> limits = expressions.list(opener, expressions::expression);
    if (limits.size() == 1 && opener.is("{")) {
      return new IndexRange(index, Exprs.ONE, limits.get(0), false);
    }
    if (limits.size() != 2) {
      throw tokens.error(
          tokens.since(opener),
          "A range has an index and two limits. For a step of 2, write 2*k in the summand.");
    }
    return new IndexRange(index, limits.get(0), limits.get(1), !opener.is("{"));
  }

  private Expr call(Token keyword, List<SumArgument> arguments) {
    List<IndexRange> ranges = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (SumArgument argument : arguments) {
      if (argument instanceof IndexRange range) {
        ranges.add(range);
      } else if (argument instanceof Plain value) {
        values.add(value.value());
      }
    }
    int count = arguments.size();
    if (values.size() == 1 && count > 1 && ranges.size() == count - 1) {
      if (ranges.get(0).isTuple()) {
        Collections.reverse(ranges);
      }
      return nest(ranges, values.get(0), keyword);
    }
    if (count == 3 && values.size() == 2 && arguments.get(0) instanceof Start start) {
      IndexRange range = new IndexRange(start.index(), start.lower(), values.get(0), false);
      return nest(List.of(range), values.get(1), keyword);
    }
    if (count == 4 && values.size() == 4 && values.get(1) instanceof Expr.Name index) {
      IndexRange range = new IndexRange(index.name(), values.get(2), values.get(3), false);
      return nest(List.of(range), values.get(0), keyword);
    }
    throw tokens.error(
        tokens.since(keyword),
        multiplies(keyword)
            ? "A product needs a range and a factor, as in product(k = 1..n, 2*k - 1)."
            : "A sum needs a range and a summand, as in sum(k = 0..n, k^2).");
  }

  /** Reads the limits below and above a summation sign, and the summand after it. */
  private Expr operator(Token keyword) {
    List<Expr> above = new ArrayList<>();
    if (tokens.accept("^")) {
      above.add(expressions.atom());
    }
    tokens.expect("_");
    if (!tokens.peek().is("{") && !tokens.peek().is("(")) {
      throw tokens.expected("the range in braces, as in _{k=0..n},");
    }
    List<SumArgument> below = expressions.list(tokens.next(), this::subscript);
    if (above.isEmpty() && tokens.accept("^")) {
      above.add(expressions.atom());
      requireEndOfLimit();
    }
    List<IndexRange> ranges = new ArrayList<>();
    for (SumArgument argument : below) {
      if (argument instanceof IndexRange range && above.isEmpty()) {
        ranges.add(range);
      } else if (argument instanceof Start start && !above.isEmpty() && below.size() == 1) {
        ranges.add(new IndexRange(start.index(), start.lower(), above.get(0), false));
      } else {
        throw tokens.error(
            tokens.since(keyword),
            "Give one lower and one upper limit, as in _{k=0..n} or _{k=0}^{n}.");
      }
    }
    return nest(ranges, openSummand(keyword, ranges), keyword);
  }

  /** In ^n+1 and ^2n, what touches the limit may be meant as a part of it. */
  private void requireEndOfLimit() {
    Token last = tokens.peek(-1);
    Token next = tokens.peek();
    boolean continues = next.is("+") || next.is("-") || next.kind() == Kind.NAME;
    if (continues && !last.closesGroup() && next.span().start() == last.span().end()) {
      throw tokens.error(last.span(), "Put the upper limit in braces, as in ^{n+1}.");
    }
  }

  /** Reads k=a..b, k=a, k>=a, a<=k<=b, or k alone for all integers. */
  private SumArgument subscript() {
    if (tokens.peek(1).is("=")) {
      return argument();
    }
    Token first = tokens.peek();
    if (first.kind() == Kind.NAME && tokens.peek(1).closesGroup()) {
      String index = tokens.next().text();
      return new IndexRange(index, new Expr.Infinity(false), new Expr.Infinity(true), false);
    }
    if (first.kind() == Kind.NAME && (tokens.peek(1).is(">=") || tokens.peek(1).is(">"))) {
      String index = tokens.next().text();
      boolean isStrict = tokens.next().is(">");
      Expr lower = inward(expressions.expression(), isStrict, Builtin.FLOOR);
      return new IndexRange(index, lower, new Expr.Infinity(true), false);
    }
    Expr left = expressions.expression();
    Expr lower = inward(left, isStrictlyLess(), Builtin.FLOOR);
    String index = tokens.expectName("the index");
    boolean isStrict = isStrictlyLess();
    return new IndexRange(
        index, lower, inward(expressions.expression(), isStrict, Builtin.CEIL), false);
  }

  private boolean isStrictlyLess() {
    if (!tokens.peek().is("<") && !tokens.peek().is("<=")) {
      throw tokens.expected("a range, as in k=0..n or 0<=k<=n,");
    }
    return tokens.next().is("<");
  }

  /** A limit may be a fraction, so the last integer below b is ceil(b) - 1. */
  private static Expr inward(Expr limit, boolean isStrict, Builtin rounding) {
    if (!isStrict || limit.isInfinite()) {
      return limit;
    }
    Expr rounded = Exprs.call(rounding, limit);
    return rounding == Builtin.FLOOR
        ? Exprs.add(rounded, Exprs.ONE)
        : Exprs.subtract(rounded, Exprs.ONE);
  }

  /**
   * No bracket ends the summand. A further term belongs to it if it names the index, and does not
   * if it is a sum of its own. Otherwise both readings are in use.
   */
  private Expr openSummand(Token keyword, List<IndexRange> ranges) {
    Token first = tokens.peek();
    List<Expr> terms = new ArrayList<>(List.of(expressions.term()));
    while ((tokens.peek().is("+") || tokens.peek().is("-")) && !nextTermHasSum()) {
      Token sign = tokens.peek();
      Expr term = expressions.term();
      terms.add(term);
      if (ranges.stream().map(IndexRange::index).noneMatch(index -> namesOnly(term, index))) {
        Expr shorter = Exprs.add(terms.subList(0, terms.size() - 1));
        String before = Printer.print(nest(ranges, shorter, keyword));
        throw tokens.ambiguous(
            tokens.since(sign),
            before + " " + tokens.text(sign, tokens.peek(-1)),
            Printer.print(nest(ranges, Exprs.add(terms), keyword)));
      }
    }
    return terms.size() == 1
        ? terms.get(0)
        : tokens.place(new Expr.Addition(List.copyOf(terms)), first);
  }

  /** Returns whether the term names the index, and that name can mean nothing else. */
  private boolean namesOnly(Expr term, String index) {
    return Names.free(term).contains(index) && !expressions.isDeclared(index);
  }

  private boolean nextTermHasSum() {
    int open = 0;
    for (int i = 1; open >= 0 && tokens.peek(i).kind() != Kind.END; i++) {
      Token token = tokens.peek(i);
      if (open == 0 && (token.is("+") || token.is("-") || token.is(","))) {
        return false;
      }
      if (startsSum(i)) {
        return true;
      }
      open += token.depthChange();
    }
    return false;
  }

  private Expr nest(List<IndexRange> ranges, Expr summand, Token keyword) {
    Budget.require(Limit.NESTING, ranges.size());
    Expr sum = summand;
    for (int i = ranges.size() - 1; i >= 0; i--) {
      IndexRange range = ranges.get(i);
      expressions.bind(range.index(), range.lower(), range.upper());
      sum =
          tokens.place(
              multiplies(keyword)
                  ? new Expr.IndexedProduct(range.index(), range.lower(), range.upper(), sum)
                  : new Expr.Sum(range.index(), range.lower(), range.upper(), sum),
              keyword);
    }
    return sum;
  }
}
