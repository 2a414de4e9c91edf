package dev.closedform.runtime;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Turns decimals and fractions into pairs of doubles, and a pair into a rounded decimal. */
public final class Decimals {
  /** Bounds the relative error of a number's pair in units of 2^-96, and of its high part in u. */
  public static final int ROUNDINGS = 4;

  /** A pair has no digits to spare for a greater precision. */
  public static final int MAX_PRECISION = 25;

  private static final int LONG_DIGITS = 18;
  private static final int MAX_SHIFT = 90;
  private static final int MAX_BITS = 400;

  /** The pairs for the powers of ten. */
  private static final double[] HIGH = new double[MAX_SHIFT + 1];

  private static final double[] LOW = new double[MAX_SHIFT + 1];

  static {
    BigInteger power = BigInteger.ONE;
    for (int i = 0; i <= MAX_SHIFT; i++, power = power.multiply(BigInteger.TEN)) {
      HIGH[i] = high(power);
      LOW[i] = low(power, HIGH[i]);
    }
  }

  private Decimals() {}

  /** Returns the high part of a decimal, or NaN if it is very long or far from 1. */
  public static double high(BigDecimal value) {
    int scale = value.scale();
    if (scale > MAX_SHIFT || scale < -MAX_SHIFT) {
      return Double.NaN;
    }
    double digits = high(value.unscaledValue());
    return scale < 0 ? digits * HIGH[-scale] : digits / HIGH[scale];
  }

  /** Returns the high part of a fraction, or NaN if it is very long. */
  public static double high(Rational value) {
    return high(value.numerator()) / high(value.denominator());
  }

  /** Returns the low part that goes with a high part that is not NaN. */
  public static double low(BigDecimal value, double high) {
    int scale = value.scale();
    BigInteger unscaled = value.unscaledValue();
    double digits = high(unscaled);
    double digitsLow = low(unscaled, digits);
    return scale < 0
        ? productLow(digits, digitsLow, -scale, high)
        : Doubles.quotientLow(digits, digitsLow, HIGH[scale], LOW[scale], high);
  }

  /** Returns the low part that goes with a high part that is not NaN. */
  public static double low(Rational value, double high) {
    double above = high(value.numerator());
    double below = high(value.denominator());
    return Doubles.quotientLow(
        above, low(value.numerator(), above), below, low(value.denominator(), below), high);
  }

  /** Returns whether {@link #round} can serve a context. */
  public static boolean serves(MathContext context) {
    return context.getPrecision() > 0
        && context.getPrecision() <= MAX_PRECISION
        && context.getRoundingMode() != RoundingMode.UNNECESSARY;
  }

  /**
   * Returns the rounding of a number that is within an error of a pair, or null if a decimal of
   * that precision, or a tie, is within reach. So the number is inexact, and keeps all its digits.
   */
  public static @Nullable BigDecimal round(
      double high, double low, double error, MathContext context) {
    int precision = context.getPrecision();
    double sign = Math.signum(high);
    double size = sign * high;
    // 1233/4096 is log10(2) to four digits; the guess is the decimal exponent, or one below it.
    int shift = precision - 1 - ((Math.getExponent(size) * 1233) >> 12);
    if (shift >= MAX_SHIFT || shift <= -MAX_SHIFT) {
      return null;
    }
    shift -= shifted(size, shift) < HIGH[precision] ? 0 : 1;
    double digits = shifted(size, shift);
    double digitsLow =
        shift < 0
            ? Doubles.quotientLow(size, sign * low, HIGH[-shift], LOW[-shift], digits)
            : productLow(size, sign * low, shift, digits);
    double whole = Math.floor(digits);
    double carry = Math.floor(digits - whole + digitsLow);
    double fraction = digits - whole + digitsLow - carry;
    double margin = digits * (1.01 * error / size + 0x1p-96) + 0x1p-50;

    boolean hasAllDigits =
        digits > HIGH[precision - 1] * (1 + 0x1p-48)
            && digits + 1 < HIGH[precision] * (1 - 0x1p-48);
    if (!hasAllDigits || !isClear(fraction, margin)) {
      return null;
    }
    long rest = (long) carry + (roundsAway(context, sign, fraction) ? 1 : 0);
    if (precision <= LONG_DIGITS) {
      return BigDecimal.valueOf(((long) sign) * ((long) whole + rest), shift);
    }
    BigInteger unscaled = exactly(whole).add(BigInteger.valueOf(rest));
    return new BigDecimal(sign < 0 ? unscaled.negate() : unscaled, shift);
  }

  /** Returns whether a fractional part is further than a margin from 0, 1/2 and 1. */
  static boolean isClear(double fraction, double margin) {
    double fromTie = Math.abs(fraction - 0.5);
    return fromTie > margin && 0.5 - fromTie > margin;
  }

  static boolean roundsAway(MathContext context, double sign, double fraction) {
    return switch (context.getRoundingMode()) {
      case UP -> true;
      case DOWN, UNNECESSARY -> false;
      case CEILING -> sign > 0;
      case FLOOR -> sign < 0;
      case HALF_UP, HALF_DOWN, HALF_EVEN -> fraction > 0.5;
    };
  }

  private static double shifted(double value, int digits) {
    return digits < 0 ? value / HIGH[-digits] : value * HIGH[digits];
  }

  private static double productLow(double high, double low, int digits, double product) {
    return Doubles.productError(high, HIGH[digits], product)
        + (high * LOW[digits] + low * HIGH[digits]);
  }

  private static double high(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? (double) value.longValue()
        : value.bitLength() < MAX_BITS ? value.doubleValue() : Double.NaN;
  }

  private static double low(BigInteger value, double high) {
    return value.bitLength() < Long.SIZE - 1
        ? (double) (value.longValue() - (long) high)
        : value.subtract(exactly(high)).doubleValue();
  }

  private static BigInteger exactly(double integer) {
    int shift = Math.max(0, Math.getExponent(integer) - 52);
    return BigInteger.valueOf((long) Math.scalb(integer, -shift)).shiftLeft(shift);
  }
}
