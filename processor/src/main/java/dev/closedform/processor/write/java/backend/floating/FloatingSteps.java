package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.write.java.backend.Backend;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Writes the steps of a recurrence, with a bound on the error of each entry of the state. Where a
 * solution may oscillate, such bounds grow exponentially though the errors do not, and an {@link
 * Ellipsoid} takes their place.
 */
record FloatingSteps(FloatingBackend backend) {
  Approximation term(Step.Stepping step) {
    List<Approximation> initial = backend.values(step.initial());
    if (initial.size() > 1 && (backend.floats.isCompensated() || subtracts(step))) {
      return new Ellipsoid(backend, step, initial).run();
    }
    List<Approximation> state = new ArrayList<>();
    initial.forEach(value -> state.add(backend.hold("term", value)));
    backend.loop(step.loop(), isLast -> backend.assign(state, next(step, state)));
    return state.get(step.entry());
  }

  /**
   * The rule is applied to the state as if that were exact. Its error e then moves the result by
   * {@code det*e/(D*(D + r*e))}, with D the divisor; a bound for each side alone would double at
   * every step.
   */
  Approximation term(Step.Fractional step) {
    Floats floats = backend.floats;
    Approximation state = backend.hold("term", backend.value(step.initial()));
    backend.loop(
        step.loop(),
        isLast -> {
          for (int i = 4; i < step.forms().size(); i += 2) {
            backend.requireDefined(form(step, i, state), true);
          }
          Approximation exact = state.withRoundings(Roundings.NONE, Extent.ANY);
          Approximation divisor = floats.relative(floats.unscaled(form(step, 2, exact)));
          Approximation next = floats.unscaled(floats.divide(form(step, 0, exact), divisor));
          Expression moved =
              atMost(step.forms().get(2)).times(floats.unit().times(state.errorWith(0)));
          backend.body.require(moved.with("<=", Expression.of(0x1p-30).times(divisor.size())));
          Expression gain =
              atMost(step.determinant()).with("/", divisor.high().times(divisor.high()));
          Expression carried = gain.times(Expression.of(1 + 0x1p-28)).times(state.errorWith(0));
          backend.assign(
              List.of(state), List.of(next.withError(carried.plus(next.errorWith(0)), Extent.ANY)));
        });
    return state;
  }

  private Approximation form(Step.Fractional step, int first, Approximation x) {
    return backend.combine(
        backend.value(step.forms().get(first + 1)),
        List.of(step.forms().get(first)),
        List.of(x),
        UnaryOperator.identity());
  }

  private Expression atMost(Step step) {
    Approximation value = backend.floats.unscaled(backend.value(step));
    return value.isRelative()
        ? value.size()
        : value.size().plus(backend.floats.unit().times(value.errorWith(0)));
  }

  /** Dividing the coefficients, and not the sum, keeps the division off the chain of turns. */
  private List<Approximation> next(Step.Stepping step, List<Approximation> state) {
    Approximation inverse =
        backend.divide(backend.value(Step.Constant.ONE), backend.value(step.divisor()));
    UnaryOperator<Approximation> divided =
        value -> backend.settle(backend.multiply(value, inverse));
    List<Approximation> next = new ArrayList<>();
    for (Row row : step.rows()) {
      if (row.isCopy()) {
        next.add(state.get(row.copied()));
      } else {
        Approximation forcing = backend.value(row.forcing());
        forcing = forcing.is(0) ? forcing : divided.apply(forcing);
        next.add(backend.combine(forcing, row.coefficients(), state, divided));
      }
    }
    return next;
  }

  private static boolean subtracts(Step.Stepping step) {
    for (Row row : step.rows()) {
      for (Step coefficient : row.coefficients()) {
        if (Backend.isSubtracted(coefficient)
            || (coefficient instanceof Step.Whole whole && whole.sign().isNeverPositive())) {
          return true;
        }
      }
    }
    return false;
  }
}
