package dev.closedform.benchmarks;

import java.math.BigInteger;

/** What an expert would write instead. */
final class Baselines {
  private static final long PRIME = 1_000_000_007;

  private Baselines() {}

  /** Each of these three steps a recurrence, whose coefficients fit in a word up to n = 600,000. */
  static BigInteger aperyLoop(long n) {
    BigInteger previous = BigInteger.ZERO;
    BigInteger current = BigInteger.ONE;
    for (long k = 1; k <= n; k++) {
      BigInteger next =
          times(current, (2 * k - 1) * (17 * k * (k - 1) + 5))
              .subtract(times(previous, (k - 1) * (k - 1) * (k - 1)));
      previous = current;
      current = next.divide(BigInteger.valueOf(k * k * k));
    }
    return current;
  }

  static BigInteger delannoyLoop(long n) {
    BigInteger previous = BigInteger.ZERO;
    BigInteger current = BigInteger.ONE;
    for (long k = 1; k <= n; k++) {
      BigInteger next = times(current, 6 * k - 3).subtract(times(previous, k - 1));
      previous = current;
      current = next.divide(BigInteger.valueOf(k));
    }
    return current;
  }

  static BigInteger centralLoop(long n) {
    BigInteger current = BigInteger.ONE;
    for (long k = 1; k <= n; k++) {
      current = times(current, 4 * k - 2).divide(BigInteger.valueOf(k));
    }
    return current;
  }

  private static BigInteger times(BigInteger value, long factor) {
    return value.multiply(BigInteger.valueOf(factor));
  }

  static BigInteger aperySplitting(long n) {
    BigInteger[] m = aperySteps(2, n + 1);
    return m[2].add(m[3].multiply(BigInteger.valueOf(5))).divide(m[4]);
  }

  /** Returns a matrix by rows, and then its denominator. */
  private static BigInteger[] aperySteps(long from, long to) {
    if (to - from == 1) {
      BigInteger cube = BigInteger.valueOf(from).pow(3);
      BigInteger middle =
          BigInteger.valueOf(2 * from - 1).multiply(BigInteger.valueOf(17 * from * (from - 1) + 5));
      return new BigInteger[] {
        BigInteger.ZERO, cube, BigInteger.valueOf(1 - from).pow(3), middle, cube
      };
    }
    BigInteger[] b = aperySteps(from, (from + to) / 2);
    BigInteger[] a = aperySteps((from + to) / 2, to);
    return new BigInteger[] {
      a[0].multiply(b[0]).add(a[1].multiply(b[2])),
      a[0].multiply(b[1]).add(a[1].multiply(b[3])),
      a[2].multiply(b[0]).add(a[3].multiply(b[2])),
      a[2].multiply(b[1]).add(a[3].multiply(b[3])),
      a[4].multiply(b[4])
    };
  }

  /** The modulus is a constant, so the JIT turns each remainder into multiplications. */
  static long aperyResidue(long n) {
    long previous = 1;
    long current = 5;
    long denominator = 1;
    long lastCube = 1;
    for (long k = 2; k <= n; k++) {
      long cube = k * k % PRIME * k % PRIME;
      long middle = (17 * k * (k - 1) + 5) % PRIME * (2 * k - 1) % PRIME;
      long next = (middle * current + (PRIME - lastCube) * previous) % PRIME;
      previous = current * cube % PRIME;
      current = next;
      denominator = denominator * cube % PRIME;
      lastCube = cube;
    }
    long inverse =
        BigInteger.valueOf(denominator).modInverse(BigInteger.valueOf(PRIME)).longValue();
    return current * inverse % PRIME;
  }

  /** Powers of the matrix (p q; r s), for a modulus below 2^31. */
  static long fibonacci(long n, long m) {
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    long p = 1;
    long q = 1;
    long r = 1;
    long s = 0;
    for (long bits = n; bits > 0; bits >>= 1) {
      if ((bits & 1) != 0) {
        long nextA = (a * p + b * r) % m;
        long nextC = (c * p + d * r) % m;
        b = (a * q + b * s) % m;
        d = (c * q + d * s) % m;
        a = nextA;
        c = nextC;
      }
      long nextP = (p * p + q * r) % m;
      long nextQ = (p * q + q * s) % m;
      long nextR = (r * p + s * r) % m;
      s = (r * q + s * s) % m;
      p = nextP;
      q = nextQ;
      r = nextR;
    }
    return b;
  }
}
