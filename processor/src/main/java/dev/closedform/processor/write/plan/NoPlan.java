package dev.closedform.processor.write.plan;

import dev.closedform.processor.limit.Budget;
import java.util.Optional;
import java.util.function.Supplier;

/** A formula, or one case of it, has no plan in some arithmetic. A later way will answer. */
public final class NoPlan extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoPlan(String reason) {
    super(reason, null, false, false);
  }

  /**
   * Returns what some planning gives, unless there is no plan, or none within the limits on size.
   */
  public static <T> Optional<T> attempt(Supplier<T> planning) {
    try {
      return Budget.withinSizeLimits(planning);
    } catch (NoPlan e) {
      return Optional.empty();
    }
  }
}
