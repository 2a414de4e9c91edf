package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.PolynomialSolutions;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;
import java.util.Optional;

/**
 * Gosper's algorithm, for a combination with unknown weights of terms that share a kernel. With one
 * term it decides whether there is a hypergeometric antidifference.
 */
final class Gosper {
  private Gosper() {}

  /**
   * What the algorithm found.
   *
   * @param obstacle if it found nothing, the step that shows that there is nothing
   */
  record Result(Optional<Telescoped> found, String obstacle) {}

  static Result antidifference(Term term, String k) {
    return telescope(term.kernel(), List.of(term.coefficient()), k);
  }

  static Result telescope(Kernel kernel, List<RationalFunction> coefficients, String k) {
    RationalFunction denominator = RationalFunction.commonDenominator(coefficients);
    List<RationalFunction> numerators = coefficients.stream().map(denominator::multiply).toList();
    Term common = new Term(denominator.pow(-1), kernel);
    RationalFunction ratio = common.ratio(k);

    // A far shift makes c or x huge. A solution without it is as good; only failure needs it all.
    GosperForm near = GosperForm.of(ratio, k, TermSum.REACH);
    PolynomialSolutions quick = equation(near, numerators, k, TermSum.REACH);
    Result result = solve(near, quick, common, k);
    if (result.found.isPresent()) {
      return result;
    }
    GosperForm form = GosperForm.of(ratio, k, Long.MAX_VALUE);
    PolynomialSolutions whole = equation(form, numerators, k, Long.MAX_VALUE);
    boolean same = form.equals(near) && whole.degreeBound() == quick.degreeBound();
    return same ? result : solve(form, whole, common, k);
  }

  /** Gosper's equation, a(k)*x(k + 1) - b(k - 1)*x(k) = c(k)*p(k), with its degree bound. */
  private static PolynomialSolutions equation(
      GosperForm form, List<RationalFunction> p, String k, long reach) {
    Operator left = new Operator(k, List.of(form.b().shift(k, -1).negate(), form.a()));
    return new PolynomialSolutions(left, p.stream().map(form.c()::multiply).toList(), reach);
  }

  /** The antidifference is b(k - 1)*x(k)/c(k) times the common term. */
  private static Result solve(
      GosperForm form, PolynomialSolutions equation, Term common, String k) {
    RationalFunction previousB = form.b().shift(k, -1);
    Optional<Telescoped> found =
        equation.solve().stream()
            .filter(solution -> !solution.isHomogeneous())
            .findFirst()
            .map(
                solution ->
                    new Telescoped(
                        solution.weights().stream().map(RationalFunction::of).toList(),
                        TermSum.of(
                            common.multiply(
                                solution.value().multiply(previousB).divide(form.c())))));
    return new Result(found, found.isPresent() ? "" : obstacle(form, equation.degreeBound(), k));
  }

  private static String obstacle(GosperForm form, int degreeBound, String k) {
    String step =
        degreeBound < 0
            ? "the bound on the degree of a polynomial solution of Gosper's equation is negative"
            : "Gosper's equation has no polynomial solution of degree at most "
                + degreeBound
                + ", the greatest possible";
    return "the term ratio has the normal form "
        + Phrases.of(form.a().divide(form.b()), k)
        + ", and "
        + step;
  }
}
