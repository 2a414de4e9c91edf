package dev.closedform.runtime;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A quotient of two decimals, on its way to an exact {@code BigDecimal}. It has the operations of
 * {@link Digits}.
 *
 * <p>After a division by zero, or with so many digits that the general path is faster, a number is
 * not {@linkplain #isKnown known}, and neither is any that is made from it.
 */
public final class ExactDecimal {
  private static final int MAX_BITS = 20_000;
  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final ExactDecimal UNKNOWN = new ExactDecimal(BigDecimal.ZERO, BigDecimal.ZERO);

  private final BigDecimal top;
  private final BigDecimal bottom;

  private ExactDecimal(BigDecimal top, BigDecimal bottom) {
    this.top = top;
    this.bottom = bottom;
  }

  /** Returns an integer. */
  public static ExactDecimal of(long value) {
    return new ExactDecimal(BigDecimal.valueOf(value), BigDecimal.ONE);
  }

  /** Returns a double, if it is finite. */
  public static ExactDecimal ofDouble(double value) {
    return Double.isFinite(value) ? ofDecimal(new BigDecimal(value)) : UNKNOWN;
  }

  /** Returns a decimal. */
  public static ExactDecimal ofDecimal(BigDecimal value) {
    return quotient(value, BigDecimal.ONE);
  }

  /** Returns a fraction. */
  public static ExactDecimal ofFraction(Rational value) {
    return quotient(new BigDecimal(value.numerator()), new BigDecimal(value.denominator()));
  }

  /** Returns whether there is a number. */
  public boolean isKnown() {
    return bottom.signum() != 0;
  }

  /** Returns the sign, or NaN if there is no number. */
  public double signum() {
    return isKnown() ? top.signum() * bottom.signum() : Double.NaN;
  }

  /** Returns the opposite. */
  public ExactDecimal negate() {
    return new ExactDecimal(top.negate(), bottom);
  }

  /** Returns the sum. */
  public ExactDecimal plus(ExactDecimal other) {
    return bottom.compareTo(other.bottom) == 0
        ? quotient(top.add(other.top), bottom)
        : quotient(
            product(top, other.bottom).add(product(other.top, bottom)),
            product(bottom, other.bottom));
  }

  /** Returns the difference. */
  public ExactDecimal minus(ExactDecimal other) {
    return plus(other.negate());
  }

  /** Returns the product. */
  public ExactDecimal times(ExactDecimal other) {
    return quotient(product(top, other.top), product(bottom, other.bottom));
  }

  /** Returns the quotient. */
  public ExactDecimal over(ExactDecimal other) {
    return other.isKnown()
        ? quotient(product(top, other.bottom), product(bottom, other.top))
        : UNKNOWN;
  }

  /** Returns an integer power. */
  public ExactDecimal pow(long count) {
    double bits = Math.abs((double) count) * Math.max(bits(top), bits(bottom));
    if (!isKnown() || bits > MAX_BITS) {
      return UNKNOWN;
    }
    BigDecimal above = top.pow((int) Math.abs(count));
    BigDecimal below = bottom.pow((int) Math.abs(count));
    return count < 0 ? quotient(below, above) : quotient(above, below);
  }

  /**
   * Returns the value with the least scale that is not negative, or null if it has no last digit.
   */
  public @Nullable BigDecimal toDecimal() {
    if (!isKnown()) {
      return null;
    }
    BigDecimal value = isOne(bottom) ? top : divided();
    if (value == null) {
      return null;
    }
    BigDecimal shortest = value.scale() > 0 ? value.stripTrailingZeros() : value;
    return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
  }

  /** Twos and fives in a divisor cost only digits. The rest of it must leave no remainder. */
  private @Nullable BigDecimal divided() {
    int twos = bottom.unscaledValue().getLowestSetBit();
    int fives = 0;
    BigInteger rest = bottom.unscaledValue().shiftRight(twos);
    for (BigInteger[] fifth = rest.divideAndRemainder(FIVE);
        fifth[1].signum() == 0;
        fifth = rest.divideAndRemainder(FIVE)) {
      rest = fifth[0];
      fives++;
    }
    BigInteger[] whole = top.unscaledValue().divideAndRemainder(rest);
    int places = Math.max(twos, fives);
    return whole[1].signum() != 0
        ? null
        : new BigDecimal(
            whole[0].shiftLeft(places - twos).multiply(FIVE.pow(places - fives)),
            top.scale() - bottom.scale() + places);
  }

  private static ExactDecimal quotient(BigDecimal top, BigDecimal bottom) {
    return bits(top) <= MAX_BITS && bits(bottom) <= MAX_BITS
        ? new ExactDecimal(top, bottom)
        : UNKNOWN;
  }

  /** Returns at least 1, and about the length of the longer part of a decimal as a fraction. */
  private static long bits(BigDecimal value) {
    return 1 + Math.max(value.unscaledValue().bitLength(), 3 * Math.abs((long) value.scale()));
  }

  private static BigDecimal product(BigDecimal a, BigDecimal b) {
    return isOne(a) ? b : isOne(b) ? a : a.multiply(b);
  }

  private static boolean isOne(BigDecimal value) {
    return value.scale() == 0 && value.compareTo(BigDecimal.ONE) == 0;
  }
}
