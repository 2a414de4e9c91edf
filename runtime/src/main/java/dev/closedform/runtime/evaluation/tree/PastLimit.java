package dev.closedform.runtime.evaluation.tree;

/**
 * The cause of an exception by which a call gives up at one of its limits. The value may well
 * exist.
 */
public final class PastLimit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private PastLimit() {
    super(null, null, false, false);
  }

  /** Returns what such a call throws, which is of the same class as for any other reason. */
  public static ArithmeticException failure(String message) {
    ArithmeticException failure = new ArithmeticException(message);
    failure.initCause(new PastLimit());
    return failure;
  }
}
