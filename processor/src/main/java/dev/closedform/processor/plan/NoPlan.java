package dev.closedform.processor.plan;

/** A formula, or one case of it, has no plan in some arithmetic. A later way will answer. */
public final class NoPlan extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoPlan(String reason) {
    super(reason, null, false, false);
  }
}
