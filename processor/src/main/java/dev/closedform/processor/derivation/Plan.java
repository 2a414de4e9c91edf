package dev.closedform.processor.derivation;

import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Rewriter;
import dev.closedform.processor.solution.Branch;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * First-match branches for a definition.
 *
 * @param loopsAtIntegers whether ordinary integer arguments may be left to a loop, because a
 *     parameter was taken as generic
 */
record Plan(List<Branch> branches, Verdict verdict, boolean loopsAtIntegers, List<String> remarks) {

  static Plan of(Expr value, Branch.Role role, Verdict verdict) {
    return new Plan(List.of(new Branch(Condition.ALWAYS, value, role)), verdict, false, List.of());
  }

  /** Returns the branches as one formula. */
  Expr asFormula() {
    Expr formula = branches.get(branches.size() - 1).value();
    for (int i = branches.size() - 2; i >= 0; i--) {
      formula = new Expr.Choice(branches.get(i).guard(), branches.get(i).value(), formula);
    }
    return formula;
  }

  Plan mapValues(UnaryOperator<Expr> change) {
    return map(UnaryOperator.identity(), change);
  }

  Plan map(UnaryOperator<Expr> guards, UnaryOperator<Expr> values) {
    return new Plan(
        branches.stream()
            .map(
                branch ->
                    new Branch(
                        Rewriter.mapOperands(branch.guard(), guards),
                        values.apply(branch.value()),
                        branch.role()))
            .toList(),
        verdict,
        loopsAtIntegers,
        remarks);
  }

  /** Returns the plan with a branch before all others. */
  Plan unless(Branch first) {
    return new Plan(
        Stream.concat(Stream.of(first), branches.stream()).toList(),
        verdict,
        loopsAtIntegers,
        remarks);
  }

  Plan with(Verdict other) {
    return new Plan(branches, other, loopsAtIntegers, remarks);
  }

  Plan remarking(List<String> sentences) {
    return new Plan(branches, verdict, loopsAtIntegers, sentences);
  }
}
