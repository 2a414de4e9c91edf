package dev.closedform.processor.solve.recurrence;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import java.util.Optional;

/**
 * A sequence, and a recurrence that it meets throughout a window.
 *
 * @param forcing one formula, or one for each residue class of the variable
 * @param sequence regular on the window, usually with atoms that are not closed forms
 */
public record Equation(
    Operator operator, Piecewise<TermSum> forcing, TermSum sequence, Window window) {

  /** Returns the homogeneous equation that the closure properties give. */
  public static Equation of(TermSum sequence, Window window) {
    return homogeneous(Annihilator.of(sequence, window.variable()), sequence, window);
  }

  static Equation homogeneous(Operator operator, TermSum sequence, Window window) {
    return new Equation(operator, Piecewise.of(window.region(), TermSum.ZERO), sequence, window);
  }

  boolean isHomogeneous() {
    return forcing.values().allMatch(TermSum::isZero);
  }

  Equation on(Window other) {
    return new Equation(operator, forcing.restrict(other.region()), sequence, other);
  }

  /** Returns the same with coprime coefficients, from where no end coefficient is zero. */
  Optional<Equation> normalized(Regularity regularity) {
    Operator factored = operator.withFactoredEnds();
    RationalFunction factor = factored.normalizer();
    Operator scaled = factored.scale(factor);
    Equation equation =
        new Equation(scaled, forcing.map(value -> value.multiply(factor)), sequence, window);
    RationalFunction divisor = scaled.leading().multiply(factor.denominator());
    RationalFunction nonZero = divisor.multiply(factor.pow(-1).denominator());
    if (scaled.trailing().isZero()) {
      return Optional.empty();
    }
    return window
        .clearOf(nonZero, regularity)
        .filter(clear -> regularity.nonZero(nonZero.factors().keySet(), clear.region()).isWhole())
        .map(clear -> clear.clearOf(scaled.trailing(), regularity).orElse(clear))
        .map(equation::on);
  }
}
