package dev.closedform.runtime;

/**
 * Integer powers of a pair, as a mantissa and a scale: the power is {@code mantissa * 2^scale}. The
 * low part of the base is at most u times the high, which is zero or at least 2^-900 in size.
 */
public final class Powers {
  /** A mantissa is zero, or has a binary exponent of at most this size. */
  public static final int MANTISSA_EXPONENT = 160;

  /** Bounds the relative error of {@link #mantissa}, in units of u. */
  public static final int ROUNDINGS = 2;

  private static final long MAX_EXPONENT = 1L << 40;
  private static final double LOG2_E = 1 / Math.log(2);

  private Powers() {}

  /** Returns the scale, which is 0 for a power of ordinary size. */
  public static long scale(double base, long exponent) {
    double size = Math.abs(base);
    double count = Math.abs((double) exponent);
    // |ln x| is at most |x - 1|/min(x, 1), and e^100 is below 2^145.
    double spread = count * Math.abs(size - 1);
    if (spread <= 100 && spread <= 100 * size) {
      return 0;
    }
    if (count * (Math.abs(Math.getExponent(size)) + 1) <= 150 || size == 0) {
      return 0;
    }
    long estimate = (long) ((double) exponent * Math.log(size) * LOG2_E);
    return Math.abs(estimate) < 150 ? 0 : estimate;
  }

  /** Returns the mantissa for that scale. It is NaN or infinite if there is none to give. */
  public static double mantissa(double base, double baseLow, long exponent, long scale) {
    return rest(base, baseLow, exponent, scale, 0);
  }

  /**
   * Returns the mantissa less an approximation to it. With that of {@link #mantissa}, the two make
   * a pair with a relative error of at most {@code (|exponent| + 1) * 2^-96}.
   *
   * <p>With n the exponent so far, the low part stays below 2nu of the high. So a square and a
   * product together lose under 20nu^2, which later squares raise to 20u^2 times the whole
   * exponent. There are at most 40 such steps, and 800u^2 is below 2^-96.
   */
  public static double rest(
      double base, double baseLow, long exponent, long scale, double approximation) {
    if (exponent == 0) {
      return base * 0 + 1 - approximation;
    }
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT) {
      return Double.NaN;
    }
    if (scale != 0) {
      return scaledRest(base, baseLow, exponent, scale, approximation);
    }
    long count = Math.abs(exponent);
    double high = base;
    double low = baseLow;
    for (long bit = Long.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
      double square = high * high;
      low = low * (high + high + low) + Doubles.productError(high, high, square);
      high = square;
      if ((count & bit) != 0) {
        high = square * base;
        low = low * base + (square * baseLow + Doubles.productError(square, base, high));
      }
    }
    return exponent > 0 ? high - approximation + low : reciprocal(high, low, approximation);
  }

  /** Returns {@code value * 2^scale}. */
  public static double scaled(double value, long scale) {
    return scale == 0 ? value : Math.scalb(value, (int) Math.max(-4096, Math.min(scale, 4096)));
  }

  /** Returns 2^exponent, for an exponent of a normal double. */
  static double ofTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  private static double scaledRest(
      double given, double givenLow, long exponent, long scale, double approximation) {
    int baseShift = Math.getExponent(given);
    if (baseShift >= Double.MAX_EXPONENT) {
      return Double.NaN;
    }
    double base = given * ofTwo(-baseShift);
    double baseLow = givenLow * ofTwo(-baseShift);
    long count = Math.abs(exponent);
    double high = base;
    double low = baseLow;
    long shift = baseShift;
    for (long bit = Long.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
      double square = high * high;
      low = low * (high + high + low) + Doubles.productError(high, high, square);
      high = square;
      shift += shift;
      if ((count & bit) != 0) {
        high = square * base;
        low = low * base + (square * baseLow + Doubles.productError(square, base, high));
        shift += baseShift;
      }
      if (Math.abs(high) > 0x1p400) {
        int excess = Math.getExponent(high);
        high *= ofTwo(-excess);
        low *= ofTwo(-excess);
        shift += excess;
      }
    }
    double factor = ofTwo((int) (shift - (exponent > 0 ? scale : -scale)));
    return exponent > 0
        ? high * factor - approximation + low * factor
        : reciprocal(high * factor, low * factor, approximation);
  }

  private static double reciprocal(double high, double low, double approximation) {
    double sum = high + low;
    double inverse = 1 / sum;
    double residue = Doubles.remainder(1, sum, inverse) - inverse * (low - (sum - high));
    return inverse - approximation + residue * inverse;
  }
}
