package dev.closedform.processor.backend;

import dev.closedform.processor.analysis.Sign;

/**
 * What is known of a computed double before any call.
 *
 * @param least unless it is zero, it is at least 2^least in size
 * @param most if it is finite, it is at most 2^most in size
 * @param isInteger whether it is an integer
 */
record Extent(int least, int most, boolean isFinite, Sign sign, boolean isInteger) {
  private static final int SMALLEST = -1074;
  private static final int LARGEST = 1024;

  static final Extent ANY = new Extent(SMALLEST, LARGEST, false, Sign.UNKNOWN, false);

  Extent {
    isFinite &= most < LARGEST - 24;
    least = Math.max(least, SMALLEST);
    most = Math.min(most, LARGEST);
  }

  /** Returns the extent of a number that is zero or has an exponent of at most this size. */
  static Extent within(int exponent, boolean isFinite, Sign sign) {
    return new Extent(-exponent, exponent + 1, isFinite, sign, false);
  }

  /** Returns the extent of a number that is not tiny, and may be huge. */
  static Extent from(int least, Sign sign) {
    return new Extent(least, LARGEST, false, sign, false);
  }

  Extent with(Sign other) {
    return new Extent(least, most, isFinite, other, isInteger);
  }

  Extent finite() {
    return new Extent(least, most, true, sign, isInteger);
  }

  Extent times(Extent other) {
    return new Extent(
        least + other.least,
        most + other.most,
        isFinite && other.isFinite,
        sign.times(other.sign),
        isInteger && other.isInteger);
  }

  /** Takes a finite divisor. */
  Extent over(Extent other) {
    return new Extent(
        least - other.most,
        most - other.least,
        isFinite && other.sign.isNeverZero(),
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
        isFinite && other.isFinite,
        sum,
        integers);
  }
}
