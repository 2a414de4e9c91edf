package dev.closedform.processor.plan;

import dev.closedform.processor.solution.Sequence;
import java.util.List;

/**
 * What stays the same throughout one plan.
 *
 * @param maxTurns the most turns that a loop may take
 * @param walks whether a sum is added outward from its peak, and not from one end
 */
record Setting(Target target, int maxTurns, boolean walks, List<Sequence> sequences) {
  private static final int SHORT_LOOP = 100;

  Setting limitedTo(int turns) {
    return new Setting(target, Math.min(maxTurns, turns), false, sequences);
  }

  /** Returns the setting for a loop in a loop, and for that one: together they take no longer. */
  Setting nested() {
    return limitedTo(Math.max(Math.min(maxTurns, SHORT_LOOP), (int) Math.sqrt(maxTurns)));
  }
}
