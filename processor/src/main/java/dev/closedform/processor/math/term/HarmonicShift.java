package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Raises the arguments of harmonic numbers where that takes in terms that stand beside them. */
final class HarmonicShift {
  private static final int FARTHEST = 9;

  /** Nobody reads a larger sum, and the search would cost more than the derivation. */
  private static final int LARGEST = 40;

  private HarmonicShift() {}

  static TermSum simplest(TermSum sum) {
    TermSum best = sum;
    for (boolean improved = size(sum) <= LARGEST; improved; ) {
      TermSum before = best;
      List<Atom> harmonic =
          best.atoms().stream()
              .filter(atom -> atom.sequence().harmonicOrder().isPresent())
              .toList();
      List<List<Atom>> groups = new ArrayList<>(List.of(harmonic));
      harmonic.forEach(atom -> groups.add(List.of(atom)));
      for (List<Atom> group : harmonic.isEmpty() ? List.<List<Atom>>of() : groups) {
        for (int steps = 1; steps <= FARTHEST; steps++) {
          TermSum raised = raise(before, group, steps);
          best = size(raised) < size(best) ? raised : best;
        }
      }
      improved = size(best) < size(before);
    }
    return best;
  }

  /** Several atoms move as a step of their variable would move them. */
  private static TermSum raise(TermSum sum, List<Atom> atoms, int steps) {
    Rational unit =
        atoms.stream()
            .map(atom -> atom.argument().content())
            .reduce(Rational.ZERO, Polynomial::commonDivisor);
    return sum.replaceAtoms(
        atom -> {
          if (!atoms.contains(atom) || unit.signum() == 0) {
            return Optional.empty();
          }
          long distance =
              steps
                  * Math.min(
                      FARTHEST, Numbers.saturated(atom.argument().content().divide(unit).floor()));
          TermSum value = atom.sequence().at(atom.argument().add(distance));
          for (int i = 0; i < distance; i++) {
            value =
                value.subtract(
                    atom.sequence()
                        .forcing()
                        .substitute(RecurrentSequence.INDEX, atom.argument().add(i)));
          }
          return Optional.of(value);
        });
  }

  private static int size(TermSum sum) {
    int size = 0;
    for (Term term : sum.terms()) {
      size += 1 + term.coefficient().unfactored().degree();
      size += term.coefficient().factors().values().stream().mapToInt(Math::abs).sum();
    }
    return size;
  }
}
