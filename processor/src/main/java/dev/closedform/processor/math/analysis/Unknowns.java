package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Turns formulas into polynomials and back, with a variable for each part that is neither. */
public final class Unknowns {
  private final List<Expr> parts = new ArrayList<>();

  private final Set<Polynomial> divisors = new TreeSet<>();

  /** Returns the irreducible factors of all that {@link #fraction} has divided by. */
  public Set<Polynomial> divisors() {
    return divisors;
  }

  /** Returns the part that a variable stands for. */
  public Expr part(String variable) {
    return parts.get(Integer.parseInt(variable.substring(1)));
  }

  /** Returns the variable that stands for a part. */
  public String variable(Expr part) {
    if (!parts.contains(part)) {
      parts.add(part);
    }
    return "u" + parts.indexOf(part);
  }

  /** Expands a formula; a quotient by more than a number is one part. */
  public Polynomial polynomial(Expr formula) {
    LinearCombination combination = LinearCombination.of(formula);
    Polynomial total = Polynomial.of(combination.constant());
    for (Map.Entry<Expr, Rational> term : combination.terms().entrySet()) {
      total = total.add(expand(term.getKey()).scale(term.getValue()));
    }
    return total;
  }

  /** Expands a formula, quotients included. */
  public RationalFunction fraction(Expr formula) {
    LinearCombination combination = LinearCombination.of(formula);
    RationalFunction total = RationalFunction.of(combination.constant());
    for (Map.Entry<Expr, Rational> term : combination.terms().entrySet()) {
      RationalFunction value = RationalFunction.of(term.getValue());
      if (term.getKey() instanceof Expr.Product product) {
        for (Expr factor : product.factors()) {
          value = value.multiply(fraction(factor));
        }
        for (Expr divisor : product.divisors()) {
          RationalFunction below = fraction(divisor).factored();
          below
              .factors()
              .forEach(
                  (factor, exponent) -> {
                    if (exponent > 0) {
                      divisors.add(factor);
                    }
                  });
          value = value.divide(below);
        }
      } else {
        value = value.multiply(expand(term.getKey()));
      }
      total = total.add(value);
    }
    return total;
  }

  public Expr formula(Polynomial polynomial) {
    List<Expr> terms = new ArrayList<>();
    for (Polynomial.Monomial monomial : polynomial.monomials()) {
      List<Expr> factors = new ArrayList<>(List.of(Exprs.constant(monomial.coefficient())));
      monomial
          .exponents()
          .forEach((name, degree) -> factors.add(Exprs.power(part(name), Exprs.constant(degree))));
      terms.add(Exprs.quotient(factors, List.of()));
    }
    return LinearCombination.tidy(Exprs.add(terms));
  }

  /** Returns the exponent of a power, if it is a small natural number. */
  static Optional<Integer> degree(Expr.Power power) {
    return LinearCombination.number(power.exponent())
        .filter(value -> value.isInteger() && value.signum() >= 0)
        .filter(value -> value.compareTo(Rational.of(Budget.limit(Limit.DEGREE))) <= 0)
        .map(value -> value.numerator().intValueExact());
  }

  private Polynomial expand(Expr term) {
    if (term instanceof Expr.Product product && product.divisors().isEmpty()) {
      return product.factors().stream()
          .map(this::polynomial)
          .reduce(Polynomial.ONE, Polynomial::multiply);
    }
    if (term instanceof Expr.Power power && degree(power).isPresent()) {
      return polynomial(power.base()).pow(degree(power).get());
    }
    return Polynomial.variable(variable(term));
  }
}
