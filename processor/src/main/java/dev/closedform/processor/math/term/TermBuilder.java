package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** Multiplies factors into a term in normal form, which is regular wherever they all are. */
public final class TermBuilder {
  public static final Polynomial MINUS_ONE = Polynomial.of(-1);

  /** Gamma functions this close are written as one; farther ones would make a huge polynomial. */
  private static final int NEAR = 8;

  private static final Rational TWO = Rational.of(2);

  private RationalFunction coefficient = RationalFunction.ONE;
  private final SortedMap<Polynomial, Linear> powers = new TreeMap<>();
  private final SortedMap<Gamma, Integer> gammas = new TreeMap<>();
  private final Map<Atom, Integer> atoms = new LinkedHashMap<>();

  public TermBuilder times(Term term, int exponent) {
    times(term.coefficient().pow(exponent));
    Kernel kernel = term.kernel();
    kernel.powers().forEach((base, form) -> powers.merge(base, form.scale(exponent), Linear::add));
    kernel.gammas().forEach((gamma, e) -> gamma(gamma, Math.multiplyExact(e, exponent)));
    kernel.atoms().forEach((atom, e) -> atom(atom, Math.multiplyExact(e, exponent)));
    return this;
  }

  public TermBuilder times(RationalFunction factor) {
    coefficient = coefficient.multiply(factor);
    return this;
  }

  /** Multiplies by -1 to the power of an integer-valued form. */
  public TermBuilder sign(Linear exponent) {
    powers.merge(MINUS_ONE, exponent, Linear::add);
    return this;
  }

  /** Multiplies by a nonzero base to the power of an integer-valued form. */
  public TermBuilder power(RationalFunction base, Linear exponent) {
    if (base.isZero()) {
      throw new ArithmeticException("a zero base");
    }
    if (base.scalar().signum() < 0) {
      sign(exponent);
    }
    Map<Polynomial, Integer> factors = new TreeMap<>(base.factored().factors());
    Numbers.smallFactors(base.scalar().numerator().abs())
        .forEach((prime, count) -> factors.put(Polynomial.of(Rational.of(prime)), count));
    Numbers.smallFactors(base.scalar().denominator())
        .forEach((prime, count) -> factors.put(Polynomial.of(Rational.of(prime)), -count));
    factors.forEach((factor, count) -> powers.merge(factor, exponent.scale(count), Linear::add));
    return this;
  }

  public TermBuilder factorial(Linear form, int exponent) {
    return gamma(Gamma.factorial(form), exponent);
  }

  /** Multiplies by a power of a gamma function, brought to the normal offset of its family. */
  public TermBuilder gamma(Gamma gamma, int exponent) {
    Budget.require(Limit.DEGREE, Math.abs(exponent));
    Polynomial offset = gamma.offset();
    Linear length = gamma.argument();
    Rational whole = Rational.of(offset.constantTerm().floor());
    if (whole.signum() != 0) {
      Polynomial reduced = offset.subtract(Polynomial.of(whole));
      gamma(new Gamma(reduced, Linear.of(whole)), -exponent);
      return gamma(new Gamma(reduced, length.add(whole)), exponent);
    }
    boolean mirrored =
        offset.isConstant()
            ? !offset.isZero() && !length.isConstant() && length.leadingSign() < 0
            : offset.leadingNumber().signum() < 0;
    if (mirrored) {
      // pochhammer(x, k) * pochhammer(1 - x, -k) = (-1)^k
      sign(length.scale(exponent));
      return gamma(new Gamma(offset.negate().add(1), length.negate()), -exponent);
    }
    gammas.merge(gamma, exponent, Integer::sum);
    return this;
  }

  public TermBuilder atom(Atom atom, int exponent) {
    if (exponent < 0) {
      throw new IllegalArgumentException("a sequence in a divisor");
    }
    atoms.merge(atom, exponent, Integer::sum);
    return this;
  }

  public Term build() {
    gammas.values().removeIf(exponent -> exponent == 0);
    atoms.values().removeIf(exponent -> exponent == 0);
    SortedMap<Gamma, Integer> keptGammas = new TreeMap<>();
    for (GammaFamily family : GammaFamily.of(gammas).values()) {
      if (family.powers().firstKey().argument().isConstant()) {
        foldConstants(family);
      } else {
        family.clusters(NEAR).forEach(cluster -> keptGammas.putAll(collapse(cluster).powers()));
      }
    }
    SortedMap<Polynomial, Linear> keptPowers = new TreeMap<>();
    if (!coefficient.isZero()) {
      powers.forEach((base, exponent) -> keptPowers.put(base, foldConstant(base, exponent)));
    }
    keptPowers.values().removeIf(Linear.ZERO::equals);
    return coefficient.isZero()
        ? Term.ZERO
        : new Term(coefficient, new Kernel(keptPowers, keptGammas, new LinkedHashMap<>(atoms)));
  }

  private GammaFamily collapse(GammaFamily cluster) {
    if (cluster.powers().size() == 1) {
      return cluster;
    }
    GammaFamily single = GammaFamily.collapse(List.of(cluster));
    times(cluster.over(single, Long.MAX_VALUE).orElseThrow());
    return single;
  }

  private void foldConstants(GammaFamily family) {
    Map.Entry<Gamma, Integer> lowest = family.powers().firstEntry();
    if (!lowest.getKey().isFactorial()) {
      NavigableMap<Gamma, Integer> unit = new TreeMap<>();
      unit.put(lowest.getKey().family(), family.net());
      times(family.over(new GammaFamily(unit), Long.MAX_VALUE).orElseThrow());
    } else if (lowest.getKey().argument().constant().signum() <= 0) {
      if (lowest.getValue() > 0) {
        throw new ArithmeticException("the factorial of a negative number");
      }
      times(RationalFunction.ZERO);
    } else {
      for (GammaFamily cluster : family.clusters(TermSum.REACH)) {
        collapse(cluster).powers().forEach(this::foldFactorial);
      }
    }
  }

  private void foldFactorial(Gamma gamma, int exponent) {
    BigInteger n = gamma.argument().add(-1).constant().numerator();
    times(RationalFunction.of(Rational.of(Numbers.factorial(n))).pow(exponent));
  }

  /** Moves the whole part of the exponent to the coefficient, and returns what is left. */
  private Linear foldConstant(Polynomial base, Linear exponent) {
    Rational whole = Rational.of(exponent.constant().floor());
    if (base.equals(MINUS_ONE)) {
      times(RationalFunction.of(whole.numerator().testBit(0) ? -1 : 1));
      SortedMap<String, Rational> reduced = new TreeMap<>(exponent.coefficients());
      reduced.replaceAll((name, value) -> Numbers.fraction(value.divide(TWO)).multiply(TWO));
      reduced.values().removeIf(value -> value.signum() == 0);
      return new Linear(reduced, Numbers.fraction(exponent.constant()));
    }
    boolean far = Numbers.saturated(whole.numerator()) > TermSum.REACH;
    if (far && exponent.isConstant() && !base.isConstant()) {
      return exponent;
    }
    int size = Numbers.bounded(whole, base.isConstant() ? Limit.CONSTANT_BITS : Limit.SHIFT);
    times(
        base.isConstant()
            ? RationalFunction.of(base).pow(size)
            : RationalFunction.ofFactors(Map.of(base, size)));
    return exponent.modulo1();
  }
}
