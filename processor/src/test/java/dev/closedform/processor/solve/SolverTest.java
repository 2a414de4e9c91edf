package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..n, k^2)                                     | n*(n + 1)*(2*n + 1)/6
          sum(k = 1..n, k*k!)                                    | (n + 1)! - 1
          sum(k = 0..n, x^k)                                     | (x^(n + 1) - 1)/(x - 1)
          sum(k = 0..12*n, binomial(12*n, k)*11^k)               | 12^(12*n)
          sum(k = 0..n, binomial(n, k)^2)                        | binomial(2*n, n)
          sum(k = 0..2*n, (-1)^k*binomial(2*n, k)^3)             | (-1)^n*(3*n)!/n!^3
          sum(k = 0..n, binomial(a, k)*binomial(b, n - k))       | binomial(a + b, n)
          sum(k = 0..n, binomial(k, m))                          | binomial(n + 1, m + 1)
          sum(k = 0..n, (-1)^k*binomial(n, k)/(k + z))           | n!/pochhammer(z, n + 1)
          sum(k = 1..n, (-1)^(k + 1)*binomial(n, k)/k)           | harmonic(n)
          sum(k = 0..n, binomial(n - k, k))                      | fibonacci(n + 1)
          sum(k = 0..n, (-1)^k*binomial(n, k)*binomial(3*k, n))  | (-3)^n
          f(n) = 2*f(n - 1) + 1; f(1) = 1                        | 2^n - 1
          f(n) = (n - 1)*(f(n - 1) + f(n - 2)); f(0) = 1; f(1) = 1 | n!
          """)
  void writesClosedFormsAsAPersonWould(String formula, String expected) {
    assertEquals(expected, Printer.print(Problems.solve(formula, Form.CLOSED).principal().value()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CLOSED      | sum(k = n..m, k^3*2^k)
          CLOSED      | sum(k = 1..n, (1 + a)^(k - 1)/(1 + r)^k)
          CLOSED      | sum(k = 0..n, (-1)^k*binomial(n, k)*binomial(k, m))
          CLOSED      | sum(k = 0..n, (k - 20)*binomial(n, k)^2*(n - 40))
          CLOSED      | sum(k = 0..n, binomial(n - 50, k)*binomial(n, k))
          CLOSED      | sum(k = 0..n, binomial(n, k)/(n - 7))
          CLOSED      | sum(k = 0..n, (-1)^k*binomial(n, k)^2)
          CLOSED      | sum(k = 0..n, binomial(4*n - k - 1, n - k)*binomial(5*n, k)^2)
          CLOSED      | sum(k = 0..n, binomial(n, 3*k))
          CLOSED      | sum(k = 0..n, k*floor(k/3) + min(k, n - k))
          CLOSED      | sum(k = 0..n, (-1)^(k*(k + 1)/2)*k)
          CLOSED      | sum(k = 1..n, (-1)^k/k)
          CLOSED      | sum(k = 1..n, 1/(k + m))
          CLOSED      | sum(k = 1..n, 1/(k*(k + 1000)))
          CLOSED      | sum(k = 0..n, 1/((k + x)*(k + x + 100)))
          CLOSED      | sum(k = 0..n, k!/(k + 1000)!)
          CLOSED      | sum(k = 1..n, harmonic(k)/k)
          CLOSED      | sum(k = 0..n, binomial(n, k)*harmonic(k)*(-1)^k)
          CLOSED      | sum(k = 0..n, k*fibonacci(k)*x^k)
          CLOSED      | sum(k = 0..n, binomial(k + 1000, k))
          CLOSED      | sum(k = 0..n, (n - k)*n^k/k!)
          CLOSED      | sum(k = n..m, 1/x^k)
          CLOSED      | sum(k = n..m, 1/(n - 1)^k)
          CLOSED      | sum(k = 0..n^2, k)
          CLOSED      | sum(k = 0..x, k)
          CLOSED      | sum(k = 0..n, 2^(n*k))
          CLOSED      | 1/sum(k = 1..n, k) + 2^(n^2)
          CLOSED      | sum(k = 0..n, k!) - sum(k = 0..n - 1, k!)
          CLOSED      | sum(k = 0..m, (k + 1)!) - sum(k = 0..m, k!)
          CLOSED      | sum(k = -n..n, k/(k^2 + 1))
          CLOSED      | sum(i = 1..min(n, m), sum(k = i..n - 3, i*k))
          CLOSED      | f(n) = x*f(n - 1) + n; f(1) = a
          CLOSED      | f(n) = f(n - 1)/(n + x); f(0) = 1
          CLOSED      | f(n) = (n + 1)/n*f(n - 1) + 2; f(0) = 0
          RECURRENCE  | sum(k = 0..n, binomial(n, k)*k/(n - 2*k + 1/2))
          RECURRENCE  | sum(k = 0..n, binomial(n - 2*k, k))
          RECURRENCE  | sum(k = 0..n, binomial(n, k)*binomial(n - k, k + m))
          RECURRENCE  | sum(k = 0..n/4, (n - 3*k)!/k!)
          RECURRENCE  | sum(k = 0..n, n^k*binomial(n, k)^3)
          RECURRENCE  | sum(k = 0..n, n!/k!)
          RECURRENCE  | sum(k = -1..(n + 1)/3, binomial(n, floor(k/2)) + binomial(m - k + 1, m - k + 2))
          RECURRENCE  | sum(k = -n..0, fibonacci(k)/(n + k)!)
          RECURRENCE  | sum(k = 0..n/3, binomial(n, k)*fibonacci(n - k))
          RECURRENCE  | f(n) = f(n - 1)/(x + n) + x*f(n - 2) + binomial(x, n); f(0) = 0; f(1) = 0
          RUNNING_SUM | n!*sum(k = 0..n, 1/k!)
          RUNNING_SUM | sum(k = 0..m, binomial(n, k)*p^k*(1 - p)^(n - k))
          RUNNING_SUM | sum(k = 1..n, 1/(n^2 + k^2))
          RUNNING_SUM | sum(k = 0..n, 1/(k^2 + x))
          """)
  void isRightAtEveryArgument(Form form, String formula) {
    Problem problem = Problems.of(formula, "", "", Form.RUNNING_SUM);
    Solution solution = new Solver(problem).solve();
    assertEquals(form, solution.form());
    Problems.assertAgrees(problem, solution);
  }

  @Test
  void derivesABranchForEachSpecialValue() {
    Solution annuity = Problems.solve("sum(k = 1..n, (1 + a)^k/(1 + r)^k)", Form.CLOSED);
    assertTrue(
        annuity.branches().stream().noneMatch(branch -> branch.role() == Branch.Role.TERM_BY_TERM));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..m, binomial(n, k)) | m == n
          sum(k = 0..m, binomial(n, k)) | m >= n && n >= 0
          sum(k = 1..n, x^k/k)          | x == 1
          sum(k = 0..n, k/(k - 9))      | n < 9
          """)
  void usesWhatWhereAssumes(String formula, String where) {
    Problem problem = Problems.of(formula, "", where, Form.CLOSED);
    Problems.assertAgrees(problem, new Solver(problem).solve());
  }

  @Test
  void telescopesADoubleSumInBothIndexesAtOnce() {
    String summand =
        "(-1)^(i + k)*binomial(i + k, k + j)*binomial(r, i)*binomial(n, k)*binomial(z + n - i - k, m - i)";
    Problem problem =
        Problems.of("sum(i = 0..m, sum(k = 0..n, " + summand + "))", "", "", Form.CLOSED);
    SolutionEvaluator evaluator = new SolutionEvaluator(new Solver(problem).solve());
    Random random = new Random(2);
    for (int round = 0; round < 100; round++) {
      Map<String, Rational> point = new HashMap<>();
      problem
          .parameters()
          .forEach(parameter -> point.put(parameter.name(), Rational.of(random.nextInt(8) - 1)));
      assertEquals(
          DirectSum.evaluate(problem.definition(), point), evaluator.at(point), point.toString());
    }
  }

  @Test
  void boundsATerminatingSeries() {
    Solution solution = Problems.solve("sum(k = -inf..inf, binomial(n, k))", Form.CLOSED);
    assertEquals(
        Rational.of(1024), SolutionEvaluator.evaluate(solution, Map.of("n", Rational.of(10))));
    assertThrows(
        ArithmeticException.class,
        () -> SolutionEvaluator.evaluate(solution, Map.of("n", Rational.of(-1))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..n, k!)                       | degree
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..n, k! + 1/k!)                | RUNNING_SUM
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..n, k!) + sum(k = 0..n, 1/k!) | RUNNING_SUM
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..m, n^k/k!)                   | RUNNING_SUM
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 1..n, fibonacci(k)/k)           | Fibonacci
          NOT_HYPERGEOMETRIC | RECURRENCE | sum(k = 1..n^2, k^k)                    | k^k
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..n, 1/(3*k + 1))              | polygamma(0, (3*k + 1)/3)
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 0..n, (-1)^k/(2*k + 1))         | polygamma
          NO_CLOSED_FORM     | RECURRENCE | sum(k = 1..n, 1/(n^2 + k^2))            | Abramov
          NO_CLOSED_FORM     | CLOSED     | sum(k = 0..n, binomial(n, k)^3)         | RECURRENCE
          NO_CLOSED_FORM     | CLOSED     | f(n) = (n - 1)*(f(n - 1) + f(n - 2)); f(0) = 1; f(1) = 0 | RECURRENCE
          UNSUPPORTED        | RECURRENCE | sum(k = 1..n, harmonic(k)/k^2)          | none is ruled out
          UNDEFINED          | RECURRENCE | sum(k = 0..inf, 2^k)                    | diverges
          UNSUPPORTED        | RECURRENCE | sum(k = 0..n, (1 + r)^(k/12))           | real power
          UNSUPPORTED        | RECURRENCE | f(n) = f(n - 1)^2; f(0) = 2             | not linear
          UNDEFINED          | RECURRENCE | sum(k = 0..n, 1/(k - 2))                | k = 2
          UNDEFINED          | RECURRENCE | sum(k = 0..n + 1, (n - k)!)             | (n - k)!
          NOT_HYPERGEOMETRIC | RECURRENCE | sum(k = 0..n, k*k^k)                    | k^k
          NOT_HYPERGEOMETRIC | RECURRENCE | sum(k = 0..n, 1/(2^k + 1))              | 2^k + 1
          SIGNATURE          | RECURRENCE | sum(k = 0..n, binomial(k, x))           | parameter x
          """)
  void refusesWithTheReason(Tag tag, Form allow, String formula, String words) {
    Refusal refusal = Problems.refusal(Problems.of(formula, "", "", allow));
    assertEquals(tag, refusal.tag(), refusal.getMessage());
    assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
  }

  @Test
  void refusesADoubleSumWhoseForcingNeedsAStride() {
    String formula = "sum(k = -n..n, binomial(x, k)*sum(j = 2..k/2, binomial(x, j)*(-1)^j))";
    Refusal refusal = Problems.refusal(Problems.of(formula, "", "", Form.RECURRENCE));
    assertEquals(Tag.UNSUPPORTED, refusal.tag(), refusal.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2) | C*(17 + 12*sqrt(2))^n*n^(-3/2), with C = 0.2200
          sum(k = 0..n, (-1)^k*n!/k!)                          | C*n!, with C = 0.3678
          """)
  void readsTheGrowthOffTheRecurrence(String formula, String growth) {
    var sequence = Problems.solve(formula, Form.RECURRENCE).sequences().get(0);
    String found = sequence.growth().orElseThrow().describe(sequence);
    assertTrue(found.contains(growth), found);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f(n) = f(n - 1) + (n - 1)*f(n - 2); f(0) = 1; f(1) = 1",
        "sum(k = 0..n, binomial(n, k)*binomial(n + k, k)*(-1/3)^k)"
      })
  void saysNothingOfOtherGrowth(String formula) {
    assertEquals(
        Optional.empty(), Problems.solve(formula, Form.RECURRENCE).sequences().get(0).growth());
  }

  @Test
  void showsTheGeneratingFunction() {
    Solution solution =
        Problems.solve("f(n) = f(n - 1) + f(n - 2); f(0) = 0; f(1) = 1", Form.CLOSED);
    assertTrue(
        solution.remarks().get(0).endsWith("is t/(1 - t - t^2)."), solution.remarks().toString());
  }
}
