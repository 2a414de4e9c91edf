package dev.closedform.processor.solve.summation.telescoping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.limit.LimitExceeded;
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
        planted, TermSum.of(Gosper.antidifference(difference, "k").antidifference().orElseThrow()));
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
    assertEquals(Optional.empty(), result.antidifference());
    assertTrue(result.obstacle().contains(words), result.obstacle());
  }

  @Test
  void aShiftPastTheNearReachIsStillFound() {
    TermSum summand = Terms.sum("1/(k*(k + 50))");
    Terms.assertSame(
        summand,
        TermSum.of(
                FarShifts.antidifference(summand.terms().get(0), "k")
                    .antidifference()
                    .orElseThrow())
            .difference("k"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pochhammer(x + 2, k)/pochhammer(x, k) | 1             | (k + x)*(k + x + 1)
          1/((k + 1)*(k + 2))                   | (k + 1)/(k + 3) | 1
          (k + 20)!/k!*2^k                      | 2             | pochhammer(k + 1, 20)
          k^2*k!                                | k + 1         | k^2
          """)
  void theNormalFormTakesOutForwardShifts(String term, String rest, String c) {
    GosperForm form = GosperForm.of(Terms.sum(term).terms().get(0), "k");
    assertEquals(Terms.fraction(rest), form.a().divide(form.b()));
    assertFalse(form.c().divide(Terms.fraction(c)).mentions("k"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k^3*2^k                               | 3
          k^3                                   | 4
          k^3*k!                                | 2
          pochhammer(x, k)^2/(pochhammer(x + 22/3, k)*pochhammer(x - 1/3, k)) | 5
          """)
  void theDegreeBoundAllowsForCancellingTerms(String formula, int degree) {
    assertEquals(degree, Gosper.degreeBound(GosperForm.of(Terms.sum(formula).terms().get(0), "k")));
  }

  @Test
  void aFarShiftThatIsNotNeededCostsNothing() {
    TermSum planted = Terms.sum("(k + 1000)!/k!*2^k");
    Term difference = planted.difference("k").terms().get(0);
    Terms.assertSame(
        planted,
        TermSum.of(FarShifts.antidifference(difference, "k").antidifference().orElseThrow()));
    assertThrows(LimitExceeded.class, () -> Gosper.antidifference(difference, "k"));
  }
}
