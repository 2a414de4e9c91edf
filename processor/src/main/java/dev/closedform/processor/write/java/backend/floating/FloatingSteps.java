package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.write.java.backend.Backend;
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
