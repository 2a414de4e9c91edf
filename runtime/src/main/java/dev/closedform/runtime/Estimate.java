package dev.closedform.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A number as a sum of two doubles, about 100 bits, with a bound on its error. Where it overflows,
 * cancels too far or may be undefined, it is merely not {@linkplain #isAccurate accurate}.
 *
 * <p>Classes that version 0.1.0 generated call it. Each operation is short and makes its result in
 * one place, so that the JIT inlines it and allocates nothing.
 */
public final class Estimate {
  /** Bounds the relative rounding error of one operation, several times over. */
  private static final double ROUNDING = 0x1p-100;

  /** Bounds what one operation loses to underflow. It is normal, since subnormals are slow. */
  private static final double UNDERFLOW = 0x1p-960;

  /** A seventh of the promised 1e-13, which leaves room for the rounding of the bound itself. */
  private static final double TOLERANCE = 0x1p-46;

  /** Within this range, the low part of a power neither overflows nor underflows. */
  private static final double HUGE = 0x1p900;

  private static final double EULER_GAMMA = 0.5772156649015329;

  /** Stands for any number, or for none. */
  static final Estimate UNKNOWN = new Estimate(0, 0, Double.NaN);

  private final double high;
  private final double low;
  private final double error;

  /** The low part is below a unit in the last place of the high. */
  private Estimate(double high, double low, double error) {
    this.high = high;
    this.low = low;
    this.error = error;
  }

  /** Dekker's two-sum, for a second part that is no larger than a nonzero first. */
  private static Estimate ofParts(double first, double second, double error) {
    double sum = first + second;
    return new Estimate(sum, second - (sum - first), error);
  }

  /** Returns a finite number. */
  public static Estimate of(double value) {
    return new Estimate(value, 0, 0);
  }

  /** Returns an integer. */
  public static Estimate of(long value) {
    return ofParts((double) (value & -0x800), (double) (value & 0x7ff), 0);
  }

  static Estimate of(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return of(value.longValue());
    }
    double high = value.doubleValue();
    if (Double.isInfinite(high)) {
      return UNKNOWN;
    }
    double low = value.subtract(new BigDecimal(high).toBigInteger()).doubleValue();
    return new Estimate(high, low, Math.abs(high) * ROUNDING);
  }

  /** Returns the rising factorial. */
  public static Estimate pochhammer(Estimate first, long count) {
    if (count < 0 || count >= Tables.SIZE) {
      return UNKNOWN;
    }
    // Even an empty product is undefined if its argument is.
    Estimate product = first.times(of(0)).plus(of(1));
    for (long i = 0; i < count; i++) {
      product = product.times(first.plus(of(i)));
    }
    return product;
  }

  /** Returns {@code k!}. */
  public static Estimate factorial(long k) {
    Estimate entry = Tables.FACTORIALS[(int) Math.max(0, Math.min(k, Tables.SIZE - 1))];
    return new Estimate(
        entry.high, entry.low, k >= 0 && k < Tables.SIZE ? entry.error : Double.NaN);
  }

  /** Returns the binomial coefficient. */
  public static Estimate binomial(long n, long k) {
    return factorial(n).over(factorial(k)).over(factorial(n - k));
  }

  /** Returns the harmonic number. */
  public static Estimate harmonic(long k) {
    double value = k < 0 ? Double.NaN : k < Tables.SIZE ? Tables.HARMONIC[(int) k] : expansion(k);
    return new Estimate(value, 0, value * 0x1p-50);
  }

  /** The first term left out is below 2^-60 past the table. */
  private static double expansion(long k) {
    double x = 1.0 / (double) k;
    double tail = x * (0.5 - x * (1.0 / 12 - x * x * (1.0 / 120 - x * x / 252)));
    return Math.log((double) k) + (EULER_GAMMA + tail);
  }

  /** Returns {@code this + other}. */
  public Estimate plus(Estimate other) {
    double sum = high + other.high;
    double fromOther = sum - high;
    double residue = (high - (sum - fromOther)) + (other.high - fromOther);
    // If the high parts cancel, the low ones may be larger; what that costs is below the bound.
    return ofParts(
        sum,
        residue + (low + other.low),
        error + other.error + (Math.abs(high) + Math.abs(other.high)) * ROUNDING);
  }

  /** Returns {@code this - other}. */
  public Estimate minus(Estimate other) {
    return plus(other.negate());
  }

  /** Returns {@code -this}. */
  public Estimate negate() {
    return new Estimate(-high, -low, error);
  }

  /** Returns {@code this * other}. */
  public Estimate times(Estimate other) {
    double product = high * other.high;
    double carried = Math.abs(high) * other.error + (Math.abs(other.high) + other.error) * error;
    return ofParts(
        product,
        Doubles.productError(high, other.high, product) + (high * other.low + low * other.high),
        carried + Math.abs(product) * ROUNDING + UNDERFLOW);
  }

  /** Returns {@code this / other}. */
  public Estimate over(Estimate other) {
    double quotient = high / other.high;
    double remainder = Doubles.remainder(high, other.high, quotient) + (low - quotient * other.low);
    double inverse = 1 / other.high;
    double carried = error + Math.abs(quotient) * other.error + UNDERFLOW;
    return ofParts(
        quotient,
        remainder * inverse,
        other.error < Math.abs(other.high) * 0x1p-20
            ? carried * Math.abs(inverse) + Math.abs(quotient) * ROUNDING + UNDERFLOW
            : Double.NaN);
  }

  /** Returns a power, by squaring with the rounding errors carried along in the low parts. */
  public Estimate pow(long exponent) {
    double base = high;
    double baseRest = low;
    double power = 1;
    double rest = 0;
    for (long bits = Math.abs(exponent); bits != 0; bits >>>= 1) {
      if ((bits & 1) != 0) {
        double product = power * base;
        double lost = power * baseRest + Doubles.productError(power, base, product);
        rest = rest * (base + baseRest) + lost;
        power = product;
      }
      double square = base * base;
      baseRest = baseRest * (base + base + baseRest) + Doubles.productError(base, base, square);
      base = square;
    }
    // Each of at most 80 products adds an error that grows to below |exponent| * 2^-102.
    double count = Math.abs((double) exponent);
    double relative = count * (error / Math.abs(high) + 0x1p-95);
    boolean sound = relative < 0x1p-20 && count < 0x1p40;
    return power(power, rest, sound ? relative : Double.NaN, exponent < 0);
  }

  private static Estimate power(double power, double rest, double relative, boolean inverted) {
    double first = power;
    double second = rest;
    if (inverted) {
      double whole = power + rest;
      first = 1 / whole;
      second = (Doubles.remainder(1, whole, first) - first * (rest - (whole - power))) * first;
    }
    double bound = Math.abs(first) * (relative + ROUNDING) * (1 + 0x1p-8);
    if (!(Math.abs(power) < HUGE && Math.abs(power) > 1 / HUGE)) {
      boolean vanishes = inverted ? Math.abs(power) >= HUGE : Math.abs(power) <= 1 / HUGE;
      bound = vanishes && relative >= 0 ? 2 / HUGE : Double.NaN;
      first = 0;
      second = 0;
    }
    return ofParts(first, second, bound);
  }

  /** Returns whether {@link #value} is within 1e-13 of the number. */
  public boolean isAccurate() {
    return error <= Math.abs(high) * TOLERANCE && Math.abs(high) < Double.MAX_VALUE / 2;
  }

  /** Returns the sign if the number is surely defined and not zero, or else 0. */
  public int sureSign() {
    return 2 * error < Math.abs(high) ? (int) Math.signum(high) : 0;
  }

  /** Returns whether the number is surely defined, however little is known of its size. */
  boolean isDefined() {
    return Double.isFinite(error);
  }

  /** Returns the nearest double. */
  public double value() {
    return high;
  }

  /** Loaded on first use. */
  private static final class Tables {
    /** 170! is the last factorial that a double holds. */
    static final int SIZE = 171;

    static final Estimate[] FACTORIALS = new Estimate[SIZE];
    static final double[] HARMONIC = new double[SIZE];

    static {
      Estimate sum = of(0);
      FACTORIALS[0] = of(1);
      for (int k = 1; k < SIZE; k++) {
        FACTORIALS[k] = FACTORIALS[k - 1].times(of(k));
        sum = sum.plus(of(1).over(of(k)));
        HARMONIC[k] = sum.high;
      }
    }

    private Tables() {}
  }
}
