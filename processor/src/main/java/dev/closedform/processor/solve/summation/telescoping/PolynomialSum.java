package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Sums a polynomial through its Newton series, in which each falling power sums to the next. */
final class PolynomialSum {
  private PolynomialSum() {}

  /** Returns the antidifference that is zero at 0, for a denominator free of the index. */
  static RationalFunction antidifference(RationalFunction summand, String k) {
    Budget.require(Limit.DEGREE, summand.degree(k));
    List<Polynomial> series = new ArrayList<>(summand.numerator().coefficients(k));
    for (int node = 1; node < series.size(); node++) {
      Budget.checkpoint();
      for (int i = series.size() - 2; i >= node; i--) {
        series.set(i, series.get(i).add(series.get(i + 1).scale(Rational.of(node))));
      }
    }
    BigInteger denominator = BigInteger.ONE;
    for (int j = 2; j <= series.size(); j++) {
      BigInteger next = BigInteger.valueOf(j);
      denominator = denominator.multiply(next.divide(next.gcd(denominator)));
    }
    Polynomial sum = Polynomial.ZERO;
    for (int j = series.size() - 1; j >= 0; j--) {
      Rational weight = Rational.of(denominator, BigInteger.valueOf(j + 1L));
      sum = sum.add(series.get(j).scale(weight)).multiply(Polynomial.variable(k).add(-j));
    }
    return RationalFunction.of(sum).divide(summand.denominator().scale(Rational.of(denominator)));
  }
}
