package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the tests of a sign or a flag that flips in each pass as tests of parity. */
final class Alternations {
  private Alternations() {}

  static Expr byParity(Expr formula) {
    return Rewriter.mapAll(
        formula,
        node ->
            node instanceof Expr.Choice choice
                ? new Expr.Choice(byParity(choice.condition()), choice.then(), choice.otherwise())
                : node);
  }

  private static Condition byParity(Condition condition) {
    List<Condition> parts = Conditions.conjuncts(condition);
    if (parts.size() > 1) {
      return Exprs.all(parts.stream().map(Alternations::byParity).toList());
    }
    Optional<Expr.Power> sign =
        Rewriter.operands(condition).stream()
            .flatMap(operand -> Rewriter.find(operand, Expr.Power.class).stream())
            .filter(
                power ->
                    Rational.of(-1).equals(power.base().literal())
                        && Polynomials.isPiecewise(power.exponent()))
            .findFirst();
    if (sign.isEmpty()) {
      return condition;
    }
    List<Condition> cases = new ArrayList<>();
    for (int parity = 0; parity < 2; parity++) {
      Expr value = Exprs.constant(1 - 2L * parity);
      Condition there =
          Rewriter.mapOperands(
              condition,
              operand -> Rewriter.mapAll(operand, node -> node.equals(sign.get()) ? value : node));
      cases.add(
          Exprs.all(List.of(new Condition.Congruence(sign.get().exponent(), 2, parity), there)));
    }
    return Exprs.any(cases);
  }
}
