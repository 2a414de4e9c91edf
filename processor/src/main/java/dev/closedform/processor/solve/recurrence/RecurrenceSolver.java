package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Coalescer;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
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
public record RecurrenceSolver(
    DerivationContext context,
    ClosedFormSearch search,
    Operator operator,
    Restriction restriction) {

  /** The sequence where one variable is a form in the others. */
  public interface Restriction {
    /** Returns the sequence on all of the layer's base. */
    Piecewise<Outcome> on(Layer layer);
  }

  /** A region whose lattice leaves the variable free, with the forcing by residue class. */
  private record Cell(Region region, Piecewise<TermSum> forcing, Set<PossiblePole> possiblePoles) {}

  /** Returns the sequence on a domain, given the forcing where the recurrence is known to hold. */
  public Piecewise<Outcome> solve(Piecewise<Outcome> forcing, Region domain) {
    Piecewise<Outcome> found = Piecewise.empty();
    for (Cell cell : cells(forcing, domain)) {
      for (Slice slice : Slice.of(cell.region, operator.variable())) {
        if (slice.first().isPresent() && !context.isNarrow(slice.region(operator.variable()))) {
          List<Region> taken = found.regions();
          Piecewise<Outcome> fresh =
              follow(cell, slice).flatMap((part, value) -> Piecewise.of(part.minus(taken), value));
          found = Piecewise.join(List.of(found, fresh));
        }
      }
    }
    List<Piecewise<Outcome>> all = new ArrayList<>(List.of(found));
    for (Region rest : domain.minus(found.regions())) {
      all.add(context.byLayers(rest, restriction::on));
    }
    return Piecewise.join(all);
  }

  private List<Cell> cells(Piecewise<Outcome> forcing, Region domain) {
    String n = operator.variable();
    List<Piece<Outcome.Value>> wide = new ArrayList<>();
    int period = 1;
    for (Piece<Outcome> piece : new Coalescer(context.regularity()).coalesce(forcing).pieces()) {
      if (piece.value() instanceof Outcome.Value value) {
        for (Piece<TermSum> part : Support.strict(value.sum(), piece.region()).pieces()) {
          if (!context.isNarrow(part.region())) {
            wide.add(
                new Piece<>(part.region(), new Outcome.Value(part.value(), value.possiblePoles())));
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
    if (own.intersect(residueClass).isEmpty() || region.isEmpty() || context.isNarrow(region)) {
      return Stream.empty();
    }
    return Stream.of(
        new Cell(
            region,
            cell.forcing.and(residueClass, piece.value().sum()),
            piece.value().with(cell.possiblePoles).possiblePoles()));
  }

  private Stream<Cell> withoutSingularSteps(Cell cell) {
    Regularity regularity = context.regularity();
    Regularity.Split split = regularity.nonZero(operator.leading().factors().keySet(), cell.region);
    List<Polynomial> trailing =
        operator.trailing().factors().keySet().stream().filter(base -> base.degree() == 1).toList();
    split = split.refine(part -> regularity.nonZero(trailing, part));
    for (TermSum needed : PeriodicForcing.requirements(cell.forcing, operator.variable())) {
      split = split.refine(part -> regularity.split(needed, part));
    }
    Set<PossiblePole> possiblePoles = new LinkedHashSet<>(cell.possiblePoles);
    possiblePoles.addAll(split.possiblePoles());
    return split.regular().stream().map(part -> new Cell(part, cell.forcing, possiblePoles));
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
                  && !context.isNarrow(region);
          return usable ? sequence(cell, new Window(n, region, start), values) : Piecewise.empty();
        });
  }

  private Piecewise<Outcome> sequence(Cell cell, Window window, List<Outcome> initial) {
    String n = operator.variable();
    List<TermSum> values = new ArrayList<>();
    Set<PossiblePole> possiblePoles = new LinkedHashSet<>();
    for (Outcome outcome : initial) {
      values.add(((Outcome.Value) outcome).sum());
      possiblePoles.addAll(((Outcome.Value) outcome).possiblePoles());
    }
    for (PossiblePole possiblePole : cell.possiblePoles) {
      possiblePoles.add(
          possiblePole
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
            Classification.open(Classification.Kind.RECURRENCE, ""));
    Equation equation =
        new Equation(
            operator,
            cell.forcing.restrict(window.region()),
            sequence.at(Linear.variable(n)),
            window);
    return best(sequence, equation).map(sum -> new Outcome.Value(sum, possiblePoles));
  }

  /** Returns the closed form where there is one, and the shortest recurrence otherwise. */
  private Piecewise<TermSum> best(RecurrentSequence sequence, Equation equation) {
    SearchResult result = search.search(equation);
    Region region = equation.window().region();
    List<Region> open = region.minus(result.forms().regions());
    if (result.isFound() && open.stream().allMatch(context::isNarrow)) {
      return result.forms();
    }
    boolean constantCoefficients =
        operator.degree() == 0
            && sequence.forcing().isZero()
            && sequence.initial().stream().allMatch(TermSum::isClosed);
    Classification classification =
        constantCoefficients
            ? Classification.CLOSED
            : new Classification(
                Classification.Kind.RECURRENCE, result.refutation(), reason(result));
    RecurrentSequence shortest = OrderLowering.of(sequence).withClassification(classification);
    Linear n = Linear.variable(operator.variable());
    if (!shortest.equals(sequence)) {
      context
          .identities()
          .add(
              new Identity.Recurrence(
                  shortest.at(n), operator.variable(), operator.coefficients(), TermSum.ZERO));
      context
          .identities()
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

  private static String reason(SearchResult result) {
    return result.excluded()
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
