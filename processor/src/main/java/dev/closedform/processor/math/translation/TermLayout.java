package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One term while it is being written: what is left of it, and the factors already placed. */
final class TermLayout {
  final Region region;
  final Regularity regularity;
  final List<Expr> above = new ArrayList<>();
  final List<Expr> below = new ArrayList<>();
  final Set<PossiblePole> possiblePoles = new LinkedHashSet<>();
  RationalFunction coefficient;

  /** The exponent of -1. */
  Linear sign = Linear.ZERO;

  TermLayout(RationalFunction coefficient, Region region, Regularity regularity) {
    this.coefficient = coefficient;
    this.region = region;
    this.regularity = regularity;
  }

  /** Places a power of a factor above the line, or below it for a negative exponent. */
  void place(Expr factor, int exponent) {
    if (exponent != 0) {
      (exponent > 0 ? above : below).add(Exprs.power(factor, Exprs.constant(Math.abs(exponent))));
    }
  }

  /** Takes (-1)^form out of the term, if that leaves no more than a constant sign. */
  boolean takeSign(Linear form) {
    Term rest = new TermBuilder().sign(sign.subtract(form)).build();
    if (sign.equals(Linear.ZERO) || !rest.kernel().equals(Kernel.ONE)) {
      return false;
    }
    sign = Linear.ZERO;
    coefficient = coefficient.multiply(rest.coefficient());
    return true;
  }

  /** Returns the exponent of a polynomial's primitive part in the coefficient. */
  int exponentOf(Polynomial linear) {
    if (linear.degree() != 1) {
      return 0;
    }
    coefficient = coefficient.exposing(linear.primitive());
    return coefficient.factors().getOrDefault(linear.primitive(), 0);
  }
}
