package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each message names the real fault, and the cure that it names works. */
class CuresTest {
  /** In each method, {@code «a|b»} is a before the cure and b after it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          Give it a finite limit     # @ClosedFormSum("sum(k = 1..«inf|n», x/k)") double f(int n, double x);
          no function called fact2   # @ClosedFormSum("1/«fact2|factorial»(n)") double f(int n);
          1/(n*(n + 1))              # @ClosedFormSum("«1/n(n + 1)|1/(n*(n + 1))»") double f(int n);
          allow = Form.RUNNING_SUM   # @ClosedFormSum(value = "sum(k = 0..n, k!)"«|, allow = Form.RUNNING_SUM») double f(int n);
          allow = Form.RUNNING_SUM   # @ClosedFormSum(value = "1/sum(k = 0..n, k!)"«|, allow = Form.RUNNING_SUM») double f(int n);
          allow = Form.RECURRENCE    # @ClosedFormSum(value = "sum(k = 0..n, binomial(n, k)^3)", allow = Form.«CLOSED|RECURRENCE») double f(int n);
          Move the limits            # @ClosedFormSum("sum(k = «0|1»..n, 1/k)") double f(int n);
          bound the arguments        # @ClosedFormSum(value = "sum(k = 0..n, 1/(k - 9))"«|, where = "n <= 8"») double f(int n);
          use floor or ceil          # @ClosedFormSum("2^«(n/2)|floor(n/2)»") Rational f(int n);
          for a real power           # @ClosedFormSum("2^(n/2)") «Rational|double» f(int n);
          Return double              # @ClosedFormSum("sum(k = 0..inf, 1/k!)") «Rational|double» f();
          Declare it as int          # @ClosedFormSum("2^n") Rational f(«double|int» n);
          Add a MathContext          # @ClosedFormSum("n") BigDecimal f(int n«|, MathContext c»);
          allow = Form.RUNNING_SUM   # @ClosedFormSum«|(allow = Form.RUNNING_SUM)» static double f(int n) { double t = 0; for (int k = 1; k <= n; k++) { t += Math.pow(k, k); } return t; }
          set modulus                # @ClosedFormSum«|(modulus = "1009")» static long f(int n) { long t = 0; for (int k = 1; k <= n; k++) { t = «(t - (1L << k)) % 1009|t - (1L << k)»; } return t; }
          compute in double          # @ClosedFormSum static double f(int n) { double t = 0; for (int k = 1; k <= n; k++) { t += «|(double) »n / k; } return t; }
          Pass a BigDecimal          # @ClosedFormSum static BigDecimal f(«double|BigDecimal» x, MathContext c) { return «BigDecimal.valueOf(x * x)|x.multiply(x)»; }
          statement of its own       # @ClosedFormSum static long f(int n) { long t = 0; for (int k = 0; k < n; ) { t += «(k = k + 1)|k; k++»; } return t; }
          """)
  void theCureWorks(String words, String method) {
    String message = compile(method, "$1").onlyError("[").getMessage(Locale.ROOT);
    assertTrue(message.contains(words), message);
    assertFalse(
        message.contains("as a loop") || message.contains("divisor of this series"), message);
    compile(method, "$2").requireClean();
  }

  private static Compiled compile(String method, String side) {
    return Compiled.sample(
        "interface Sample { " + method.replaceAll("«(.*?)\\|(.*?)»", side) + " }");
  }
}
