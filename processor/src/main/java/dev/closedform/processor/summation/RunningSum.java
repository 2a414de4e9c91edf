package dev.closedform.processor.summation;

import dev.closedform.processor.algebra.Numbers;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.region.Slice;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.RecurrentSequence;
import dev.closedform.processor.term.Regularity;
import dev.closedform.processor.term.Standing;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.Term;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The sum as a sequence of partial sums, with every parameter held fixed. */
record RunningSum(Summation summation) {

  /** Sums over a region, part by part. */
  Piecewise<Outcome> sum(Region region, TermSum summand, Standing standing, Region domain) {
    Totals totals = new Totals(domain);
    for (Piece<TermSum> live : Support.strict(summand, region).pieces()) {
      if (!live.value().isZero()) {
        Slice.of(live.region(), summation.k())
            .forEach(slice -> totals.add(sum(slice, live.value(), standing)));
      }
    }
    return totals.result();
  }

  /** Sums over a slice on which no term is zero by a reciprocal factorial. */
  Piecewise<Outcome> sum(Slice slice, TermSum summand, Standing given) {
    String k = summation.k();
    Linear first = slice.first().orElseThrow(Strips::endless);
    Linear last = slice.last().orElseThrow(Strips::endless);
    if (first.variables().size() > last.variables().size()) {
      // Start from the end that moves less, so that one sequence serves for more arguments.
      Slice mirrored =
          new Slice(slice.base(), Optional.of(last.negate()), Optional.of(first.negate()));
      return sum(mirrored, summand.substitute(k, Linear.variable(k).negate()), given);
    }
    return upward(slice, summand, given);
  }

  /** Sums over such a slice from its first term. */
  Piecewise<Outcome> upward(Slice slice, TermSum summand, Standing given) {
    String k = summation.k();
    Linear first = slice.first().orElseThrow(Strips::endless);
    Linear last = slice.last().orElseThrow(Strips::endless);
    boolean bounded =
        slice
            .base()
            .range(last.subtract(first).add(1))
            .highest()
            .filter(count -> Numbers.saturated(count.floor()) <= Workspace.smallWidth())
            .isPresent();
    Standing standing = bounded && summand.isClosed() ? Standing.CLOSED : given;

    Linear x = Linear.variable(k);
    Region onward = slice.base().nonNegative(x.subtract(first));
    List<Linear> domain = new ArrayList<>(List.of(x.subtract(first)));
    boolean peelsLast = false;
    if (!canStep(summand, onward)) {
      peelsLast = !canStep(summand, slice.region(k));
      domain.add(last.add(peelsLast ? 0 : 1).subtract(x));
    }

    RecurrentSequence partialSums =
        new RecurrentSequence(
            RecurrentSequence.Rule.in(k, RecurrentSequence.DIFFERENCE, summand, domain),
            first,
            List.of(TermSum.ZERO),
            standing);
    TermSum value =
        peelsLast
            ? partialSums.at(last).add(summand.substitute(k, last))
            : partialSums.at(last.add(1));
    return Piecewise.of(slice.base(), Outcome.of(value));
  }

  /** Returns whether the terms are regular on a region, and each kernel leads to the next. */
  private boolean canStep(TermSum summand, Region region) {
    String k = summation.k();
    Regularity regularity = summation.workspace().regularity();
    return regularity.split(summand, region).singular().isEmpty()
        && summand.terms().stream()
            .map(term -> Term.of(term.kernel()))
            .flatMap(kernel -> Stream.of(kernel.shift(k, 1), Term.of(kernel.kernel().ratio(k))))
            .allMatch(next -> regularity.split(TermSum.of(next), region).singular().isEmpty());
  }
}
