package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Evaluates a formula as written, with each part that holds a sum derived on its own. */
final class ByParts {
  private ByParts() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    boolean isTooLarge = goal.failure() instanceof LimitExceeded;
    return goal
        .formula()
        .filter(formula -> goal.binder().isEmpty() && (formula.hasSum() || !isTooLarge))
        .stream()
        .<Supplier<Candidate>>map(formula -> () -> candidate(formula, goal))
        .toList();
  }

  private static Candidate candidate(Expr formula, Goal goal) {
    IntegerOperands.requireValues(formula, goal.scope());
    List<Expr> withSums = Rewriter.children(formula).stream().filter(Expr::hasSum).toList();
    if (withSums.size() == 1 && !(formula instanceof Expr.Choice)) {
      Candidate part = goal.bestInstead(withSums.get(0), goal.scope());
      return part.with(part.verdict().ofPart())
          .mapValues(
              value ->
                  tidied(
                      Rewriter.mapChildren(formula, child -> child.hasSum() ? value : child),
                      formula))
          .remarking(List.of());
    }
    List<Verdict> verdicts = new ArrayList<>();
    Expr whole = Rewriter.mapChildren(formula, child -> goal.solved(child, goal.scope(), verdicts));
    return Candidate.of(
        tidied(whole, formula),
        Branch.Role.GENERAL,
        verdicts.stream().reduce(Verdict.CLOSED, Verdict::and));
  }

  /** The numbers around a series join its own, as the 1 before that of an infinite product does. */
  private static Expr tidied(Expr value, Expr formula) {
    return formula.isEndless() && formula.terms().size() > 1
        ? LinearCombination.tidy(value)
        : value;
  }
}
