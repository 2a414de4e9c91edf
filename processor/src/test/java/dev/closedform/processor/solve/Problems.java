package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Problems from text. The names a, b, c, p, r, x and z are fractions; all others are integers. */
final class Problems {
  private static final List<String> INTEGERS = List.of("n", "m", "j");
  private static final List<String> FRACTIONS = List.of("a", "b", "c", "p", "r", "x", "z");

  private Problems() {}

  static Solution solve(String text, Form allow) {
    return new Solver(of(text, "", "", allow)).solve();
  }

  static Refusal refusal(Problem problem) {
    return assertThrows(Refusal.class, () -> new Solver(problem).solve());
  }

  static Problem of(String text, String claim, String where, Form allow) {
    Set<String> names = new TreeSet<>(INTEGERS);
    names.addAll(FRACTIONS);
    Definition definition =
        text.startsWith("f(n) =")
            ? Parser.recurrence(new SourceText(text), names)
            : new Definition.Formula(Parser.formula(new SourceText(text), names));
    Set<String> used = Definitions.names(definition);
    List<Parameter> parameters =
        Stream.concat(INTEGERS.stream(), FRACTIONS.stream())
            .filter(used::contains)
            .map(
                name ->
                    new Parameter(
                        name, INTEGERS.contains(name) ? NumberType.LONG : NumberType.RATIONAL))
            .toList();
    return new Problem(
        definition,
        parameters,
        where == null || where.isEmpty()
            ? Condition.ALWAYS
            : Parser.condition(new SourceText(where), names),
        Optional.of(claim)
            .filter(given -> !given.isEmpty())
            .map(given -> Parser.formula(new SourceText(given), names)),
        allow);
  }

  /** Holds a solution against direct summation on a grid, special values included. */
  static void assertAgrees(Problem problem, Solution solution) {
    List<Map<String, Rational>> points = List.of(Map.of());
    boolean few = problem.parameters().size() <= 2;
    for (Parameter parameter : problem.parameters()) {
      List<Rational> values =
          parameter.type().isIntegral()
              ? LongStream.rangeClosed(-2, problem.parameters().size() == 1 ? 60 : few ? 11 : 5)
                  .mapToObj(Rational::of)
                  .toList()
              : Stream.of("0", "1", "-1", "-2", "7/3").map(Rational::parse).toList();
      List<Map<String, Rational>> longer = new ArrayList<>();
      for (Map<String, Rational> point : points) {
        for (Rational value : values) {
          longer.add(new HashMap<>(point));
          longer.get(longer.size() - 1).put(parameter.name(), value);
        }
      }
      points = longer;
    }
    SolutionEvaluator evaluator = new SolutionEvaluator(solution);
    for (Map<String, Rational> point : points) {
      if (PartialValues.satisfies(problem.where(), point)) {
        assertEquals(
            PartialValues.of(() -> DirectSum.evaluate(problem.definition(), point)),
            PartialValues.of(() -> evaluator.at(point)),
            point.toString());
      }
    }
  }
}
