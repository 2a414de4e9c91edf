package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Divisor;
import dev.closedform.runtime.bignum.Gcd;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A product of powers of integers and of values of the gamma function. It is never zero and never
 * undefined. No exponent is 0.
 *
 * @param powers exponents by base; the bases are above 1, and no two share a factor
 * @param gammas exponents by argument; among arguments that differ by integers they add up to 0
 */
public record Monomial(
    SortedMap<BigInteger, BigInteger> powers, SortedMap<Rational, BigInteger> gammas) {
  public static final Monomial ONE =
      new Monomial(Collections.emptySortedMap(), Collections.emptySortedMap());

  /** {@code first*(first + 1)*...} with this many factors, to a power. */
  public record Run(Rational first, BigInteger count, BigInteger exponent) {
    /** Returns a bound on the size of the run, multiplied out. */
    public double bits() {
      int factorBits = Math.max(Sizes.bits(first), Sizes.bits(first.add(Rational.of(count))));
      return count.doubleValue() * exponent.abs().doubleValue() * factorBits;
    }
  }

  /** Returns a positive number. */
  static Monomial of(Rational value) {
    SortedMap<BigInteger, BigInteger> powers = new TreeMap<>();
    powers.put(value.numerator(), BigInteger.ONE);
    powers.put(value.denominator(), BigInteger.ONE.negate());
    powers.remove(BigInteger.ONE);
    return new Monomial(powers, ONE.gammas);
  }

  /** The arguments differ by a positive integer, and neither is a pole. */
  static Monomial gammaRatio(Rational above, Rational below) {
    SortedMap<Rational, BigInteger> gammas = new TreeMap<>();
    gammas.put(above, BigInteger.ONE);
    gammas.put(below, BigInteger.ONE.negate());
    return new Monomial(ONE.powers, gammas);
  }

  public boolean isOne() {
    return powers.isEmpty() && gammas.isEmpty();
  }

  public Monomial multiply(Monomial other) {
    if (isOne() || other.isOne()) {
      return isOne() ? other : this;
    }
    SortedMap<BigInteger, BigInteger> newPowers = new TreeMap<>(powers);
    other.powers.forEach((base, exponent) -> insert(newPowers, base, exponent));
    SortedMap<Rational, BigInteger> newGammas = new TreeMap<>(gammas);
    other.gammas.forEach((argument, exponent) -> add(newGammas, argument, exponent));
    return new Monomial(newPowers, newGammas);
  }

  public Monomial pow(BigInteger exponent) {
    return exponent.signum() == 0
        ? ONE
        : new Monomial(scale(powers, exponent), scale(gammas, exponent));
  }

  /** Returns the gamma values as runs that do not overlap, by ascending end. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    Map<Rational, Run> open = new TreeMap<>();
    for (Map.Entry<Rational, BigInteger> gamma : gammas.entrySet()) {
      Rational at = gamma.getKey();
      Rational residue = at.isInteger() ? Rational.ZERO : at.subtract(Rational.of(at.floor()));
      Run run = open.get(residue);
      BigInteger exponent = run == null ? BigInteger.ZERO : run.exponent;
      if (run != null && exponent.signum() != 0) {
        runs.add(new Run(run.first, at.subtract(run.first).numerator(), exponent));
      }
      open.put(residue, new Run(at, BigInteger.ZERO, exponent.subtract(gamma.getValue())));
    }
    return runs;
  }

  /** Returns a bound on the size of all the factors, multiplied out. */
  public double bits() {
    double bits = powerBits();
    for (Run run : runs()) {
      bits += run.bits();
    }
    return bits;
  }

  public double powerBits() {
    double bits = 0;
    for (Map.Entry<BigInteger, BigInteger> power : powers.entrySet()) {
      int baseBits = power.getKey().subtract(BigInteger.ONE).bitLength();
      bits += baseBits * power.getValue().abs().doubleValue();
    }
    return bits;
  }

  /** Splits bases by their common factors until none is left, so that 4^n cancels 2^(2n). */
  private static void insert(
      SortedMap<BigInteger, BigInteger> powers, BigInteger newBase, BigInteger exponent) {
    List<BigInteger[]> pending = new ArrayList<>();
    pending.add(new BigInteger[] {newBase, exponent});
    while (!pending.isEmpty()) {
      BigInteger[] next = pending.remove(pending.size() - 1);
      if (!next[0].equals(BigInteger.ONE) && !splitsAnother(powers, next[0], next[1], pending)) {
        add(powers, next[0], next[1]);
      }
    }
  }

  private static boolean splitsAnother(
      SortedMap<BigInteger, BigInteger> powers,
      BigInteger base,
      BigInteger exponent,
      List<BigInteger[]> pending) {
    if (powers.containsKey(base)) {
      return false;
    }
    for (BigInteger other : powers.keySet()) {
      BigInteger common = Gcd.of(base, other);
      if (!common.equals(BigInteger.ONE)) {
        BigInteger otherExponent = powers.remove(other);
        pending.add(new BigInteger[] {Divisor.divide(base, common), exponent});
        pending.add(new BigInteger[] {Divisor.divide(other, common), otherExponent});
        pending.add(new BigInteger[] {common, exponent.add(otherExponent)});
        return true;
      }
    }
    return false;
  }

  private static <K> void add(SortedMap<K, BigInteger> exponents, K key, BigInteger exponent) {
    if (exponents.merge(key, exponent, BigInteger::add).signum() == 0) {
      exponents.remove(key);
    }
  }

  private static <K> SortedMap<K, BigInteger> scale(
      SortedMap<K, BigInteger> exponents, BigInteger factor) {
    if (exponents.isEmpty()) {
      return exponents;
    }
    SortedMap<K, BigInteger> scaled = new TreeMap<>(exponents);
    scaled.replaceAll((key, exponent) -> exponent.multiply(factor));
    return scaled;
  }
}
