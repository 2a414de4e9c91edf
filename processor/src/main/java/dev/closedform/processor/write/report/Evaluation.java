package dev.closedform.processor.write.report;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The value of a method at some arguments.
 *
 * @param value absent where it is undefined or the arguments are outside {@code where}
 */
public record Evaluation(
    Map<String, Rational> arguments, boolean isAllowed, Optional<Rational> value) {
  /** Returns a function that evaluates exactly, before any modulus or rounding. */
  public static Function<Map<String, Rational>, Evaluation> of(SolvedMethod method) {
    SolutionEvaluator values = new SolutionEvaluator(method.solution());
    return arguments -> at(arguments, method.request().problem().where(), values);
  }

  private static Evaluation at(
      Map<String, Rational> arguments, Condition where, SolutionEvaluator values) {
    try {
      return DirectSum.holds(where, arguments)
          ? new Evaluation(arguments, true, Optional.of(values.at(arguments)))
          : new Evaluation(arguments, false, Optional.empty());
    } catch (ArithmeticException undefined) {
      return new Evaluation(arguments, true, Optional.empty());
    }
  }

  String argumentText() {
    return Printer.point(arguments);
  }

  String valueText() {
    return value.map(Rational::toString).orElse(isAllowed ? "undefined" : "outside where");
  }

  String line() {
    return arguments.isEmpty() ? valueText() : argumentText() + ": " + valueText();
  }
}
