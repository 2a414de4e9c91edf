package dev.closedform.processor.proof;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.List;
import java.util.Map;

/**
 * A first-order system for the moments of a lattice sum, with its proof.
 *
 * <p>Let t(n, k) be the term without the numerator of its weight, and X(n) the vector of the sums
 * over k of {@code monomial(k) * t(n, k)}. Then {@code denominator * S(n)} is the first row times
 * X(n), and {@code denominator * X(n + step)} is the other rows times X(n).
 */
public record MomentSystem(
    LatticeSum sum, int step, List<Polynomial> monomials, Polynomial denominator, List<Row> rows) {

  /** One equation. Its left side less its right is the sum of the telescoping parts. */
  public record Row(List<Polynomial> coefficients, List<TelescopingPart> parts) {}

  /**
   * The identity {@code source * t(n + from*step, k) = target * t(n + to*step, k + offset)}, which
   * holds at every integer k, also across the boundary of the support.
   */
  public record Contiguity(
      int from,
      int to,
      Map<String, Long> offset,
      RationalFunction source,
      RationalFunction target) {}

  /** The left side of an identity less its right side, times a polynomial, summed over all k. */
  public record TelescopingPart(Contiguity contiguity, Polynomial multiplier) {}
}
