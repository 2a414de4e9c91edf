package dev.closedform.processor.proof;

import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Range;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.region.Slice;
import dev.closedform.processor.term.AtomReduction;
import dev.closedform.processor.term.Identity;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Checks the step from an identity between terms to one between sums. */
final class BoundaryChecker {
  private BoundaryChecker() {}

  /** Each term of each shifted sum is counted once: by telescoping, or as itself. */
  static boolean holds(Identity.Boundary claim) {
    List<Region> interior = claim.interior().stream().map(Identity.Partial::region).toList();
    List<TermSum> shifts = new ArrayList<>();
    for (int i = 0; i < claim.operator().size(); i++) {
      TermSum term = claim.term().shift(claim.variable(), i).multiply(claim.operator().get(i));
      Region range = claim.region().shifted(claim.variable(), i).intersect(claim.domain());
      List<Region> counted = new ArrayList<>(interior);
      claim.edges().get(i).forEach(edge -> counted.add(edge.region()));
      boolean isCountedOnce =
          Coverage.areDisjoint(counted)
              && counted.stream().allMatch(part -> Coverage.covers(List.of(range), part))
              && (term.isZero() || Coverage.covers(counted, Support.of(term, range)));
      if (!isCountedOnce
          || !claim.edges().get(i).stream()
              .allMatch(edge -> addsTerms(edge, term, claim.index()))) {
        return false;
      }
      shifts.add(term);
    }
    return claim.interior().stream()
        .allMatch(
            part ->
                holds(
                    new Identity.Ends(
                        shifts, claim.antidifference(), claim.index(), claim.regularity(), part)));
  }

  /** The differences of all terms but the last telescope, where the antidifference is regular. */
  static boolean holds(Identity.Ends claim) {
    String k = claim.index();
    TermSum antidifference = claim.antidifference();
    return claim.regularity().split(antidifference, claim.partial().region()).singular().isEmpty()
        && agrees(
            claim.partial(),
            k,
            (slice, base) -> {
              Linear last = slice.last().orElseThrow();
              List<TermSum> parts = new ArrayList<>(List.of(antidifference.substitute(k, last)));
              parts.add(antidifference.substitute(k, slice.first().orElseThrow()).negate());
              claim.summands().forEach(term -> parts.add(term.substitute(k, last)));
              return Optional.of(TermSum.sum(parts));
            });
  }

  private static boolean addsTerms(Identity.Partial partial, TermSum term, String k) {
    return agrees(
        partial,
        k,
        (slice, base) -> {
          Range span = base.range(slice.span().orElseThrow());
          if (!span.isWithin(0)) {
            return Optional.empty();
          }
          List<TermSum> terms = new ArrayList<>();
          for (int i = span.highest().orElseThrow().floor().intValueExact(); i >= 0; i--) {
            terms.add(term.substitute(k, slice.first().orElseThrow().add(i)));
          }
          return Optional.of(TermSum.sum(terms));
        });
  }

  /** The sum must be given wherever the range is not empty, and nowhere else. */
  private static boolean agrees(
      Identity.Partial partial, String k, BiFunction<Slice, Region, Optional<TermSum>> expected) {
    List<Slice> slices = Slice.of(partial.region(), k);
    List<Region> bases = slices.stream().map(Slice::base).toList();
    List<Region> given = partial.sum().regions();
    if (!bases.stream().allMatch(base -> Coverage.covers(given, base))
        || !given.stream().allMatch(part -> Coverage.covers(bases, part))) {
      return false;
    }
    for (Slice slice : slices) {
      for (Piece<Outcome> piece : partial.sum().restrict(slice.base()).pieces()) {
        if (piece.value() instanceof Outcome.Value value
            && expected
                .apply(slice, piece.region())
                .filter(
                    sum ->
                        AtomReduction.vanishes(
                            Support.prune(
                                Support.prune(sum, piece.region()).subtract(value.sum()),
                                piece.region())))
                .isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }
}
