package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.solve.recurrence.ClosedFormSearch;
import dev.closedform.processor.solve.summation.telescoping.Antidifferences;
import dev.closedform.processor.solve.summation.telescoping.FarDifference;
import dev.closedform.processor.solve.summation.telescoping.Reduction;
import dev.closedform.processor.solve.summation.telescoping.Reduction.Leftover;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sums a piecewise summand over one index: by an antidifference as far as there is one, and what is
 * left by a recurrence or as a running sum.
 */
public record Summation(DerivationContext context, String k) {
  /** So few terms are added up before any algorithm is tried. */
  private static final int FEW_TERMS = 3;

  /** Returns the search for closed forms, which itself needs partial sums. */
  public static ClosedFormSearch closedForms(DerivationContext context) {
    return new ClosedFormSearch(
        context, (summand, index, domain) -> new Summation(context, index).sum(summand, domain));
  }

  /** Returns the sum on all of the domain. The summand is zero outside its pieces. */
  public Piecewise<Outcome> sum(Piecewise<Outcome> summand, Region domain) {
    Totals totals = new Totals(domain);
    List<Piece<TermSum>> values = new ArrayList<>();
    for (Piece<Outcome> piece : withFreeIndex(summand.flatMap(this::namingTerm)).pieces()) {
      totals.add(definedness(piece));
      if (piece.value() instanceof Outcome.Value value) {
        values.add(new Piece<>(piece.region(), Support.prune(value.sum(), piece.region())));
      }
    }
    Piecewise<Outcome> defined =
        totals.result().filter(piece -> piece.value() instanceof Outcome.Value);
    if (defined.regions().stream().allMatch(context::skips)) {
      totals.add(defined.map(value -> Outcome.unknown()));
      return totals.result();
    }
    List<Piece<Leftover>> leftovers = new ArrayList<>();
    values.forEach(piece -> addSummable(piece.region(), piece.value(), totals, leftovers));
    new Remainders(this).addTo(totals, leftovers, domain);
    return totals.result();
  }

  /** Returns the sum of some regular strips where one parameter is a form in the others. */
  Piecewise<Outcome> onLayer(List<Piece<TermSum>> strips, Layer layer) {
    Totals summand = new Totals(layer.base());
    for (Piece<TermSum> strip : strips) {
      summand.add(
          Piecewise.<Outcome>of(strip.region(), Outcome.of(strip.value()))
              .restrict(layer.above(layer.base()))
              .substitute(layer.substitution(), value -> value.substitute(layer.substitution())));
    }
    return new Summation(context.exhaustive(), k).sum(summand.result(), layer.base());
  }

  RegionSums regionSums() {
    return new RegionSums(context, k);
  }

  private Piecewise<Outcome> namingTerm(Region region, Outcome outcome) {
    if (!(outcome instanceof Outcome.Undefined undefined) || undefined.term().isPresent()) {
      return Piecewise.of(region, outcome);
    }
    List<Linear> walls =
        region.simplified().constraints().stream().filter(wall -> wall.mentions(k)).toList();
    Optional<String> term =
        walls.stream()
            .filter(wall -> wall.coefficient(k).signum() > 0 && region.range(wall).isWithin(0))
            .findFirst()
            .or(() -> walls.stream().filter(wall -> !region.zero(wall).isEmpty()).findFirst())
            .map(
                wall ->
                    (k + " = " + Printer.print(PolynomialWriter.write(wall.root(k))))
                        .replace("~", ""));
    return Piecewise.of(
        region, new Outcome.Undefined(undefined.culprit(), undefined.reason(), term));
  }

  /** Returns a summand with the same sum, in which the residue classes of the index are added. */
  private Piecewise<Outcome> withFreeIndex(Piecewise<Outcome> summand) {
    int modulus =
        summand.regions().stream()
            .mapToInt(region -> region.lattice().residue(k).modulus())
            .reduce(1, Numbers::lcm);
    if (modulus == 1) {
      return summand;
    }
    Totals merged = new Totals(Region.ALL);
    for (int residue = 0; residue < modulus; residue++) {
      Map<String, Linear> spread = Map.of(k, Linear.variable(k).scale(modulus).add(residue));
      merged.add(summand.substitute(spread, value -> value.substitute(spread)));
    }
    return merged.result();
  }

  /** Returns what a piece does to the sum apart from its value: no value, or its possible poles. */
  private Piecewise<Outcome> definedness(Piece<Outcome> piece) {
    if (piece.value() instanceof Outcome.Value value && value.possiblePoles().isEmpty()) {
      return Piecewise.empty();
    }
    List<Piece<Outcome>> parts = new ArrayList<>();
    for (Slice slice : Slice.of(piece.region(), k)) {
      parts.add(
          new Piece<>(
              slice.base(),
              piece.value() instanceof Outcome.Value value
                  ? Outcome.zero().with(regionSums().over(value.possiblePoles(), slice))
                  : piece.value()));
    }
    return new Piecewise<>(parts);
  }

  private void certify(TermSum summand, TermSum antidifference) {
    context
        .identities()
        .add(
            new Identity.Telescoping(
                summand,
                k,
                Optional.empty(),
                List.of(RationalFunction.ONE),
                antidifference,
                Optional.empty()));
  }

  private Piecewise<Outcome> telescope(
      Region region, TermSum summand, TermSum antidifference, List<PossiblePole> possiblePoles) {
    Piecewise<Outcome> sum =
        regionSums()
            .telescope(region, antidifference, at -> summand.substitute(k, at), possiblePoles);
    context
        .identities()
        .add(
            new Identity.Ends(
                List.of(summand),
                antidifference,
                k,
                context.regularity(),
                new Identity.Partial(region, sum)));
    return sum;
  }

  private void addSummable(
      Region region, TermSum summand, Totals totals, List<Piece<Leftover>> leftovers) {
    if (summand.isZero()) {
      return;
    }
    Region support = Support.of(summand, region);
    if (regionSums().isThin(support, FEW_TERMS)) {
      totals.add(regionSums().unroll(support, summand));
      return;
    }
    if (!summand.isShiftable(k)) {
      leftovers.add(new Piece<>(region, Leftover.open(summand, "")));
      return;
    }
    Regularity regularity = context.regularity();
    for (Piece<Reduction> piece :
        new Antidifferences(k, regularity).reduce(summand, region).pieces()) {
      Reduction reduction = piece.value();
      TermSum antidifference = reduction.antidifference();
      TermSum summed = summand.subtract(reduction.rest());
      Regularity.Split split = regularity.split(antidifference, piece.region());
      for (TermSum rest : reduction.parts()) {
        split = split.refine(part -> regularity.split(rest, part));
      }
      if (!antidifference.isZero() || !summed.isZero()) {
        certify(summed, antidifference);
      }
      reduction.far().forEach(far -> certify(far.summand(), far.antidifference()));
      for (Region part : split.regular()) {
        if (!antidifference.isZero()) {
          totals.add(telescope(part, summed, antidifference, split.possiblePoles()));
        }
        for (FarDifference far : reduction.far()) {
          totals.add(telescope(part, far.summand(), far.antidifference(), split.possiblePoles()));
        }
        reduction.leftovers().forEach(leftover -> leftovers.add(new Piece<>(part, leftover)));
      }
      for (Region part : split.singular()) {
        leftovers.add(new Piece<>(part, Leftover.open(summand, "Its antidifference has poles.")));
      }
    }
  }
}
