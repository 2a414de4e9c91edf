package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Writes a forcing that differs by residue class as one sum. Each kernel becomes a sequence that
 * has that value on its class and is zero on the others.
 */
final class PeriodicForcing {
  private PeriodicForcing() {}

  /** Returns the sums that must be regular wherever the forcing is stepped. */
  static List<TermSum> requirements(Piecewise<TermSum> forcing, String n) {
    int period = forcing.pieces().size();
    List<TermSum> needed = new ArrayList<>(forcing.values().toList());
    for (TermSum sum : forcing.values().toList()) {
      for (Term term : period > 1 ? sum.terms() : List.<Term>of()) {
        Kernel kernel = term.kernel().withoutAtoms();
        needed.add(TermSum.of(Term.of(kernel).shift(n, period)));
        ratio(kernel, n, period).ifPresent(ratio -> needed.add(TermSum.of(ratio)));
      }
    }
    return needed;
  }

  /** Takes one piece for each residue; the start of the window has a fixed one. */
  static Optional<TermSum> asOneSum(Piecewise<TermSum> forcing, Window window) {
    String n = window.variable();
    int period = forcing.pieces().size();
    List<TermSum> parts = new ArrayList<>();
    Map<Term, Set<Integer>> residues = new LinkedHashMap<>();
    for (Piece<TermSum> piece : forcing.pieces()) {
      int residue = piece.region().lattice().residue(n).remainder();
      piece
          .value()
          .terms()
          .forEach(term -> residues.computeIfAbsent(term, key -> new TreeSet<>()).add(residue));
    }
    for (Map.Entry<Term, Set<Integer>> entry : residues.entrySet()) {
      Term term = entry.getKey();
      Kernel kernel = term.kernel().withoutAtoms();
      Kernel atoms = new Kernel(new TreeMap<>(), new TreeMap<>(), term.kernel().atoms());
      Set<Integer> live = entry.getValue();
      OptionalInt own =
          IntStream.rangeClosed(1, period)
              .filter(
                  d ->
                      period % d == 0
                          && live.stream().allMatch(r -> live.contains((r + d) % period)))
              .filter(d -> ratio(kernel, n, d).isPresent())
              .findFirst();
      if (!atoms.isShiftable(n) || own.isEmpty()) {
        return Optional.empty();
      }
      parts.add(
          own.getAsInt() == 1
              ? TermSum.of(term)
              : onClasses(kernel, own.getAsInt(), live, window)
                  .multiply(new Term(term.coefficient(), atoms)));
    }
    return Optional.of(TermSum.sum(parts));
  }

  private static Optional<RationalFunction> ratio(Kernel kernel, String n, int period) {
    Term shifted = Term.of(kernel).shift(n, period);
    return shifted.kernel().signature().equals(kernel.signature())
        ? Optional.of(shifted.coefficient().multiply(shifted.kernel().over(kernel)))
        : Optional.empty();
  }

  private static TermSum onClasses(
      Kernel kernel, int period, Set<Integer> residues, Window window) {
    String n = window.variable();
    RationalFunction ratio = ratio(kernel, n, period).orElseThrow();
    List<RationalFunction> coefficients =
        new ArrayList<>(Collections.nCopies(period + 1, RationalFunction.ZERO));
    coefficients.set(0, ratio.multiply(ratio.denominator()).negate());
    coefficients.set(period, ratio.denominator());
    List<TermSum> initial = new ArrayList<>();
    for (int i = 0; i < period; i++) {
      Linear index = window.start().add(i);
      boolean live =
          residues.stream()
              .anyMatch(
                  r -> window.region().isIntegral(index.add(-r).scale(Rational.of(1, period))));
      initial.add(live ? TermSum.of(Term.of(kernel)).substitute(n, index) : TermSum.ZERO);
    }
    List<Linear> domain = window.region().simplified().constraints();
    RecurrentSequence.Rule rule = RecurrentSequence.Rule.in(n, coefficients, TermSum.ZERO, domain);
    return new RecurrentSequence(rule, window.start(), initial, Classification.CLOSED)
        .at(Linear.variable(n));
  }
}
