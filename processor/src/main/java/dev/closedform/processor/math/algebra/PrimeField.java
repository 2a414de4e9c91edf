package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import java.math.BigInteger;

/** Arithmetic modulo a prime below 2^31, so that a product and a sum fit a long. */
public record PrimeField(long prime) {
  /** The field of the largest such prime. */
  public static final PrimeField FIRST = new PrimeField(Integer.MAX_VALUE);

  /** Returns the field of the next smaller prime. */
  public PrimeField next() {
    long candidate = prime - 2;
    while (!isPrime(candidate)) {
      candidate -= 2;
    }
    return new PrimeField(candidate);
  }

  public long add(long left, long right) {
    long sum = left + right;
    return sum >= prime ? sum - prime : sum;
  }

  public long subtract(long left, long right) {
    return left >= right ? left - right : left - right + prime;
  }

  public long multiply(long left, long right) {
    return left * right % prime;
  }

  /** Returns {@code addend + left * right}. */
  public long multiplyAdd(long left, long right, long addend) {
    return (left * right + addend) % prime;
  }

  public long pow(long base, long exponent) {
    long power = 1;
    long square = base;
    for (long bits = exponent; bits > 0; bits >>= 1) {
      power = (bits & 1) == 1 ? multiply(power, square) : power;
      square = multiply(square, square);
    }
    return power;
  }

  /** Returns the inverse; throws {@link UnluckyImage} for zero. */
  public long inverse(long value) {
    if (value == 0) {
      throw new UnluckyImage();
    }
    long remainder = prime;
    long next = value;
    long cofactor = 0;
    long nextCofactor = 1;
    while (next != 0) {
      long quotient = remainder / next;
      long rest = remainder - quotient * next;
      long restCofactor = cofactor - quotient * nextCofactor;
      remainder = next;
      next = rest;
      cofactor = nextCofactor;
      nextCofactor = restCofactor;
    }
    return Math.floorMod(cofactor, prime);
  }

  public long reduce(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? Math.floorMod(value.longValue(), prime)
        : value.mod(BigInteger.valueOf(prime)).longValue();
  }

  public long reduce(Rational value) {
    long numerator = reduce(value.numerator());
    return value.isInteger()
        ? numerator
        : multiply(numerator, inverse(reduce(value.denominator())));
  }

  /** Miller-Rabin, which the bases 2, 7 and 61 make exact below 2^32 (Jaeschke 1993). */
  private static boolean isPrime(long odd) {
    PrimeField ring = new PrimeField(odd);
    int twos = Long.numberOfTrailingZeros(odd - 1);
    for (long base : new long[] {2, 7, 61}) {
      long power = ring.pow(base, (odd - 1) >> twos);
      boolean passes = power == 1;
      for (int i = 0; i < twos && !passes; i++) {
        passes = power == odd - 1;
        power = ring.multiply(power, power);
      }
      if (!passes) {
        return false;
      }
    }
    return true;
  }
}
