package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.formula.Expr;
import java.util.List;
import java.util.Optional;

/**
 * A sequence s that is evaluated by stepping a linear system. Its formulas name only its own
 * parameters, and {@code coefficients} and {@code forcing} also the index.
 *
 * <p>With r the order, the state at x is s(x), ..., s(x + r - 1) and then any auxiliary values that
 * carry the inhomogeneous part. The state at x + 1 is {@code matrix(x) * state / denominator(x)}.
 * For N below start + r, s(N) is {@code initial[N - start]}; otherwise it is entry r - 1 of the
 * state at N - r + 1. A solution never asks for N below the start, and its guards keep the
 * denominator from vanishing on the way, unless the term is undefined.
 *
 * @param coefficients for the reader: the sum of {@code coefficients[i] * s(x + i)} is the forcing
 * @param initial the state at the start
 * @param growth an asymptotic estimate for the reader
 */
public record Sequence(
    String name,
    String index,
    List<String> parameters,
    List<Expr> coefficients,
    Expr forcing,
    Expr start,
    List<Expr> initial,
    List<List<StepPolynomial>> matrix,
    StepPolynomial denominator,
    Optional<Asymptote> growth) {

  /** Returns the order of the recurrence, without its inhomogeneous part. */
  public int order() {
    return coefficients.size() - 1;
  }

  /**
   * A polynomial in the index, lowest degree first, and empty for zero. Each coefficient is a
   * polynomial in the parameters with integer coefficients.
   */
  public record StepPolynomial(List<Expr> coefficients) {}
}
