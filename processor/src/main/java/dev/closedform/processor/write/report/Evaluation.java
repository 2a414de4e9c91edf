package dev.closedform.processor.write.report;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.solution.RealEvaluator;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The value of a method at some arguments.
 *
 * @param value absent where it is undefined or the arguments are outside {@code where}; rounded if
 *     it is real
 * @param valueText the value, or why there is none
 */
public record Evaluation(
    Map<String, Rational> arguments,
    boolean isAllowed,
    Optional<Rational> value,
    String valueText) {
  /** The digits of a real value, unless others are asked for. */
  public static final int DIGITS = 20;

  /**
   * Returns a function that evaluates before any modulus or rounding: exactly, or else to so many
   * digits.
   */
  public static Function<Map<String, Rational>, Evaluation> of(SolvedMethod method, int digits) {
    SolutionEvaluator exact = new SolutionEvaluator(method.solution());
    return arguments -> {
      try {
        if (!DirectSum.holds(method.request().problem().where(), arguments)) {
          return new Evaluation(arguments, false, Optional.empty(), "outside where");
        }
        return method.solution().hasReals()
            ? real(arguments, new RealEvaluator(method.solution()).at(arguments), digits)
            : exact(arguments, exact.at(arguments));
      } catch (ArithmeticException failure) {
        return new Evaluation(
            arguments,
            true,
            Optional.empty(),
            RealValue.isUndecided(failure) ? "not decided: " + failure.getMessage() : "undefined");
      }
    };
  }

  private static Evaluation exact(Map<String, Rational> arguments, Rational value) {
    return new Evaluation(arguments, true, Optional.of(value), value.toString());
  }

  private static Evaluation real(Map<String, Rational> arguments, Value value, int digits) {
    BigDecimal rounded =
        Result.asBigDecimal(new MathContext(digits, RoundingMode.HALF_EVEN)).of(value);
    if (Math.abs((long) rounded.scale()) > Budget.limit(Limit.CONSTANT_BITS)) {
      return new Evaluation(arguments, true, Optional.empty(), rounded.toString());
    }
    try {
      return exact(arguments, Result.asRational().of(value));
    } catch (ArithmeticException irrational) {
      return new Evaluation(
          arguments,
          true,
          Optional.of(Result.asRational().of(Value.of(rounded))),
          rounded.toString());
    }
  }

  String argumentText() {
    return Printer.point(arguments);
  }

  String line() {
    return arguments.isEmpty() ? valueText() : argumentText() + ": " + valueText();
  }
}
