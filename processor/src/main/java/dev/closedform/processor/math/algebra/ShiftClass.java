package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The irreducible factors of a rational function that are shifts of one polynomial. Dispersions are
 * read off these classes, with no resultant.
 *
 * @param exponents by h, the exponent of the representative shifted by h
 */
public record ShiftClass(
    String variable, Polynomial representative, NavigableMap<BigInteger, Integer> exponents) {

  /** Returns the classes of the factors that mention the variable. */
  public static List<ShiftClass> of(RationalFunction function, String variable) {
    Map<Polynomial, ShiftClass> classes = new TreeMap<>();
    for (Map.Entry<Polynomial, Integer> factor : function.factored().factors().entrySet()) {
      if (factor.getKey().mentions(variable)) {
        BigInteger offset = offset(factor.getKey(), variable);
        classes
            .computeIfAbsent(
                shift(factor.getKey(), variable, offset.negate()),
                key -> new ShiftClass(variable, key, new TreeMap<>()))
            .exponents
            .put(offset, factor.getValue());
      }
    }
    return List.copyOf(classes.values());
  }

  /** Returns the representative shifted by an offset. */
  public Polynomial member(BigInteger offset) {
    return shift(representative, variable, offset);
  }

  /** Returns the sum of the exponents. */
  public int net() {
    return exponents.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the product of the members with offsets from the first up to, not with, the last. */
  public RationalFunction product(BigInteger first, BigInteger last) {
    Budget.require(Limit.SHIFT, Numbers.saturated(last.subtract(first)));
    Map<Polynomial, Integer> members = new TreeMap<>();
    for (BigInteger h = first; h.compareTo(last) < 0; h = h.add(BigInteger.ONE)) {
      members.put(member(h), 1);
    }
    return RationalFunction.ofFactors(members);
  }

  /** A shift by h adds h times degree times the top coefficient to the one below it. */
  private static BigInteger offset(Polynomial polynomial, String variable) {
    int degree = polynomial.degree(variable);
    Polynomial.Monomial top = polynomial.coefficient(variable, degree).monomials().get(0);
    for (Polynomial.Monomial below : polynomial.coefficient(variable, degree - 1).monomials()) {
      if (below.exponents().equals(top.exponents())) {
        return below.coefficient().divide(top.coefficient().multiply(Rational.of(degree))).floor();
      }
    }
    return BigInteger.ZERO;
  }

  private static Polynomial shift(Polynomial polynomial, String variable, BigInteger amount) {
    Polynomial moved = Polynomial.variable(variable).add(Polynomial.of(Rational.of(amount)));
    return polynomial.substitute(Map.of(variable, moved));
  }
}
