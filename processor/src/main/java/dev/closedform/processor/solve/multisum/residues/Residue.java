package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The coefficient of {@code 1/(x1*x2*...)} in a rational function, expanded as an iterated Laurent
 * series. The expansion takes a monomial to be smaller the greater its weight, and among equal
 * weights the greater its exponents, in the order of the names.
 *
 * @param weights of the integration variables and the series variable; other symbols are numbers
 */
public record Residue(
    RationalFunction integrand, List<String> variables, SortedMap<String, Rational> weights) {

  /** Returns the exponent of a variable in the largest term of a polynomial. */
  int dominantExponent(Polynomial polynomial, String variable) {
    Comparator<Map<String, Integer>> order = Comparator.comparing(this::weight);
    for (String name : weights.keySet()) {
      order = order.thenComparing(exponents -> exponents.getOrDefault(name, 0));
    }
    List<SortedMap<String, Integer>> terms =
        polynomial.monomials().stream().map(Polynomial.Monomial::exponents).toList();
    return Collections.min(terms, order).getOrDefault(variable, 0);
  }

  private Rational weight(Map<String, Integer> exponents) {
    Rational total = Rational.ZERO;
    for (Map.Entry<String, Rational> entry : weights.entrySet()) {
      Rational exponent = Rational.of(exponents.getOrDefault(entry.getKey(), 0));
      total = total.add(entry.getValue().multiply(exponent));
    }
    return total;
  }
}
