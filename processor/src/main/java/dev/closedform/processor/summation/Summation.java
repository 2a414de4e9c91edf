package dev.closedform.processor.summation;

import dev.closedform.processor.algebra.Numbers;
import dev.closedform.processor.algebra.RationalFunction;
import dev.closedform.processor.formula.Printer;
import dev.closedform.processor.recurrence.ClosedFormSearch;
import dev.closedform.processor.region.Layer;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.region.Slice;
import dev.closedform.processor.summation.Reduction.Leftover;
import dev.closedform.processor.term.Hazard;
import dev.closedform.processor.term.Identity;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.Regularity;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import dev.closedform.processor.translation.PolynomialWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sums a piecewise summand over one index: by an antidifference as far as there is one, and what is
 * left by a recurrence or as a running sum.
 */
public record Summation(Workspace workspace, String k) {
  /** So few terms are added up before any algorithm is tried. */
  private static final int FEW_TERMS = 3;

  /** Returns the search for closed forms, which itself needs partial sums. */
  public static ClosedFormSearch closedForms(Workspace workspace) {
    return new ClosedFormSearch(
        workspace,
        (summand, index, domain) -> new Summation(workspace, index).sum(summand, domain));
  }

  /** Returns the sum on all of the domain. The summand is zero outside its pieces. */
  public Piecewise<Outcome> sum(Piecewise<Outcome> summand, Region domain) {
    Totals totals = new Totals(domain);
    List<Piece<TermSum>> values = new ArrayList<>();
    for (Piece<Outcome> piece : withFreeIndex(summand.flatMap(this::namingTerm)).pieces()) {
      totals.add(shadow(piece));
      if (piece.value() instanceof Outcome.Value value) {
        values.add(new Piece<>(piece.region(), Support.prune(value.sum(), piece.region())));
      }
    }
    Piecewise<Outcome> defined =
        totals.result().filter(piece -> piece.value() instanceof Outcome.Value);
    if (defined.regions().stream().allMatch(workspace::skips)) {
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
    return new Summation(workspace.exhaustive(), k).sum(summand.result(), layer.base());
  }

  Strips strips() {
    return new Strips(workspace, k);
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

  /** Returns what a piece does to the sum apart from its value: no value, or its hazards. */
  private Piecewise<Outcome> shadow(Piece<Outcome> piece) {
    if (piece.value() instanceof Outcome.Value value && value.hazards().isEmpty()) {
      return Piecewise.empty();
    }
    List<Piece<Outcome>> shadows = new ArrayList<>();
    for (Slice slice : Slice.of(piece.region(), k)) {
      shadows.add(
          new Piece<>(
              slice.base(),
              piece.value() instanceof Outcome.Value value
                  ? Outcome.zero().with(strips().over(value.hazards(), slice))
                  : piece.value()));
    }
    return new Piecewise<>(shadows);
  }

  private void certify(TermSum summand, TermSum antidifference) {
    workspace
        .ledger()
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
      Region region, TermSum summand, TermSum antidifference, List<Hazard> hazards) {
    Piecewise<Outcome> sum =
        strips().telescope(region, antidifference, at -> summand.substitute(k, at), hazards);
    workspace
        .ledger()
        .add(
            new Identity.Ends(
                List.of(summand),
                antidifference,
                k,
                workspace.regularity(),
                new Identity.Partial(region, sum)));
    return sum;
  }

  private void addSummable(
      Region region, TermSum summand, Totals totals, List<Piece<Leftover>> leftovers) {
    if (summand.isZero()) {
      return;
    }
    Region support = Support.of(summand, region);
    if (strips().isThin(support, FEW_TERMS)) {
      totals.add(strips().unroll(support, summand));
      return;
    }
    if (!summand.isShiftable(k)) {
      leftovers.add(new Piece<>(region, Leftover.open(summand, "")));
      return;
    }
    Regularity regularity = workspace.regularity();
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
          totals.add(telescope(part, summed, antidifference, split.hazards()));
        }
        for (FarDifference far : reduction.far()) {
          totals.add(telescope(part, far.summand(), far.antidifference(), split.hazards()));
        }
        reduction.leftovers().forEach(leftover -> leftovers.add(new Piece<>(part, leftover)));
      }
      for (Region part : split.singular()) {
        leftovers.add(new Piece<>(part, Leftover.open(summand, "Its antidifference has poles.")));
      }
    }
  }
}
