package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.List;

/** A factor of a formula, to a power that is negative for a divisor. */
public record Factor(Expr base, int exponent) {
  private static final int MAX_EXPONENT = 8;

  /** Splits a formula. The factors' {@link #product} has its value, and is defined where it is. */
  public static List<Factor> of(Expr formula) {
    List<Factor> factors = new ArrayList<>();
    collect(formula, 1, factors);
    return factors;
  }

  /** Returns the product of factors. */
  public static Expr product(List<Factor> factors) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (Factor factor : factors) {
      Expr power = Exprs.power(factor.base, Exprs.constant(Math.abs(factor.exponent)));
      (factor.exponent > 0 ? above : below).add(power);
    }
    return Exprs.quotient(above, below);
  }

  public boolean mentions(String name) {
    return Names.free(base).contains(name);
  }

  /** A divisor's own divisors stay in it: as factors, they could be zero. */
  private static void collect(Expr node, int exponent, List<Factor> into) {
    Integer power = node instanceof Expr.Power p ? Polynomials.smallInteger(p.exponent()) : null;
    if (node instanceof Expr.Negation negation) {
      into.add(new Factor(Exprs.constant(-1), Math.abs(exponent)));
      collect(negation.operand(), exponent, into);
    } else if (node instanceof Expr.Product product
        && (exponent > 0 || product.divisors().isEmpty())) {
      product.factors().forEach(factor -> collect(factor, exponent, into));
      product.divisors().forEach(divisor -> collect(divisor, -exponent, into));
    } else if (power != null && power > 0 && power * Math.abs(exponent) <= MAX_EXPONENT) {
      collect(((Expr.Power) node).base(), exponent * power, into);
    } else {
      into.add(new Factor(node, exponent));
    }
  }
}
