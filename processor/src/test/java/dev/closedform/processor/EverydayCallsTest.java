package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls of the kinds that applications make, with values from PARI/GP. */
class EverydayCallsTest {
  private static final Compiled SAMPLE =
      Compiled.sample(
              """
              interface Sample {
                @ClosedFormSum(value = "sum(k = m..n, binomial(n, k)*p^k*(1 - p)^(n - k))",
                    allow = Form.RUNNING_SUM)
                double tail(long m, long n, double p);

                @ClosedFormSum(value = "sum(k = m..n, binomial(n, k)/(k + 1)^2)",
                    allow = Form.RUNNING_SUM)
                double weighted(int m, int n);

                @ClosedFormSum("sum(k = m..n, k*(k + 1)*(-x)^k)")
                BigDecimal alternating(int m, int n, Rational x, MathContext context);

                @ClosedFormSum(allow = Form.CLOSED, value = "sum(k = first..last, r*((1 + r)^(k - 1)"
                    + " - r/(1 - (1 + r)^(-n))*sum(j = 0..k - 2, (1 + r)^j)))")
                double interest(int first, int last, int n, double r);
              }
              """)
          .requireClean();

  @Test
  void aLongTailIsAddedFromItsPeak() {
    assertClose(0.5000028209479177, SAMPLE.call("tail", 10_000_000_000L, 20_000_000_000L, 0.5));
  }

  @Test
  void aZeroDivisorCountsInATermThatVanishes() {
    assertThrows(ArithmeticException.class, () -> SAMPLE.call("weighted", -1, 200));
    assertClose(29.0 / 18, SAMPLE.call("weighted", 0, 2));
  }

  @Test
  void theLeastIntIsAnExponentLikeAnyOther() {
    Rational x = Rational.parse("1000000000804777/1000000000000000");
    assertEquals(
        new BigDecimal("409507890510141425.261976"),
        SAMPLE.call("alternating", Integer.MIN_VALUE, 5, x, new MathContext(24)));
  }

  @Test
  void aFactorWithoutTheIndexLeavesANestedSum() {
    // Over its whole term, the interest on a loan of 1 is the payments less the loan.
    assertClose(0.54275649558336647, SAMPLE.call("interest", 1, 240, 240, 0x1p-8));
    assertThrows(ArithmeticException.class, () -> SAMPLE.call("interest", 1, 12, 0, 0.01));
    assertEquals(0.0, SAMPLE.call("interest", 5, 4, 0, 0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"all good drawn", "t g d", "a z m2"})
  void aClampedDistributionIsShortUnderAnyNames(String names) throws IOException {
    Compiled compiled =
        Compiled.sample(
                """
                class Sample {
                  @ClosedFormSum(allow = Form.RUNNING_SUM)
                  static double cdf(int most, int %1$s, int %2$s, int %3$s) {
                    double sum = 0;
                    for (int k = 0; k <= most; k++) {
                      sum += Combinatorics.binomial(%2$s, k).doubleValue()
                          * Combinatorics.binomial(%1$s - %2$s, %3$s - k).doubleValue()
                          / Combinatorics.binomial(%1$s, %3$s).doubleValue();
                    }
                    return Math.min(1, sum);
                  }
                }
                """
                    .formatted((Object[]) names.split(" ")))
            .requireClean();
    assertClose(3640.0 / 4845, compiled.call("cdf", 1, 20, 5, 4));
    CharSequence source = compiled.compilation().generatedSourceFiles().get(0).getCharContent(true);
    assertTrue(source.toString().lines().count() < 220, source::toString);
  }

  private static void assertClose(double expected, Object actual) {
    assertEquals(expected, (Double) actual, 1e-13 * Math.abs(expected));
  }
}
