package dev.closedform.runtime.evaluation.result;

import dev.closedform.runtime.bignum.Gcd;
import dev.closedform.runtime.evaluation.arithmetic.Modulus;
import java.math.BigInteger;
import java.util.SortedMap;
import java.util.TreeMap;

/** Factors a modulus, by trial division and Pollard's rho method. */
final class Factorisation {
  private static final int TRIAL_BOUND = 100;

  /** No composite below 2^64 is a strong probable prime to all of these. */
  private static final int[] WITNESSES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

  private Factorisation() {}

  /** Returns the exponent of each prime in a positive number. */
  static SortedMap<Long, Integer> of(long number) {
    SortedMap<Long, Integer> exponents = new TreeMap<>();
    long rest = number;
    for (long divisor = 2; divisor < TRIAL_BOUND; divisor++) {
      for (; rest % divisor == 0; rest /= divisor) {
        exponents.merge(divisor, 1, Integer::sum);
      }
    }
    split(rest, exponents);
    return exponents;
  }

  private static void split(long number, SortedMap<Long, Integer> exponents) {
    if (number == 1) {
      return;
    }
    if (isPrime(number)) {
      exponents.merge(number, 1, Integer::sum);
      return;
    }
    Modulus modulus = new Modulus(number);
    long factor = number;
    for (long offset = 1; factor == number; offset++) {
      long slow = 2;
      long fast = 2;
      do {
        slow = modulus.dot(slow, slow, offset, 1);
        fast = modulus.dot(fast, fast, offset, 1);
        fast = modulus.dot(fast, fast, offset, 1);
        factor = Gcd.of(Math.abs(slow - fast), number);
      } while (factor == 1);
    }
    split(factor, exponents);
    split(number / factor, exponents);
  }

  /** Miller and Rabin's test, for a number with no small factor. */
  private static boolean isPrime(long number) {
    Modulus modulus = new Modulus(number);
    int twos = Long.numberOfTrailingZeros(number - 1);
    BigInteger odd = BigInteger.valueOf((number - 1) >> twos);
    for (int witness : WITNESSES) {
      long power = BigInteger.valueOf(witness).modPow(odd, BigInteger.valueOf(number)).longValue();
      boolean passes = power == 1;
      for (int i = 0; i < twos && !passes; i++) {
        passes = power == number - 1;
        power = modulus.multiply(power, power);
      }
      if (!passes) {
        return false;
      }
    }
    return true;
  }
}
