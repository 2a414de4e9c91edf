package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The sum as a sequence of partial sums, with every parameter held fixed. */
record RunningSum(Summation summation) {

  /** Sums over a region, part by part. */
  Piecewise<Outcome> sum(
      Region region, TermSum summand, Classification classification, Region domain) {
    Totals totals = new Totals(domain);
    for (Piece<TermSum> live : Support.strict(summand, region).pieces()) {
      if (!live.value().isZero()) {
        Slice.of(live.region(), summation.k())
            .forEach(slice -> totals.add(sum(slice, live.value(), classification)));
      }
    }
    return totals.result();
  }

  /** Sums over a slice on which no term is zero by a reciprocal factorial. */
  Piecewise<Outcome> sum(Slice slice, TermSum summand, Classification given) {
    String k = summation.k();
    Linear first = slice.first().orElseThrow(RegionSums::endless);
    Linear last = slice.last().orElseThrow(RegionSums::endless);
    if (first.variables().size() > last.variables().size()) {
      // Start from the end that moves less, so that one sequence serves for more arguments.
      Slice mirrored =
          new Slice(slice.base(), Optional.of(last.negate()), Optional.of(first.negate()));
      return sum(mirrored, summand.substitute(k, Linear.variable(k).negate()), given);
    }
    return upward(slice, summand, given);
  }

  /** Sums over such a slice from its first term. */
  Piecewise<Outcome> upward(Slice slice, TermSum summand, Classification given) {
    String k = summation.k();
    Linear first = slice.first().orElseThrow(RegionSums::endless);
    Linear last = slice.last().orElseThrow(RegionSums::endless);
    boolean bounded =
        slice
            .base()
            .range(last.subtract(first).add(1))
            .highest()
            .filter(count -> Numbers.saturated(count.floor()) <= DerivationContext.smallWidth())
            .isPresent();
    Classification classification = bounded && summand.isClosed() ? Classification.CLOSED : given;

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
            classification);
    TermSum value =
        peelsLast
            ? partialSums.at(last).add(summand.substitute(k, last))
            : partialSums.at(last.add(1));
    return Piecewise.of(slice.base(), Outcome.of(value));
  }

  /** Returns whether the terms are regular on a region, and each kernel leads to the next. */
  private boolean canStep(TermSum summand, Region region) {
    String k = summation.k();
    Regularity regularity = summation.context().regularity();
    return regularity.split(summand, region).singular().isEmpty()
        && summand.terms().stream()
            .map(term -> Term.of(term.kernel()))
            .flatMap(kernel -> Stream.of(kernel.shift(k, 1), Term.of(kernel.kernel().ratio(k))))
            .allMatch(next -> regularity.split(TermSum.of(next), region).singular().isEmpty());
  }
}
