package dev.closedform.processor.solve.result;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.ReachableBranches;
import dev.closedform.processor.solve.real.SignCells;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * First-match branches for a definition.
 *
 * @param loopsAtIntegers whether ordinary integer arguments may be left to a loop, because a
 *     parameter was taken as generic
 */
public record Candidate(
    List<Branch> branches, Verdict verdict, boolean loopsAtIntegers, List<String> remarks) {

  public static Candidate of(Expr value, Branch.Role role, Verdict verdict) {
    return new Candidate(
        List.of(new Branch(Condition.ALWAYS, value, role)), verdict, false, List.of());
  }

  /** Returns branches that have the weakest of the forms of their parts. */
  public static Candidate of(List<Branch> branches, List<Verdict> parts) {
    return new Candidate(
        branches, parts.stream().reduce(Verdict.CLOSED, Verdict::and), false, List.of());
  }

  public Form form() {
    return verdict.form();
  }

  /** Returns the branches as one formula. */
  public Expr asFormula() {
    return Branch.asFormula(branches);
  }

  /** Changes the values, where there are any. */
  public Candidate mapValues(UnaryOperator<Expr> change) {
    return map(
        UnaryOperator.identity(), value -> value.isUndefined() ? value : change.apply(value));
  }

  /** Returns this without the branches that no arguments reach. */
  public Candidate pruned(Scope scope) {
    return new Candidate(
        ReachableBranches.of(branches, SignCells.of(scope)), verdict, loopsAtIntegers, remarks);
  }

  public Candidate map(UnaryOperator<Expr> guards, UnaryOperator<Expr> values) {
    return new Candidate(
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

  /** Returns this with a branch before all others. */
  public Candidate unless(Branch first) {
    return new Candidate(
        Stream.concat(Stream.of(first), branches.stream()).toList(),
        verdict,
        loopsAtIntegers,
        remarks);
  }

  public Candidate with(Verdict other) {
    return new Candidate(branches, other, loopsAtIntegers, remarks);
  }

  public Candidate remarking(List<String> sentences) {
    return new Candidate(branches, verdict, loopsAtIntegers, sentences);
  }
}
