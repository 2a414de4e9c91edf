package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable quotient of polynomials in lowest terms, kept as factored as it arrived.
 *
 * <p>It is a number, times powers of primitive irreducible polynomials, times one primitive
 * polynomial that has not been factored. The denominator lies wholly among the powers, so
 * cancelling takes trial divisions and never a gcd.
 */
public final class RationalFunction {
  public static final RationalFunction ZERO = of(Rational.ZERO);
  public static final RationalFunction ONE = of(Rational.ONE);

  private final Rational scalar;
  private final SortedMap<Polynomial, Integer> factors;
  private final Polynomial unfactored;

  private RationalFunction(
      Rational scalar, SortedMap<Polynomial, Integer> factors, Polynomial unfactored) {
    this.scalar = scalar;
    this.factors = factors;
    this.unfactored = unfactored;
  }

  public static RationalFunction of(long value) {
    return of(Rational.of(value));
  }

  public static RationalFunction of(Rational value) {
    return new RationalFunction(value, Collections.emptySortedMap(), Polynomial.ONE);
  }

  public static RationalFunction of(Polynomial value) {
    return reduced(Rational.ONE, new TreeMap<>(), value);
  }

  /** Returns a product of powers of primitive irreducible polynomials. */
  public static RationalFunction ofFactors(Map<Polynomial, Integer> irreducibles) {
    return reduced(Rational.ONE, new TreeMap<>(irreducibles), Polynomial.ONE);
  }

  /** Returns x(x + 1)...(x + length - 1), extended to a negative length by its recurrence. */
  public static RationalFunction rising(Polynomial x, long length) {
    Budget.require(Limit.SHIFT, Math.abs(length));
    Rational scalar = Rational.ONE;
    SortedMap<Polynomial, Integer> factors = new TreeMap<>();
    for (long i = Math.min(0, length); i < Math.max(0, length); i++) {
      RationalFunction factor = of(x.add(i)).factored();
      scalar = length < 0 ? scalar.divide(factor.scalar) : scalar.multiply(factor.scalar);
      factor.factors.forEach((base, e) -> factors.merge(base, length < 0 ? -e : e, Integer::sum));
    }
    return reduced(scalar, factors, Polynomial.ONE);
  }

  /** Returns the least polynomial, up to a number, that clears all the denominators. */
  public static RationalFunction commonDenominator(Collection<RationalFunction> values) {
    Map<Polynomial, Integer> common = new TreeMap<>();
    for (RationalFunction value : values) {
      value.poles().forEach((base, exponent) -> common.merge(base, exponent, Math::max));
    }
    return ofFactors(common);
  }

  public boolean isZero() {
    return scalar.signum() == 0;
  }

  public boolean isConstant() {
    return factors.isEmpty() && unfactored.isConstant();
  }

  public boolean isPolynomial() {
    return factors.values().stream().allMatch(exponent -> exponent > 0);
  }

  /** Returns the numerical factor: the whole value, for a constant. */
  public Rational scalar() {
    return scalar;
  }

  /** Returns the known irreducible factors, with negative exponents for the denominator. */
  public SortedMap<Polynomial, Integer> factors() {
    return Collections.unmodifiableSortedMap(factors);
  }

  /** Returns the part of the numerator that has not been factored. */
  public Polynomial unfactored() {
    return unfactored;
  }

  /** Returns the irreducible factors of the denominator, with positive exponents. */
  public SortedMap<Polynomial, Integer> poles() {
    SortedMap<Polynomial, Integer> poles = new TreeMap<>();
    factors.forEach((base, exponent) -> poles.put(base, -exponent));
    poles.values().removeIf(exponent -> exponent < 0);
    return poles;
  }

