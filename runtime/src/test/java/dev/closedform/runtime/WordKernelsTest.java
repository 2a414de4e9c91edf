package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the kernels on longs and residues against {@code BigInteger}. */
class WordKernelsTest {
  private final Random random = new Random(1);

  @Test
  void wordsAreExactOrGiveNothing() {
    for (int i = 0; i < 50_000; i++) {
      long a = word();
      long b = word();
      int exponent = random.nextInt(70);
      assertEquals(fitted(big(a).add(big(b)), a, b), Words.plus(a, b));
      assertEquals(fitted(big(a).subtract(big(b)), a, b), Words.minus(a, b));
      assertEquals(fitted(big(a).multiply(big(b)), a, b), Words.times(a, b));
      assertEquals(fitted(big(a).pow(exponent), a, 0), Words.power(a, exponent));
      assertEquals(fitted(BigInteger.TWO.pow(exponent), 0, 0), Words.powerOfTwo(exponent));
      boolean divides = b != 0 && a % b == 0;
      assertEquals(
          divides ? fitted(big(a).divide(big(b)), a, b) : Words.NONE, Words.quotient(a, b));
    }
  }

  @Test
  void binomialsAndFallingFactorials() {
    for (int top = 0; top < 1_100; top++) {
      BigInteger binomial = BigInteger.ONE;
      BigInteger falling = BigInteger.ONE;
      for (int count = 0; count < 70; count++) {
        assertEquals(fitted(falling, 0, 0), Words.falling(top, count));
        long given = Words.binomial(top, top - count);
        // Past the table, a product may overflow before it is divided.
        boolean mayDecline = top >= 1_024 && binomial.bitLength() > 56;
        assertTrue(given == fitted(binomial, 0, 0) || (mayDecline && given == Words.NONE));
        falling = falling.multiply(big(top - count));
        binomial = binomial.multiply(big(top - count)).divide(big(count + 1));
      }
    }
    assertEquals(Words.NONE, Words.binomial(-1, 2));
  }

  @ParameterizedTest
  @ValueSource(
      longs = {3, 4, 360, 1_000_000_007, Integer.MAX_VALUE, 1L << 31, (1L << 61) - 1, 1L << 62})
  void residues(long modulus) {
    BigInteger m = big(modulus);
    long reciprocal = Modular.reciprocal(modulus);
    for (int i = 0; i < 3_000; i++) {
      long any = word();
      long a = Modular.of(any, modulus);
      long b = Modular.of(word(), modulus);
      long exponent = word() & Long.MAX_VALUE;
      assertEquals(big(any).mod(m), big(a));
      assertEquals(big(a).add(big(b)).mod(m), big(Modular.plus(a, b, modulus)));
      assertEquals(big(a).subtract(big(b)).mod(m), big(Modular.minus(a, b, modulus)));
      assertEquals(big(a).multiply(big(b)).mod(m), big(Modular.times(a, b, modulus, reciprocal)));
      assertEquals(
          big(a).modPow(big(exponent), m), big(Modular.power(a, exponent, modulus, reciprocal)));
      boolean isUnit = big(a).gcd(m).equals(BigInteger.ONE);
      assertEquals(isUnit ? big(a).modInverse(m) : big(-1), big(Modular.inverse(a, modulus)));
      if (modulus <= Integer.MAX_VALUE) {
        assertEquals(a, Modular.reduce(any, modulus, reciprocal));
        assertTrue(Math.abs(2 * Modular.shrink(any, modulus, reciprocal) - modulus) <= 2 * modulus);
      }
      int count = random.nextInt(30);
      BigInteger falling = BigInteger.ONE;
      for (int j = 0; j < count; j++) {
        falling = falling.multiply(big(exponent - j));
      }
      assertEquals(falling.mod(m), big(Modular.falling(exponent, count, modulus, reciprocal)));
    }
  }

  private long word() {
    long bits = random.nextInt(4) == 0 ? Long.MIN_VALUE : random.nextLong();
    return (bits >> random.nextInt(Long.SIZE)) + random.nextInt(3) - 1;
  }

  private static long fitted(BigInteger exact, long a, long b) {
    return a == Words.NONE || b == Words.NONE || exact.bitLength() >= Long.SIZE
        ? Words.NONE
        : exact.longValue();
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
