package dev.closedform.processor.solve.strategy;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.series.TailSum;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Writes a sum of (k + c)^-s for a real s, or such a series, by Hurwitz's zeta function. */
final class ZetaSums {
  private ZetaSums() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal.sum().flatMap(sum -> of(sum.avoiding(goal.scope().names()), goal.scope())).stream()
        .<Supplier<Candidate>>map(candidate -> () -> candidate)
        .toList();
  }

  private static Optional<Candidate> of(Expr.Sum sum, Scope scope) {
    String k = sum.index();
    List<Factor> fixed = new ArrayList<>();
    Set<Expr> bases = new LinkedHashSet<>();
    List<Expr> orders = new ArrayList<>();
    boolean isReal = false;
    for (Factor factor : Factor.of(sum.summand())) {
      if (!factor.mentions(k)) {
        fixed.add(factor);
        continue;
      }
      List<Expr> parts = baseAndExponent(factor.base());
      bases.add(LinearCombination.tidy(parts.get(0)));
      orders.add(Exprs.multiply(Exprs.constant(-factor.exponent()), parts.get(1)));
      isReal |= factor.base().calls(Builtin.POW, Builtin.SQRT);
    }
    Expr order = LinearCombination.tidy(Exprs.add(orders));
    boolean isSymbolicSeries = !sum.isFinite() && !Names.free(order).isEmpty();
    if (bases.size() != 1
        || Names.free(order).contains(k)
        || !(isReal || isSymbolicSeries)
        || Rewriter.children(sum).stream().anyMatch(Expr::hasSum)) {
      return Optional.empty();
    }
    Optional<LinearParts> line = LinearParts.of(bases.iterator().next(), List.of(Exprs.name(k)));
    Optional<Rational> slope =
        line.flatMap(parts -> LinearCombination.number(parts.coefficient(Exprs.name(k))))
            .filter(value -> value.signum() > 0);
    if (slope.isEmpty()) {
      return Optional.empty();
    }
    IntegerOperands.requireValues(sum.summand(), scope.with(k, true));
    Expr step = Exprs.constant(slope.get());
    fixed.add(
        new Factor(
            step.equals(Exprs.ONE) ? step : Exprs.call(Builtin.POW, step, Exprs.negate(order)), 1));
    Expr offset = Exprs.divide(line.orElseThrow().rest(), step);
    return Optional.of(
        sum.isFinite()
            ? finite(sum, Factor.product(fixed), order, offset, scope)
            : series(sum, Factor.product(fixed), order, offset, scope));
  }

  private static List<Expr> baseAndExponent(Expr factor) {
    if (factor.calls(Builtin.SQRT)) {
      return List.of(Rewriter.children(factor).get(0), Exprs.constant(Rational.of(1, 2)));
    }
    return factor.calls(Builtin.POW) || factor.isPower()
        ? Rewriter.children(factor)
        : List.of(factor, Exprs.ONE);
  }

  /** A first term whose base is 0 is taken on its own. */
  private static Candidate finite(Expr.Sum sum, Expr scale, Expr order, Expr offset, Scope scope) {
    Expr first = scope.knowledge().first(sum);
    Expr last = scope.knowledge().last(sum);
    Expr head = Exprs.ZERO;
    Expr start = LinearCombination.tidy(Exprs.add(first, offset));
    if (start.equals(Exprs.ZERO)) {
      head = sum.at(first);
      start = Exprs.ONE;
    }
    Expr end = LinearCombination.plus(Exprs.add(last, offset), 1);
    Expr general = Exprs.subtract(zeta(order, start), zeta(order, end));
    Expr harmonic =
        Exprs.subtract(Exprs.call(Builtin.DIGAMMA, end), Exprs.call(Builtin.DIGAMMA, start));
    return pruned(
        scope,
        List.of(
            new Branch(Conditions.less(last, first), Exprs.ZERO, Branch.Role.SPECIAL),
            new Branch(
                Conditions.equal(last, first),
                LinearCombination.tidy(sum.at(first)),
                Branch.Role.SPECIAL),
            new Branch(Conditions.atMost(start, Exprs.ZERO), sum, Branch.Role.TERM_BY_TERM),
            new Branch(
                Conditions.equal(order, Exprs.ONE),
                Exprs.add(head, Exprs.multiply(scale, harmonic)),
                Branch.Role.SPECIAL),
            new Branch(
                Condition.ALWAYS,
                Exprs.add(head, Exprs.multiply(scale, general)),
                Branch.Role.GENERAL)));
  }

  /** The terms with a base below 1 are added one by one, and so decide whether they are defined. */
  private static Candidate series(Expr.Sum sum, Expr scale, Expr order, Expr offset, Scope scope) {
    Expr first = scope.knowledge().first(sum);
    boolean startsPositive =
        SignCells.of(scope).proves(Conditions.less(Exprs.ZERO, Exprs.add(first, offset)));
    Expr far =
        startsPositive
            ? first
            : Exprs.call(
                Builtin.MAX, first, Exprs.call(Builtin.CEIL, Exprs.subtract(Exprs.ONE, offset)));
    Expr head =
        startsPositive
            ? Exprs.ZERO
            : new Expr.Sum(sum.index(), first, Exprs.subtract(far, Exprs.ONE), sum.summand());
    Expr tail = zeta(order, LinearCombination.tidy(Exprs.add(far, offset)));
    return pruned(
        scope,
        List.of(
            new Branch(
                Conditions.less(Exprs.ONE, order),
                Exprs.add(head, Exprs.multiply(scale, tail)),
                Branch.Role.GENERAL),
            new Branch(Conditions.equal(scale, Exprs.ZERO), head, Branch.Role.SPECIAL),
            new Branch(Condition.ALWAYS, TailSum.DIVERGES, Branch.Role.SPECIAL)));
  }

  private static Expr zeta(Expr order, Expr start) {
    return start.equals(Exprs.ONE)
        ? Exprs.call(Builtin.ZETA, order)
        : Exprs.call(Builtin.ZETA, order, start);
  }

  private static Candidate pruned(Scope scope, List<Branch> branches) {
    return Candidate.of(branches, List.of()).pruned(scope);
  }
}
