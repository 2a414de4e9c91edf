package dev.closedform.runtime.evaluation.arithmetic;

import java.math.BigInteger;

/** Arithmetic on residues {@code 0..m - 1}, for any m from 2 to 2^62. */
public final class Modulus {
  public static final long LARGE_PRIME = (1L << 62) - 57;

  public final long value;
  private final boolean narrow;
  private final long reciprocal;

  public Modulus(long value) {
    this.value = value;
    narrow = Barrett.isNarrow(value);
    reciprocal = Barrett.reciprocal(value);
  }

  public long of(BigInteger integer) {
    if (integer.bitLength() >= Long.SIZE) {
      return integer.mod(BigInteger.valueOf(value)).longValue();
    }
    long word = integer.longValue();
    return word >= 0 && word < value ? word : Math.floorMod(word, value);
  }

  long add(long a, long b) {
    return Barrett.lift(a + b - value, value);
  }

  public long subtract(long a, long b) {
    return Barrett.lift(a - b, value);
  }

  public long multiply(long a, long b) {
    return narrow ? reduceWord(a * b) : Barrett.multiply(a, b, value, reciprocal);
  }

  /** Returns {@code a*b + c*d}. */
  public long dot(long a, long b, long c, long d) {
    return narrow ? reduceWord(a * b + c * d) : add(multiply(a, b), multiply(c, d));
  }

  /** Returns the inverse, or -1 if there is none. */
  public long inverse(long residue) {
    return Barrett.inverse(residue, value);
  }

  private long reduceWord(long x) {
    return Barrett.lift(Barrett.shrink(x, value, reciprocal) - value, value);
  }
}
