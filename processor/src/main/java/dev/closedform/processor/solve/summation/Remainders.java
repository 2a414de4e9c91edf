package dev.closedform.processor.solve.summation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.summation.telescoping.Reduction.Leftover;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Sums the parts of a summand that have no antidifference. */
record Remainders(Summation summation) {

  void addTo(Totals totals, List<Piece<Leftover>> leftovers, Region domain) {
    List<Piece<Leftover>> definite = new ArrayList<>();
    for (Piece<Leftover> strip : leftovers) {
      Optional<Piecewise<Outcome>> sum =
          overFewTerms(strip).or(() -> overFewArguments(strip)).or(() -> byParity(strip, domain));
      if (sum.isPresent()) {
        totals.add(sum.get());
      } else if (!strip.value().sum().isShiftable(summation.k())) {
        throw new Refusal(
            Tag.UNSUPPORTED,
            "No method applies to this nested sum: the recurrence of the inner sum changes with "
                + summation.k()
                + ".");
      } else if (hasFreeLimit(strip.region(), strip.value().sum())) {
        addIndefinite(totals, strip);
      } else {
        definite.add(strip);
      }
    }
    if (!definite.isEmpty()) {
      totals.add(new DefiniteSummation(summation).sum(definite, domain));
    }
  }

  private Optional<Piecewise<Outcome>> overFewTerms(Piece<Leftover> strip) {
    TermSum summand = strip.value().sum();
    Region support = Support.of(summand, strip.region());
    boolean numeric = Set.of(summation.k()).containsAll(summand.variables());
    long width = numeric ? DerivationContext.smallWidth() : TermSum.REACH;
    if (!summation.regionSums().isThin(support, width)) {
      return Optional.empty();
    }
    Piecewise<Outcome> sum = summation.regionSums().unroll(support, summand);
    boolean complete =
        sum.pieces().stream()
            .allMatch(
                piece ->
                    piece.value() instanceof Outcome.Value
                        || summation.context().skips(piece.region()));
    return complete ? Optional.of(sum) : Optional.empty();
  }

  /** Where the parameters themselves are confined, there is one fewer of them. */
  private Optional<Piecewise<Outcome>> overFewArguments(Piece<Leftover> strip) {
    DerivationContext context = summation.context();
    List<Linear> walls =
        strip.region().constraints().stream()
            .filter(form -> !form.mentions(summation.k()))
            .toList();
    List<Region> bases = Slice.of(strip.region(), summation.k()).stream().map(Slice::base).toList();
    if (!context.isNarrow(Region.of(strip.region().lattice(), walls))
        && !bases.stream().allMatch(context::isNarrow)) {
      return Optional.empty();
    }
    List<Piece<TermSum>> strips = List.of(new Piece<>(strip.region(), strip.value().sum()));
    return Optional.of(
        Piecewise.join(
            bases.stream()
                .map(base -> context.byLayers(base, layer -> summation.onLayer(strips, layer)))
                .toList()));
  }

  /** An alternating rational function is a rational one over pairs of terms. */
  private Optional<Piecewise<Outcome>> byParity(Piece<Leftover> strip, Region domain) {
    String k = summation.k();
    TermSum summand = strip.value().sum();
    boolean alternating =
        summand.isShiftable(k)
            && summand.terms().stream()
                .allMatch(term -> term.kernel().ratio(k).equals(RationalFunction.of(-1)));
    if (!alternating || summand.atoms().stream().anyMatch(atom -> atom.argument().mentions(k))) {
      return Optional.empty();
    }
    List<Region> classes =
        strip.region().fixingFraction(Linear.variable(k).scale(Rational.of(1, 2)));
    return Optional.of(summation.sum(Piecewise.of(classes, Outcome.of(summand)), domain));
  }

  /**
   * Clips the range to where the terms are not zero, which may make the sum a definite one. Past
   * two parameters those parts have cases by the hundred, and a sum that must run anyway runs there
   * too.
   */
  private void addIndefinite(Totals totals, Piece<Leftover> strip) {
    String k = summation.k();
    List<Part> parts = new ArrayList<>();
    Set<String> parameters = new TreeSet<>();
    for (Piece<TermSum> live : Support.strict(strip.value().sum(), strip.region()).pieces()) {
      for (Slice slice : live.value().isZero() ? List.<Slice>of() : Slice.of(live.region(), k)) {
        parts.add(new Part(slice, live.value()));
        parameters.addAll(slice.base().variables());
      }
    }
    boolean runsThroughout = parameters.size() > 2 && parts.stream().anyMatch(this::mustRun);
    Classification classification =
        new Classification(
            Classification.Kind.INDEFINITE, strip.value().refutation(), strip.value().reason());
    for (Part part : parts) {
      Piece<Leftover> piece = new Piece<>(part.slice.region(k), strip.value().with(part.summand));
      Optional<Piecewise<Outcome>> direct =
          runsThroughout
              ? Optional.of(
                  new RunningSum(summation)
                      .upward(
                          part.slice,
                          part.summand,
                          mustRun(part)
                              ? classification
                              : Classification.open(
                                  classification.kind(), classification.reason())))
              : overFewTerms(piece).or(() -> overFewArguments(piece));
      if (direct.isPresent()) {
        totals.add(direct.get());
      } else if (hasFreeLimit(piece.region(), part.summand)) {
        totals.add(new RunningSum(summation).sum(part.slice, part.summand, classification));
      } else {
        totals.add(new DefiniteSummation(summation).sum(List.of(piece), part.slice.base()));
      }
    }
  }

  /** A range on which no term is zero by a reciprocal factorial. */
  private record Part(Slice slice, TermSum summand) {}

  private boolean mustRun(Part part) {
    Region region = part.slice.region(summation.k());
    return hasFreeLimit(region, part.summand) && !summation.context().isNarrow(region);
  }

  /** Returns whether some parameter moves the limits on one side only, and not the summand. */
  private boolean hasFreeLimit(Region region, TermSum summand) {
    Set<String> lower = new TreeSet<>();
    Set<String> upper = new TreeSet<>();
    for (Linear form : region.simplified().constraints()) {
      int sign = form.coefficient(summation.k()).signum();
      if (sign != 0) {
        (sign > 0 ? lower : upper).addAll(form.variables());
      }
    }
    Set<String> named = summand.variables();
    return Stream.concat(lower.stream(), upper.stream())
        .anyMatch(name -> !named.contains(name) && lower.contains(name) != upper.contains(name));
  }
}
