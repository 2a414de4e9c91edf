package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
  private static final List<List<String>> IDENTITIES =
      List.of(
          List.of("sum(k = 1..n, k^3)", "sum(k = 1..n, k)^2"),
          List.of(
              "sum(k = 0..n, binomial(n, k)^3)",
              "sum(k = 0..n, binomial(n, k)^2*binomial(2*k, n))"),
          List.of("sum(k = 0..n, binomial(2*k, k)/4^k)", "pochhammer(3/2, n)/n!"),
          List.of("sum(k = 0..n, fibonacci(k)^2)", "fibonacci(n)*fibonacci(n + 1)"),
          List.of("sum(k = 0..n, binomial(n, k)*fibonacci(k))", "fibonacci(2*n)"),
          List.of("sum(k = 0..n, binomial(n, k)*n^k)", "(n + 1)^n"),
          List.of("sum(k = 0..n, binomial(n, k)*binomial(m, k))", "binomial(n + m, m)"),
          List.of("sum(k = 0..n, binomial(a, k)*binomial(b, n - k))", "binomial(a + b, n)"),
          List.of("sum(k = 0..n, (-1)^k*binomial(n, k)/(k + z))", "1/(z*binomial(n + z, n))"),
          List.of("f(n) = n*f(n - 1) + (-1)^n; f(0) = 1", "n!*sum(k = 0..n, (-1)^k/k!)"));

  @Test
  void provesTrueClaims() {
    for (List<String> identity : IDENTITIES) {
      Solution solution =
          new Solver(Problems.of(identity.get(0), identity.get(1), "", Form.RECURRENCE)).solve();
      assertTrue(solution.remarks().toString().contains("Proved equal"), identity.toString());
    }
  }

  /** Each perturbation is zero up to a random point, beyond any search that precedes the proof. */
  @Test
  void refutesEachPerturbedClaimAtItsFirstFailure() {
    Random random = new Random(7);
    for (List<String> identity : IDENTITIES) {
      int late = 25 + random.nextInt(40);
      for (String perturbation :
          List.of("binomial(n, %s)", "max(0, n + 1 - %s)", "0^max(n - %1$s, %1$s - n)")) {
        String claim = identity.get(1) + " + " + perturbation.formatted(late);
        Refusal refusal =
            Problems.refusal(Problems.of(identity.get(0), claim, "", Form.RECURRENCE));
        assertEquals(Tag.FALSE_CLAIM, refusal.tag(), claim + ": " + refusal.getMessage());
        assertTrue(
            refusal.getMessage().contains("n = " + late), claim + ": " + refusal.getMessage());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 0..n, x^k)                   | (x^(n + 1) - 1)/(x - 1)           |        | n = 0, x = 1
          sum(k = 0..n, x*k)                   | x*n*(n + 1)/2*(x - 30)/(x - 30)   |        | n = 0, x = 30
          sum(k = 0..1000, binomial(n, k))     | 2^n                               |        | n = 1001
          sum(k = 1..n, k)                     | n*(n + 1)/2                       | n < 9  | n = -2
          sum(k = 1..n, k)                     | min(n, 10^9)*(n + 1)/2            |        | n = 1000000001
          sum(k = 0..m, binomial(n, k))        | 2^n                               |        | n = 1, m = 0
          """)
  void givesTheSmallestCounterexample(String formula, String claim, String where, String point) {
    Refusal refusal = Problems.refusal(Problems.of(formula, claim, where, Form.RUNNING_SUM));
    assertEquals(Tag.FALSE_CLAIM, refusal.tag(), refusal.getMessage());
    assertTrue(refusal.getMessage().contains("at " + point + ":"), refusal.getMessage());
  }

  @Test
  void provesThatTwoTailsMakeTheWhole() {
    String term = "binomial(n, k)*p^k*(1 - p)^(n - k)";
    String lower = "sum(k = 0..m, " + term + ")";
    String where = "m >= 0 && n >= m";
    assertDoesNotThrow(
        () ->
            new Solver(
                    Problems.of(
                        lower, "1 - sum(k = m + 1..n, " + term + ")", where, Form.RUNNING_SUM))
                .solve());
    Problem late =
        Problems.of(lower, "1 - sum(k = m + 1..min(n, 12), " + term + ")", where, Form.RUNNING_SUM);
    assertEquals(Tag.FALSE_CLAIM, Problems.refusal(late).tag());
  }

  @Test
  void neverAcceptsWhatItCannotDecide() {
    String reversed = "sum(k = 0..n - 1, 1/(n^2 + (n - k)^2))";
    Problem problem = Problems.of("sum(k = 1..n, 1/(n^2 + k^2))", reversed, "", Form.RUNNING_SUM);
    assertEquals(Tag.UNSUPPORTED, Problems.refusal(problem).tag());
  }

  @Test
  void aClaimAndTheSolutionShareOneDerivation() {
    Problem problem = Problems.of("sum(k = 0..n, binomial(n, k)^2)", "", "", Form.RECURRENCE);
    Scope scope = Scope.of(problem.parameters(), problem.where());
    Derivations derivations = new Derivations(problem.allow());
    ParameterRoles roles = ParameterRoles.all(List.of(problem.definition()), scope).get(0);
    DerivationLog first = new DerivationLog(false);
    DerivationLog second = new DerivationLog(false);
    assertSame(
        derivations.values(problem.definition(), roles, first),
        derivations.values(problem.definition(), roles, second));
    assertFalse(second.identities().isEmpty());
    assertEquals(first, second);
  }
}
