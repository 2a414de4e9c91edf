package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Products over an index, as a user meets them. */
class ProductsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          product(k = 1..n, 2*k - 1) | 5 | 945
          prod(k = 1, n, 2*k - 1) | 0 | 1
          Product[k^2 + 1, {k, 1, n}] | 3 | 100
          mul(k/(k + 1), k = 1..n) | 9 | 1/10
          product(-k, k, 1, n) | 3 | -6
          Product(2^k, (k, 0, n)) | 4 | 1024
          Product_{k=1..n} (1 + 1/k) | 6 | 7
          \\\\prod_{k=2}^{n} \\\\frac{k^2 - 1}{k^2} | 5 | 3/5
          ∏_{k=1}^{n} (k + 1) | -3 | 1
          product(k = n..5, (k - 3)/(k - 3)) | 4 | 1
          product(k = n..5, (k - 3)/(k - 3)) | 3 | undefined
          product(k = 1..n, 1/(n - 2)) | 2 | undefined
          product(k = -1..n, (n - 1)^k) | 1 | undefined
          sum(k = 0..n, (k + 1)^2*product(j = 1..k, j^2 + 1)) | 3 | 1699
          product(k = 2..inf, (k^3 - 1)/(k^3 + 1)) | 0 | 2/3
          """)
  void isClosed(String formula, long n, String value) {
    assertValue(value, compile(formula, "CLOSED").requireClean(), n);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          product(k = 1..n, 1 - 1/2^k) | 3 | 21/64
          product(k = 1..n, k!) | 4 | 288
          sum(k = 1..n, k^k) | 3 | 32
          sum(k = 0..n, product(j = 1..k, j^j)) | 3 | 114
          """)
  void isTakenTermByTermOnlyOnRequest(String formula, long n, String value) {
    assertTrue(
        compile(formula, "RECURRENCE")
            .onlyError("[NotHypergeometric]")
            .getMessage(Locale.ROOT)
            .contains("RUNNING_SUM"));
    assertValue(value, compile(formula, "RUNNING_SUM").requireClean(), n);
  }

  @Test
  void aUsersNameHidesIt() {
    assertEquals(
        12L,
        Compiled.sample(
                "interface Sample { @ClosedFormSum(\"product(n + 1)\") long f(long n, long product); }")
            .requireClean()
            .call("f", 3L, 3L));
  }

  @Test
  void aBodyMayMultiplyByAnyFactor() {
    Compiled compiled =
        Compiled.sample(
            "class Sample { @ClosedFormSum static long f(int n) { long p = 1; for (int k = 1; k <= n; k++) { p *= k * k + 1; } return p; } }");
    assertEquals(1700L, compiled.requireClean().call("f", 4));
  }

  private static Compiled compile(String formula, String allow) {
    return Compiled.sample(
        "interface Sample { @ClosedFormSum(value = \"%s\", allow = Form.%s) Rational f(long n); }"
            .formatted(formula, allow));
  }

  static void assertValue(String value, Compiled compiled, Object... arguments) {
    if (value.equals("undefined")) {
      assertThrows(ArithmeticException.class, () -> compiled.call("f", arguments));
    } else {
      assertEquals(Rational.parse(value), compiled.call("f", arguments));
    }
  }
}
