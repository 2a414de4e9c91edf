package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial over the rationals, in named variables.
 *
 * <p>It is dense in its main variable, the first by name, and its coefficients are polynomials in
 * the later ones. The top coefficient is never zero, so equal polynomials have equal structure.
 */
public final class Polynomial implements Comparable<Polynomial> {
  private static final Polynomial[] NONE = {};
  private static final String NO_VARIABLE = "\uffff";

  public static final Polynomial ZERO = new Polynomial(NO_VARIABLE, NONE, Rational.ZERO);
  public static final Polynomial ONE = of(1);

  private final String main;
  private final Polynomial[] parts;
  private final Rational constant;
  private final int size;
  private int hash;
  private @Nullable Rational probe;

  /** One term: a number times powers of variables. */
  public record Monomial(Rational coefficient, SortedMap<String, Integer> exponents) {}

  private Polynomial(String main, Polynomial[] parts, Rational constant) {
    this.main = main;
    this.parts = parts;
    this.constant = constant;
    int terms = constant.signum() == 0 ? 0 : 1;
    for (Polynomial part : parts) {
      terms += part.size;
    }
    this.size = terms;
  }

  public static Polynomial of(long value) {
    return of(Rational.of(value));
  }

  public static Polynomial of(Rational value) {
    return value.signum() == 0 ? ZERO : new Polynomial(NO_VARIABLE, NONE, value);
  }

  /** Returns the polynomial with these coefficients of a variable, lowest degree first. */
  public static Polynomial of(String variable, List<Polynomial> coefficients) {
    if (coefficients.stream().allMatch(part -> part.main.compareTo(variable) > 0)) {
      return trimmed(variable, coefficients.toArray(NONE));
    }
    return horner(coefficients, variable(variable));
  }

  public static Polynomial variable(String name) {
    return new Polynomial(name, new Polynomial[] {ZERO, ONE}, Rational.ZERO);
  }

  public boolean isZero() {
    return size == 0;
  }

  public boolean isConstant() {
    return parts.length == 0;
  }

  /** Returns the number of terms. */
  public int size() {
    return size;
  }

  /** Returns the value where every variable is zero. */
  public Rational constantTerm() {
    return isConstant() ? constant : parts[0].constantTerm();
  }

  /** Returns the coefficient of the lexicographically first term. */
  public Rational leadingNumber() {
    return isConstant() ? constant : parts[parts.length - 1].leadingNumber();
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>();
    collectVariables(names);
    return names;
  }

  public boolean mentions(String variable) {
    return degree(variable) > 0;
  }

  /** Returns the degree in one variable, or -1 for zero. */
  public int degree(String variable) {
    int order = main.compareTo(variable);
    if (order >= 0) {
      return order == 0 ? parts.length - 1 : isZero() ? -1 : 0;
    }
    int degree = 0;
    for (Polynomial part : parts) {
      degree = Math.max(degree, part.degree(variable));
    }
    return degree;
  }

  /** Returns the total degree, or -1 for zero. */
  public int degree() {
    int degree = isZero() ? -1 : 0;
    for (int i = 0; i < parts.length; i++) {
      degree = parts[i].isZero() ? degree : Math.max(degree, i + parts[i].degree());
    }
    return degree;
  }

  /** Returns the coefficient of one power of a variable. */
  public Polynomial coefficient(String variable, int power) {
    int order = main.compareTo(variable);
    if (order > 0) {
      return power == 0 ? this : ZERO;
    }
    if (order == 0) {
      return power >= 0 && power < parts.length ? parts[power] : ZERO;
    }
    return mapParts(part -> part.coefficient(variable, power));
  }

  /** Returns the coefficients of a variable, lowest degree first; none for zero. */
  public List<Polynomial> coefficients(String variable) {
    return IntStream.rangeClosed(0, degree(variable))
        .mapToObj(power -> coefficient(variable, power))
        .toList();
  }

  public Polynomial leadingCoefficient(String variable) {
    return coefficient(variable, degree(variable));
  }

  /** Returns the terms in descending lexicographic order. */
  public List<Monomial> monomials() {
    List<Monomial> found = new ArrayList<>();
    collectMonomials(new TreeMap<>(), found);
    return found;
  }

