package dev.closedform.runtime;

import java.util.Arrays;

/**
 * Integer arithmetic that never wraps. Where there is no result in a long, it gives {@link #NONE},
 * and so does a sum, a product or a quotient with that, or a power of it.
 */
public final class Words {
  /** Stands for no result. */
  public static final long NONE = Long.MIN_VALUE;

  private Words() {}

  /** Returns {@code a + b}. */
  public static long plus(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 || a == NONE || b == NONE ? NONE : sum;
  }

  /** Returns {@code a - b}. */
  public static long minus(long a, long b) {
    return plus(a, -b);
  }

  /** Returns {@code a*b}. */
  public static long times(long a, long b) {
    long product = a * b;
    return Math.multiplyHigh(a, b) != product >> 63 || a == NONE || b == NONE ? NONE : product;
  }

  /** Returns {@code a/b}, if that is an integer. */
  public static long quotient(long a, long b) {
    if (b == 0 || a == NONE || b == NONE) {
      return NONE;
    }
    long quotient = a / b;
    return quotient * b == a ? quotient : NONE;
  }

  /** Returns {@code 2^exponent}, for an exponent that is not negative. */
  public static long powerOfTwo(long exponent) {
    return exponent < Long.SIZE - 1 ? 1L << exponent : NONE;
  }

  /** Returns a power, for an exponent that is not negative. */
  public static long power(long base, long exponent) {
    if (base == NONE || exponent == 0) {
      return base == NONE ? NONE : 1;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.abs(base));
    if (exponent < Long.SIZE && bits * exponent < Long.SIZE) {
      long power = 1;
      long square = base;
      for (int rest = (int) exponent; rest != 0; rest >>>= 1, square *= square) {
        power *= (rest & 1) == 0 ? 1 : square;
      }
      return power;
    }
    long power = base;
    for (long bit = Long.highestOneBit(exponent) >> 1; bit != 0 && power != NONE; bit >>= 1) {
      power = times(power, (exponent & bit) == 0 ? power : times(power, base));
    }
    return power;
  }

  /** Returns {@code top*(top - 1)*...} with this many factors, if neither number is negative. */
  public static long falling(long top, long count) {
    if (count < 0 || count > top) {
      return top < 0 || count < 0 ? NONE : 0;
    }
    long product = 1;
    for (long i = 0; i < count && product != NONE; i++) {
      product = times(product, top - i);
    }
    return product;
  }

  /** Returns a binomial coefficient, if the top is not negative. */
  public static long binomial(long top, long bottom) {
    if (bottom < 0 || bottom > top) {
      return top < 0 ? NONE : 0;
    }
    long count = Math.min(bottom, top - bottom);
    if (top < Pascal.ROWS.length) {
      long[] row = Pascal.ROWS[(int) top];
      return count < row.length ? row[(int) count] : NONE;
    }
    long value = 1;
    for (long i = 0; i < count && value != NONE; i++) {
      value = quotient(times(value, top - i), i + 1);
    }
    return value;
  }

  /** Returns {@code (-1)^exponent}. */
  public static long alternate(long exponent) {
    return 1 - 2 * (exponent & 1);
  }

  /** Returns a quotient, or throws if it is a fraction. Classes of version 0.1.0 call it. */
  public static long divideExactly(long dividend, long divisor) {
    long quotient = dividend / divisor;
    if (quotient * divisor != dividend) {
      throw new ArithmeticException("the value is not an integer");
    }
    return quotient;
  }

  /** The first half of each row, as far as it fits in longs. It is loaded on first use. */
  private static final class Pascal {
    static final long[][] ROWS = new long[1_024][];

    static {
      ROWS[0] = new long[] {1};
      for (int top = 1; top < ROWS.length; top++) {
        long[] above = ROWS[top - 1];
        long[] row = Arrays.copyOf(above, above.length + 1);
        int length = 1;
        for (; 2 * length <= top; length++) {
          int mirrored = Math.min(length, top - 1 - length);
          row[length] = mirrored < above.length ? plus(above[length - 1], above[mirrored]) : NONE;
          if (row[length] == NONE) {
            break;
          }
        }
        ROWS[top] = Arrays.copyOf(row, length);
      }
    }

    private Pascal() {}
  }

  /**
   * Returns the least k from 0 on with {@code start*ratio^k >= limit}; 0 unless the start is
   * positive and the ratio above 1.
   */
  public static long growthSteps(long start, long ratio, long limit) {
    if (start <= 0 || ratio <= 1 || limit <= start) {
      return 0;
    }
    if (ratio == 2) {
      int shift = Long.numberOfLeadingZeros(start) - Long.numberOfLeadingZeros(limit);
      return start << shift < limit ? shift + 1 : shift;
    }
    long steps = 1;
    for (long value = times(start, ratio);
        value != NONE && value < limit;
        value = times(value, ratio)) {
      steps++;
    }
    return steps;
  }
}
