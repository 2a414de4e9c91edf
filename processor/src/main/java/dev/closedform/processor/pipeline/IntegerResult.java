package dev.closedform.processor.pipeline;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** Refuses an integer result type for a value that is a fraction at arguments from 0 to 19. */
public final class IntegerResult {
  private static final int LARGEST_ARGUMENT = 19;

  /** All points of up to three parameters. With more, the smallest and a fixed sample. */
  private static final int POINTS = 8_000;

  private static final int EXHAUSTIVE_PARAMETERS = 3;
  private static final int SAMPLE = 2_000;

  private IntegerResult() {}

  /** Returns whether a method with this value may have an integer result type. */
  public static boolean fits(Problem problem, Solution solution) {
    return fraction(problem, solution).isEmpty();
  }

  static void check(Problem problem, Solution solution) {
    Optional<Map<String, Rational>> point = fraction(problem, solution);
    if (point.isPresent()) {
      throw new Refusal(
          Tag.SIGNATURE,
          "The result type is an integer, but the value%s is %s. Return Rational, double or BigDecimal, or exclude such arguments with where."
              .formatted(
                  Printer.at(point.get()), SolutionEvaluator.evaluate(solution, point.get())));
    }
  }

  private static Optional<Map<String, Rational>> fraction(Problem problem, Solution solution) {
    List<Parameter> parameters = problem.parameters();
    Set<String> names = new HashSet<>(parameters.stream().map(Parameter::name).toList());
    Knowledge naturals = Knowledge.about(names, names, Region.natural(names));
    if (problem.definition() instanceof Definition.Formula formula
        && naturals.isInteger(formula.value())) {
      return Optional.empty();
    }
    SolutionEvaluator values = new SolutionEvaluator(solution);
    return points(parameters).stream()
        .filter(point -> Points.isInside(problem.where(), point))
        .filter(
            point ->
                Points.attempt(() -> values.at(point))
                    .filter(value -> !value.isInteger())
                    .isPresent())
        .findFirst();
  }

  private static List<Map<String, Rational>> points(List<Parameter> parameters) {
    List<Map<String, Rational>> points =
        new ArrayList<>(Points.smallest(parameters, 0, LARGEST_ARGUMENT, POINTS));
    Random random = new Random(0);
    for (int i = 0; parameters.size() > EXHAUSTIVE_PARAMETERS && i < SAMPLE; i++) {
      Map<String, Rational> point = new LinkedHashMap<>();
      for (Parameter parameter : parameters) {
        point.put(parameter.name(), Rational.of(random.nextInt(LARGEST_ARGUMENT + 1)));
      }
      points.add(point);
    }
    return points;
  }
}
