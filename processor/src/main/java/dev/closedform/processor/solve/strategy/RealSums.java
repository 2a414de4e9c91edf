package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.real.RealFactors;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.real.SurdFactors;
import dev.closedform.processor.solve.result.Candidate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Sums real functions of the index, as the powers and sequences that they are multiples of. */
final class RealSums {
  private RealSums() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    Knowledge knowledge = goal.scope().knowledge();
    RuntimeException failure = goal.failure();
    return goal
        .sum()
        .filter(Expr::isReal)
        .flatMap(
            sum ->
                RealFactors.of(sum, knowledge)
                    .or(
                        () ->
                            Optional.of(SurdFactors.split(sum, knowledge))
                                .filter(split -> !split.equals(sum))
                                .map(split -> new RealFactors.Rewritten(split, List.of()))))
        .stream()
        .<Supplier<Candidate>>map(rewritten -> () -> candidate(rewritten, goal, failure))
        .toList();
  }

  private static Candidate candidate(
      RealFactors.Rewritten rewritten, Goal goal, RuntimeException failure) {
    Expr.Sum sum = goal.sum().orElseThrow();
    // The derived branches are reached only outside the exceptions.
    Scope outside = goal.scope().assuming(Conditions.not(Exprs.any(rewritten.exceptions())));
    Candidate candidate = goal.bestInstead(rewritten.sum(), goal.scope()).pruned(outside);
    boolean loops =
        candidate.form() == Form.RUNNING_SUM
            && candidate.branches().stream()
                .anyMatch(
                    branch -> branch.role() == Branch.Role.GENERAL && branch.value().hasSum());
    if (loops && sum.isFinite()) {
      return Loops.candidate(sum, goal, failure);
    }
    SignCells known = SignCells.of(goal.scope());
    List<Condition> exceptions = rewritten.exceptions().stream().filter(known::admits).toList();
    return exceptions.isEmpty()
        ? candidate
        : candidate.unless(new Branch(Exprs.any(exceptions), sum, Branch.Role.TERM_BY_TERM));
  }
}
