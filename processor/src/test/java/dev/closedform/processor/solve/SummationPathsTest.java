package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.limit.Limits;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Certificate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The rarer paths through summation: each gives the right values, in the form that it is there for.
 */
class SummationPathsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CLOSED      | sum(k = 0..n, (k + 45)! - k!)
          CLOSED      | sum(k = 1..n, (k + 12)!/k!/(k*(k + 20)))
          CLOSED      | sum(k = 1..n, (k + 9)!/(k + 19)! + 1/k)
          CLOSED      | sum(k = 1..n, fibonacci(k) + k)
          CLOSED      | sum(k = 1..n, k*harmonic(n)*harmonic(k))
          CLOSED      | sum(k = 1..n, 1/(3*k + 1) + 1/(3*k + 2) + 1/(2*k + 1))
          CLOSED      | sum(k = -n..-2, 1/(3*k + 1) + 1/(3*k + 2) + 1/(k + 1)^2 + 1/k)
          CLOSED      | sum(k = 1..n, 1/((2*k + 1)*(2*k + 101)))
          CLOSED      | sum(k = 1..n, (-1)^k*harmonic(n)/k)
          CLOSED      | sum(k = max(n - 5, 0)..n, k!)
          CLOSED      | sum(k = max(n - 60, 0)..n, k!)
          CLOSED      | sum(k = 0..min(n, 50), x^k/k!)
          RECURRENCE  | sum(k = 0..n, k!/(k + n + 1))
          RECURRENCE  | sum(k = 0..n, binomial(n, k)*harmonic(k)^2)

          RECURRENCE  | sum(k = 1..n, sum(j = 1..m, binomial(n, k)*binomial(m, j)*binomial(k + j, k)))
          RUNNING_SUM | sum(k = 0..m, binomial(n, k)*k!)
          RUNNING_SUM | sum(k = 0..min(m, n), (n - k)!/(k + 1))
          RUNNING_SUM | sum(k = 0..j, binomial(n, k)*binomial(m, k))
          RUNNING_SUM | sum(k = 1..n, (-1)^k*harmonic(k)/k^2)
          RUNNING_SUM | sum(k = 1..n, 2^k/(n*k + 1))
          """)
  void isRightAndNoWeakerThan(Form form, String formula) {
    Problem problem = Problems.of(formula, "", "", form);
    Problems.assertAgrees(problem, new Solver(problem).solve());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..n, k*k!)                     | k*k!
          sum(k = 1..n, 1/((k + x)*(k + x + 45))) | 1/((k + x)*(k + x + 45))
          """)
  void anIndefiniteSumHasItsCertificate(String formula, String summand) {
    assertEquals(
        List.of(summand),
        telescopings(formula).map(proof -> Printer.print(proof.summand())).toList());
  }

  @Test
  void aCertificateShowsWhatTheLimitsLeave() {
    assertEquals(
        List.of("1"),
        telescopings("sum(k = 0..n, n!/k!)")
            .flatMap(proof -> proof.boundary().stream())
            .map(Printer::print)
            .distinct()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..n, 1/(k - 3))   | k = 3
          sum(k = 0..n, (k - 4)!)    | k = 0
          sum(k = 0..n, 1/(n - k))   | k = n
          """)
  void anUndefinedSumNamesItsTerm(String formula, String term) {
    String message = Problems.refusal(Problems.of(formula, "", "", Form.RUNNING_SUM)).getMessage();
    assertTrue(message.contains("in the term " + term + "."), message);
  }

  @Test
  void aPoleThatIsNotLinearIsNamed() {
    assertTrue(
        Problems.refusal(Problems.of("sum(k = 0..n, 1/(k^2 + 1))", "", "", Form.CLOSED))
            .getMessage()
            .contains("over the roots r in k of k^2 + 1"));
    assertFalse(
        Problems.refusal(Problems.of("sum(k = 0..n, 1/(3*k + 1))", "", "", Form.CLOSED))
            .getMessage()
            .contains("over the roots"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ORDER  | 1 | sum(k = 0..n, binomial(n, k)^3)
          DEGREE | 4 | sum(k = 0..n, k*(k + 1)*(k + 2)*(k + 3)*(k + 4))
          DEGREE | 4 | sum(k = 1..n, 1/((2*k + 1)*(2*k + 21)))
          """)
  void aLimitEndsTheSearch(Limit limit, long value, String formula) {
    Limits limits = new Limits(Map.of(limit, value));
    assertEquals(
        limit,
        assertThrows(
                LimitExceeded.class,
                () -> Budget.run(limits, () -> Problems.solve(formula, Form.RECURRENCE)))
            .limit());
  }

  private static Stream<Certificate.Telescoping> telescopings(String formula) {
    return Problems.solve(formula, Form.RECURRENCE).certificates().stream()
        .filter(Certificate.Telescoping.class::isInstance)
        .map(Certificate.Telescoping.class::cast);
  }
}
