package dev.closedform.runtime.bignum;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Roots of integers. */
public final class Radicals {
  private Radicals() {}

  /**
   * Returns the floor of a root of a positive integer, by Newton's steps from above, which double
   * the digits.
   */
  public static BigInteger floor(BigInteger value, int degree) {
    int bits = (value.bitLength() + degree - 1) / degree;
    if (bits == 1) {
      return BigInteger.ONE;
    }
    int low = bits / 2;
    BigInteger root =
        floor(value.shiftRight(low * degree), degree).add(BigInteger.ONE).shiftLeft(low);
    while (true) {
      Interrupts.check();
      BigInteger next =
          Divisor.divide(value, Multiplication.pow(root, degree - 1))
              .add(root.multiply(BigInteger.valueOf(degree - 1L)))
              .divide(BigInteger.valueOf(degree));
      if (next.compareTo(root) >= 0) {
        return root;
      }
      root = next;
    }
  }

  /** Returns the root of a positive integer, if it is an integer too. */
  public static @Nullable BigInteger exact(BigInteger value, BigInteger degree) {
    if (degree.compareTo(BigInteger.valueOf(value.bitLength())) >= 0) {
      return value.equals(BigInteger.ONE) ? value : null;
    }
    BigInteger root = floor(value, degree.intValue());
    return Multiplication.pow(root, degree.intValue()).equals(value) ? root : null;
  }
}