  /** Returns the numerator, with the scalar, multiplied out. */
  public Polynomial numerator() {
    Polynomial product = Polynomial.ONE;
    for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
      for (int i = 0; i < factor.getValue(); i++) {
        product = product.multiply(factor.getKey());
      }
    }
    return product.multiply(unfactored).scale(scalar);
  }

  public RationalFunction denominator() {
    return ofFactors(poles());
  }

  /** Returns the same value with every irreducible factor known. */
  public RationalFunction factored() {
    if (unfactored.isConstant()) {
      return this;
    }
    SortedMap<Polynomial, Integer> all = new TreeMap<>(factors);
    Factoring.of(unfactored).forEach((base, exponent) -> all.merge(base, exponent, Integer::sum));
    return new RationalFunction(scalar, all, Polynomial.ONE);
  }

  /** Returns the same value with the factors known that are cheap to find. */
  public RationalFunction partlyFactored() {
    SortedMap<Polynomial, Integer> known = new TreeMap<>(factors);
    return reduced(scalar, known, Factoring.removeSmallFactors(unfactored, known));
  }

  /** Returns the same value with those powers of an irreducible polynomial known that divide it. */
  public RationalFunction exposing(Polynomial irreducible) {
    SortedMap<Polynomial, Integer> known = new TreeMap<>(factors);
    Polynomial rest = Factoring.removeAll(unfactored, irreducible, known);
    return reduced(scalar, known, rest);
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = unfactored.variables();
    factors.keySet().forEach(base -> names.addAll(base.variables()));
    return names;
  }

  public boolean mentions(String variable) {
    return unfactored.mentions(variable)
        || factors.keySet().stream().anyMatch(base -> base.mentions(variable));
  }

  /** Returns the degree of the numerator minus that of the denominator, in one variable. */
  public int degree(String variable) {
    int degree = unfactored.degree(variable);
    for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
      degree += factor.getValue() * factor.getKey().degree(variable);
    }
    return degree;
  }

  public RationalFunction add(RationalFunction other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    SortedMap<Polynomial, Integer> shared = new TreeMap<>();
    for (RationalFunction side : List.of(this, other)) {
      for (Polynomial base : side.factors.keySet()) {
        shared.put(
            base, Math.min(factors.getOrDefault(base, 0), other.factors.getOrDefault(base, 0)));
      }
    }
    Rational unit = Polynomial.commonDivisor(scalar, other.scalar);
    return reduced(unit, shared, cofactor(unit, shared).add(other.cofactor(unit, shared)));
  }

  public RationalFunction subtract(RationalFunction other) {
    return add(other.negate());
  }

  public RationalFunction negate() {
    return new RationalFunction(scalar.negate(), factors, unfactored);
  }

  public RationalFunction scale(Rational factor) {
    return factor.signum() == 0
        ? ZERO
        : new RationalFunction(scalar.multiply(factor), factors, unfactored);
  }

  public RationalFunction multiply(RationalFunction other) {
    if (isConstant() || other.isConstant()) {
      return isConstant() ? other.scale(scalar) : scale(other.scalar);
    }
    SortedMap<Polynomial, Integer> all = new TreeMap<>(factors);
    other.factors.forEach((base, exponent) -> all.merge(base, exponent, Math::addExact));
    return reduced(scalar.multiply(other.scalar), all, unfactored.multiply(other.unfactored));
  }

  public RationalFunction multiply(Polynomial other) {
    return multiply(of(other));
  }

  public RationalFunction divide(RationalFunction other) {
    return multiply(other.pow(-1));
  }

  public RationalFunction pow(int exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? ONE : this;
    }
    long bits = Math.max(scalar.numerator().abs().bitLength(), scalar.denominator().bitLength());
    Budget.require(Limit.CONSTANT_BITS, (bits - 1) * Math.abs((long) exponent));
    SortedMap<Polynomial, Integer> raised = new TreeMap<>(factored().factors);
    raised.replaceAll((base, old) -> Math.multiplyExact(old, exponent));
    return new RationalFunction(scalar.pow(exponent), raised, Polynomial.ONE);
  }

  /** By the product rule, each known factor that mentions the variable loses one power. */
  public RationalFunction derivative(String variable) {
    Polynomial product = unfactored;
    Polynomial derivative = product.derivative(variable);
    Map<Polynomial, Integer> lowered = new TreeMap<>(factors);
    for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
      Polynomial base = factor.getKey();
      if (base.mentions(variable)) {
        Polynomial inner = base.derivative(variable).scale(Rational.of(factor.getValue()));
        derivative = derivative.multiply(base).add(product.multiply(inner));
        product = product.multiply(base);
        lowered.put(base, factor.getValue() - 1);
      }
    }
    return ofFactors(lowered).multiply(derivative).scale(scalar);
  }

  /** Replaces a variable by itself plus an amount, which keeps every factor irreducible. */
  public RationalFunction shift(String variable, long amount) {
    if (amount == 0 || isConstant()) {
      return this;
    }
    SortedMap<Polynomial, Integer> shifted = new TreeMap<>();
    factors.forEach((base, exponent) -> shifted.put(base.shift(variable, amount), exponent));
    return new RationalFunction(scalar, shifted, unfactored.shift(variable, amount));
  }

  /** Replaces variables, all at once; throws if that makes the denominator zero. */
  public RationalFunction substitute(Map<String, Polynomial> values) {
    if (isConstant()) {
      return this;
    }
    Rational number = scalar;
    SortedMap<Polynomial, Integer> replaced = new TreeMap<>();
    for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
      RationalFunction power = of(factor.getKey().substitute(values)).pow(factor.getValue());
      number = number.multiply(power.scalar);
      power.factored().factors.forEach((base, e) -> replaced.merge(base, e, Integer::sum));
    }
    return reduced(number, replaced, unfactored.substitute(values));
  }

  private Polynomial cofactor(Rational unit, Map<Polynomial, Integer> shared) {
    SortedMap<Polynomial, Integer> rest = new TreeMap<>();
    shared.forEach((base, exponent) -> rest.put(base, factors.getOrDefault(base, 0) - exponent));
    return new RationalFunction(scalar.divide(unit), rest, unfactored).numerator();
  }

  /** Takes over the map. */
  private static RationalFunction reduced(
      Rational scalar, SortedMap<Polynomial, Integer> factors, Polynomial polynomial) {
    if (scalar.signum() == 0 || polynomial.isZero()) {
      return ZERO;
    }
    Rational content = polynomial.content();
    Polynomial rest = polynomial.scale(Rational.ONE.divide(content));
    for (Map.Entry<Polynomial, Integer> factor : factors.entrySet()) {
      while (factor.getValue() < 0 && !rest.isConstant()) {
        Optional<Polynomial> quotient = rest.trialDivide(factor.getKey());
        if (quotient.isEmpty()) {
          break;
        }
        rest = quotient.get();
        factor.setValue(factor.getValue() + 1);
      }
    }
    if (rest.degree() == 1) {
      factors.merge(rest, 1, Integer::sum);
      rest = Polynomial.ONE;
    }
    factors.values().removeIf(exponent -> exponent == 0);
    return new RationalFunction(scalar.multiply(content), factors, rest);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof RationalFunction that) || !scalar.equals(that.scalar)) {
      return false;
    }
    return factors.equals(that.factors)
        ? unfactored.equals(that.unfactored)
        : poles().equals(that.poles()) && subtract(that).isZero();
  }

  @Override
  public int hashCode() {
    return 31 * scalar.hashCode() + poles().hashCode();
  }

  @Override
  public String toString() {
    return scalar + "*" + factors + "*" + unfactored;
  }
}
