package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.solution.Certificate;
import java.util.List;

/**
 * For every integer n from the start on, a sum S(n) is defined and the sum of {@code
 * coefficients[i](n) * S(n + i)} is 0. There are at least two coefficients, and neither the first
 * nor the last is zero. The order need not be the least.
 */
public record SumRecurrence(
    List<Polynomial> coefficients, long start, List<Certificate> certificates) {

  /** Takes coefficients of which only the last is known not to be zero. */
  public static SumRecurrence of(
      List<Polynomial> coefficients, String variable, long start, Certificate certificate) {
    if (coefficients.get(0).isZero()) {
      List<Polynomial> rest =
          coefficients.stream().skip(1).map(c -> c.shift(variable, -1)).toList();
      return of(rest, variable, start + 1, certificate);
    }
    if (coefficients.size() == 1) {
      Polynomial both = coefficients.get(0).multiply(coefficients.get(0).shift(variable, 1));
      return of(List.of(both.negate(), both), variable, start, certificate);
    }
    return new SumRecurrence(List.copyOf(coefficients), start, List.of(certificate));
  }

  public int order() {
    return coefficients.size() - 1;
  }
}
