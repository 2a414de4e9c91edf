package dev.closedform.runtime.evaluation.arithmetic;

/** One way of evaluating gave no answer, and a costlier one must be tried. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Undecided() {
    super(null, null, false, false);
  }
}