  public Polynomial add(Polynomial other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int order = main.compareTo(other.main);
    if (order > 0 || (order == 0 && parts.length < other.parts.length)) {
      return other.add(this);
    }
    if (isConstant()) {
      return of(constant.add(other.constant));
    }
    Polynomial[] sum = parts.clone();
    Polynomial[] added = order == 0 ? other.parts : new Polynomial[] {other};
    for (int i = 0; i < added.length; i++) {
      sum[i] = sum[i].add(added[i]);
    }
    return trimmed(main, sum);
  }

  public Polynomial add(long value) {
    return add(of(value));
  }

  public Polynomial subtract(Polynomial other) {
    return add(other.negate());
  }

  public Polynomial negate() {
    return isConstant() ? of(constant.negate()) : mapParts(Polynomial::negate);
  }

  public Polynomial scale(Rational factor) {
    if (factor.equals(Rational.ONE) || isZero()) {
      return this;
    }
    return isConstant() ? of(constant.multiply(factor)) : mapParts(part -> part.scale(factor));
  }

  public Polynomial multiply(Polynomial other) {
    if (other.isConstant()) {
      return scale(other.constant);
    }
    int order = main.compareTo(other.main);
    if (order != 0) {
      return order > 0 ? other.multiply(this) : mapParts(part -> part.multiply(other));
    }
    Budget.checkpoint();
    Polynomial[] product = new Polynomial[parts.length + other.parts.length - 1];
    Arrays.fill(product, ZERO);
    for (int i = 0; i < parts.length; i++) {
      for (int j = 0; j < other.parts.length && !parts[i].isZero(); j++) {
        product[i + j] = product[i + j].add(parts[i].multiply(other.parts[j]));
      }
    }
    return trimmed(main, product);
  }

  public Polynomial pow(int exponent) {
    Polynomial power = ONE;
    for (int i = 0; i < exponent; i++) {
      power = power.multiply(this);
    }
    return power;
  }

  /** Returns the quotient, if the division leaves no remainder. */
  public Optional<Polynomial> divide(Polynomial divisor) {
    return Optional.ofNullable(quotient(divisor));
  }

  /** Replaces variables, all at once. */
  public Polynomial substitute(Map<String, Polynomial> values) {
    if (isConstant()) {
      return this;
    }
    List<Polynomial> replaced = new ArrayList<>(parts.length);
    for (Polynomial part : parts) {
      replaced.add(part.substitute(values));
    }
    Polynomial value = values.get(main);
    return value == null ? of(main, replaced) : horner(replaced, value);
  }

  public Polynomial derivative(String variable) {
    return of(
        variable,
        IntStream.rangeClosed(1, degree(variable))
            .mapToObj(power -> coefficient(variable, power).scale(Rational.of(power)))
            .toList());
  }

  /** Replaces a variable by itself plus an amount. */
  public Polynomial shift(String variable, long amount) {
    return amount == 0 ? this : substitute(Map.of(variable, variable(variable).add(amount)));
  }

  /** Returns the number that leaves coprime integer coefficients and a positive leading one. */
  public Rational content() {
    Rational content = commonDivisor(Rational.ZERO);
    return leadingNumber().signum() < 0 ? content.negate() : content;
  }

  /** Returns this nonzero polynomial over its content. */
  public Polynomial primitive() {
    return scale(Rational.ONE.divide(content()));
  }

  /** Returns the least positive integer whose multiple of this has no fractions. */
  public Rational denominator() {
    return isZero() ? Rational.ONE : Rational.of(content().denominator());
  }

  /** Returns whether all the coefficients are integers. */
  public boolean isIntegral() {
    return isZero() || content().isInteger();
  }

  /** Returns the greatest positive number of which both are integer multiples. */
  public static Rational commonDivisor(Rational left, Rational right) {
    BigInteger numerator = left.numerator().gcd(right.numerator());
    if (left.isInteger() && right.isInteger()) {
      return Rational.of(numerator);
    }
    BigInteger shared = left.denominator().gcd(right.denominator());
    return Rational.of(numerator, left.denominator().divide(shared).multiply(right.denominator()));
  }

  private Rational commonDivisor(Rational sofar) {
    if (isConstant()) {
      boolean divides =
          sofar.isInteger()
              && constant.isInteger()
              && sofar.signum() > 0
              && constant.numerator().remainder(sofar.numerator()).signum() == 0;
      return divides ? sofar : commonDivisor(sofar, constant);
    }
    Rational common = sofar;
    for (int i = parts.length - 1; i >= 0; i--) {
      common = parts[i].commonDivisor(common);
    }
    return common;
  }

