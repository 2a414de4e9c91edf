package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.Map;
import java.util.Set;

/** Tells formulas by the kind of their values, and by where they are defined. */
public final class Kinds {
  private Kinds() {}

  /**
   * Returns whether a formula is a polynomial in integer variables, and in floors, ceilings, minima
   * and maxima of such. Its coefficients may be fractions.
   */
  public static boolean isIntegerForm(Expr formula, Set<String> integers) {
    return isTotal(formula) && integers.containsAll(Names.free(formula));
  }

  /** Returns true only if a formula is defined at all arguments. */
  public static boolean isTotal(Expr formula) {
    return !Rewriter.contains(formula, Kinds::mayBeUndefined);
  }

  /** Returns whether all the coefficients of a polynomial are integers. */
  public static boolean isIntegral(Polynomial polynomial) {
    return Polynomials.denominator(polynomial).equals(Rational.ONE);
  }

  /** Returns true only if a formula is a polynomial that takes integers to integers. */
  public static boolean isIntegerValued(Expr formula) {
    Polynomial polynomial = Polynomials.of(formula);
    return polynomial != null && isIntegerValued(polynomial);
  }

  /** By its finite differences, one of degree d does so if it does at d + 1 values in a row. */
  public static boolean isIntegerValued(Polynomial polynomial) {
    if (isIntegral(polynomial) || polynomial.isConstant()) {
      return isIntegral(polynomial);
    }
    String variable = polynomial.variables().first();
    for (int value = 0; value <= polynomial.degree(variable); value++) {
      Budget.checkpoint();
      if (!isIntegerValued(polynomial.substitute(Map.of(variable, Polynomial.of(value))))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a formula holds a sum. */
  public static boolean hasSum(Expr formula) {
    return Rewriter.contains(formula, Expr.Sum.class::isInstance);
  }

  /** Returns whether a formula holds a term of a sequence. */
  public static boolean hasSequence(Expr formula) {
    return Rewriter.contains(formula, Expr.SequenceTerm.class::isInstance);
  }

  private static boolean mayBeUndefined(Expr node) {
    if (node instanceof Expr.Product product) {
      for (Expr divisor : product.divisors()) {
        Rational number = Polynomials.number(divisor);
        if (number == null || number.signum() == 0) {
          return true;
        }
      }
      return false;
    }
    if (node instanceof Expr.Power power) {
      Integer exponent = Polynomials.smallInteger(power.exponent());
      return exponent == null || exponent < 0;
    }
    if (node instanceof Expr.Call call) {
      return switch (call.function()) {
        case FLOOR, CEIL, MIN, MAX -> false;
        case FACTORIAL, BINOMIAL, POCHHAMMER, FALLING, CATALAN, FIBONACCI, HARMONIC -> true;
      };
    }
    return !(node instanceof Expr.Constant
        || node instanceof Expr.Name
        || node instanceof Expr.Negation
        || node instanceof Expr.Addition);
  }
}
