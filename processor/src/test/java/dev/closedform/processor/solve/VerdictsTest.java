package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** "There is no closed form" is said only where it is proved. */
class VerdictsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..n, harmonic(k + 43)/(k + 43)! - harmonic(k)/k!) |
          sum(k = 0..m, binomial(2*n, k))      | n >= 0 && m >= n - 1 && m <= n + 1
          sum(k = 0..n, k!)                    | n >= 0 && n <= 5
          sum(k = 0..n, 3^(m*k + m - 1))       |
          sum(k = 0..n, x^(m*k))               |
          sum(k = 1..n, 1/k^m)                 |
          sum(k = j..n, 2/(k + 1)^(m + 1))     |
          sum(k = 1..n, 1/((k + x)*(k + x + 45))) |
          """)
  void findsAClosedForm(String formula, String where) {
    Problem problem = Problems.of(formula, "", where, Form.CLOSED);
    Problems.assertAgrees(problem, new Solver(problem).solve());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sum(k = 0..n, k^2/(k^2 + (n - k)^2))           ; n >= 1
          sum(k = -n..n, k/(k^2 + n^2))                  ; n >= 1
          sum(k = 1..n, 1/(k^2 + n))                     ;
          sum(k = 1..n, 1/(k + m^2))                     ;
          sum(k = 1..n, 1/(k + m*j))                     ; m >= 0 && j >= 0
          sum(k = 1..n, 1/(k^3 + n^3 + 1))               ;
          sum(k = 0..n, k!)/sum(k = 0..n, 3*k!)          ;
          sum(k = 0..n, k!)^2                            ;
          min(1, sum(k = 0..n, k!))                      ;
          (4^n*pochhammer(1/2, n)*n! - (2*n)!)*sum(k = 0..n, k!) ;
          sum(k = 0..m, binomial(2*n, k))                ; n >= 0 && m >= n && m <= n + 90
          sum(k = 0..m, binomial(2*n, k))                ; n >= 0 && (m - n)^2 <= 1
          sum(k = 0..n, x^k*k!)                          ; x >= 0 && x <= 0
          """)
  void doesNotRefute(String formula, String where) {
    assertUndecided(Problems.of(formula, "", where, Form.CLOSED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f(n) = (n^2 + 3)*f(n - 1); f(0) = 1",
        "f(n) = (n^2 + 3)/(n^2 + 5)*f(n - 1); f(0) = 1",
        "f(n) = (2*n - 3)*f(n - 1) - (n^2 - 4*n + 1)*f(n - 2); f(0) = 1; f(1) = 0"
      })
  void doesNotRefuteGammaFunctionsAtIrrationalPoints(String recurrence) {
    assertUndecided(Problems.of(recurrence, "", "", Form.CLOSED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n!*sum(k = 0..n, 1/k!) + 2^n               | n >= 7
          sum(k = 0..n, x^k/k!)                      | x > 0.001 && x < 0.002
          sum(k = 0..n, k! + 2^k/(k + 1))            |
          sum(k = 1..n, harmonic(k)*k!)              |
          sum(k = 1..n, fibonacci(k)/k)              |
          sum(k = 1..n, 1/(3*k + 1))                 |
          sum(k = 1..2*n, k/(k^2 + k*n + 3*n^2))     |
          sum(k = 0..n, (-1)^k*n!/k!)                |
          sum(k = 0..n, binomial(n, k)^5)            |
          sum(k = 0..n, k*binomial(n, k)^2*binomial(n + k, k)) |
          """)
  void refutes(String formula, String where) {
    Refusal refusal = Problems.refusal(Problems.of(formula, "", where, Form.CLOSED));
    assertEquals(Tag.NO_CLOSED_FORM, refusal.tag(), refusal.getMessage());
  }

  @Test
  void statesTheCaseThatUsersMeet() {
    Solution cdf =
        Problems.solve("sum(k = 0..m, binomial(n, k)*p^k*(1 - p)^(n - k))", Form.RUNNING_SUM);
    assertEquals("s(m + 1, n, p)", Printer.print(cdf.principal().value()));
  }

  private static void assertUndecided(Problem problem) {
    try {
      Problems.assertAgrees(problem, new Solver(problem).solve());
    } catch (Refusal refusal) {
      assertEquals(Tag.UNSUPPORTED, refusal.tag(), refusal.getMessage());
    }
  }
}
