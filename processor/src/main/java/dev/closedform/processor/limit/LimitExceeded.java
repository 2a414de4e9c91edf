package dev.closedform.processor.limit;

/** The work went past a limit. The message names the option that raises it. */
public final class LimitExceeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Limit limit;

  /** Reports that a limit with this value was passed. */
  public LimitExceeded(Limit limit, long value) {
    super(
        "This goes past the limit of "
            + value
            + " "
            + limit.unit()
            + ". Simplify the formula, or raise the limit with -A"
            + limit.option()
            + "=N.");
    this.limit = limit;
  }

  /** The clock may stop the build, but must not choose between two outputs. */
  public void rethrowIfOutOfTime() {
    if (limit == Limit.SECONDS) {
      throw this;
    }
  }

  /** Returns the limit that was passed. */
  public Limit limit() {
    return limit;
  }
}
