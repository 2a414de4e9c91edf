package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes what alternates from pass to pass in the form that is best summed. */
final class Alternations {
  private Alternations() {}

  /**
   * Returns the formula with a power of -1 for each choice by parity between a value and its
   * opposite.
   */
  static Expr asPowers(Expr formula) {
    return Rewriter.mapAll(
        formula,
        node ->
            node instanceof Expr.Choice choice
                ? asPower(choice.condition(), choice.then(), choice.otherwise()).orElse(node)
                : node);
  }

  private static Optional<Expr> asPower(Condition test, Expr then, Expr otherwise) {
    if (test instanceof Condition.Not not) {
      return asPower(not.operand(), otherwise, then);
    }
    return test instanceof Condition.Congruence parity
            && parity.modulus() == 2
            && LinearCombination.tidy(then).equals(LinearCombination.tidy(Exprs.negate(otherwise)))
        ? Optional.of(
            LinearCombination.times(
                Exprs.power(Exprs.constant(-1), LinearCombination.tidy(parity.value())),
                parity.residue() == 0 ? then : otherwise))
        : Optional.empty();
  }

  /** Returns the formula with tests of parity for those of a sign or a flag that flips. */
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
