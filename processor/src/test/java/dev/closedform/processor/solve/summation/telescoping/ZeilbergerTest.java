package dev.closedform.processor.solve.summation.telescoping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.summation.Terms;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeilbergerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          binomial(n, k)*x^k                     | -(x + 1), 1
          binomial(n, k)^2                       | -(4*n + 2), n + 1
          binomial(n, k)^3                       | -8*(n + 1)^2, -(7*n^2 + 21*n + 16), (n + 2)^2
          binomial(n, k)^2*binomial(n + k, k)^2  | (n + 1)^3, -(2*n + 3)*(17*n^2 + 51*n + 39), (n + 2)^3
          binomial(n, k)*fibonacci(k)            | 1, -3, 1
          """)
  void findsTheLeastTelescoper(String formula, String coefficients) {
    TermSum summand = Terms.sum(formula);
    Zeilberger.Telescoper found = Zeilberger.find(summand, "k", List.of("n")).orElseThrow();
    assertEquals(Terms.operator(coefficients).normalized(), found.operator().normalized());
    Terms.assertSame(found.operator().apply(summand), found.antidifference().difference("k"));
  }

  @ParameterizedTest
  @CsvSource({
    "1/(n^2 + k^2), true",
    "2^k/(n*k + 1), true",
    "1/(n + 2*k), false",
    "1/(k^2 + 1), false",
    "1/((n + k)^2 + 1), false",
    "1/(n^2 + k^2) - 1/(n^2 + (k + 1)^2), false"
  })
  void aPoleOffTheIntegerLinesRulesOutATelescoper(String formula, boolean isRuledOut) {
    TermSum summand = Terms.sum(formula);
    assertEquals(isRuledOut, Zeilberger.obstruction(summand, "k", "n").isPresent());
    assertEquals(isRuledOut, Zeilberger.find(summand, "k", List.of("n")).isEmpty());
  }

  /**
   * Each pole has a shift beside it, so Abramov's criterion does not apply, and nothing cancels.
   */
  @Test
  void theSearchForAnAccidentalTelescoperEnds() {
    TermSum summand = Terms.sum("1/((n*k + 1)*(n*k + n + 1))");
    assertEquals(
        Optional.empty(), Zeilberger.obstruction(summand.multiply(Terms.sum("2^k")), "k", "n"));
    assertEquals(
        Optional.empty(), Zeilberger.find(summand.multiply(Terms.sum("2^k")), "k", List.of("n")));
  }
}
