package dev.closedform.processor.math.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The one door to Rings. It ignores interrupts, so its input is bounded; its output is checked. */
final class RingsFactoring {
  private static final int TERMS_PER_FACTORED_TERM = 20;

  private RingsFactoring() {}

  /** Rings keeps its random state in statics, so derivations take turns. */
  static synchronized SortedMap<Polynomial, Integer> of(Polynomial primitive) {
    Budget.checkpoint();
    Budget.require(Limit.DEGREE, primitive.degree() / 2);
    Budget.require(Limit.TERMS, (long) primitive.size() * TERMS_PER_FACTORED_TERM);
    List<String> names = List.copyOf(primitive.variables());
    PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> decomposition =
        MultivariateFactorization.Factor(toRings(primitive, names));
    SortedMap<Polynomial, Integer> factors = new TreeMap<>();
    for (int i = 0; i < decomposition.size(); i++) {
      Polynomial factor = fromRings(decomposition.get(i), names).primitive();
      if (!factor.isConstant()) {
        factors.merge(factor, decomposition.getExponent(i), Integer::sum);
      }
    }
    if (!RationalFunction.ofFactors(factors).numerator().equals(primitive)) {
      throw new IllegalStateException("a factorisation does not multiply back");
    }
    return factors;
  }

  private static MultivariatePolynomial<BigInteger> toRings(
      Polynomial polynomial, List<String> names) {
    MultivariatePolynomial<BigInteger> result =
        MultivariatePolynomial.zero(names.size(), Rings.Z, MonomialOrder.LEX);
    for (Polynomial.Monomial term : polynomial.monomials()) {
      int[] exponents =
          names.stream().mapToInt(name -> term.exponents().getOrDefault(name, 0)).toArray();
      result.add(new Monomial<>(exponents, new BigInteger(term.coefficient().numerator())));
    }
    return result;
  }

  private static Polynomial fromRings(
      MultivariatePolynomial<BigInteger> polynomial, List<String> names) {
    Polynomial result = Polynomial.ZERO;
    for (Monomial<BigInteger> term : polynomial) {
      Polynomial product =
          Polynomial.of(Rational.of(new java.math.BigInteger(term.coefficient.toByteArray())));
      for (int i = 0; i < names.size(); i++) {
        product = product.multiply(Polynomial.variable(names.get(i)).pow(term.exponents[i]));
      }
      result = result.add(product);
    }
    return result;
  }
}
