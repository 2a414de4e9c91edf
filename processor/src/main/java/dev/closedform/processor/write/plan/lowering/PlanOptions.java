package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.write.plan.Target;

/**
 * What stays the same throughout one plan.
 *
 * @param maxTurns the most turns that a loop may take
 * @param walks whether a sum is added outward from its peak, and not from one end
 */
record PlanOptions(Target target, int maxTurns, boolean walks, Solution solution) {
  private static final int SHORT_LOOP = 100;

  PlanOptions limitedTo(int turns) {
    return new PlanOptions(target, Math.min(maxTurns, turns), false, solution);
  }

  /** Returns the options for a loop in a loop, and for that one: together they take no longer. */
  PlanOptions nested() {
    return limitedTo(Math.max(Math.min(maxTurns, SHORT_LOOP), (int) Math.sqrt(maxTurns)));
  }
}
