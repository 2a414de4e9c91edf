package dev.closedform.runtime.evaluation.arithmetic;

/** One way of evaluating gave no answer, and a costlier one must be tried. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isReal;

  public Undecided() {
    this(false);
  }

  private Undecided(boolean isReal) {
    super(null, null, false, false);
    this.isReal = isReal;
  }

  /** Says that a part is not known to be rational, so that only balls can hold it. */
  static Undecided real() {
    return new Undecided(true);
  }

  public boolean isReal() {
    return isReal;
  }
}
