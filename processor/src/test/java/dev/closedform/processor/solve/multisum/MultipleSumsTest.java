package dev.closedform.processor.solve.multisum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import dev.closedform.processor.solve.multisum.moments.MomentMethod;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultipleSumsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Essam-Guttmann | 1 | sum(a = 0..n + 2, sum(b = 0..n + 2, sum(c = 0..n + 2, (b + 1)*(c + 1)*(b + c + 2)/((n + 1)*(n + 2))*binomial(n + 2, a)*binomial(n + 2, a + b + 1)*binomial(n + 2, a + b + c + 2))))
          five binomials | 2 | sum(r = 0..n, sum(s = 0..n, (-1)^(n + r + s)*binomial(n, r)*binomial(n, s)*binomial(n + s, s)*binomial(n + r, r)*binomial(2*n - r - s, n)))
          lone factorials | 3 | sum(i = 0..n, sum(j = 0..n - i, (i + 2*j)!/(i!*j!*(n - i - j)!)))
          a symbol | 3 | sum(j = 1..n, sum(k = 1..j, x^(j - k)*binomial(j - 1, k - 1)/k!))
          a square of a sum | 5 | sum(m = 0..n, (-1)^m*sum(k = 0..m, binomial(n, k))^2)
          a divisor | 5 | sum(k = 1..n, (n - k)!*sum(j = 1..k, 1/j))
          a floor in a divisor | 8 | sum(k = 1..n, sum(j = 0..k, binomial(k, j)/(k - floor(k/2))))
          a narrow inner range | 6 | sum(k = 0..n, (n - k)!*sum(j = 0..min(k, 1), binomial(2*n - k, k - j)))
          a corner at even n only | 16 | sum(k = 0..n/2, (n - k)!/k!*sum(i = 0..n - 2*k, binomial(n - 2*k - 1, i)/(n - 2*k - i)!))
          """)
  void findsARecurrence(String kind, int highestOrder, String formula) {
    SumRecurrence recurrence = solve(formula).orElseThrow();
    assertTrue(recurrence.order() <= highestOrder, kind + " has order " + recurrence.order());
    Recurrences.assertSatisfies(formula, recurrence);
  }

  @Test
  void startsAfterTheLastUndefinedValue() {
    String formula = "sum(i = 0..n, sum(j = 0..i, binomial(n, j)/(n - 6)))";
    SumRecurrence recurrence = solve(formula).orElseThrow();
    assertEquals(7, recurrence.start());
    Recurrences.assertSatisfies(formula, recurrence);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(i = 0..n, sum(j = 0..n, 1/(i - j)))",
        "sum(i = 0..n, sum(j = 0..n, binomial(i, j)*(i - j)!))",
        "sum(i = 0..n, sum(j = 0..n, 0*(j - 1)!))",
        "sum(i = 0..n, sum(j = 0..n, 1/binomial(i, j)))",
        "sum(i = 0..n, sum(j = 0..n, 2^(j/2)))",
        "sum(i = 0..n, sum(j = 0..n, 0^(i - j)))",
        "sum(i = 0..n, sum(j = 0..inf, binomial(i + j, j)))",
        "sum(i = 0..n, sum(j = 0..i, j^i))",
        "sum(i = 0..n, 1/sum(j = 0..i, j!))"
      })
  void declinesWhatIsUndefinedOrNotHypergeometric(String formula) {
    assertEquals(Optional.empty(), solve(formula));
  }

  @Test
  void givesUpWhenTheEffortIsSpent() {
    Decomposition sum = Recurrences.decompose(Recurrences.ANDREWS_PAULE);
    assertThrows(OutOfReach.class, () -> MomentMethod.recurrence(sum, new Effort(3_000_000)));
  }

  private static Optional<SumRecurrence> solve(String formula) {
    Expr.Sum sum = (Expr.Sum) Recurrences.parse(formula);
    return MultipleSums.recurrence(sum, "n", Recurrences.symbols(sum));
  }
}
