package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A step that a result rests on. In the first three, which are certificates, the sum of {@code
 * operator[i] * term(variable + i)} is the right side, as an identity of gamma functions and of the
 * recurrences of the atoms.
 */
public sealed interface Identity {
  /** Returns whether this is worth showing, and not the bookkeeping of limits or first values. */
  default boolean isCertificate() {
    return !(this instanceof Boundary || this instanceof Ends || this instanceof FirstValues);
  }

  /**
   * The right side is the difference of the antidifference in the index.
   *
   * @param variable absent for an indefinite sum, whose operator is 1
   * @param boundary the inhomogeneous part of the sum's recurrence, if it is one formula
   */
  record Telescoping(
      TermSum term,
      String index,
      Optional<String> variable,
      List<RationalFunction> operator,
      TermSum antidifference,
      Optional<TermSum> boundary)
      implements Identity {}

  /** The right side is the sum of the differences of the antidifferences, each in its index. */
  record MultipleTelescoping(
      TermSum term,
      String variable,
      List<RationalFunction> operator,
      Map<String, TermSum> antidifferences)
      implements Identity {}

  /** The right side is the forcing. */
  record Recurrence(TermSum term, String variable, List<RationalFunction> operator, TermSum forcing)
      implements Identity {}

  /** Two sequences have the same values at so many indexes from a start. */
  record FirstValues(TermSum left, TermSum right, String variable, Linear start, int count)
      implements Identity {}

  /** The partial sum of the summands is what their antidifference leaves at the ends. */
  record Ends(
      List<TermSum> summands,
      TermSum antidifference,
      String index,
      Regularity regularity,
      Partial partial)
      implements Identity {}

  /**
   * The partial sums add up to the operator, applied to the sum of a term over a region.
   *
   * @param interior where all the shifts of the term telescope together
   * @param edges for each shift, its other terms
   */
  record Boundary(
      TermSum term,
      Region region,
      String index,
      String variable,
      List<RationalFunction> operator,
      TermSum antidifference,
      Regularity regularity,
      Region domain,
      List<Partial> interior,
      List<List<Partial>> edges)
      implements Identity {}

  /** A sum over the index in a region, as a function of the other variables. */
  record Partial(Region region, Piecewise<Outcome> sum) {}
}
