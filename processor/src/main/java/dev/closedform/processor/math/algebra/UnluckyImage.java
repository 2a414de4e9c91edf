package dev.closedform.processor.math.algebra;

/** A prime or an evaluation point made something vanish by accident; another will serve. */
public final class UnluckyImage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnluckyImage() {
    super("an unlucky prime or evaluation point");
  }
}
