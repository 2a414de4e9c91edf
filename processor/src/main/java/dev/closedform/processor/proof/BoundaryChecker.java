package dev.closedform.processor.proof;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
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
              && counted.stream().allMatch(part -> part.isCoveredBy(List.of(range)))
              && (term.isZero() || Support.of(term, range).isCoveredBy(counted));
      if (!isCountedOnce
          || !claim.edges().get(i).stream()
              .allMatch(edge -> addsTerms(edge, term, claim.index(), claim.regularity()))) {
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
            claim.regularity(),
            (slice, base) -> {
              Linear last = slice.last().orElseThrow();
              List<TermSum> parts = new ArrayList<>(List.of(antidifference.substitute(k, last)));
              parts.add(antidifference.substitute(k, slice.first().orElseThrow()).negate());
              claim.summands().forEach(term -> parts.add(term.substitute(k, last)));
              return Optional.of(TermSum.sum(parts));
            });
  }

  private static boolean addsTerms(
      Identity.Partial partial, TermSum term, String k, Regularity regularity) {
    return agrees(
        partial,
        k,
        regularity,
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
      Identity.Partial partial,
      String k,
      Regularity regularity,
      BiFunction<Slice, Region, Optional<TermSum>> expected) {
    List<Slice> slices = Slice.of(partial.region(), k);
    List<Region> bases = slices.stream().map(Slice::base).toList();
    List<Region> given = partial.sum().regions();
    if (!bases.stream().allMatch(base -> base.isCoveredBy(given))
        || !given.stream().allMatch(part -> part.isCoveredBy(bases))) {
      return false;
    }
    for (Slice slice : slices) {
      for (Piece<Outcome> piece : partial.sum().restrict(slice.base()).pieces()) {
        if (piece.value() instanceof Outcome.Value value
            && expected
                .apply(slice, piece.region())
                .filter(sum -> isZero(sum.subtract(value.sum()), piece.region(), regularity))
                .isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Terms that were merged in another order may differ by one that is zero only on the region. */
  private static boolean isZero(TermSum difference, Region region, Regularity regularity) {
    DerivationContext context =
        new DerivationContext(regularity, new ArrayList<>(), false, Optional.empty());
    return difference.isZero()
        || (new ZeroTest(context).suspects(difference, region).isEmpty()
            && context.identities().stream().allMatch(IdentityChecker::holds));
  }
}
