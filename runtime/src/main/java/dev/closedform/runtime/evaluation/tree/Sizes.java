package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import java.math.BigInteger;

/** The limits on one call. They are read once, from system properties. */
public final class Sizes {
  private static final String BITS_PROPERTY = "closedform.maxBits";
  private static final String STEPS_PROPERTY = "closedform.maxSteps";
  private static final long STANDARD = 1_000_000_000;

  /** By default a number may fill a sixteenth of the heap. BigInteger ends near 2^31 bits. */
  static final long MAX_BITS =
      Math.min(
          Long.getLong(BITS_PROPERTY, Math.min(STANDARD, Runtime.getRuntime().maxMemory() / 2)),
          Integer.MAX_VALUE - 1_000);

  static final long MAX_STEPS = Long.getLong(STEPS_PROPERTY, STANDARD);

  private Sizes() {}

  /** Returns the length of the longer part of a fraction. */
  public static int bits(Rational value) {
    return Math.max(value.numerator().bitLength(), value.denominator().bitLength());
  }

  public static void requireBits(double bits) {
    if (!(bits <= (double) MAX_BITS)) {
      throw pastLimit(MAX_BITS + " bits in a number", BITS_PROPERTY);
    }
  }

  /** Returns a count of steps that is within the limit. */
  public static long steps(BigInteger count) {
    if (count.bitLength() >= Long.SIZE || count.longValue() > MAX_STEPS) {
      throw pastLimit(MAX_STEPS + " steps", STEPS_PROPERTY);
    }
    return count.longValue();
  }

  private static ArithmeticException pastLimit(String limit, String property) {
    return PastLimit.failure(
        "this call goes past the limit of " + limit + " (system property " + property + ")");
  }
}
