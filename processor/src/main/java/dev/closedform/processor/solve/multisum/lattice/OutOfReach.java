package dev.closedform.processor.solve.multisum.lattice;

/** A method does not apply to a sum, or would take too much work. It proves nothing. */
public final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutOfReach(String reason) {
    super(reason);
  }
}
