package dev.closedform.processor.solve.summation.telescoping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.summation.Terms;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GosperTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "k!",
        "k*2^k",
        "4^k/binomial(2*k, k)",
        "x^k/(k + 1)",
        "(-1)^k*binomial(n, k)",
        "k!/(k^2 + 1)",
        "pochhammer(x, k)/k!",
        "k^45*3^k"
      })
  void findsTheTermOfWhichItIsGivenTheDifference(String formula) {
    TermSum planted = Terms.sum(formula);
    Term difference = planted.difference("k").terms().get(0);
    Terms.assertSame(
        planted,
        Gosper.antidifference(difference, "k").found().orElseThrow().monic().antidifference());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k!             | is negative
          binomial(n, k) | is negative
          k^2*k!         | degree at most 1
          1/k            | degree at most 0
          """)
  void namesTheStepThatFails(String formula, String words) {
    Gosper.Result result = Gosper.antidifference(Terms.sum(formula).terms().get(0), "k");
    assertEquals(Optional.empty(), result.found());
    assertTrue(result.obstacle().contains(words), result.obstacle());
  }

  @Test
  void aShiftPastTheNearReachIsStillFound() {
    TermSum summand = Terms.sum("1/(k*(k + 50))");
    Terms.assertSame(
        summand,
        Gosper.antidifference(summand.terms().get(0), "k")
            .found()
            .orElseThrow()
            .monic()
            .antidifference()
            .difference("k"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (k + 3)/(k + 1)           | 1         | (k + 1)*(k + 2)
          (k + 1)/(k + 3)           | (k + 1)/(k + 3) | 1
          2*(k + 2)^2/((k + 1)*(k + x)) | 2*(k + 2)/(k + x) | k + 1
          """)
  void theNormalFormTakesOutForwardShifts(String ratio, String rest, String c) {
    GosperForm form = GosperForm.of(Terms.fraction(ratio), "k", Long.MAX_VALUE);
    assertEquals(Terms.fraction(rest), form.a().divide(form.b()));
    assertEquals(Terms.fraction(c), form.c());
  }
}
