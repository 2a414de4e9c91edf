package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.math.analysis.Sign;

/**
 * What is known of a computed double before any call.
 *
 * @param least unless it is zero, it is at least 2^least in size
 * @param most if it is finite, it is at most 2^most in size
 * @param isInteger whether it is an integer
 */
record Extent(int least, int most, Worst worst, Sign sign, boolean isInteger) {
  /** The worst that a value may be. */
  enum Worst {
    FINITE,
    NAN,
    INFINITE;

    Worst or(Worst other) {
      return compareTo(other) < 0 ? other : this;
    }
  }

  private static final int SMALLEST = -1074;
  private static final int LARGEST = 1024;

  /** A value within so many bits of the largest is taken to overflow. */
  private static final int OVERFLOW_MARGIN = 24;

  static final Extent ANY = new Extent(SMALLEST, LARGEST, Worst.INFINITE, Sign.UNKNOWN, false);

  Extent {
    worst = most < LARGEST - OVERFLOW_MARGIN ? worst : Worst.INFINITE;
    least = Math.max(least, SMALLEST);
    most = Math.min(most, LARGEST);
  }

  /** Returns the extent of a number that is zero or has an exponent of at most this size. */
  static Extent within(int exponent, Worst worst, Sign sign) {
    return new Extent(-exponent, exponent + 1, worst, sign, false);
  }

  /** Returns the extent of a number that is not tiny, and may be huge. */
  static Extent from(int least, Sign sign) {
    return new Extent(least, LARGEST, Worst.INFINITE, sign, false);
  }

  boolean isFinite() {
    return worst == Worst.FINITE;
  }

  Extent with(Sign other) {
    return new Extent(least, most, worst, other, isInteger);
  }

  Extent finite() {
    return new Extent(least, most, Worst.FINITE, sign, isInteger);
  }

  Extent times(Extent other) {
    return new Extent(
        least + other.least,
        most + other.most,
        worst.or(other.worst),
        sign.times(other.sign),
        isInteger && other.isInteger);
  }

  /** Takes a divisor that is not infinite. */
  Extent over(Extent other) {
    return new Extent(
        least - other.most,
        most - other.least,
        other.sign.isNeverZero() ? worst.or(other.worst) : Worst.INFINITE,
        sign.times(other.sign),
        false);
  }

  /**
   * Two doubles cancel only if they are within a factor of 2, and then leave a multiple of the
   * smaller one's last place.
   */
  Extent plus(Extent other) {
    Sign sum = sign.plus(other.sign);
    boolean integers = isInteger && other.isInteger;
    int larger = Math.min(least, other.least);
    larger = sign.isNeverZero() ? Math.max(larger, least) : larger;
    larger = other.sign.isNeverZero() ? Math.max(larger, other.least) : larger;
    return new Extent(
        integers ? 0 : sum == Sign.UNKNOWN ? larger - 54 : larger,
        Math.max(most, other.most) + 1,
        worst.or(other.worst),
        sum,
        integers);
  }
}
