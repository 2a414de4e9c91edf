package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads formulas as numbers and as polynomials. */
public final class Polynomials {
  private static final int MAX_EXPONENT = 1_000;

  private Polynomials() {}

  /** Returns the polynomial if the sum is one, already expanded. */
  public static @Nullable Polynomial ofExpanded(Expr.Addition sum) {
    for (Expr term : sum.terms()) {
      if (Rewriter.contains(term, node -> node instanceof Expr.Addition)) {
        return null;
      }
    }
    return of(sum);
  }

  /**
   * Returns the polynomial, or null if the formula is not plainly one and so defined everywhere.
   */
  public static @Nullable Polynomial of(Expr node) {
    if (node instanceof Expr.Constant constant) {
      return Polynomial.of(constant.value());
    }
    if (node instanceof Expr.Name name) {
      return Polynomial.variable(name.name());
    }
    if (node instanceof Expr.Negation negation) {
      Polynomial operand = of(negation.operand());
      return operand == null ? null : operand.negate();
    }
    if (node instanceof Expr.Addition addition) {
      return combine(addition.terms(), true);
    }
    if (node instanceof Expr.Product product) {
      Polynomial above = combine(product.factors(), false);
      Polynomial below = combine(product.divisors(), false);
      return above == null || below == null || !below.isConstant() || below.isZero()
          ? null
          : above.scale(Rational.ONE.divide(below.constantTerm()));
    }
    if (node instanceof Expr.Power power) {
      Integer exponent = smallInteger(power.exponent());
      Polynomial base = exponent == null || exponent < 0 ? null : of(power.base());
      return base == null || exponent == null ? null : base.pow(exponent);
    }
    return null;
  }

  /** Returns the value of a literal integer of modest size, with or without a minus sign. */
  public static @Nullable Integer smallInteger(Expr node) {
    Rational value = number(node);
    return value != null
            && value.isInteger()
            && value.abs().compareTo(Rational.of(MAX_EXPONENT)) <= 0
        ? value.numerator().intValue()
        : null;
  }

  /** Returns the value of a literal number, with or without a minus sign. */
  public static @Nullable Rational number(Expr node) {
    if (node instanceof Expr.Negation negation) {
      Rational operand = number(negation.operand());
      return operand == null ? null : operand.negate();
    }
    return node instanceof Expr.Constant constant ? constant.value() : null;
  }

  /** Returns the least positive integer whose multiple of the polynomial has no fractions. */
  public static Rational denominator(Polynomial polynomial) {
    return polynomial.isZero() ? Rational.ONE : Rational.of(polynomial.content().denominator());
  }

  private static @Nullable Polynomial combine(List<Expr> parts, boolean adding) {
    Polynomial result = adding ? Polynomial.ZERO : Polynomial.ONE;
    for (Expr part : parts) {
      Polynomial next = of(part);
      if (next == null) {
        return null;
      }
      result = adding ? result.add(next) : result.multiply(next);
    }
    return result;
  }
}
