package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.analysis.Kinds;
import dev.closedform.processor.math.analysis.Positions;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.solve.cases.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds where a formula without sums may be undefined. */
final class Failures {
  private Failures() {}

  /**
   * Returns tests of which one holds wherever the formula is undefined, if there are such. Each is
   * itself defined where none before it holds.
   */
  static Optional<List<Condition>> of(Expr formula, Scope scope) {
    List<Condition> tests = new ArrayList<>();
    return collect(formula, scope, tests) ? Optional.of(tests) : Optional.empty();
  }

  private static boolean collect(Expr node, Scope scope, List<Condition> tests) {
    if (Kinds.isTotal(node)) {
      return true;
    }
    if (!Rewriter.children(node).stream().allMatch(child -> collect(child, scope, tests))
        || !Positions.integral(node).stream()
            .allMatch(part -> IntegerArguments.isInteger(part, scope))) {
      return false;
    }
    if (node instanceof Expr.Product product) {
      product.divisors().forEach(divisor -> tests.add(against(divisor, Relation.EQUAL)));
    } else if (node instanceof Expr.Power power) {
      tests.add(
          Exprs.all(
              List.of(
                  against(power.base(), Relation.EQUAL),
                  against(power.exponent(), Relation.LESS))));
    } else if (node instanceof Expr.Call call) {
      switch (call.function()) {
        case FACTORIAL, CATALAN, HARMONIC ->
            tests.add(against(call.arguments().get(0), Relation.LESS));
        case POCHHAMMER, FALLING -> tests.add(against(call.arguments().get(1), Relation.LESS));
        case BINOMIAL, FIBONACCI, FLOOR, CEIL, MIN, MAX -> {}
      }
    } else {
      return node instanceof Expr.Addition || node instanceof Expr.Negation;
    }
    return true;
  }

  private static Condition against(Expr value, Relation relation) {
    return new Condition.Comparison(value, relation, Exprs.ZERO);
  }
}
