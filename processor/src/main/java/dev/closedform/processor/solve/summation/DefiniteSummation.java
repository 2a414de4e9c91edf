package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.recurrence.RecurrenceSolver;
import dev.closedform.processor.solve.recurrence.StrideNeeded;
import dev.closedform.processor.solve.summation.telescoping.Phrases;
import dev.closedform.processor.solve.summation.telescoping.Reduction.Leftover;
import dev.closedform.processor.solve.summation.telescoping.Zeilberger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Creative telescoping. Strips with the same telescoper are summed as one sequence. */
record DefiniteSummation(Summation summation) {

  /** Returns the sum of the strips on all of the domain. */
  Piecewise<Outcome> sum(List<Piece<Leftover>> strips, Region domain) {
    List<Lattice> classes = List.of(domain.lattice());
    for (Piece<Leftover> strip : strips) {
      for (Map.Entry<String, Lattice.Residue> entry :
          strip.region().lattice().residues().entrySet()) {
        classes =
            classes.stream()
                .flatMap(
                    lattice -> lattice.refine(entry.getKey(), entry.getValue().modulus()).stream())
                .toList();
      }
    }
    if (classes.equals(List.of(Lattice.ALL))) {
      return onFreeLattice(strips, domain);
    }
    return Piecewise.join(
        classes.stream().map(lattice -> onClass(strips, domain, lattice)).toList());
  }

  private Piecewise<Outcome> onClass(List<Piece<Leftover>> strips, Region domain, Lattice lattice) {
    Map<String, Linear> local = lattice.toLocal();
    List<Piece<Leftover>> localStrips = new ArrayList<>();
    for (Piece<Leftover> strip : strips) {
      localStrips.addAll(
          Piecewise.of(strip.region(), strip.value())
              .substitute(local, leftover -> leftover.with(leftover.sum().substitute(local)))
              .pieces());
    }
    return Piecewise.join(
            domain.substitute(local).stream()
                .map(part -> onFreeLattice(localStrips, part))
                .toList())
        .fromLocal(lattice, Outcome::substitute);
  }

  private Piecewise<Outcome> onFreeLattice(List<Piece<Leftover>> strips, Region domain) {
    DerivationContext context = summation.context();
    Totals totals = new Totals(domain);
    Map<Operator, Family> families = new LinkedHashMap<>();
    for (Piece<Leftover> leftover : strips) {
      Piece<TermSum> given = new Piece<>(leftover.region(), leftover.value().sum());
      List<String> variables = variables(given);
      Piece<TermSum> strip =
          variables.size() == 1 ? Shear.best(given, summation.k(), variables.get(0)) : given;
      boolean added =
          Zeilberger.find(strip.value(), summation.k(), variables)
              .filter(
                  found ->
                      families
                          .computeIfAbsent(
                              found.operator(),
                              key -> new Family(new Totals(domain, context::skips)))
                          .add(new Boundary(summation, found, strip), domain))
              .isPresent();
      if (!added) {
        totals.add(
            new RunningSum(summation)
                .sum(strip.region(), strip.value(), noTelescoper(strip, variables), domain));
      }
    }
    families.values().removeIf(family -> family.members.isEmpty());
    families.forEach((operator, family) -> totals.add(solveByAnyStride(operator, family, domain)));
    return totals.result();
  }

  private Piecewise<Outcome> solveByAnyStride(Operator operator, Family family, Region domain) {
    try {
      return solve(operator, family, domain);
    } catch (StrideNeeded stride) {
      List<Piece<Leftover>> strips =
          family.members.stream()
              .map(Boundary::strip)
              .map(strip -> new Piece<>(strip.region(), Leftover.open(strip.value(), "")))
              .toList();
      return Piecewise.join(
          Lattice.ALL.refine(operator.variable(), stride.period()).stream()
              .map(lattice -> onClass(strips, domain, lattice))
              .toList());
    }
  }

  private Piecewise<Outcome> solve(Operator operator, Family family, Region domain) {
    DerivationContext context = summation.context();
    Piecewise<Outcome> forcing = family.forcing.result();
    List<TermSum> wide = new ArrayList<>();
    for (Piece<Outcome> piece : forcing.pieces()) {
      if (piece.value() instanceof Outcome.Value value && !context.isNarrow(piece.region())) {
        wide.add(Support.prune(value.sum(), piece.region()));
      }
    }
    Optional<TermSum> boundary =
        wide.stream().distinct().count() == 1 ? Optional.of(wide.get(0)) : Optional.empty();
    for (Boundary member : family.members) {
      context
          .identities()
          .add(
              new Identity.Telescoping(
                  member.strip().value(),
                  summation.k(),
                  Optional.of(operator.variable()),
                  operator.coefficients(),
                  member.telescoper().antidifference(),
                  boundary));
    }
    List<Piece<TermSum>> strips = family.members.stream().map(Boundary::strip).toList();
    return new RecurrenceSolver(
            context,
            Summation.closedForms(context),
            operator,
            layer -> summation.onLayer(strips, layer))
        .solve(forcing, domain);
  }

  /** Returns the integer parameters that matter to the sum, those in its limits first. */
  private List<String> variables(Piece<TermSum> strip) {
    String k = summation.k();
    Set<String> names = new LinkedHashSet<>();
    for (Linear form : strip.region().simplified().constraints()) {
      if (form.mentions(k)) {
        names.addAll(form.variables());
      }
    }
    for (Term term : strip.value().terms()) {
      names.addAll(term.kernel().ratio(k).variables());
      Stream.concat(
              term.coefficient().factors().keySet().stream(),
              Stream.of(term.coefficient().unfactored()))
          .filter(factor -> factor.mentions(k))
          .forEach(factor -> names.addAll(factor.variables()));
      term.kernel().atoms().keySet().stream()
          .filter(atom -> atom.argument().mentions(k))
          .forEach(atom -> names.addAll(atom.argument().variables()));
    }
    names.remove(k);
    names.removeAll(summation.context().regularity().generic());
    return names.stream().filter(strip.value()::isShiftable).toList();
  }

  private Classification noTelescoper(Piece<TermSum> strip, List<String> variables) {
    String k = summation.k();
    List<Polynomial> poles =
        variables.stream()
            .flatMap(n -> Zeilberger.obstruction(strip.value(), k, n).stream())
            .toList();
    if (variables.isEmpty() || poles.size() < variables.size()) {
      return Classification.open(
          Classification.Kind.NO_TELESCOPER,
          "The summand has no antidifference, and no recurrence was found for the sum.");
    }
    String obstacle =
        "By Abramov's criterion creative telescoping gives no recurrence: the divisor %s is not a function of an integer combination of %s and %s."
            .formatted(Phrases.of(RationalFunction.of(poles.get(0)), k), variables.get(0), k);
    return new Classification(
        Classification.Kind.NO_TELESCOPER,
        Optional.of(
            new Refutation.QuadraticPole(obstacle + " But a symmetry may make the terms cancel.")),
        obstacle + " Its large prime factors rule out any other recurrence.");
  }

  private static final class Family {
    private final Totals forcing;
    private final List<Boundary> members = new ArrayList<>();

    Family(Totals forcing) {
      this.forcing = forcing;
    }

    boolean add(Boundary member, Region domain) {
      return member.addTo(forcing, domain) && members.add(member);
    }
  }
}
