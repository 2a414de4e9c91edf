package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.region.Linear;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Rewrites the later terms of each sequence by its recurrence, in the earliest that occur. Stepping
 * forward never divides by zero, so the result is regular wherever all the inputs are.
 */
public final class AtomReduction {
  private AtomReduction() {}

  /** Returns whether a sum is zero by the rules of gamma functions and of its sequences. */
  public static boolean vanishes(TermSum sum) {
    TermSum near = reduce(sum);
    return near.isZero() || merged(near.stepping(Long.MAX_VALUE)).isZero();
  }

  /** Reduces the atoms and merges the terms, however far apart they lie. */
  public static TermSum merged(TermSum sum) {
    return reduce(List.of(sum), Long.MAX_VALUE).get(0).merged();
  }

  /** Reduces the atoms that lie close together. */
  public static TermSum reduce(TermSum sum) {
    return reduce(List.of(sum), TermSum.REACH).get(0);
  }

  /** Reduces several sums to the same atoms, across gaps up to the reach. */
  public static List<TermSum> reduce(List<TermSum> sums, long reach) {
    List<TermSum> current = sums;
    while (true) {
      Map<Atom, TermSum> rewrites = new LinkedHashMap<>();
      families(current).forEach((family, offsets) -> tabulate(family, offsets, reach, rewrites));
      if (rewrites.isEmpty()) {
        return current;
      }
      current =
          current.stream()
              .map(sum -> sum.replaceAtoms(atom -> Optional.ofNullable(rewrites.get(atom))))
              .toList();
    }
  }

  private static Map<Atom, NavigableSet<Rational>> families(List<TermSum> sums) {
    Map<Atom, NavigableSet<Rational>> families = new LinkedHashMap<>();
    for (TermSum sum : sums) {
      for (Atom atom : sum.atoms()) {
        families
            .computeIfAbsent(
                new Atom(atom.sequence(), atom.argument().modulo1()), key -> new TreeSet<>())
            .add(atom.argument().constant());
      }
    }
    return families;
  }

  private static void tabulate(
      Atom family, NavigableSet<Rational> offsets, long reach, Map<Atom, TermSum> rewrites) {
    RecurrentSequence sequence = family.sequence();
    Linear base = family.argument().withConstant(offsets.first());
    Stepper<TermSum> terms = null;
    for (Rational offset : offsets) {
      Rational previous = offsets.lower(offset);
      if (previous != null
          && Numbers.saturated(offset.subtract(previous).numerator()) - 1 > reach) {
        base = base.withConstant(offset);
        terms = null;
      }
      int steps = Numbers.bounded(offset.subtract(base.constant()), Limit.SHIFT);
      if (steps >= sequence.order()) {
        terms = terms == null ? fromAtoms(sequence, base) : terms;
        rewrites.put(new Atom(sequence, base.add(steps)), terms.at(steps));
      }
    }
  }

  private static Stepper<TermSum> fromAtoms(RecurrentSequence sequence, Linear base) {
    return sequence.stepper(
        base,
        IntStream.range(0, sequence.order()).mapToObj(i -> sequence.at(base.add(i))).toList());
  }
}
