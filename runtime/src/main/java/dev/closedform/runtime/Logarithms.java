package dev.closedform.runtime;

import java.math.BigInteger;

/**
 * Natural logarithms in fixed point: a long counts units of 2^-56, and wraps around at 256. So huge
 * logarithms add up exactly, and a sum that is known to be small can be read off.
 */
final class Logarithms {
  /** Up to here, {@link #ofFactorial} keeps its bound. */
  static final long MAX_ARGUMENT = 1L << 40;

  private static final int CELLS = 256;
  private static final int WORKING_BITS = 140;
  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;
  private static final double HALF_LOG_TWO_PI_LOW = -3.8782941580672414e-17;
  private static final double THIRD = 1.0 / 3;

  /** The pairs for ln(1 + i/256). */
  private static final double[] HIGH = new double[CELLS + 1];

  private static final double[] LOW = new double[CELLS + 1];

  /** The two words of ln 2 in units of 2^-120; the second is signed. */
  private static final long LOG_TWO;

  private static final long LOG_TWO_LOW;

  static {
    BigInteger log = BigInteger.ZERO;
    for (int i = 1; i <= CELLS; i++) {
      // ln(j/(j - 1)) is twice the series of atanh at 1/(2j - 1).
      long odd = 2L * (CELLS + i) - 1;
      BigInteger power = BigInteger.TWO.shiftLeft(WORKING_BITS).divide(BigInteger.valueOf(odd));
      for (long degree = 1; power.signum() > 0; degree += 2) {
        log = log.add(power.divide(BigInteger.valueOf(degree)));
        power = power.divide(BigInteger.valueOf(odd * odd));
      }
      HIGH[i] = Math.scalb(log.doubleValue(), -WORKING_BITS);
      BigInteger high = BigInteger.valueOf((long) Math.scalb(HIGH[i], 62));
      BigInteger rest = log.subtract(high.shiftLeft(WORKING_BITS - 62));
      LOW[i] = Math.scalb(rest.doubleValue(), -WORKING_BITS);
    }
    LOG_TWO_LOW = log.shiftRight(WORKING_BITS - 120).longValue();
    LOG_TWO = log.shiftRight(WORKING_BITS - 56).longValue() + (LOG_TWO_LOW >>> 63);
  }

  private Logarithms() {}

  /** Returns ln(2^exponent), within 2 units. */
  static long ofPowerOfTwo(long exponent) {
    return exponent * LOG_TWO + Math.multiplyHigh(exponent, LOG_TWO_LOW);
  }

  /**
   * Returns ln(n!) for n from 2,048 on, within 10 units, by Stirling's series. Its remainder is
   * below the first term left out, 1/(1260n^5), which is below 2^-65.
   */
  static long ofFactorial(long n) {
    double x = (double) n;
    int exponent = Math.getExponent(x);
    double inverse = 1 / x;
    double series = inverse * (1.0 / 12 - inverse * inverse * (1.0 / 360)) + HALF_LOG_TWO_PI_LOW;
    return ofPowerOfTwo(n * exponent)
        + (ofPowerOfTwo(exponent) >> 1)
        + times(x + 0.5, x * Powers.ofTwo(-exponent))
        - (n << 56)
        + wrap(HALF_LOG_TWO_PI)
        + wrap(series);
  }

  /** Returns ln(mantissa) for a mantissa from 1 to 2, within 3 units. */
  static long ofMantissa(double mantissa) {
    return times(1, mantissa);
  }

  /** Returns the number whose logarithm this is, if that is below 2 in size, within 4u. */
  static double exponential(long logarithm) {
    return Math.exp((double) logarithm * 0x1p-56);
  }

  /**
   * Returns {@code factor * ln(mantissa)}. With c the nearest entry of the table, ln(m/c) is 2
   * atanh(s) for s = (m - c)/(m + c), which is at most 2^-10. Pairs carry s and s^3/3, doubles the
   * terms to s^9/9, and the next is below 2^-113. The logarithm is thus within 2^-100.
   */
  private static long times(double factor, double mantissa) {
    int cell = (int) ((mantissa - 1) * CELLS + 0.5);
    double centre = 1 + cell * (1.0 / CELLS);
    double above = mantissa - centre;
    double below = mantissa + centre;
    double inverse = 1 / below;
    double s = above * inverse;
    double belowLow = Doubles.sumError(mantissa, centre, below);
    double sLow = (Doubles.remainder(above, below, s) - s * belowLow) * inverse;
    double square = s * s;
    double cube = square * s;
    double cubeLow = Doubles.productError(square, s, cube) + Doubles.productError(s, s, square) * s;
    double third = cube * THIRD;
    double thirdLow = (Doubles.remainder(cube, 3, third) + cubeLow) * THIRD + square * sLow;
    double tail = cube * square * (1.0 / 5 + square * (1.0 / 7 + square * (1.0 / 9)));
    double half = s + third;
    double halfLow = third - (half - s) + (sLow + thirdLow) + tail;
    double log = HIGH[cell] + 2 * half;
    double logLow = Doubles.sumError(HIGH[cell], 2 * half, log) + LOW[cell] + 2 * halfLow;
    double product = factor * log;
    return wrap(product) + wrap(Doubles.productError(factor, log, product) + factor * logLow);
  }

  /** Converts a number, within 1 unit. The subtraction is exact. */
  private static long wrap(double value) {
    return (long) ((value - 256 * Math.rint(value * (1.0 / 256))) * 0x1p56);
  }
}
