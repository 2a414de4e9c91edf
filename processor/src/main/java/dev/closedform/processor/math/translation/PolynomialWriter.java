package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Writes polynomials and linear forms as a person would. */
public final class PolynomialWriter {
  private PolynomialWriter() {}

  public static Expr write(Linear form) {
    return write(form.toPolynomial());
  }

  /** Writes the terms by falling degree, a positive one first, over one denominator. */
  public static Expr write(Polynomial polynomial) {
    Rational denominator = polynomial.denominator();
    List<Polynomial.Monomial> terms = new ArrayList<>(polynomial.scale(denominator).monomials());
    terms.sort(Comparator.comparing(PolynomialWriter::degree).reversed());
    if (polynomial.degree() == 1) {
      terms.sort(
          Comparator.comparing(
              term -> degree(term) == 0 ? 1 : term.coefficient().signum() < 0 ? 0 : -1));
    }
    terms.stream()
        .filter(term -> term.coefficient().signum() > 0)
        .findFirst()
        .filter(term -> terms.size() == 2 || polynomial.degree() == 1)
        .ifPresent(term -> Collections.rotate(terms.subList(0, terms.indexOf(term) + 1), 1));
    Expr numerator = Exprs.add(terms.stream().map(PolynomialWriter::write).toList());
    return Exprs.quotient(List.of(numerator), List.of(Exprs.constant(denominator)));
  }

  private static Expr write(Polynomial.Monomial term) {
    List<Expr> factors = new ArrayList<>(List.of(Exprs.constant(term.coefficient().abs())));
    term.exponents()
        .forEach(
            (name, power) -> factors.add(Exprs.power(Exprs.name(name), Exprs.constant(power))));
    Expr product = Exprs.quotient(factors, List.of());
    return term.coefficient().signum() < 0 ? Exprs.negate(product) : product;
  }

  private static int degree(Polynomial.Monomial term) {
    return term.exponents().values().stream().mapToInt(Integer::intValue).sum();
  }
}
