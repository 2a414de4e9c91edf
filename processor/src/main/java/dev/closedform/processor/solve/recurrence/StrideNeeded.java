package dev.closedform.processor.solve.recurrence;

import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;

/**
 * The forcing differs by residue class in a way that only steps of a whole period can follow. A
 * caller that can take such steps catches this; for all others it is a refusal.
 */
public final class StrideNeeded extends Refusal {
  private static final long serialVersionUID = 1L;

  private final int period;

  StrideNeeded(int period) {
    super(
        Tag.UNSUPPORTED,
        "A recurrence was found, but its right-hand side differs by residue class modulo "
            + period
            + ". Write one sum for each class.");
    this.period = period;
  }

  public int period() {
    return period;
  }
}