  /** Divides primitive polynomials. By Gauss's lemma the quotient has integer values. */
  Optional<Polynomial> trialDivide(Polynomial divisor) {
    BigInteger value = divisor.probe().numerator();
    if (value.signum() != 0 && probe().numerator().remainder(value).signum() != 0) {
      return Optional.empty();
    }
    return divide(divisor);
  }

  /** Returns the value at a fixed integer point. */
  private Rational probe() {
    Rational value = probe;
    if (value == null) {
      value = constant;
      Rational point = Rational.of(1009 + Math.floorMod(7919 * main.hashCode(), 30_011));
      for (int i = parts.length - 1; i >= 0; i--) {
        value = value.multiply(point).add(parts[i].probe());
      }
      probe = value;
    }
    return value;
  }

  String mainVariable() {
    return main;
  }

  private @Nullable Polynomial quotient(Polynomial divisor) {
    if (divisor.isConstant() || isZero()) {
      return isZero() ? this : scale(Rational.ONE.divide(divisor.constant));
    }
    int order = main.compareTo(divisor.main);
    Polynomial[] by = order == 0 ? divisor.parts : new Polynomial[] {divisor};
    if (order > 0 || by.length > parts.length) {
      return null;
    }
    Polynomial[] rest = parts.clone();
    Polynomial[] quotient = new Polynomial[parts.length - by.length + 1];
    for (int i = quotient.length - 1; i >= 0; i--) {
      Polynomial part = rest[i + by.length - 1].quotient(by[by.length - 1]);
      if (part == null) {
        return null;
      }
      quotient[i] = part;
      for (int j = 0; j < by.length - 1; j++) {
        rest[i + j] = rest[i + j].subtract(part.multiply(by[j]));
      }
    }
    boolean exact = Arrays.stream(rest, 0, by.length - 1).allMatch(Polynomial::isZero);
    return exact ? trimmed(main, quotient) : null;
  }

  private static Polynomial horner(List<Polynomial> coefficients, Polynomial point) {
    Polynomial value = ZERO;
    for (int i = coefficients.size() - 1; i >= 0; i--) {
      value = value.multiply(point).add(coefficients.get(i));
    }
    return value;
  }

  private Polynomial mapParts(UnaryOperator<Polynomial> change) {
    Polynomial[] changed = new Polynomial[parts.length];
    for (int i = 0; i < parts.length; i++) {
      changed[i] = change.apply(parts[i]);
    }
    return trimmed(main, changed);
  }

  private static Polynomial trimmed(String variable, Polynomial[] parts) {
    int length = parts.length;
    while (length > 0 && parts[length - 1].isZero()) {
      length--;
    }
    if (length <= 1) {
      return length == 0 ? ZERO : parts[0];
    }
    Polynomial[] kept = length == parts.length ? parts : Arrays.copyOf(parts, length);
    Polynomial result = new Polynomial(variable, kept, Rational.ZERO);
    if (result.size > 1_000) {
      Budget.require(Limit.TERMS, result.size);
    }
    return result;
  }

  private void collectVariables(Set<String> names) {
    if (!isConstant()) {
      names.add(main);
      for (Polynomial part : parts) {
        part.collectVariables(names);
      }
    }
  }

  private void collectMonomials(SortedMap<String, Integer> prefix, List<Monomial> found) {
    if (isConstant() && !isZero()) {
      found.add(new Monomial(constant, new TreeMap<>(prefix)));
    }
    for (int i = parts.length - 1; i >= 0; i--) {
      if (i > 0) {
        prefix.put(main, i);
      }
      parts[i].collectMonomials(prefix, found);
      prefix.remove(main);
    }
  }

  @Override
  public int compareTo(Polynomial other) {
    int order = Integer.compare(parts.length, other.parts.length);
    if (order == 0) {
      order = isConstant() ? constant.compareTo(other.constant) : main.compareTo(other.main);
    }
    for (int i = parts.length - 1; order == 0 && i >= 0; i--) {
      order = parts[i].compareTo(other.parts[i]);
    }
    return order;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial that && size == that.size && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * (31 * main.hashCode() + Arrays.hashCode(parts)) + constant.hashCode();
    }
    return hash;
  }

  @Override
  public String toString() {
    return monomials().stream()
        .map(
            term -> term.coefficient() + (term.exponents().isEmpty() ? "" : "*" + term.exponents()))
        .collect(Collectors.joining(" + ", "(", ")"));
  }
}
