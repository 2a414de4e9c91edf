package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A shift of hundreds between two factors makes Gosper's c or x huge. A solution that ignores such
 * shifts is as good as any, so it is tried first; only a proof of failure needs them all.
 */
final class FarShifts {
  private FarShifts() {}

  /** Returns what {@link Gosper#antidifference} does. */
  static Gosper.Result antidifference(Term t, String k) {
    return ignoring(
            t,
            k,
            RationalFunction.ONE,
            (form, degree) ->
                Gosper.polynomialSolution(form, degree).map(x -> Gosper.certificate(form, x)))
        .map(found -> new Gosper.Result(Optional.of(found), ""))
        .orElseGet(() -> Gosper.antidifference(t, k));
  }

  /**
   * Gives a solver the normal form and a degree bound without the far shifts, if there are any.
   *
   * @param weight a polynomial with the highest degree that may multiply the term
   */
  static <T> Optional<T> ignoring(
      Term t,
      String k,
      RationalFunction weight,
      BiFunction<GosperForm, Integer, Optional<T>> solver) {
    GosperForm near = GosperForm.of(t, k, TermSum.REACH);
    int cancelling = Gosper.cancellingDegree(near);
    if (cancelling <= TermSum.REACH && !hasShiftsLeft(near)) {
      return Optional.empty();
    }
    int degree =
        Math.max(
            Gosper.usualDegree(near.times(weight)), cancelling <= TermSum.REACH ? cancelling : -1);
    return solver.apply(near, Gosper.withinLimit(degree));
  }

  private static boolean hasShiftsLeft(GosperForm form) {
    for (ShiftClass family : ShiftClass.of(form.a().divide(form.b()), form.k())) {
      if (family.exponents().values().stream()
          .dropWhile(exponent -> exponent > 0)
          .anyMatch(exponent -> exponent > 0)) {
        return true;
      }
    }
    return false;
  }
}
