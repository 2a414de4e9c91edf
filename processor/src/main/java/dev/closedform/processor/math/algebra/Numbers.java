package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.SortedMap;
import java.util.TreeMap;

/** Small facts about integers. */
public final class Numbers {
  private static final int TRIAL_DIVISION_BOUND = 1 << 12;

  private Numbers() {}

  /** Returns the size of a value, or a number past every limit if that does not fit a long. */
  public static long saturated(BigInteger value) {
    return value.bitLength() < Long.SIZE - 1 ? Math.abs(value.longValue()) : Long.MAX_VALUE;
  }

  /** Returns an integer as an int, if its size is within a limit. */
  public static int bounded(Rational integer, Limit limit) {
    Budget.require(limit, saturated(integer.numerator()));
    return integer.numerator().intValueExact();
  }

  /** Returns the part of a number in [0, 1) that is left by its floor. */
  public static Rational fraction(Rational value) {
    return value.isInteger() ? Rational.ZERO : value.subtract(Rational.of(value.floor()));
  }

  public static int lcm(int left, int right) {
    int common = BigInteger.valueOf(left).gcd(BigInteger.valueOf(right)).intValue();
    return Math.multiplyExact(left / common, right);
  }

  public static BigInteger factorial(BigInteger n) {
    Budget.require(Limit.CONSTANT_BITS, saturated(n.multiply(BigInteger.valueOf(n.bitLength()))));
    return product(1, n.longValueExact());
  }

  /** Returns the small prime factors of a positive integer, and what they leave as one more. */
  public static SortedMap<BigInteger, Integer> smallFactors(BigInteger positive) {
    SortedMap<BigInteger, Integer> factors = new TreeMap<>();
    BigInteger rest = positive;
    for (int candidate = 2; candidate < TRIAL_DIVISION_BOUND && rest.bitLength() > 1; candidate++) {
      BigInteger divisor = BigInteger.valueOf(candidate);
      while (rest.mod(divisor).signum() == 0) {
        Budget.checkpoint();
        rest = rest.divide(divisor);
        factors.merge(divisor, 1, Integer::sum);
      }
    }
    if (rest.bitLength() > 1) {
      factors.put(rest, 1);
    }
    return factors;
  }

  private static BigInteger product(long first, long last) {
    if (first >= last) {
      return BigInteger.valueOf(first == last ? first : 1);
    }
    long middle = (first + last) / 2;
    return product(first, middle).multiply(product(middle + 1, last));
  }
}
