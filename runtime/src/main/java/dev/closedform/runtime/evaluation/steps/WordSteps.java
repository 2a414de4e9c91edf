package dev.closedform.runtime.evaluation.steps;

import dev.closedform.runtime.bignum.Limbs;

/** Multiplies a few consecutive steps together in words. It belongs to one thread. */
public final class WordSteps {
  private final long[][] polynomials;
  private final int size;
  private long[] product;
  private long[] spare;

  public WordSteps(Steps steps) {
    polynomials = steps.words;
    size = steps.size;
    product = new long[polynomials.length];
    spare = new long[polynomials.length];
  }

  /** Returns how many steps of this size have a product that {@link Limbs} accepts; perhaps 0. */
  public static int capacity(double bitsPerStep) {
    return (int) (Limbs.BITS / bitsPerStep);
  }

  /** Returns the matrix by rows and then the denominator, in an array that the next call reuses. */
  public long[] product(long first, long count) {
    int cells = size * size;
    for (int i = 0; i <= cells; i++) {
      product[i] = horner(polynomials[i], first);
    }
    for (long x = first + 1; x != first + count; x++) {
      long[] next = spare;
      for (int row = 0; row < cells; row += size) {
        for (int k = 0; k < size; k++) {
          long entry = horner(polynomials[row + k], x);
          for (int column = 0; column < size; column++) {
            next[row + column] =
                (k == 0 ? 0 : next[row + column]) + entry * product[k * size + column];
          }
        }
      }
      next[cells] = product[cells] * horner(polynomials[cells], x);
      spare = product;
      product = next;
    }
    if (product[cells] == 0) {
      throw new ArithmeticException("division by zero");
    }
    return product;
  }

  private static long horner(long[] coefficients, long x) {
    long value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value * x + coefficients[i];
    }
    return value;
  }
}
