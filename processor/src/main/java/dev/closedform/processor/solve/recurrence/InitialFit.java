package dev.closedform.processor.solve.recurrence;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the combination of some solutions that has the same first values as a sequence. */
final class InitialFit {
  private InitialFit() {}

  /** The solutions are regular from the start of the window. */
  static Optional<TermSum> of(List<TermSum> solutions, TermSum sequence, Window window, int count) {
    List<TermSum> unknowns = new ArrayList<>();
    List<List<RationalFunction>> rows = new ArrayList<>();
    List<TermSum> targets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rows.add(new ArrayList<>());
      targets.add(window.valueAt(sequence, i));
    }
    for (TermSum solution : solutions) {
      List<TermSum> values =
          IntStream.range(0, count).mapToObj(i -> window.valueAt(solution, i)).toList();
      Optional<Term> unit = values.stream().flatMap(value -> value.terms().stream()).findFirst();
      if (unit.isPresent() && unit.get().kernel().atoms().isEmpty()) {
        Term inverse = Term.of(unit.get().kernel()).pow(-1);
        unknowns.add(solution.multiply(inverse));
        for (int i = 0; i < count; i++) {
          rows.get(i).add(values.get(i).multiply(inverse).asRationalFunction().orElseThrow());
        }
      }
    }
    return eliminate(unknowns, rows, targets);
  }

  /** Gauss-Jordan elimination over the rational functions, with sums of terms on the right. */
  private static Optional<TermSum> eliminate(
      List<TermSum> unknowns, List<List<RationalFunction>> rows, List<TermSum> targets) {
    Map<Integer, Integer> pivotColumns = new TreeMap<>();
    for (int column = 0; column < unknowns.size(); column++) {
      int j = column;
      OptionalInt found =
          IntStream.range(0, rows.size())
              .filter(i -> !pivotColumns.containsKey(i) && !rows.get(i).get(j).isZero())
              .findFirst();
      if (found.isEmpty()) {
        continue;
      }
      int pivot = found.getAsInt();
      pivotColumns.put(pivot, column);
      RationalFunction inverse = rows.get(pivot).get(column).pow(-1);
      rows.get(pivot).replaceAll(inverse::multiply);
      targets.set(pivot, targets.get(pivot).multiply(inverse));
      for (int i = 0; i < rows.size(); i++) {
        RationalFunction factor = i == pivot ? RationalFunction.ZERO : rows.get(i).get(column);
        for (int k = 0; k < unknowns.size(); k++) {
          rows.get(i).set(k, rows.get(i).get(k).subtract(factor.multiply(rows.get(pivot).get(k))));
        }
        targets.set(i, targets.get(i).subtract(targets.get(pivot).multiply(factor)));
      }
    }
    TermSum result = TermSum.ZERO;
    for (int i = 0; i < rows.size(); i++) {
      Integer column = pivotColumns.get(i);
      if (column != null) {
        result = result.add(unknowns.get(column).multiply(targets.get(i)));
      } else if (!AtomReduction.vanishes(targets.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(result);
  }
}
