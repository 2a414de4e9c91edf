package dev.closedform.processor.solve.summation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The two ways to sum over a region outright: term by term, or by a known antidifference. */
record RegionSums(DerivationContext context, String k) {

  /** Returns whether the index takes at most a number of values, whatever the parameters. */
  boolean isThin(Region region, long width) {
    return region.constraints().stream()
        .anyMatch(
            form ->
                form.mentions(k)
                    && region
                        .range(form.scale(Rational.ONE.divide(form.coefficient(k))))
                        .isWithin(width - 1));
  }

  /** Adds the terms one by one. The sum stays unknown where their number is not small. */
  Piecewise<Outcome> unroll(Region region, TermSum summand) {
    List<Piecewise<Outcome>> parts = new ArrayList<>();
    for (Slice slice : Slice.of(region, k)) {
      Region base = slice.base();
      Optional<Linear> span =
          slice.span().filter(form -> form.isConstant() || !context.skips(base));
      Optional<Range> range =
          span.map(base::range)
              .filter(found -> found.isWithin(TermSum.REACH))
              .filter(
                  found ->
                      Numbers.saturated(found.highest().orElseThrow().floor())
                          <= DerivationContext.smallWidth());
      if (range.isEmpty()) {
        parts.add(Piecewise.of(base, Outcome.unknown()));
        continue;
      }
      int least = Math.max(0, range.get().lowest().orElseThrow().ceil().intValue());
      for (int last = least;
          last <= range.get().highest().orElseThrow().floor().intValue();
          last++) {
        Region exact = base.zero(span.orElseThrow().add(-last));
        if (!exact.isEmpty()) {
          Linear first = slice.first().orElseThrow();
          List<TermSum> terms =
              IntStream.rangeClosed(0, last)
                  .mapToObj(i -> summand.substitute(k, first.add(i)))
                  .toList();
          parts.add(Piecewise.of(exact, Outcome.of(Support.prune(TermSum.sum(terms), exact))));
        }
      }
    }
    return Piecewise.join(parts);
  }

  /**
   * Telescopes over a region on which the antidifference and the summand are regular. The last term
   * is added as itself, so that nothing is evaluated outside the region.
   */
  Piecewise<Outcome> telescope(
      Region region,
      TermSum antidifference,
      Function<Linear, TermSum> summandAt,
      List<PossiblePole> possiblePoles) {
    List<Piece<Outcome>> pieces = new ArrayList<>();
    for (Slice slice : Slice.of(region, k)) {
      Linear first = slice.first().orElseThrow(RegionSums::endless);
      Linear last = slice.last().orElseThrow(RegionSums::endless);
      TermSum top = antidifference.substitute(k, last).add(summandAt.apply(last));
      TermSum value = top.subtract(antidifference.substitute(k, first));
      Outcome outcome =
          Outcome.of(Support.prune(value, slice.base())).with(over(possiblePoles, slice));
      pieces.add(new Piece<>(slice.base(), outcome));
    }
    return new Piecewise<>(pieces);
  }

  /** Returns possible poles that cover the given ones at every index in a slice. */
  List<PossiblePole> over(Collection<PossiblePole> possiblePoles, Slice slice) {
    return possiblePoles.stream()
        .map(
            possiblePole ->
                possiblePole
                    .over(k, slice.first(), slice.last())
                    .orElseThrow(
                        () ->
                            new Refusal(
                                Tag.UNSUPPORTED,
                                "The arguments at which a divisor in the summand is zero cannot be"
                                    + " described. Make the divisor linear in the indexes.")))
        .toList();
  }

  static Refusal endless() {
    return new Refusal(
        Tag.UNSUPPORTED,
        "The series does not terminate: infinitely many terms are not zero. Give it a finite limit.");
  }
}
