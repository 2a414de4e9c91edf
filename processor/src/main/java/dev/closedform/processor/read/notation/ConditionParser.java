package dev.closedform.processor.read.notation;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.read.notation.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads comparisons joined by {@code &&}. A chain such as {@code 0 <= m <= n} is two. */
final class ConditionParser {
  private final ExpressionParser expressions;
  private final Tokens tokens;

  ConditionParser(ExpressionParser expressions) {
    this.expressions = expressions;
    this.tokens = expressions.tokens();
  }

  static boolean isConjunction(Token token) {
    return token.is("&&") || (token.kind() == Kind.NAME && token.text().equals("and"));
  }

  Condition conjunction() {
    List<Condition> parts = new ArrayList<>(List.of(part()));
    while (isConjunction(tokens.peek())) {
      tokens.next();
      parts.add(part());
    }
    return Exprs.all(parts);
  }

  private Condition part() {
    if (!tokens.peek().is("(") || !bracketHoldsComparison()) {
      return chain();
    }
    Token opener = tokens.next();
    Condition inside = expressions.nested(this::conjunction);
    tokens.close(opener);
    return inside;
  }

  private boolean bracketHoldsComparison() {
    int open = 1;
    for (int i = 1; open > 0 && tokens.peek(i).kind() != Kind.END; i++) {
      Token token = tokens.peek(i);
      if (open == 1 && (relation(token).isPresent() || isConjunction(token))) {
        return true;
      }
      open += token.depthChange();
    }
    return false;
  }

  private Condition chain() {
    List<Condition> links = new ArrayList<>();
    Expr left = expressions.expression();
    do {
      Relation relation =
          relation(tokens.peek()).orElseThrow(() -> tokens.expected("a comparison, as in n >= 0,"));
      tokens.next();
      Expr right = expressions.expression();
      links.add(new Condition.Comparison(left, relation, right));
      left = right;
    } while (relation(tokens.peek()).isPresent());
    return Exprs.all(links);
  }

  private static Optional<Relation> relation(Token token) {
    return token.is("=")
        ? Optional.of(Relation.EQUAL)
        : Arrays.stream(Relation.values()).filter(each -> token.is(each.symbol())).findFirst();
  }
}
