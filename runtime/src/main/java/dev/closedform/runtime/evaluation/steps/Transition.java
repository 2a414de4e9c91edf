package dev.closedform.runtime.evaluation.steps;

import dev.closedform.runtime.bignum.Matrices;
import dev.closedform.runtime.bignum.Multiplication;
import java.math.BigInteger;

/** What some steps do to a state: an integer matrix, by rows, over a denominator. */
public final class Transition {
  public final int size;
  public final BigInteger[] matrix;
  public final BigInteger denominator;

  public Transition(int size, BigInteger[] matrix, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    this.size = size;
    this.matrix = matrix;
    this.denominator = denominator;
  }

  public Transition then(Transition next) {
    return new Transition(
        size,
        Matrices.multiply(next.matrix, matrix, size),
        Multiplication.multiply(denominator, next.denominator));
  }

  public int bits() {
    return Math.max(Matrices.maxBits(matrix), denominator.bitLength());
  }
}
