package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An identity that the checker verified, in the form that a reader can verify again. */
public sealed interface Certificate {
  /**
   * With t the summand, k the index, n the variable and G the antidifference, the sum of {@code
   * telescoper[i] * t(n + i, k)} is {@code G(k + 1) - G(k)}, as an identity of gamma functions.
   *
   * @param variable absent for an indefinite sum, whose telescoper is just 1
   * @param termRatio {@code t(k + 1)/t(k)}, if that is a rational function
   * @param multiplier {@code G/t}, if that is a rational function
   * @param boundary what the limits and poles leave on the right of the recurrence for the sum
   */
  record Telescoping(
      Expr summand,
      String index,
      Optional<String> variable,
      List<Expr> telescoper,
      Expr antidifference,
      Optional<Expr> termRatio,
      Optional<Expr> multiplier,
      Optional<Expr> boundary)
      implements Certificate {}

  /** The sum of {@code coefficients[i] * solution(variable + i)} is the forcing. */
  record RecurrenceSolution(String variable, List<Expr> coefficients, Expr forcing, Expr solution)
      implements Certificate {}

  /**
   * From the start on, the sum S is the coefficient of {@code series^variable} in the sum F of the
   * residues. The sum of {@code equation[i]} times derivative i of F is 0, and so is the sum of
   * {@code recurrence[i] * S(variable + i)}.
   */
  record GeneratingFunction(
      Expr sum,
      String variable,
      long start,
      String series,
      List<Residue> residues,
      List<Expr> equation,
      List<Expr> recurrence)
      implements Certificate {
    /** Returns the left side of the differential equation, in F and its derivatives. */
    public Expr differentialForm() {
      List<Expr> terms = new ArrayList<>();
      for (int i = equation.size() - 1; i >= 0; i--) {
        if (!equation.get(i).equals(Exprs.ZERO)) {
          terms.add(Exprs.multiply(equation.get(i), Exprs.name("F" + "'".repeat(i))));
        }
      }
      return Exprs.add(terms);
    }
  }

  /** The residue at 0, in each of the variables, of a rational function. */
  record Residue(Expr integrand, List<String> variables) {}

  /**
   * The sum S is a combination of moments, which telescoping in all indices ties to their own
   * shifts. So the sum of {@code recurrence[i] * S(variable + i)} is 0.
   */
  record MomentSystems(Expr sum, String variable, List<Moments> systems, List<Expr> recurrence)
      implements Certificate {}

  /** The sums of the term times each monomial, over the points where no wall is negative. */
  record Moments(Expr term, List<Expr> walls, List<Expr> monomials) {}
}
