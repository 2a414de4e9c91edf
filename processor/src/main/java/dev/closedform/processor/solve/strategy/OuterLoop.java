package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.List;
import java.util.function.Supplier;

/** Adds the outer terms of a nested sum one by one, each by the best form of the inner sums. */
final class OuterLoop {
  private OuterLoop() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    RuntimeException failure = goal.failure();
    return goal.sum().filter(sum -> sum.summand().hasSum()).stream()
        .<Supplier<Candidate>>map(sum -> () -> candidate(sum, goal, failure))
        .toList();
  }

  private static Candidate candidate(Expr.Sum given, Goal goal, RuntimeException failure) {
    if (goal.strategy().allow() != Form.RUNNING_SUM) {
      throw failure instanceof Refusal refusal && refusal.tag() == Tag.UNSUPPORTED
          ? new Refusal(
              Tag.UNSUPPORTED,
              failure.getMessage() + " With allow = Form.RUNNING_SUM the outer sum becomes a loop.",
              given)
          : failure;
    }
    Expr.Sum sum = given.avoiding(goal.scope().names());
    Candidate inner =
        goal.strategy()
            .best(
                new Definition.Formula(sum.summand()), goal.scope().with(sum.index(), true), false);
    Classification loop =
        Classification.open(
            Classification.Kind.NO_TELESCOPER, "The sum over " + sum.index() + " is a loop.");
    return Candidate.of(sum.of(inner.asFormula()), Branch.Role.GENERAL, new Verdict(loop, 0));
  }
}
