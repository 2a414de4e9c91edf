package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.Map;

/** Puts a rational function in place of a variable, factor by factor. */
final class Substitution {
  /** Factoring a denominator with more terms than this would dominate everything else. */
  private static final int LARGEST_POLE = 150;

  private Substitution() {}

  static RationalFunction apply(
      RationalFunction function, String variable, RationalFunction value, Effort effort) {
    RationalFunction result = apply(function.unfactored(), variable, value, effort);
    for (Map.Entry<Polynomial, Integer> factor : function.factors().entrySet()) {
      if (!factor.getKey().mentions(variable)) {
        result = result.multiply(RationalFunction.ofFactors(Map.ofEntries(factor)));
        continue;
      }
      RationalFunction image = apply(factor.getKey(), variable, value, effort);
      if (image.unfactored().size() > LARGEST_POLE) {
        throw new OutOfReach("too large a denominator");
      }
      result = result.multiply(image.pow(factor.getValue()));
    }
    return result.scale(function.scalar());
  }

  private static RationalFunction apply(
      Polynomial polynomial, String variable, RationalFunction value, Effort effort) {
    RationalFunction result = RationalFunction.ZERO;
    for (int power = polynomial.degree(variable); power >= 0; power--) {
      result =
          result.multiply(value).add(RationalFunction.of(polynomial.coefficient(variable, power)));
      effort.spend(300L * Effort.EXACT * result.unfactored().size());
    }
    return result;
  }
}
