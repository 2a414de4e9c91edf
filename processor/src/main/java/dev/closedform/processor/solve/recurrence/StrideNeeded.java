package dev.closedform.processor.solve.recurrence;

/** The forcing differs by residue class in a way that only steps of a whole period can follow. */
public final class StrideNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int period;

  StrideNeeded(int period) {
    super("a forcing of period " + period);
    this.period = period;
  }

  public int period() {
    return period;
  }
}
