package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Takes a finite sum or product term by term, each term by the best form of the sums in it. */
final class Loops {
  private Loops() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    RuntimeException failure = goal.failure();
    return goal.binder().filter(Expr.Binder::isFinite).stream()
        .<Supplier<Candidate>>map(binder -> () -> candidate(binder, goal, failure))
        .toList();
  }

  static Candidate candidate(Expr.Binder given, Goal goal, RuntimeException failure) {
    Expr.Binder binder = given.avoiding(goal.scope().names());
    Scope inside = goal.scope().with(binder.index(), true);
    boolean isClosed = goal.sum().isEmpty() && RunningProduct.isHypergeometric(binder);
    if (!isClosed && goal.strategy().allow() != Form.RUNNING_SUM) {
      boolean isCured =
          failure instanceof Refusal refusal
              && refusal.tag() == Tag.UNSUPPORTED
              && hasIntegerOperands(binder.body(), inside);
      throw isCured
          ? new Refusal(
              Tag.UNSUPPORTED,
              failure.getMessage() + " With allow = Form.RUNNING_SUM it is taken term by term.",
              ((Refusal) failure).culprit().orElse(given))
          : failure;
    }
    if (!binder.body().hasSum()) {
      IntegerOperands.requireValues(binder.body(), inside);
    }
    List<Verdict> verdicts = new ArrayList<>();
    Expr loop =
        binder.with(
            binder.index(),
            goal.solved(binder.lower(), goal.scope(), verdicts),
            goal.solved(binder.upper(), goal.scope(), verdicts),
            goal.solved(binder.body(), inside, verdicts));
    Verdict own =
        isClosed
            ? Verdict.CLOSED
            : new Verdict(
                Classification.open(
                    Classification.Kind.NO_TELESCOPER,
                    "The terms in " + binder.index() + " are taken one by one."),
                0);
    return Candidate.of(loop, Branch.Role.GENERAL, verdicts.stream().reduce(own, Verdict::and));
  }

  private static boolean hasIntegerOperands(Expr body, Scope scope) {
    try {
      IntegerOperands.requireValues(body, scope);
      return true;
    } catch (Refusal fraction) {
      return false;
    }
  }
}
