package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.DirectSum;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Evaluation in which having no value is an outcome. */
public final class PartialValues {
  private PartialValues() {}

  /** Returns the value, or nothing where it is undefined. */
  public static Optional<Rational> of(Supplier<Rational> evaluation) {
    try {
      return Optional.of(evaluation.get());
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  /** Returns whether a condition is defined and true. */
  public static boolean satisfies(Condition condition, Map<String, Rational> point) {
    return of(() -> DirectSum.holds(condition, point) ? Rational.ONE : Rational.ZERO)
        .equals(Optional.of(Rational.ONE));
  }

  /** Writes a value, without the middle of a very long one. */
  public static String describe(Optional<Rational> value) {
    String text = value.map(Rational::toString).orElse("undefined");
    return text.length() <= 200
        ? text
        : "%s...%s (%s characters)"
            .formatted(text.substring(0, 40), text.substring(text.length() - 40), text.length());
  }
}
