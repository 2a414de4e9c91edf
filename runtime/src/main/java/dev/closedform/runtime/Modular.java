package dev.closedform.runtime;

import dev.closedform.runtime.evaluation.arithmetic.Barrett;
import dev.closedform.runtime.evaluation.result.Reduction;

/**
 * Arithmetic modulo a number from 3 to 2^62, with its {@link #reciprocal} at hand. Residues are
 * {@code 0..modulus - 1}, and a negative result stands for none.
 */
public final class Modular {
  /** The greatest modulus. */
  public static final long MAX_MODULUS = Reduction.MAX_MODULUS;

  /** A longer product is left to the general path, which takes its steps in blocks. */
  private static final long MAX_FACTORS = 1 << 20;

  private Modular() {}

  /** Returns what the other methods multiply by in place of a division. */
  public static long reciprocal(long modulus) {
    return Barrett.reciprocal(modulus);
  }

  /** Returns the residue of any number. */
  public static long of(long value, long modulus) {
    return value >= 0 && value < modulus ? value : Math.floorMod(value, modulus);
  }

  /** Returns a number of the same class, from -m/2 to 3m/2, for a modulus m below 2^31. */
  public static long shrink(long value, long modulus, long reciprocal) {
    return Barrett.shrink(value, modulus, reciprocal);
  }

  /** Returns the residue of any number, for a modulus below 2^31. */
  public static long reduce(long value, long modulus, long reciprocal) {
    long near = Barrett.shrink(value, modulus, reciprocal);
    return near < 0 ? near + modulus : Barrett.lift(near - modulus, modulus);
  }

  /** Returns the sum of two residues. */
  public static long plus(long a, long b, long modulus) {
    return Barrett.lift(a + b - modulus, modulus);
  }

  /** Returns the difference of two residues. */
  public static long minus(long a, long b, long modulus) {
    return Barrett.lift(a - b, modulus);
  }

  /** Returns the product of two residues. */
  public static long times(long a, long b, long modulus, long reciprocal) {
    return Barrett.multiply(a, b, modulus, reciprocal);
  }

  /** Returns the inverse of a residue. */
  public static long inverse(long residue, long modulus) {
    return Barrett.inverse(residue, modulus);
  }

  /** Returns the greatest power of a modulus that is one too. */
  public static long lifted(long modulus) {
    long power = modulus;
    for (long limit = MAX_MODULUS / modulus; power <= limit; ) {
      power *= modulus;
    }
    return power;
  }

  /** Returns the residue of a fraction, given those of its two parts modulo a multiple. */
  public static long quotient(long dividend, long divisor, long multiple, long modulus) {
    long common = multiple;
    for (long rest = divisor; rest != 0; ) {
      long next = common % rest;
      common = rest;
      rest = next;
    }
    // Cancelling leaves both parts known modulo multiple/common.
    if (dividend % common != 0 || multiple / common % modulus != 0) {
      return -1;
    }
    long inverse = inverse(divisor / common % modulus, modulus);
    return inverse < 0
        ? -1
        : times(dividend / common % modulus, inverse, modulus, reciprocal(modulus));
  }

  /** Returns a power of a residue, for an exponent that is not negative. */
  public static long power(long base, long exponent, long modulus, long reciprocal) {
    long power = 1;
    long square = base;
    for (long rest = exponent; rest != 0; rest >>>= 1) {
      power = times(power, (rest & 1) == 0 ? 1 : square, modulus, reciprocal);
      square = times(square, square, modulus, reciprocal);
    }
    return power;
  }

  /** Returns {@code top*(top - 1)*...} with this many factors, if neither number is negative. */
  public static long falling(long top, long count, long modulus, long reciprocal) {
    if (count < 0 || count > top) {
      return top < 0 || count < 0 ? -1 : 0;
    }
    long highest = of(top, modulus);
    if (count > highest) {
      return 0;
    }
    if (count > MAX_FACTORS) {
      return -1;
    }
    // Separate products do not wait for one another.
    long first = 1;
    long second = 1;
    long factor = highest;
    long end = highest - count;
    if (Barrett.isNarrow(modulus) && highest < 1 << 15) {
      for (; factor - end >= 4; factor -= 4) {
        first = shrink(first * (factor * (factor - 1)), modulus, reciprocal);
        second = shrink(second * ((factor - 2) * (factor - 3)), modulus, reciprocal);
      }
      first = reduce(first, modulus, reciprocal);
      second = reduce(second, modulus, reciprocal);
    }
    for (; factor - end >= 2; factor -= 2) {
      first = times(first, factor, modulus, reciprocal);
      second = times(second, factor - 1, modulus, reciprocal);
    }
    first = times(first, factor > end ? factor : 1, modulus, reciprocal);
    return times(first, second, modulus, reciprocal);
  }
}
