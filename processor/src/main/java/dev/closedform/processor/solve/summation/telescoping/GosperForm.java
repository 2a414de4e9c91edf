package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.PolynomialSolutions;
import dev.closedform.processor.math.term.Term;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * The normal form of a term t, whose ratio is {@code a(k)/b(k) * c(k + 1)/c(k)} for polynomials
 * such that a(k) and b(k + h) are coprime for every integer h that is not negative.
 *
 * @param rest t/c
 */
record GosperForm(String k, RationalFunction a, RationalFunction b, RationalFunction c, Term rest) {
  static GosperForm of(Term t, String k) {
    return of(t, k, Long.MAX_VALUE);
  }

  /**
   * Makes a and b coprime for h up to a reach: each factor above the line is paired with the
   * nearest lower shift of it below. The numerator of t goes into c as it is, which saves factoring
   * it.
   */
  static GosperForm of(Term t, String k, long reach) {
    RationalFunction denominator = t.coefficient().denominator();
    Term plain = new Term(denominator.pow(-1), t.kernel());
    return of(plain, plain.ratio(k), k, reach).times(t.coefficient().multiply(denominator));
  }

  /** Takes the ratio of the term, which may have more to it than is written. */
  static GosperForm of(Term plain, RationalFunction ratio, String k, long reach) {
    RationalFunction c = RationalFunction.ONE;
    for (ShiftClass family : ShiftClass.of(ratio, k)) {
      Deque<BigInteger> below = new ArrayDeque<>();
      for (Map.Entry<BigInteger, Integer> member : family.exponents().entrySet()) {
        for (int i = member.getValue(); i < 0; i++) {
          below.push(member.getKey());
        }
        for (int i = 0; i < member.getValue() && !below.isEmpty(); i++) {
          if (Numbers.saturated(member.getKey().subtract(below.getFirst())) <= reach) {
            c = c.multiply(family.product(below.pop(), member.getKey()));
          }
        }
      }
    }
    RationalFunction coprime = ratio.multiply(c).divide(c.shift(k, 1));
    RationalFunction b = coprime.denominator();
    RationalFunction a = coprime.multiply(b);
    Budget.require(Limit.DEGREE, Math.max(a.degree(k), b.degree(k)));
    return new GosperForm(k, a, b, c, plain.multiply(c.pow(-1)));
  }

  /** Returns the form of the term times a polynomial. */
  GosperForm times(RationalFunction polynomial) {
    return new GosperForm(k, a, b, c.multiply(polynomial), rest);
  }

  RationalFunction previousB() {
    return b.shift(k, -1);
  }

  /** Returns {@code a(k) - b(k - 1)}. */
  Polynomial difference() {
    return a.numerator().subtract(previousB().numerator());
  }

  /**
   * Returns Gosper's equation for the term times a combination of polynomials, with unknown
   * weights.
   */
  PolynomialSolutions equation(List<RationalFunction> polynomials, int degree) {
    return new PolynomialSolutions(
        leftSide(), polynomials.stream().map(c::multiply).toList(), degree);
  }

  static RationalFunction highest(List<RationalFunction> polynomials, String k) {
    return Collections.max(
        polynomials, Comparator.comparingInt(polynomial -> polynomial.degree(k)));
  }

  /** Returns the map from x to {@code a(k)*x(k + 1) - b(k - 1)*x(k)}. */
  Operator leftSide() {
    return new Operator(k, List.of(previousB().negate(), a));
  }
}
