package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes a sum of 1/(k + c)^s, for an order s that names a parameter, by harmonic numbers. */
final class PowerSums {
  private PowerSums() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal.sum().filter(Expr.Sum::isFinite).flatMap(sum -> of(sum, goal.scope())).stream()
        .<Supplier<Candidate>>map(candidate -> () -> candidate)
        .toList();
  }

  private static Optional<Candidate> of(Expr.Sum sum, Scope scope) {
    String k = sum.index();
    List<Factor> fixed = new ArrayList<>(Factor.of(sum.summand()));
    List<Factor> moving = fixed.stream().filter(factor -> factor.mentions(k)).toList();
    fixed.removeAll(moving);
    if (moving.size() != 1
        || !(moving.get(0).base() instanceof Expr.Power power)
        || Names.free(power.exponent()).contains(k)
        || Stream.of(sum.lower(), sum.upper(), sum.summand()).anyMatch(Expr::hasSum)) {
      return Optional.empty();
    }
    Optional<Linear> offset =
        integerForm(power.base(), scope.with(k, true))
            .map(base -> base.subtract(Linear.variable(k)));
    Optional<Linear> order =
        integerForm(power.exponent(), scope).map(form -> form.scale(-moving.get(0).exponent()));
    Region natural = scope.region().intersect(Region.natural(scope.integers()));
    if (offset.filter(form -> !form.mentions(k)).isEmpty()
        || order.filter(natural::implies).isEmpty()) {
      return Optional.empty();
    }
    Expr first = shifted(sum.lower(), Builtin.CEIL, offset.orElseThrow().add(-1), scope);
    Expr last = shifted(sum.upper(), Builtin.FLOOR, offset.orElseThrow(), scope);
    Expr s = PolynomialWriter.write(order.orElseThrow());
    Expr skipped = first.equals(Exprs.ZERO) ? first : Exprs.call(Builtin.HARMONIC, first, s);
    fixed.add(new Factor(Exprs.subtract(Exprs.call(Builtin.HARMONIC, last, s), skipped), 1));
    Expr value = Factor.product(fixed);
    IntegerOperands.requireValues(value, scope);
    Candidate candidate = Candidate.of(value, Branch.Role.GENERAL, Verdict.CLOSED);
    if (integerForm(first, scope).filter(scope.region()::implies).isEmpty()) {
      if (integerForm(first, scope)
          .filter(form -> !natural.nonNegative(form).isLarge(scope.integers()))
          .isPresent()) {
        return Optional.empty();
      }
      candidate =
          candidate.unless(
              new Branch(
                  new Condition.Comparison(first, Relation.LESS, Exprs.ZERO),
                  sum,
                  Branch.Role.TERM_BY_TERM));
    }
    return Optional.of(
        candidate.unless(
            new Branch(
                new Condition.Comparison(last, Relation.AT_MOST, first),
                Exprs.ZERO,
                Branch.Role.SPECIAL)));
  }

  private static Expr shifted(Expr limit, Builtin rounding, Linear offset, Scope scope) {
    return integerForm(limit, scope)
        .map(form -> PolynomialWriter.write(form.add(offset)))
        .orElseGet(() -> Exprs.add(Exprs.call(rounding, limit), PolynomialWriter.write(offset)));
  }

  private static Optional<Linear> integerForm(Expr formula, Scope scope) {
    return Optional.ofNullable(Polynomials.of(formula))
        .filter(form -> scope.integers().containsAll(Names.free(formula)))
        .flatMap(Linear::of)
        .filter(Linear::isIntegral);
  }
}
