package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.runtime.bignum.Interrupts;
import java.math.BigInteger;

/** The Bernoulli numbers. */
public final class Bernoulli {
  /** Entry k - 1 is the k-th tangent number. An array is never changed once it stands here. */
  @SuppressWarnings("VolatileArrayField")
  private static volatile BigInteger[] tangentNumbers = {};

  private Bernoulli() {}

  /** Returns B(2k), for a positive k. */
  public static <T> T even(int k, Evaluator<T> numbers) {
    BigInteger[] known = tangentNumbers;
    if (known.length < k) {
      known = tangentNumbers(k + k / 2);
      tangentNumbers = known;
    }
    BigInteger above = known[k - 1].multiply(BigInteger.valueOf(k % 2 == 0 ? -2L * k : 2L * k));
    BigInteger below = BigInteger.ONE.shiftLeft(2 * k).subtract(BigInteger.ONE).shiftLeft(2 * k);
    return numbers.divide(numbers.of(above), numbers.of(below));
  }

  /** The recurrence of Brent and Harvey (2011). */
  private static BigInteger[] tangentNumbers(int count) {
    BigInteger[] t = new BigInteger[count];
    t[0] = BigInteger.ONE;
    for (int k = 1; k < count; k++) {
      t[k] = t[k - 1].multiply(BigInteger.valueOf(k));
    }
    for (int k = 1; k < count; k++) {
      Interrupts.check();
      for (int j = k; j < count; j++) {
        BigInteger carried = t[j - 1].multiply(BigInteger.valueOf(j - k));
        t[j] = carried.add(t[j].multiply(BigInteger.valueOf(j - k + 2L)));
      }
    }
    return t;
  }
}
