package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.routine.BodyRefusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The body of a method. Each operation may throw a {@link BodyRefusal}. */
public interface MethodBody {
  /**
   * Returns what the body would if nothing overflowed or rounded, or nothing if that takes too many
   * steps or a real function. Where the body throws or divides by zero, this throws {@code
   * ArithmeticException}.
   */
  Optional<Rational> run(Map<String, Rational> arguments);

  /**
   * Does the same, with the values of real functions rounded as {@link DirectSum#roundingReals}
   * does.
   */
  default Optional<Rational> runRoundingReals(Map<String, Rational> arguments) {
    return run(arguments);
  }

  /** Does the same as {@link #run}, without the casts and the calls that round. */
  default Optional<Rational> runUnrounded(Map<String, Rational> arguments) {
    return run(arguments);
  }

  /** Returns the formula or recurrence that has the body's value wherever the condition holds. */
  MethodMeaning read(List<Parameter> parameters, Condition where);

  /** Returns the {@code double} parameters that stand for their shortest decimals. */
  default Set<String> decimals() {
    return Set.of();
  }

  /** Returns the fields of the instance that it reads, which it takes as parameters. */
  default Set<String> fields() {
    return Set.of();
  }

  /**
   * Returns whether it computes with a {@code MathContext}, and so may give a decimal that does not
   * end.
   */
  default boolean hasPrecision() {
    return false;
  }

  /** Returns why it has no statements to read, if that is so. */
  default Optional<BodyRefusal> fault() {
    return Optional.empty();
  }

  /** Returns the scale that the body sets on its result, if it does. */
  default OptionalInt scale() {
    return OptionalInt.empty();
  }

  /** Returns a body that cannot be read for this reason. */
  static MethodBody unreadable(BodyRefusal refusal) {
    return new MethodBody() {
      @Override
      public Optional<BodyRefusal> fault() {
        return Optional.of(refusal);
      }

      @Override
      public Optional<Rational> run(Map<String, Rational> arguments) {
        throw refusal;
      }

      @Override
      public MethodMeaning read(List<Parameter> parameters, Condition where) {
        throw refusal;
      }
    };
  }

  /** Returns a body that the compiler does not show. */
  static MethodBody unavailable() {
    return unreadable(
        new BodyRefusal(
            null,
            "This compiler does not show method bodies to annotation processors; javac does, when"
                + " it compiles the source file."));
  }
}
