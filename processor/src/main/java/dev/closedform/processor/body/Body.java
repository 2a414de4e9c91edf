package dev.closedform.processor.body;

import dev.closedform.Rational;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.request.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The body of a static method. Each operation may throw a {@link BodyRefusal}. */
public interface Body {
  /**
   * Returns what the body would if nothing overflowed or rounded, or nothing if that takes too many
   * steps. Where the body throws or divides by zero, this throws {@code ArithmeticException}.
   */
  Optional<Rational> run(Map<String, Rational> arguments);

  /** Returns the formula or recurrence that has the body's value wherever the condition holds. */
  Reading read(List<Parameter> parameters, Condition where);

  /** Returns the {@code double} parameters that stand for their shortest decimals. */
  default Set<String> decimals() {
    return Set.of();
  }

  /** Returns a body that cannot be read for this reason. */
  static Body unreadable(BodyRefusal refusal) {
    return new Body() {
      @Override
      public Optional<Rational> run(Map<String, Rational> arguments) {
        throw refusal;
      }

      @Override
      public Reading read(List<Parameter> parameters, Condition where) {
        throw refusal;
      }
    };
  }

  /** Returns a body that the compiler does not show. */
  static Body unavailable() {
    return unreadable(
        new BodyRefusal(
            null,
            "This compiler does not show method bodies to annotation processors; javac does, when"
                + " it compiles the source file."));
  }
}
