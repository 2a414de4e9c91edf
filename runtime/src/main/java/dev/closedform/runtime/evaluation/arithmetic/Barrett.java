package dev.closedform.runtime.evaluation.arithmetic;

/** Barrett's reduction, for any modulus m from 2 to 2^62. Residues are {@code 0..m - 1}. */
public final class Barrett {
  private Barrett() {}

  /** Returns whether a sum of two products of residues fits in a word. */
  public static boolean isNarrow(long modulus) {
    return modulus > 2 && modulus <= Integer.MAX_VALUE;
  }

  /** Returns the floor of 2^64/m for a narrow modulus, and else that of 2^(shift + 63)/m. */
  public static long reciprocal(long modulus) {
    if (isNarrow(modulus)) {
      long half = Long.MAX_VALUE / modulus;
      return 2 * half + (2 * (Long.MAX_VALUE - half * modulus) + 2) / modulus;
    }
    long quotient = 0;
    long remainder = 1L << shift(modulus);
    for (int bit = 0; bit < Long.SIZE - 1; bit++) {
      long trial = 2 * remainder - modulus;
      quotient = 2 * quotient + 1 + (trial >> 63);
      remainder = lift(trial, modulus);
    }
    return quotient;
  }

  /**
   * Returns a number of the same class from -m/2 to 3m/2, for a narrow modulus. The reciprocal is
   * short by less than 1, so the quotient before rounding is off by less than 1/2.
   */
  public static long shrink(long value, long modulus, long reciprocal) {
    return value - Math.multiplyHigh(value, reciprocal) * modulus;
  }

  /** Returns the product of two residues. */
  public static long multiply(long a, long b, long modulus, long reciprocal) {
    long low = a * b;
    if (isNarrow(modulus)) {
      return lift(shrink(low, modulus, reciprocal) - modulus, modulus);
    }
    int shift = shift(modulus);
    long top = Math.multiplyHigh(a, b) << 1 << (63 - shift) | low >>> shift;
    long quotient = Math.multiplyHigh(top, reciprocal) << 1 | (top * reciprocal) >>> 63;
    // The quotient falls short by at most 2.
    return lift(lift(low - quotient * modulus - modulus, modulus) - modulus, modulus);
  }

  /** Returns the inverse of a residue, or -1 if there is none. */
  public static long inverse(long residue, long modulus) {
    long a = modulus;
    long b = residue;
    long x = 0;
    long y = 1;
    while (b > 1) {
      long quotient = a / b;
      long remainder = a - quotient * b;
      long next = x - quotient * y;
      a = b;
      b = remainder;
      x = y;
      y = next;
    }
    return b == 1 ? lift(y, modulus) : -1;
  }

  /** Adds m to a negative number. */
  public static long lift(long value, long modulus) {
    return value + (value >> 63 & modulus);
  }

  /** Returns the greatest s with 2^s below m. */
  private static int shift(long modulus) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(modulus - 1);
  }
}
