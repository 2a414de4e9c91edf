package dev.closedform.runtime;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.result.DecimalRounding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number on its way to a {@code BigDecimal} of any precision: an exact fraction while that is
 * short, and then a binary number with a bound on its error. It is {@code (top ± radius) *
 * 2^exponent / bottom}, and the bottom is 1 unless the radius and the exponent are 0.
 *
 * <p>Where there is no result, an operation gives a number that is not {@linkplain #isKnown known},
 * and so does every operation on that.
 */
public final class Digits {
  /** Up to here, a rounded top is within the range of a double. */
  private static final int MAX_PRECISION = 250;

  private static final int GUARD_BITS = 64;
  private static final long MAX_EXPONENT = 1L << 28;

  /** Covers the roundings in the computation of a radius. */
  private static final double OUTWARD = 1 + 0x1p-48;

  private static final double DIGITS_PER_BIT = DecimalRounding.DIGITS_PER_BIT;
  private static final BigInteger[] POWERS_OF_TEN = new BigInteger[128];
  private static final Digits UNKNOWN =
      new Digits(BigInteger.ZERO, BigInteger.ONE, 0, Double.NaN, 0);

  static {
    Arrays.setAll(POWERS_OF_TEN, BigInteger.TEN::pow);
  }

  private final BigInteger top;
  private final BigInteger bottom;
  private final long exponent;
  private final double radius;

  /** How many bits a rounded top keeps. */
  private final int bits;

  private Digits(BigInteger top, BigInteger bottom, long exponent, double radius, int bits) {
    this.top = top;
    this.bottom = bottom;
    this.exponent = exponent;
    this.radius = radius;
    this.bits = bits;
  }

  /** Returns whether a context is one to work for. */
  public static boolean serves(MathContext context) {
    return context.getPrecision() <= MAX_PRECISION;
  }

  /** Returns an integer. */
  public static Digits of(long value, MathContext context) {
    return new Digits(BigInteger.valueOf(value), BigInteger.ONE, 0, 0, bitsFor(context));
  }

  /** Returns a double, if it is finite. */
  public static Digits ofDouble(double value, MathContext context) {
    return Double.isFinite(value) ? ofDecimal(new BigDecimal(value), context) : UNKNOWN;
  }

  /** Returns a decimal. */
  public static Digits ofDecimal(BigDecimal value, MathContext context) {
    return fraction(value.unscaledValue(), BigInteger.ONE, bitsFor(context))
        .shifted(-(long) value.scale());
  }

  /** Returns a fraction. */
  public static Digits ofFraction(Rational value, MathContext context) {
    return fraction(value.numerator(), value.denominator(), bitsFor(context));
  }

  /** Returns whether there is a number. */
  public boolean isKnown() {
    return !Double.isNaN(radius);
  }

  /** Returns the sign, or NaN if that is not sure. */
  public double signum() {
    return radius == 0 || size(top, 0) > 2 * radius ? top.signum() : Double.NaN;
  }

  /** Returns the opposite. */
  public Digits negate() {
    return new Digits(top.negate(), bottom, exponent, radius, bits);
  }

  /** Returns the sum. */
  public Digits plus(Digits other) {
    if (isFraction() && other.isFraction()) {
      return bottom.equals(other.bottom)
          ? fraction(top.add(other.top), bottom, bits)
          : fraction(
              product(top, other.bottom).add(product(other.top, bottom)),
              product(bottom, other.bottom),
              bits);
    }
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    Digits a = binary();
    Digits b = other.binary();
    long place = Math.max(a.reach(), b.reach()) - bits;
    return rounded(
        a.topAt(place).add(b.topAt(place)), place, a.radiusAt(place) + b.radiusAt(place), bits);
  }

  /** Returns the difference. */
  public Digits minus(Digits other) {
    return plus(other.negate());
  }

  /** Returns the product. */
  public Digits times(Digits other) {
    if (isFraction() && other.isFraction()) {
      return fraction(product(top, other.top), product(bottom, other.bottom), bits);
    }
    if (!hasBottomOne() || !other.hasBottomOne()) {
      Digits tops = withoutBottom().times(other.withoutBottom());
      return tops.over(new Digits(product(bottom, other.bottom), BigInteger.ONE, 0, 0, bits));
    }
    BigInteger product = top.multiply(other.top);
    int excess = Math.max(0, product.bitLength() - bits);
    double error =
        size(top, -excess) * other.radius
            + radius * (size(other.top, -excess) + lowered(other.radius, excess));
    return rounded(
        product.shiftRight(excess),
        exponent + other.exponent + excess,
        error + (excess > 0 ? 1 : 0),
        bits);
  }

  /** Returns the quotient. */
  public Digits over(Digits other) {
    if (!(Math.abs(other.signum()) == 1)) {
      return UNKNOWN;
    }
    if (isFraction() && other.isFraction()) {
      BigInteger above = product(top, other.bottom);
      return fraction(
          other.top.signum() < 0 ? above.negate() : above, product(bottom, other.top.abs()), bits);
    }
    return binary().overBinary(other.binary());
  }

  /** Returns an integer power. */
  public Digits pow(long count) {
    if (count > MAX_EXPONENT || count < -MAX_EXPONENT || !isKnown()) {
      return UNKNOWN;
    }
    if (count <= 0) {
      Digits one = new Digits(BigInteger.ONE, BigInteger.ONE, 0, 0, bits);
      return count == 0 ? one : one.over(this).pow(-count);
    }
    boolean staysShort = count * Math.max(top.bitLength(), bottom.bitLength()) <= 2L * bits;
    Digits base = staysShort ? this : binary();
    Digits power = base;
    for (long bit = Long.highestOneBit(count) >> 1; bit != 0; bit >>= 1) {
      power = power.times(power);
      power = (count & bit) == 0 ? power : power.times(base);
    }
    return power;
  }

  /** Returns what {@code BigDecimal.divide} gives for the exact fraction, or null if not sure. */
  public @Nullable BigDecimal round(MathContext context) {
    if (isFraction()) {
      return new BigDecimal(top).divide(new BigDecimal(bottom), context);
    }
    int precision = context.getPrecision();
    if (precision == 0
        || context.getRoundingMode() == RoundingMode.UNNECESSARY
        || !(Math.abs(signum()) == 1)) {
      return null;
    }
    // The guess leaves the wanted digits before the point, or one fewer.
    int scale = precision - (int) Math.ceil((double) (exponent + top.bitLength()) * DIGITS_PER_BIT);
    Digits size = (top.signum() < 0 ? negate() : this).shifted(scale).binary();
    BigInteger least = powerOfTen(precision - 1);
    if (size.topAt(0).compareTo(least) < 0) {
      size = size.shifted(1).binary();
      scale++;
    }
    BigInteger whole = size.topAt(0);
    double fraction = (double) (size.topAt(-52).longValue() & (1L << 52) - 1) * 0x1p-52;
    if (whole.compareTo(least) < 0 || !Decimals.isClear(fraction, size.radiusAt(-52) * 0x1p-51)) {
      return null;
    }
    BigInteger digits =
        Decimals.roundsAway(context, top.signum(), fraction) ? whole.add(BigInteger.ONE) : whole;
    return digits.compareTo(powerOfTen(precision)) < 0
        ? new BigDecimal(top.signum() < 0 ? digits.negate() : digits, scale)
        : null;
  }

  private static int bitsFor(MathContext context) {
    return context.getPrecision() * 10 / 3 + GUARD_BITS;
  }

  private static Digits fraction(BigInteger top, BigInteger bottom, int bits) {
    Digits exact = new Digits(top, bottom, 0, 0, bits);
    return Math.max(top.bitLength(), bottom.bitLength()) <= 2 * bits
        ? exact
        : exact.hasBottomOne() ? rounded(top, 0, 0, bits) : exact.binary();
  }

  /** Cuts a top to its bits. A radius that is not far below the range of doubles is given up. */
  private static Digits rounded(BigInteger top, long exponent, double radius, int bits) {
    int excess = Math.max(0, top.bitLength() - bits);
    double outer = (lowered(radius, excess) + (excess > 0 ? 1 : 0)) * OUTWARD;
    return outer < 0x1p200 && Math.abs(exponent) < MAX_EXPONENT
        ? new Digits(top.shiftRight(excess), BigInteger.ONE, exponent + excess, outer, bits)
        : UNKNOWN;
  }

  private boolean isFraction() {
    return radius == 0 && exponent == 0;
  }

  private boolean isZero() {
    return radius == 0 && top.signum() == 0;
  }

  private boolean hasBottomOne() {
    return bottom.equals(BigInteger.ONE);
  }

  private Digits withoutBottom() {
    return new Digits(top, BigInteger.ONE, exponent, radius, bits);
  }

  private Digits binary() {
    return hasBottomOne()
        ? this
        : withoutBottom().overBinary(new Digits(bottom, BigInteger.ONE, 0, 0, bits));
  }

  /**
   * With tops a and b and radii r and s, the quotient is off by at most (r + |a/b|s)/(|b| - s), and
   * s is below |b|/2.
   */
  private Digits overBinary(Digits other) {
    if (!(Math.abs(other.signum()) == 1)) {
      return UNKNOWN;
    }
    int length = other.top.bitLength();
    int shift = Math.max(0, bits + length - top.bitLength());
    BigInteger quotient = top.shiftLeft(shift).divide(other.top);
    double spread =
        (radius == 0 ? 0 : Math.scalb(radius, shift - length))
            + (other.radius == 0
                ? 0
                : (size(quotient, -length) + lowered(1, length)) * other.radius);
    return rounded(
        quotient,
        exponent - other.exponent - shift,
        1 + 2 * spread / size(other.top, -length),
        bits);
  }

  /** Returns this times a power of ten. */
  private Digits shifted(long digits) {
    long count = Math.abs(digits);
    Digits power =
        count < POWERS_OF_TEN.length
            ? new Digits(POWERS_OF_TEN[(int) count], BigInteger.ONE, 0, 0, bits)
            : new Digits(BigInteger.TEN, BigInteger.ONE, 0, 0, bits).pow(count);
    return digits < 0 ? over(power) : times(power);
  }

  /** Returns an exponent of two that neither the top nor the radius is much above. */
  private long reach() {
    return exponent + Math.max(top.bitLength(), Math.getExponent(radius));
  }

  /** This and the next are in units of 2^place, which is not far below the reach. */
  private BigInteger topAt(long place) {
    return top.shiftLeft((int) (exponent - place));
  }

  private double radiusAt(long place) {
    return place > exponent
        ? lowered(radius, (int) (place - exponent)) + 1
        : Math.scalb(radius, (int) (exponent - place));
  }

  /** Returns at least {@code value/2^shift}, with no underflow. */
  private static double lowered(double value, int shift) {
    return value == 0 ? 0 : Math.max(Math.scalb(value, -shift), 0x1p-400);
  }

  /** Returns {@code |value|*2^shift} within 2^-51, or more than that if it is tiny. */
  private static double size(BigInteger value, int shift) {
    int cut = Math.max(0, value.bitLength() - 1_000);
    return lowered(Math.abs(value.shiftRight(cut).doubleValue()), -shift - cut);
  }

  private static BigInteger product(BigInteger a, BigInteger b) {
    return a.equals(BigInteger.ONE) ? b : b.equals(BigInteger.ONE) ? a : a.multiply(b);
  }

  private static BigInteger powerOfTen(int count) {
    return count < POWERS_OF_TEN.length ? POWERS_OF_TEN[count] : BigInteger.TEN.pow(count);
  }
}
