package dev.closedform.processor.solve.recurrence.growth;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.recurrence.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rational generating function of a sequence with a constant-coefficient recurrence. */
public final class GeneratingFunction {
  private static final int HIGHEST_ORDER = 24;

  private GeneratingFunction() {}

  /** Returns the sum of sequence(start + i) * t^i, if the terms show it to be rational. */
  public static Optional<RationalFunction> of(
      TermSum sequence, String n, Rational start, String t) {
    List<RationalFunction> reciprocals = new ArrayList<>();
    for (Term term : sequence.terms()) {
      Optional<RationalFunction> factor = characteristic(term, n, t);
      if (factor.isEmpty() || term.coefficient().degree(n) > HIGHEST_ORDER) {
        return Optional.empty();
      }
      reciprocals.add(factor.get().pow(-term.coefficient().degree(n) - 1));
    }
    RationalFunction denominator = RationalFunction.commonDenominator(reciprocals);
    int order = denominator.degree(t);
    if (order > HIGHEST_ORDER) {
      return Optional.empty();
    }
    Window window = new Window(n, Region.ALL, Linear.of(start));
    List<Polynomial> weights = denominator.numerator().coefficients(t);
    RationalFunction numerator = RationalFunction.ZERO;
    for (int i = 0; i < order; i++) {
      Optional<RationalFunction> value = window.valueAt(sequence, i).asRationalFunction();
      if (value.isEmpty()) {
        return Optional.empty();
      }
      Polynomial truncated = Polynomial.of(t, weights.subList(0, order - i));
      numerator =
          numerator.add(value.get().multiply(truncated.multiply(Polynomial.variable(t).pow(i))));
    }
    return Optional.of(numerator.divide(denominator));
  }

  /** Returns the reversed characteristic polynomial of a power times at most one sequence. */
  private static Optional<RationalFunction> characteristic(Term term, String n, String t) {
    Kernel kernel = term.kernel();
    List<Atom> atoms = List.copyOf(kernel.atoms().keySet());
    boolean plain =
        kernel.isShiftable(n)
            && kernel.gammas().isEmpty()
            && !term.coefficient().denominator().mentions(n)
            && kernel.atoms().values().stream().mapToInt(Integer::intValue).sum() <= 1
            && atoms.stream()
                .allMatch(
                    atom ->
                        atom.argument().coefficient(n).equals(Rational.ONE)
                            && atom.sequence().forcing().isZero());
    List<RationalFunction> rule =
        atoms.isEmpty()
            ? List.of(RationalFunction.of(-1), RationalFunction.ONE)
            : atoms.get(0).sequence().coefficients();
    if (!plain || rule.stream().anyMatch(value -> value.mentions(RecurrentSequence.INDEX))) {
      return Optional.empty();
    }
    RationalFunction step = kernel.ratio(n).multiply(Polynomial.variable(t));
    RationalFunction polynomial = RationalFunction.ZERO;
    for (RationalFunction coefficient : rule) {
      polynomial = polynomial.multiply(step).add(coefficient);
    }
    return Optional.of(polynomial);
  }
}
