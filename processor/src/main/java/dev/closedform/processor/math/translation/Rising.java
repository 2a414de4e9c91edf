package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.TermBuilder;
import java.util.List;

/**
 * The rising factorial of offset + start, from which binomials and falling factorials are made.
 *
 * @param offset zero, a fraction or generic
 * @param start integer-valued
 */
record Rising(Polynomial offset, Linear start, Linear length) {

  /** Returns the product of the same factors, each with the other sign. */
  Rising mirrored() {
    return new Rising(offset.negate(), start.add(length).negate().add(1), length);
  }

  /** Returns the value by cases, with a given outcome where an integer factor divides by zero. */
  Piecewise<Outcome> value(Region region, Outcome atPole) {
    Linear end = start.add(length);
    if (!offset.isZero()) {
      return on(region, quotient(end, start));
    }
    Region positive = region.positive(start);
    TermBuilder downward = quotient(start.negate().add(1), end.negate().add(1)).sign(length);
    return Piecewise.join(
        List.of(
            on(positive.positive(end), quotient(end, start)),
            Piecewise.of(positive.nonNegative(end.negate()), atPole),
            on(region.nonNegative(start.negate()), downward)));
  }

  /** Returns how a generic offset can make the value zero. */
  List<PossiblePole> zeros(Region region) {
    return offset.isConstant() || region.implies(length.negate())
        ? List.of()
        : List.of(PossiblePole.ofRun(offset, start, start.add(length).add(-1)));
  }

  /** Returns how a generic offset can make the value undefined. */
  List<PossiblePole> poles(Region region) {
    return new Rising(offset, start.add(length), length.negate()).zeros(region);
  }

  /** Builds a term only if it holds somewhere, since elsewhere it may have a constant pole. */
  static Piecewise<Outcome> on(Region region, TermBuilder term) {
    return region.isEmpty() ? Piecewise.empty() : Piecewise.of(region, Outcome.of(term.build()));
  }

  private TermBuilder quotient(Linear above, Linear below) {
    return new TermBuilder().gamma(new Gamma(offset, above), 1).gamma(new Gamma(offset, below), -1);
  }
}
