package dev.closedform.runtime;

/**
 * Falling factorials and binomial coefficients of integers, as a mantissa and a scale: the value is
 * {@code mantissa * 2^scale}. A mantissa is NaN if there is none to give, as for a negative top.
 */
public final class Factorials {
  /** A mantissa is zero, or has a binary exponent of at most this size. */
  public static final int MANTISSA_EXPONENT = 20;

  /**
   * Bounds the relative error of a mantissa, in units of u. A table entry is within 1, a short
   * product within 15, and Stirling's series within 9: 32 units of 2^-56, and the exponential.
   */
  public static final int ROUNDINGS = 18;

  /**
   * Bounds the relative error of a mantissa with its rest, in units of 2^-96. Each of at most 2^18
   * factors and 4,096 steps of the table loses under 4u^2, which is 1/256 of a unit.
   */
  public static final int PAIR_ROUNDINGS = 1_050;

  private static final int TABLE_SIZE = 2_048;
  private static final int SHORT_PRODUCT = 16;
  private static final int LONG_PRODUCT = 1 << 18;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final double LOG2_E = 1 / Math.log(2);

  /** n! is {@code (HIGH[n] + LOW[n]) * 2^SCALE[n]}, with the high part from 1 to 2. */
  private static final double[] HIGH = new double[TABLE_SIZE];

  private static final double[] LOW = new double[TABLE_SIZE];
  private static final int[] SCALE = new int[TABLE_SIZE];

  static {
    HIGH[0] = 1;
    for (int n = 1; n < TABLE_SIZE; n++) {
      double product = HIGH[n - 1] * n;
      double low = Doubles.productError(HIGH[n - 1], n, product) + LOW[n - 1] * n;
      double high = product + low;
      int shift = Math.getExponent(high);
      HIGH[n] = high * Powers.ofTwo(-shift);
      LOW[n] = (low - (high - product)) * Powers.ofTwo(-shift);
      SCALE[n] = SCALE[n - 1] + shift;
    }
  }

  private Factorials() {}

  /** Returns the scale of {@code top*(top - 1)*...}, with this many factors. */
  public static long fallingScale(long top, long count) {
    if (count < 0 || count > top) {
      return 0;
    }
    return top < TABLE_SIZE
        ? SCALE[(int) top] - SCALE[(int) (top - count)]
        : largeScale(top, count, 0);
  }

  /** Returns the mantissa of a falling factorial, for its scale. */
  public static double falling(long top, long count, long scale) {
    if (count < 0 || count > top) {
      return top < 0 || count < 0 ? Double.NaN : 0;
    }
    return top < TABLE_SIZE
        ? HIGH[(int) top] / HIGH[(int) (top - count)]
        : largeMantissa(top, count, 0, scale);
  }

  /** Returns the low part that makes a pair of the mantissa of a falling factorial. */
  public static double fallingRest(long top, long count, long scale, double mantissa) {
    return mantissa > 0 ? rest(top, count, 0, scale, mantissa) : mantissa;
  }

  /** Returns the scale of a binomial coefficient. */
  public static long binomialScale(long top, long bottom) {
    if (bottom < 0 || bottom > top) {
      return 0;
    }
    if (top < TABLE_SIZE) {
      return (long) SCALE[(int) top] - SCALE[(int) bottom] - SCALE[(int) (top - bottom)];
    }
    long count = Math.min(bottom, top - bottom);
    return largeScale(top, count, count);
  }

  /** Returns the mantissa of a binomial coefficient, for its scale. */
  public static double binomial(long top, long bottom, long scale) {
    if (bottom < 0 || bottom > top) {
      return top < 0 ? Double.NaN : 0;
    }
    if (top < TABLE_SIZE) {
      return HIGH[(int) top] / (HIGH[(int) bottom] * HIGH[(int) (top - bottom)]);
    }
    long count = Math.min(bottom, top - bottom);
    return largeMantissa(top, count, count, scale);
  }

  /** Returns the low part that makes a pair of the mantissa of a binomial coefficient. */
  public static double binomialRest(long top, long bottom, long scale, double mantissa) {
    long count = Math.min(bottom, top - bottom);
    return mantissa > 0 ? rest(top, count, count, scale, mantissa) : mantissa;
  }

  /** This and the next two are of a falling factorial over {@code divisor!}. */
  private static long largeScale(long top, long count, long divisor) {
    if (count <= SHORT_PRODUCT) {
      return count * Math.getExponent((double) top) - SCALE[(int) divisor];
    }
    return Math.round(roughLog2(top) - roughLog2(top - count) - roughLog2(divisor));
  }

  private static double largeMantissa(long top, long count, long divisor, long scale) {
    if (count <= SHORT_PRODUCT && top <= LARGEST_EXACT) {
      double product = 1;
      double factor = (double) top;
      for (int i = 0; i < (int) count; i++) {
        product *= factor--;
      }
      int shift = (int) scale + SCALE[(int) divisor];
      return product * Powers.ofTwo(-shift) / HIGH[(int) divisor];
    }
    if (top > Logarithms.MAX_ARGUMENT) {
      return Double.NaN;
    }
    return Logarithms.exponential(
        log(top) - log(top - count) - log(divisor) - Logarithms.ofPowerOfTwo(scale));
  }

  private static double rest(long top, long count, long divisor, long scale, double mantissa) {
    if (top < TABLE_SIZE) {
      int first = (int) (top - count);
      int second = (int) divisor;
      double below = HIGH[first] * HIGH[second];
      double belowLow =
          Doubles.productError(HIGH[first], HIGH[second], below)
              + (HIGH[first] * LOW[second] + LOW[first] * HIGH[second]);
      return Doubles.quotientLow(HIGH[(int) top], LOW[(int) top], below, belowLow, mantissa);
    }
    if (count > LONG_PRODUCT || divisor >= TABLE_SIZE) {
      return Double.NaN;
    }
    double high = 1;
    double low = 0;
    long shift = -scale - SCALE[(int) divisor];
    for (long i = 0; i < count; i++) {
      double factor = (double) (top - i);
      double product = high * factor;
      low = low * factor + Doubles.productError(high, factor, product);
      high = product + low;
      low -= high - product;
      if (high > 0x1p500) {
        high *= 0x1p-500;
        low *= 0x1p-500;
        shift += 500;
      }
    }
    double factor = Powers.ofTwo((int) shift);
    return Doubles.quotientLow(
        high * factor, low * factor, HIGH[(int) divisor], LOW[(int) divisor], mantissa);
  }

  /** Returns log2(n!) within 1/20, for n up to 2^40. */
  private static double roughLog2(long n) {
    if (n < TABLE_SIZE) {
      double above = HIGH[(int) n] - 1;
      return SCALE[(int) n] + above * (4.0 / 3 - above / 3);
    }
    double x = (double) n;
    return ((x + 0.5) * Math.log(x) - x + 0.9189) * LOG2_E;
  }

  private static long log(long n) {
    if (n >= TABLE_SIZE) {
      return Logarithms.ofFactorial(n);
    }
    int i = (int) n;
    return Logarithms.ofMantissa(HIGH[i])
        + (long) (LOW[i] / HIGH[i] * 0x1p56)
        + Logarithms.ofPowerOfTwo(SCALE[i]);
  }
}
