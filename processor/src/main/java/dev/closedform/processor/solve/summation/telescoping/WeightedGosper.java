package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;
import java.util.Optional;

/** Gosper's algorithm for a combination, with unknown weights, of terms that share a kernel. */
final class WeightedGosper {
  private WeightedGosper() {}

  /** Returns weights, not all zero, with which the terms of these coefficients telescope. */
  static Optional<Telescoped> telescope(
      Kernel kernel, List<RationalFunction> coefficients, String k) {
    RationalFunction denominator = RationalFunction.commonDenominator(coefficients);
    List<RationalFunction> numerators = coefficients.stream().map(denominator::multiply).toList();
    RationalFunction highest = GosperForm.highest(numerators, k);
    Term common = new Term(denominator.pow(-1), kernel);
    return FarShifts.ignoring(common, k, highest, (near, degree) -> solve(near, numerators, degree))
        .or(
            () -> {
              GosperForm form = GosperForm.of(common, k);
              return solve(form, numerators, Gosper.degreeBound(form.times(highest)));
            });
  }

  private static Optional<Telescoped> solve(
      GosperForm form, List<RationalFunction> numerators, int degree) {
    return form.equation(numerators, degree)
        .particular()
        .map(
            solution ->
                new Telescoped(
                    solution.weights().stream().map(RationalFunction::of).toList(),
                    TermSum.of(Gosper.certificate(form, solution.value()))));
  }
}
