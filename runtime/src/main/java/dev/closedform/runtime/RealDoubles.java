package dev.closedform.runtime;

/**
 * Real functions in doubles, for compiled evaluators. Each gives NaN where it promises nothing. The
 * bounds are in units of u, and rest on {@link Math}'s promise of one ulp, which is at most 2u.
 */
public final class RealDoubles {
  /** Bounds the relative error of {@link #exp}. */
  public static final int EXP_ROUNDINGS = 5;

  /** Bounds the relative error of {@link #expm1}. */
  public static final int EXPM1_ROUNDINGS = 20;

  /** Bounds the relative error of {@link #log}. */
  public static final int LOG_ROUNDINGS = 8;

  private static final double LOG_TWO = 0x1.62e42fefa39efp-1;
  private static final double LOG_TWO_LOW = 0x1.abc9e3b39803fp-56;

  private RealDoubles() {}

  /** Returns the scale of an exponential, which is 0 for one of ordinary size. */
  public static long expScale(double high) {
    return Math.abs(high) <= 100 ? 0 : (long) (high * (1 / LOG_TWO));
  }

  /** Returns the exponential of a tight pair, over 2^scale. */
  public static double exp(double high, double low, long scale) {
    if (scale == 0) {
      double power = Math.exp(high);
      return power + power * low;
    }
    if (!(Math.abs(high) <= 0x1p30)) {
      return Double.NaN;
    }
    double steps = (double) scale;
    double whole = steps * LOG_TWO;
    // The first difference is exact, and the whole argument is below 1 in size.
    return Math.exp(
        high - whole + (low - Doubles.productError(steps, LOG_TWO, whole) - steps * LOG_TWO_LOW));
  }

  /**
   * Returns {@code exp(x) - 1}. From 1/8 on in size, the subtraction magnifies the error of the
   * exponential less than 9 times. Below, the first term that the series leaves out is under u/4 of
   * it.
   */
  public static double expm1(double x) {
    if (!(Math.abs(x) < 0.125)) {
      return Math.exp(x) - 1;
    }
    double square = x * x;
    double high =
        (1.0 / 720 + x * (1.0 / 5_040))
            + square * ((1.0 / 40_320 + x * (1.0 / 362_880)) + square * (1.0 / 3_628_800));
    double low = (0.5 + x * (1.0 / 6)) + square * (1.0 / 24 + x * (1.0 / 120));
    return x + square * (low + square * square * high);
  }

  /**
   * Returns the logarithm of a pair, unless it is tiny. Once the low part is within half an ulp,
   * its share cancels at most half of the logarithm of the high.
   */
  public static double log(double high, double low) {
    double sum = high + low;
    double log = Math.log(sum) + (low - (sum - high)) / sum;
    return Doubles.isTiny(log) ? Double.NaN : log;
  }

  /** Returns the sine of a tight pair, within {@code 3*|result| + |low|*(8 + |high|)}. */
  public static double sin(double high, double low) {
    return low == 0 ? Math.sin(high) : Math.sin(high) + low * Math.cos(high);
  }

  /** Returns the cosine, with the bound of {@link #sin}. */
  public static double cos(double high, double low) {
    return low == 0 ? Math.cos(high) : Math.cos(high) - low * Math.sin(high);
  }
}
