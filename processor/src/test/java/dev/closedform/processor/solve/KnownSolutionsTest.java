package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.read.notation.Parser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Builds recurrences from known hypergeometric solutions, and expects to get those back. */
class KnownSolutionsTest {
  private static final List<String> KERNELS =
      List.of(
          "1",
          "(-1)^n",
          "3^n",
          "n!",
          "1/n!",
          "2^n*n!",
          "binomial(2*n, n)",
          "pochhammer(1/3, n)",
          "(3*n)!/n!^2");
  private static final List<String> FACTORS =
      List.of("1", "(n + 1)", "(n^2 + 2)", "1/(n + 2)", "(2*n + 1)/(n + 3)");
  private static final int START = 12;

  @Test
  void recoversRandomCombinations() {
    Random random = new Random(11);
    for (int round = 0; round < 15; round++) {
      List<String> kernels = new ArrayList<>(KERNELS);
      Collections.shuffle(kernels, random);
      String known =
          kernels.subList(0, 2 + round % 2).stream()
              .map(
                  kernel ->
                      (1 + random.nextInt(4))
                          + "*"
                          + FACTORS.get(random.nextInt(FACTORS.size()))
                          + "*"
                          + kernel)
              .collect(Collectors.joining(" + "));
      Expr formula = Parser.parse(known);
      Solution solution = Problems.solve(recurrenceOf(formula), Form.CLOSED);
      assertEquals(List.of(), solution.sequences(), known);
      for (int n = START; n < START + 20; n++) {
        Map<String, Rational> point = Map.of("n", Rational.of(n));
        assertEquals(
            DirectSum.evaluate(formula, point), SolutionEvaluator.evaluate(solution, point), known);
      }
    }
  }

  private static String recurrenceOf(Expr formula) {
    Translator translator = new Translator(new Regularity(Set.of()), new TermByTerm(), List.of());
    Outcome value = translator.value(formula, Region.natural(List.of("n"))).pieces().get(0).value();
    Operator operator = Annihilator.of(((Outcome.Value) value).sum(), "n");
    int order = operator.order();
    List<String> coefficients =
        operator.expanded().stream()
            .map(c -> Printer.print(PolynomialWriter.write(c.shift("n", -order))))
            .toList();
    List<String> terms = new ArrayList<>();
    StringBuilder initial = new StringBuilder();
    for (int i = 0; i < order; i++) {
      terms.add("(" + coefficients.get(i) + ")*f(n - " + (order - i) + ")");
      initial.append(
          "; f("
              + (START + i)
              + ") = "
              + DirectSum.evaluate(formula, Map.of("n", Rational.of(START + i))));
    }
    return "f(n) = -("
        + String.join(" + ", terms)
        + ")/("
        + coefficients.get(order)
        + ")"
        + initial;
  }
}
