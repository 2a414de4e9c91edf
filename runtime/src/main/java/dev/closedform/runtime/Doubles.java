package dev.closedform.runtime;

/**
 * The exact rounding errors of operations on doubles, and the tests that compiled evaluators make.
 * Throughout this package, u is 2^-53, and a <em>pair</em> is the sum of a high and a low double.
 */
public final class Doubles {
  /** A moderate number is zero, or has a binary exponent of at most this size. */
  public static final int MODERATE_EXPONENT = 100;

  /** The size of exponent past which a term is tiny, and a relative error is not given. */
  public static final int WIDE_EXPONENT = 300;

  /** The rest of the promised 1e-13 covers terms of second order, and the bound's own rounding. */
  public static final double TOLERANCE = 9.5e-14;

  private static final double TINY = Math.scalb(1.0, -WIDE_EXPONENT);

  /** Splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  private static final boolean FUSED = fusesInHardware();

  private Doubles() {}

  /** Returns {@code a + b - sum} exactly, for the rounded sum. */
  public static double sumError(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /**
   * Returns {@code a*b - product} for the rounded product: exactly, unless the product is below
   * 2^-960. Near overflow the result may be NaN or infinite instead.
   */
  public static double productError(double a, double b, double product) {
    return FUSED ? Math.fma(a, b, -product) : splitProductError(a, b, product);
  }

  /** Returns {@code a - quotient*b}, rounded once, for a quotient within a third of a/b. */
  public static double remainder(double a, double b, double quotient) {
    if (FUSED) {
      return Math.fma(-quotient, b, a);
    }
    double product = quotient * b;
    return (a - product) - splitProductError(quotient, b, product);
  }

  /** Rejects an argument that is NaN or infinite. */
  public static void requireFinite(double argument) {
    if (!Double.isFinite(argument)) {
      throw new IllegalArgumentException("an argument is " + argument + ", not a finite number");
    }
  }

  /** Returns whether a number is zero, or between 2^-100 and 2^101 in size. */
  public static boolean isModerate(double value) {
    double size = Math.abs(value);
    return size < 0x1p101 && (size >= 0x1p-100 || size == 0);
  }

  /** Returns whether a number is below 2^-300 in size, and not zero. */
  public static boolean isTiny(double value) {
    return Math.abs(value) < TINY && value != 0;
  }

  /** Returns an error over the size of its value, or NaN if that is outside 2^-300..2^300. */
  public static double relative(double value, double error) {
    double size = Math.abs(value);
    return size >= TINY && size <= 1 / TINY ? error / size : Double.NaN;
  }

  /** Returns whether a value with at most this error keeps the promise for a result. */
  public static boolean isAccurate(double value, double error) {
    double size = Math.abs(value);
    return error <= TOLERANCE * size && size < Double.MAX_VALUE / 2;
  }

  /** Returns the same for a value and an error that are yet to be multiplied by 2^scale. */
  public static boolean isAccurate(double value, double error, long scale) {
    return isAccurate(value, error) && Math.getExponent(value) + scale < Double.MAX_EXPONENT;
  }

  /** Returns the quotient of two pairs, less an approximation to it. */
  public static double quotientLow(
      double above, double aboveLow, double below, double belowLow, double approximation) {
    double remainder = remainder(above, below, approximation);
    return (remainder + (aboveLow - approximation * belowLow)) / below;
  }

  /** Dekker's product. */
  static double splitProductError(double a, double b, double product) {
    double spreadA = SPLITTER * a;
    double spreadB = SPLITTER * b;
    double highA = spreadA - (spreadA - a);
    double highB = spreadB - (spreadB - b);
    double lowA = a - highA;
    double lowB = b - highB;
    return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
  }

  /**
   * Without the instruction, {@code Math.fma} goes through {@code BigDecimal}, which takes tens of
   * microseconds on these arguments. Nothing in {@code java.base} says which is the case, so this
   * times it. Both ways of taking an error give the same number: a wrong answer costs only speed.
   */
  private static boolean fusesInHardware() {
    for (int trial = 1; trial <= 4; trial++) {
      long start = System.nanoTime();
      double probe = Math.fma(Double.MIN_NORMAL * trial, Double.MIN_NORMAL, Double.MAX_VALUE);
      if (System.nanoTime() - start < 3_000 && probe > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the floor of a number that is within an error of {@code high + low}, or NaN if that
   * leaves it open.
   */
  public static double floor(double high, double low, double error) {
    double whole = Math.floor(high + low);
    // Each of the two operations is off by at most 2^-52, as neither result is above 2.
    double fraction = (high - whole) + low;
    double margin = 2 * error + 0x1p-50;
    return Math.abs(high) < 0x1p51
            && Math.abs(low) < 0.5
            && fraction > margin
            && fraction < 1 - margin
        ? whole
        : Double.NaN;
  }
}
