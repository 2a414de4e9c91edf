package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;

/** The combination of some terms with these weights is the difference of the antidifference. */
record Telescoped(List<RationalFunction> weights, TermSum antidifference) {

  Telescoped scale(RationalFunction factor) {
    return new Telescoped(
        weights.stream().map(factor::multiply).toList(),
        antidifference.multiply(factor).map(Term::absorbingPoles));
  }

  /** Returns this with the last weight 1. */
  Telescoped monic() {
    return scale(weights.get(weights.size() - 1).pow(-1));
  }
}
