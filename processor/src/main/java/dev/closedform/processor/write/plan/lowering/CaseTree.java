package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.solution.Branch;
import java.util.ArrayList;
import java.util.List;

/** Nests first-match branches, so that a test which several of them share is made once. */
final class CaseTree {
  private CaseTree() {}

  /** Returns the branches as one formula. The last one applies whatever its guard. */
  static Expr of(List<Branch> branches) {
    int end = branches.size() - 1;
    Expr formula = branches.get(end).value();
    while (end > 0) {
      Condition guard = branches.get(end - 1).guard();
      List<Condition> shared = parts(guard);
      List<Branch> within = new ArrayList<>();
      while (end > 0 && parts(branches.get(end - 1).guard()).containsAll(shared)) {
        Branch branch = branches.get(--end);
        List<Condition> own = parts(branch.guard());
        own.removeAll(shared);
        within.add(0, new Branch(Exprs.all(own), branch.value(), branch.role()));
      }
      formula = new Expr.Choice(guard, of(within), formula);
    }
    return formula;
  }

  private static List<Condition> parts(Condition guard) {
    List<Condition> parts = new ArrayList<>();
    for (Condition part : Conditions.conjuncts(guard)) {
      parts.addAll(part.equals(guard) ? List.of(part) : parts(part));
    }
    return parts;
  }
}
