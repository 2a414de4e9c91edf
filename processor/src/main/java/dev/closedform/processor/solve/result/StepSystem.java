package dev.closedform.processor.solve.result;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Coordinates;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A recurrence with its forcing as one homogeneous system of first order.
 *
 * @param auxiliary the kernels that carry the forcing, closed under a step
 * @param matrix polynomials with integer coefficients, like the denominator
 */
record StepSystem(
    List<TermSum> auxiliary, List<List<Polynomial>> matrix, RationalFunction denominator) {
  private static final String X = RecurrentSequence.INDEX;

  /** The state only grows, unless an inner sequence turns out to be needed at an earlier index. */
  private static final int MOST_REBASINGS = 12;

  static StepSystem of(RecurrentSequence sequence) {
    List<TermSum> state = List.of();
    for (int rebased = 0; rebased < MOST_REBASINGS; ) {
      List<TermSum> sums = new ArrayList<>(state);
      sums.add(sequence.forcing().replaceAtoms(StepSystem::forwards));
      state.forEach(kernel -> sums.add(kernel.shift(X, 1)));
      Coordinates coordinates = Coordinates.of(sums);
      List<TermSum> basis =
          coordinates.basis().stream().map(kernel -> TermSum.of(Term.of(kernel))).toList();
      if (basis.equals(state)) {
        return of(sequence, state, coordinates.vectors().subList(state.size(), sums.size()));
      }
      rebased += basis.containsAll(state) ? 0 : 1;
      state = basis;
    }
    throw new Refusal(Tag.UNSUPPORTED, "An inner sequence would have to be stepped backwards.");
  }

  /** A Fibonacci number at a falling argument is one at a rising argument, with a sign. */
  private static Optional<TermSum> forwards(Atom atom) {
    Linear argument = atom.argument();
    return atom.sequence().equals(RecurrentSequence.FIBONACCI)
            && argument.coefficient(X).signum() < 0
        ? Optional.of(
            atom.sequence()
                .at(argument.negate())
                .multiply(new TermBuilder().sign(argument.add(1)).build()))
        : Optional.empty();
  }

  /** Takes the coordinates of the forcing, and then of each auxiliary value after a step. */
  private static StepSystem of(
      RecurrentSequence sequence, List<TermSum> auxiliary, List<List<RationalFunction>> vectors) {
    int order = sequence.order();
    RationalFunction inverse = sequence.coefficients().get(order).pow(-1);
    List<List<RationalFunction>> rows = new ArrayList<>();
    for (int i = 0; i < order + auxiliary.size(); i++) {
      List<RationalFunction> row =
          new ArrayList<>(Collections.nCopies(order, RationalFunction.ZERO));
      if (i < order - 1) {
        row.set(i + 1, RationalFunction.ONE);
        row.addAll(Collections.nCopies(auxiliary.size(), RationalFunction.ZERO));
      } else if (i == order - 1) {
        row.clear();
        sequence.coefficients().subList(0, order).forEach(value -> row.add(value.negate()));
        row.addAll(vectors.get(0));
        row.replaceAll(inverse::multiply);
      } else {
        row.addAll(vectors.get(i - order + 1));
      }
      rows.add(row);
    }
    List<RationalFunction> entries = rows.stream().flatMap(List::stream).toList();
    Rational unit =
        entries.stream()
            .map(RationalFunction::scalar)
            .reduce(Rational.ONE, Polynomial::commonDivisor);
    RationalFunction denominator =
        RationalFunction.commonDenominator(entries).scale(Rational.of(unit.denominator()));
    return new StepSystem(
        auxiliary,
        rows.stream()
            .map(row -> row.stream().map(entry -> entry.multiply(denominator).numerator()).toList())
            .toList(),
        denominator);
  }
}
