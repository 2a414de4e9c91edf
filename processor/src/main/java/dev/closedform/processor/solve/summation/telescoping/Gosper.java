package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.PolynomialSolutions;
import dev.closedform.processor.math.term.Term;
import java.util.List;
import java.util.Optional;

/**
 * Gosper's algorithm. Given a hypergeometric term t, it finds a hypergeometric T with {@code T(k +
 * 1) - T(k) = t(k)}, or proves that there is none.
 */
final class Gosper {
  private Gosper() {}

  /**
   * What the algorithm found.
   *
   * @param obstacle if it found nothing, the step that shows that there is nothing
   */
  record Result(Optional<Term> antidifference, String obstacle) {}

  static Result antidifference(Term t, String k) {
    GosperForm form = GosperForm.of(t, k);
    int degree = degreeBound(form);
    Optional<RationalFunction> x = polynomialSolution(form, degree);
    return x.isPresent()
        ? new Result(Optional.of(certificate(form, x.get())), "")
        : new Result(Optional.empty(), obstacle(form, degree));
  }

  /**
   * Bounds the degree of x in {@code a(k)*x(k + 1) - b(k - 1)*x(k) = c(k)}. If the leading terms of
   * a and b cancel, the next ones can too, at one degree of x.
   */
  static int degreeBound(GosperForm form) {
    return withinLimit(Math.max(usualDegree(form), cancellingDegree(form)));
  }

  /** An antidifference may have a higher degree than its summand, so it gets twice the limit. */
  static int withinLimit(int degree) {
    Budget.require(Limit.DEGREE, degree / 2);
    return degree;
  }

  /**
   * Returns the degree of x at which the left side has the degree of c, if nothing more cancels.
   */
  static int usualDegree(GosperForm form) {
    String k = form.k();
    return form.c().degree(k) - Math.max(form.difference().degree(k), form.a().degree(k) - 1);
  }

  /** Returns the degree of x at which the left side loses its leading term, or -1. */
  static int cancellingDegree(GosperForm form) {
    String k = form.k();
    int top = form.a().degree(k);
    if (form.difference().degree(k) >= top) {
      return -1;
    }
    Polynomial next = top == 0 ? Polynomial.ZERO : form.difference().coefficient(k, top - 1);
    return next.negate()
        .divide(form.a().numerator().leadingCoefficient(k))
        .filter(root -> root.isConstant() && root.isIntegral() && root.constantTerm().signum() >= 0)
        .map(
            root ->
                (int)
                    Math.min(Integer.MAX_VALUE, Numbers.saturated(root.constantTerm().numerator())))
        .orElse(-1);
  }

  /** Solves the equation for x, by comparing coefficients. */
  static Optional<RationalFunction> polynomialSolution(GosperForm form, int degree) {
    return new PolynomialSolutions(form.leftSide(), List.of(form.c()), degree)
        .particular()
        .map(solution -> solution.value().divide(RationalFunction.of(solution.weights().get(0))));
  }

  /** Returns T, which is {@code b(k - 1)*x(k)/c(k)} times t. */
  static Term certificate(GosperForm form, RationalFunction x) {
    return form.rest().multiply(x.multiply(form.previousB()));
  }

  private static String obstacle(GosperForm form, int degree) {
    String step =
        degree < 0
            ? "the bound on the degree of a polynomial solution of Gosper's equation is negative"
            : "Gosper's equation has no polynomial solution of degree at most "
                + degree
                + ", the greatest possible";
    return "the term ratio has the normal form "
        + Phrases.of(form.a().divide(form.b()), form.k())
        + ", and "
        + step;
  }
}
