package dev.closedform.processor.solve.real;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.solution.Branch;
import java.util.ArrayList;
import java.util.List;

/** Drops the branches that no arguments reach, and the parts of guards that always hold. */
public final class ReachableBranches {
  private ReachableBranches() {}

  /** Takes branches whose last guard always holds, and returns such. */
  public static List<Branch> of(List<Branch> branches, SignCells facts) {
    List<Branch> kept = new ArrayList<>();
    SignCells known = facts;
    for (Branch branch : branches) {
      if (known.admits(branch.guard())) {
        kept.add(new Branch(known.simplify(branch.guard()), branch.value(), branch.role()));
        known = known.assuming(Conditions.not(branch.guard()));
      }
    }
    if (kept.isEmpty()) {
      return List.of(branches.get(branches.size() - 1));
    }
    Branch last = kept.remove(kept.size() - 1);
    kept.add(new Branch(Condition.ALWAYS, last.value(), last.role()));
    return kept;
  }
}
