package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.SpecialConstants;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.series.PolygammaSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Writes a finite sum of a rational function as the difference of two polygamma tails. */
final class RationalSums {
  /** So few terms are added exactly, which also decides every rounding. */
  private static final int FEW = 64;

  private RationalSums() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    Form found = goal.attempts().best().form();
    boolean isWanted =
        goal.strategy().mayTurnReal()
            && goal.mustBeDefined()
            && (found == Form.RUNNING_SUM || found.compareTo(goal.strategy().allow()) > 0);
    return goal.sum().filter(sum -> isWanted && sum.isFinite()).stream()
        .<Supplier<Candidate>>map(
            sum ->
                () -> of(sum.avoiding(goal.scope().names()), goal).orElseGet(goal.attempts()::best))
        .toList();
  }

  private static Optional<Candidate> of(Expr.Sum sum, Goal goal) {
    Scope scope = goal.scope();
    String k = sum.index();
    NamedParts parts = new NamedParts();
    RationalReader reader = parts.readerIn(k, scope.knowledge());
    // A limit may be any integer, so the tail is derived at a name.
    String start = k + "~";
    Optional<PolygammaSums.Split> split =
        reader
            .read(sum.summand())
            .filter(term -> parts.parts().isEmpty())
            .flatMap(term -> PolygammaSums.from(Polynomial.variable(start), term, k, scope));
    if (split.isEmpty()) {
      return Optional.empty();
    }
    Expr first = scope.knowledge().first(sum);
    Expr end = LinearCombination.plus(scope.knowledge().last(sum), 1);
    List<Verdict> verdicts = new ArrayList<>();
    UnaryOperator<Expr> tail =
        from -> SpecialConstants.reduce(Names.substitute(split.get().sum(), Map.of(start, from)));
    Expr value =
        Exprs.add(
            Exprs.subtract(tail.apply(first), tail.apply(end)),
            split.get().rest().isZero()
                ? Exprs.ZERO
                : goal.solved(sum.of(parts.write(split.get().rest())), scope, verdicts));
    List<Condition> loops =
        new ArrayList<>(
            List.of(Conditions.atMost(LinearCombination.minus(end, first), Exprs.constant(FEW))));
    for (Polynomial divisor : reader.divisors()) {
      loops.add(
          new Condition.IntegerRoot(
              divisor.coefficients(k).stream().map(parts::write).toList(),
              first,
              Expr.Infinity.POSITIVE));
    }
    RationalReader residues = new NamedParts().reader();
    residues.read(split.get().sum());
    residues.divisors().stream()
        .filter(divisor -> !divisor.mentions(start))
        .forEach(divisor -> loops.add(Conditions.equal(parts.write(divisor), Exprs.ZERO)));
    return Optional.of(
        Candidate.of(
                List.of(
                    new Branch(Exprs.any(loops), sum, Branch.Role.TERM_BY_TERM),
                    new Branch(
                        Condition.ALWAYS, LinearCombination.tidy(value), Branch.Role.GENERAL)),
                verdicts)
            .pruned(scope));
  }
}
