package dev.closedform.processor.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.algebra.Numbers;
import dev.closedform.processor.algebra.Polynomial;
import dev.closedform.processor.formula.Refusal;
import dev.closedform.processor.formula.Tag;
import dev.closedform.processor.region.Lattice;
import dev.closedform.processor.region.Layer;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.region.Slice;
import dev.closedform.processor.term.Coalescer;
import dev.closedform.processor.term.Hazard;
import dev.closedform.processor.term.Identity;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.RecurrentSequence;
import dev.closedform.processor.term.Regularity;
import dev.closedform.processor.term.Standing;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns a recurrence that holds piece by piece into the sequence itself. Wherever the forcing
 * changes or a step is singular, the sequence starts afresh from values that are found apart.
 */
public record Stepping(
    Workspace workspace,
    Optional<ClosedFormSearch> search,
    Operator operator,
    Restriction restriction) {

  /** The sequence where one variable is a form in the others. */
  public interface Restriction {
    /** Returns the sequence on all of the layer's base. */
    Piecewise<Outcome> on(Layer layer);
  }

  /** A region whose lattice leaves the variable free, with the forcing by residue class. */
  private record Cell(Region region, Piecewise<TermSum> forcing, Set<Hazard> hazards) {}

  /** Returns the sequence on a domain, given the forcing where the recurrence is known to hold. */
  public Piecewise<Outcome> solve(Piecewise<Outcome> forcing, Region domain) {
    Piecewise<Outcome> found = Piecewise.empty();
    for (Cell cell : cells(forcing, domain)) {
      for (Slice slice : Slice.of(cell.region, operator.variable())) {
        if (slice.first().isPresent() && !workspace.isNarrow(slice.region(operator.variable()))) {
          List<Region> taken = found.regions();
          Piecewise<Outcome> fresh =
              follow(cell, slice).flatMap((part, value) -> Piecewise.of(part.minus(taken), value));
          found = Piecewise.join(List.of(found, fresh));
        }
      }
    }
    List<Piecewise<Outcome>> all = new ArrayList<>(List.of(found));
    for (Region rest : domain.minus(found.regions())) {
      all.add(workspace.byLayers(rest, restriction::on));
    }
    return Piecewise.join(all);
  }

  private List<Cell> cells(Piecewise<Outcome> forcing, Region domain) {
    String n = operator.variable();
    List<Piece<Outcome.Value>> wide = new ArrayList<>();
    int period = 1;
    for (Piece<Outcome> piece : new Coalescer(workspace.regularity()).coalesce(forcing).pieces()) {
      if (piece.value() instanceof Outcome.Value value) {
        for (Piece<TermSum> part : Support.strict(value.sum(), piece.region()).pieces()) {
          if (!workspace.isNarrow(part.region())) {
            wide.add(new Piece<>(part.region(), new Outcome.Value(part.value(), value.hazards())));
            period = Numbers.lcm(period, part.region().lattice().residue(n).modulus());
          }
        }
      }
    }
    List<Cell> cells = List.of(new Cell(domain, Piecewise.empty(), Set.of()));
    for (int residue = 0; residue < period; residue++) {
      Region residueClass = Region.ALL.on(Lattice.ALL.with(n, period, residue));
      cells =
          cells.stream()
              .flatMap(cell -> wide.stream().flatMap(piece -> extend(cell, piece, residueClass)))
              .toList();
    }
    return cells.stream().flatMap(this::withoutSingularSteps).toList();
  }

  private Stream<Cell> extend(Cell cell, Piece<Outcome.Value> piece, Region residueClass) {
    Region own = piece.region();
    Region region = cell.region.intersect(own.on(own.lattice().with(operator.variable(), 1, 0)));
    if (own.intersect(residueClass).isEmpty() || region.isEmpty() || workspace.isNarrow(region)) {
      return Stream.empty();
    }
    return Stream.of(
        new Cell(
            region,
            cell.forcing.and(residueClass, piece.value().sum()),
            piece.value().with(cell.hazards).hazards()));
  }

  private Stream<Cell> withoutSingularSteps(Cell cell) {
    Regularity regularity = workspace.regularity();
    Regularity.Split split = regularity.nonZero(operator.leading().factors().keySet(), cell.region);
    List<Polynomial> trailing =
        operator.trailing().factors().keySet().stream().filter(base -> base.degree() == 1).toList();
    split = split.refine(part -> regularity.nonZero(trailing, part));
    for (TermSum needed : PeriodicForcing.requirements(cell.forcing, operator.variable())) {
      split = split.refine(part -> regularity.split(needed, part));
    }
    Set<Hazard> hazards = new LinkedHashSet<>(cell.hazards);
    hazards.addAll(split.hazards());
    return split.regular().stream().map(part -> new Cell(part, cell.forcing, hazards));
  }

  private Piecewise<Outcome> follow(Cell cell, Slice slice) {
    String n = operator.variable();
    Linear start = slice.first().orElseThrow();
    Linear phase = start.scale(Rational.of(1, cell.forcing.pieces().size()));
    Piecewise<List<Outcome>> initial = Piecewise.of(slice.base().fixingFraction(phase), List.of());
    for (int i = 0; i < operator.order(); i++) {
      initial =
          initial.combine(
              restriction.on(new Layer(slice.base(), n, start.add(i))),
              (before, value) -> Stream.concat(before.stream(), Stream.of(value)).toList());
    }
    return initial.flatMap(
        (base, values) -> {
          Region region = slice.region(n).intersect(base);
          boolean usable =
              values.stream().allMatch(Outcome.Value.class::isInstance)
                  && !workspace.isNarrow(region);
          return usable ? sequence(cell, new Window(n, region, start), values) : Piecewise.empty();
        });
  }

  private Piecewise<Outcome> sequence(Cell cell, Window window, List<Outcome> initial) {
    String n = operator.variable();
    List<TermSum> values = new ArrayList<>();
    Set<Hazard> hazards = new LinkedHashSet<>();
    for (Outcome outcome : initial) {
      values.add(((Outcome.Value) outcome).sum());
      hazards.addAll(((Outcome.Value) outcome).hazards());
    }
    for (Hazard hazard : cell.hazards) {
      hazards.add(
          hazard
              .over(n, Optional.of(window.start()), Optional.of(Linear.variable(n)))
              .orElseThrow(() -> unsupported("the points where a step divides by zero")));
    }
    TermSum forcing =
        PeriodicForcing.asOneSum(cell.forcing, window)
            .orElseThrow(
                () ->
                    cell.forcing.pieces().size() > 1
                        ? new StrideNeeded(cell.forcing.pieces().size())
                        : unsupported("an inner sum that it carries along"));
    RecurrentSequence sequence =
        new RecurrentSequence(
            RecurrentSequence.Rule.in(
                n, operator.coefficients(), forcing, window.region().simplified().constraints()),
            window.start(),
            values,
            Standing.open(Standing.Kind.RECURRENCE, ""));
    Equation equation =
        new Equation(
            operator,
            cell.forcing.restrict(window.region()),
            sequence.at(Linear.variable(n)),
            window);
    return best(sequence, equation).map(sum -> new Outcome.Value(sum, hazards));
  }

  /** Returns the closed form where there is one, and the shortest recurrence otherwise. */
  private Piecewise<TermSum> best(RecurrentSequence sequence, Equation equation) {
    Finding finding = search.map(engine -> engine.search(equation)).orElse(Finding.UNDECIDED);
    Region region = equation.window().region();
    List<Region> open = region.minus(finding.forms().regions());
    if (finding.isFound() && open.stream().allMatch(workspace::isNarrow)) {
      return finding.forms();
    }
    boolean constantCoefficients =
        operator.degree() == 0
            && sequence.forcing().isZero()
            && sequence.initial().stream().allMatch(TermSum::isClosed);
    Standing standing =
        constantCoefficients
            ? Standing.CLOSED
            : new Standing(Standing.Kind.RECURRENCE, finding.refutation(), reason(finding));
    RecurrentSequence shortest = OrderLowering.of(sequence).withStanding(standing);
    Linear n = Linear.variable(operator.variable());
    if (!shortest.equals(sequence)) {
      workspace
          .ledger()
          .add(
              new Identity.Recurrence(
                  shortest.at(n), operator.variable(), operator.coefficients(), TermSum.ZERO));
      workspace
          .ledger()
          .add(
              new Identity.FirstValues(
                  shortest.at(n),
                  sequence.at(n),
                  operator.variable(),
                  shortest.start(),
                  operator.order()));
    }
    return Piecewise.of(region.nonNegative(n.subtract(shortest.start())), shortest.at(n));
  }

  private static String reason(Finding finding) {
    return finding.excluded()
        ? "Petkovsek's and Abramov's algorithms show that no combination of hypergeometric terms"
            + " and harmonic numbers, on any residue classes, solves its recurrence with these"
            + " first values."
        : "The search for a closed solution of its recurrence was not conclusive.";
  }

  private static Refusal unsupported(String what) {
    return new Refusal(
        Tag.UNSUPPORTED, "A recurrence was found, but " + what + " cannot be described.");
  }
}
