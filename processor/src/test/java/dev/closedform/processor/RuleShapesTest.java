package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.closedform.Rational;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recurrences as people write them. */
class RuleShapesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a(n + 2) - a(n + 1) - a(n) = 0; a(0) = 0; a(1) = 1 | 10 | 55
          0 = 2*a(n - 1) - a(n) + binomial(n, 2); a(0) = 0 | 4 | 16
          a(n) - a(n - 1) - binomial(n, 2) = 0; a(0) = 0 | 4 | 10
          a(n) = a(n - 1)\\n + n\\na(0) = 0 | 4 | 10
          a(0) = 1\\na(1) = 1\\n-a(n) + a(n - 1) + a(n - 2) = 0 | 5 | 8
          a(n) = 2^n*a(n - 1) + 1; a(0) = 1 | 3 | 105
          a(n) = a(n - 2)/(2^n - 8); a(0) = 1; a(1) = 1 | 4 | undefined
          a(n) = a(floor(n/2)) + a(ceil(n/2)) + n - 1; a(1) = 0 | 1099511627776 | 42880953483265
          a(n) = a(floor(n/2)) + 1/(n - 3); a(1) = 0 | 4 | 0
          a(n) = a(floor(n/2)) + 1/(n - 3); a(1) = 0 | 7 | undefined
          a(n) = a(floor(n/3)) + 1; a(1) = 0 | 2 | undefined
          a(n) = 2*a(n - 1)/(n + 2*a(n - 1)); a(0) = 1 | 3 | 4/19
          a(n)*(1 + a(n - 1)) = 1; a(0) = 1 | 5 | 8/13
          a(n) = 1/(1/a(n - 1) + 1); a(0) = 0 | 1 | undefined
          """)
  void hasItsValue(String rule, long n, String value) {
    ProductsTest.assertValue(value, compile(rule).requireClean(), n);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a(n) = a(ceil(n/2)) + 1; a(0) = 0 | [Syntax] From n = 1 on
          a(n) = a(floor(n/2)) + a(n - 1); a(0) = 1 | [Unsupported] In a rule that divides
          a(n) = a(n/2) + 1; a(1) = 0 | [Unsupported] A rule may name
          a(n)^2 = a(n - 1); a(0) = 1 | [Unsupported] The rule cannot be solved
          a(n) = a(n - 1)/a(n - 2); a(0) = 1; a(1) = 2 | [Unsupported]
          """)
  void isRefused(String rule, String opening) {
    compile(rule).onlyError(opening);
  }

  @Test
  void aHypergeometricTermIsClosedAndARealCoefficientIsAParameter() {
    Compiled compiled =
        Compiled.sample(
                """
    interface Sample {
      @ClosedFormRecurrence(value = "a(n) = (n^2 + 1)*a(n - 1); a(0) = 1", allow = Form.CLOSED)
      long term(int n);
      @ClosedFormRecurrence(value = "a(n) = exp(-r)*a(n - 1) + 1; a(0) = 0", allow = Form.CLOSED)
      double decay(long n, double r);
    }""")
            .requireClean();
    assertEquals(1700L, compiled.call("term", 4));
    assertEquals(
        -1 / Math.expm1(-1e-9), (double) compiled.call("decay", Long.MAX_VALUE, 1e-9), 1e-4);
  }

  @Test
  void aPoleOfALaterStepLeavesTheFirstTermsDefined() {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { @ClosedFormRecurrence(\"a(n) = a(n - 1)/(x + n) + (n - 4)*a(n - 2) + max(n, 3); a(0) = 0; a(1) = 0\") Rational f(long n, Rational x); }")
            .requireClean();
    assertEquals(Rational.ZERO, compiled.call("f", 1L, Rational.of(-2)));
    assertEquals(Rational.of(3), compiled.call("f", 2L, Rational.of(-3)));
    assertThrows(ArithmeticException.class, () -> compiled.call("f", 2L, Rational.of(-2)));
  }

  @Test
  void polesThatGoByParityDoNotSplitTheSteps() {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { @ClosedFormRecurrence(\"a(n) = a(n - 1)*n/(x + n) + floor(n/2); a(0) = 0\") Rational f(long n, Rational x); }")
            .requireClean();
    assertEquals(Rational.of(7, 4), compiled.call("f", 3L, Rational.ONE));
    assertEquals(Rational.of(17, 5), compiled.call("f", 4L, Rational.ONE));
  }

  @Test
  void aPoleThatIsOnlyPossibleHasItsValue() {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { @ClosedFormRecurrence(\"a(n) = 2*a(n - 1) + 1/(x + floor(n/2)); a(0) = 1\") Rational f(long n, Rational x); }")
            .requireClean();
    assertEquals(Rational.of(-2, 3), compiled.call("f", 3L, Rational.of(-3, 2)));
    assertThrows(ArithmeticException.class, () -> compiled.call("f", 3L, Rational.of(-1)));
  }

  private static Compiled compile(String rule) {
    return Compiled.sample(
        "interface Sample { @ClosedFormRecurrence(\"%s\") Rational f(long n); }".formatted(rule));
  }

  @Test
  void aClaimAboutADividingRuleIsRefutedOrLeftOpen() {
    String method =
        "interface Sample { @ClosedFormRecurrence(value = \"a(n) = a(floor(n/2)) + a(ceil(n/2)); a(1) = 1\", equalTo = \"%s\") long f(long n); }";
    Compiled.sample(method.formatted("n + binomial(n, 40)"))
        .onlyError("[FalseClaim] The claim is false at n = 40");
    Compiled.sample(method.formatted("n")).onlyError("[Unsupported]");
  }

  @Test
  void aFractionalRuleIsAccurateInDoubles() {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { %1$s double f(int n, double x); %1$s Rational exact(int n, double x); }"
                    .formatted(
                        "@ClosedFormRecurrence(\"b(n) = (x*b(n - 1) - 1)/(n + x*b(n - 1)); b(0) = 1\")"))
            .requireClean();
    for (double x : new double[] {0.5, 3, 42.5, -0.75, -7.25, 1e-9, 1e9}) {
      for (int n : new int[] {1, 2, 9, 60}) {
        double exact = Result.asDouble().of(Value.of((Rational) compiled.call("exact", n, x)));
        assertEquals(exact, (double) compiled.call("f", n, x), 1e-13 * Math.abs(exact));
      }
    }
    assertThrows(ArithmeticException.class, () -> compiled.call("f", 5, -1.0));
  }
}
