package dev.closedform.processor.math.operator;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.term.Term;
import java.util.List;
import java.util.Map;

/** Roots and leading terms in one variable, over the field of the others. */
public final class Roots {
  private Roots() {}

  /** Returns the root of a polynomial of degree 1 in the variable. */
  public static RationalFunction of(Polynomial linear, String variable) {
    return RationalFunction.of(linear.coefficient(variable, 0).negate())
        .divide(RationalFunction.of(linear.coefficient(variable, 1)));
  }

  /** Returns the quotient of the leading coefficients of numerator and denominator. */
  public static RationalFunction leading(RationalFunction function, String variable) {
    RationalFunction product =
        RationalFunction.of(function.unfactored().leadingCoefficient(variable))
            .scale(function.scalar());
    for (Map.Entry<Polynomial, Integer> factor : function.factors().entrySet()) {
      Polynomial top = factor.getKey().leadingCoefficient(variable);
      product = product.multiply(RationalFunction.of(top).pow(factor.getValue()));
    }
    return product;
  }

  /** Returns whether a shift quotient is a constant times that of a rational function. */
  public static boolean isGeometric(RationalFunction ratio, String variable) {
    return ShiftClass.of(ratio, variable).stream().allMatch(family -> family.net() == 0);
  }

  /** Returns whether no two terms without atoms have a rational quotient, in any disguise. */
  public static boolean areDissimilar(List<Term> terms, String variable) {
    for (int i = 0; i < terms.size(); i++) {
      for (Term other : terms.subList(0, i)) {
        RationalFunction quotient =
            terms.get(i).kernel().ratio(variable).divide(other.kernel().ratio(variable));
        if (isGeometric(quotient, variable)
            && leading(quotient, variable).equals(RationalFunction.ONE)) {
          return false;
        }
      }
    }
    return true;
  }
}
