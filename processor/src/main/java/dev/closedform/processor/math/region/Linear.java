package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** An affine form in integer variables, with rational coefficients, none of them zero. */
public record Linear(SortedMap<String, Rational> coefficients, Rational constant)
    implements Comparable<Linear> {
  public static final Linear ZERO = of(0);

  public static Linear of(long value) {
    return of(Rational.of(value));
  }

  public static Linear of(Rational value) {
    return new Linear(Collections.emptySortedMap(), value);
  }

  /** Returns the polynomial as a form, if its degree is at most 1. */
  public static Optional<Linear> of(Polynomial polynomial) {
    if (polynomial.degree() > 1) {
      return Optional.empty();
    }
    SortedMap<String, Rational> coefficients = new TreeMap<>();
    for (String name : polynomial.variables()) {
      coefficients.put(name, polynomial.coefficient(name, 1).constantTerm());
    }
    return Optional.of(new Linear(coefficients, polynomial.constantTerm()));
  }

  public static Linear variable(String name) {
    return new Linear(new TreeMap<>(Map.of(name, Rational.ONE)), Rational.ZERO);
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** Returns whether the value is an integer whatever the residues of the variables. */
  public boolean isIntegral() {
    return constant.isInteger() && coefficients.values().stream().allMatch(Rational::isInteger);
  }

  public Set<String> variables() {
    return coefficients.keySet();
  }

  public boolean mentions(String variable) {
    return coefficients.containsKey(variable);
  }

  public Rational coefficient(String variable) {
    return coefficients.getOrDefault(variable, Rational.ZERO);
  }

  /** Returns the sign of the first coefficient, or of the constant if there is none. */
  public int leadingSign() {
    return (isConstant() ? constant : coefficient(coefficients.firstKey())).signum();
  }

  public Linear withConstant(Rational value) {
    return new Linear(coefficients, value);
  }

  /** Returns the one form that stands for all that differ from this by an integer. */
  public Linear modulo1() {
    return withConstant(Numbers.fraction(constant));
  }

  /** Returns the positive number that leaves coprime integer coefficients, or 0 for a constant. */
  public Rational content() {
    Rational content = Rational.ZERO;
    for (Rational coefficient : coefficients.values()) {
      Rational size = coefficient.abs();
      content =
          content.signum() == 0 || size.equals(content)
              ? size
              : Polynomial.commonDivisor(content, size);
    }
    return content;
  }

  public Linear add(Linear other) {
    if (other.isConstant()) {
      return add(other.constant);
    }
    SortedMap<String, Rational> sum = new TreeMap<>(coefficients);
    other.coefficients.forEach((name, value) -> sum.merge(name, value, Rational::add));
    sum.values().removeIf(value -> value.signum() == 0);
    return new Linear(sum, constant.add(other.constant));
  }

  public Linear add(Rational value) {
    return withConstant(constant.add(value));
  }

  public Linear add(long value) {
    return add(Rational.of(value));
  }

  public Linear subtract(Linear other) {
    return add(other.negate());
  }

  public Linear negate() {
    return scale(-1);
  }

  public Linear scale(long factor) {
    return scale(Rational.of(factor));
  }

  public Linear scale(Rational factor) {
    if (factor.signum() == 0 || factor.equals(Rational.ONE)) {
      return factor.signum() == 0 ? ZERO : this;
    }
    SortedMap<String, Rational> scaled = new TreeMap<>(coefficients);
    scaled.replaceAll((name, value) -> value.multiply(factor));
    return new Linear(scaled, constant.multiply(factor));
  }

  /** Returns the value of a variable at which this form is zero. */
  public Linear root(String variable) {
    return variable(variable).subtract(scale(Rational.ONE.divide(coefficient(variable))));
  }

  /** Replaces variables, all at once. */
  public Linear substitute(Map<String, Linear> values) {
    if (Collections.disjoint(values.keySet(), variables())) {
      return this;
    }
    Linear result = of(constant);
    for (Map.Entry<String, Rational> entry : coefficients.entrySet()) {
      Linear value = values.getOrDefault(entry.getKey(), variable(entry.getKey()));
      result = result.add(value.scale(entry.getValue()));
    }
    return result;
  }

  public Polynomial toPolynomial() {
    Polynomial result = Polynomial.of(constant);
    for (Map.Entry<String, Rational> entry : coefficients.entrySet()) {
      result = result.add(Polynomial.variable(entry.getKey()).scale(entry.getValue()));
    }
    return result;
  }

  /** Returns a substitution in the form that polynomials take. */
  public static Map<String, Polynomial> toPolynomials(Map<String, Linear> values) {
    Map<String, Polynomial> polynomials = new TreeMap<>();
    values.forEach((name, value) -> polynomials.put(name, value.toPolynomial()));
    return polynomials;
  }

  /** Orders by the variable part first, so that forms that differ by a constant are adjacent. */
  @Override
  public int compareTo(Linear other) {
    int order = Integer.compare(coefficients.size(), other.coefficients.size());
    Iterator<Map.Entry<String, Rational>> theirs = other.coefficients.entrySet().iterator();
    for (Map.Entry<String, Rational> mine : coefficients.entrySet()) {
      if (order != 0) {
        return order;
      }
      Map.Entry<String, Rational> entry = theirs.next();
      order = mine.getKey().compareTo(entry.getKey());
      order = order != 0 ? order : entry.getValue().compareTo(mine.getValue());
    }
    return order != 0 ? order : constant.compareTo(other.constant);
  }

  @Override
  public String toString() {
    return coefficients + " + " + constant;
  }
}
