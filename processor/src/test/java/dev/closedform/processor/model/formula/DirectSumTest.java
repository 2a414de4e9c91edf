package dev.closedform.processor.model.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectSumTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1/2..7/2, k)            | 6
          sum(k = 3..1, 1/0)              | 0
          sum(k = 1..3, sum(k = 1..k, k)) | 10
          0^0                             | 1
          (-1)^(10^30 + 1)                | -1
          (2/3)^-2                        | 9/4
          binomial(5, -1)                 | 0
          binomial(-3, -3)                | 0
          binomial(-3, 3)                 | -10
          binomial(3, 10^30)              | 0
          binomial(10^30, 10^30)          | 1
          binomial(1/2, 3)                | 1/16
          0!                              | 1
          1/(-1)!                         | 0
          1/(3!*(-2)!)^3                  | 0
          1/((-1)!/2)                     | 0
          pochhammer(1/2, 3)              | 15/8
          pochhammer(5, -2)               | 1/12
          pochhammer(-2, 10^30)           | 0
          falling(5, 2)                   | 20
          falling(5, -2)                  | 1/42
          fibonacci(10) + fibonacci(-4)   | 52
          fibonacci(-5)                   | 5
          catalan(5)                      | 42
          harmonic(0) + harmonic(4)       | 25/12
          harmonic(3, 2)                  | 49/36
          harmonic(3, -2)                 | 14
          floor(-1/2) + 10*ceil(1/2)      | 9
          min(3, 1/2, 2) + max(-1, -2)    | -1/2
          """)
  void hasTheDocumentedValue(String formula, String value) {
    assertEquals(Rational.parse(value), evaluate(formula));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0*(1/0)",
        "0^-1",
        "2^(1/2)",
        "(-1)!",
        "(-1)!^-1",
        "(-2)!/(-1)!",
        "1/(0*(-1)!)",
        "1/((-1)! + 1)",
        "1/(-1)!^0",
        "1/(1/(-1)!)",
        "1/((-1)!/0)",
        "1/(-1/2)!",
        "binomial(3, 1/2)",
        "pochhammer(2, -2)",
        "falling(-1, -1)",
        "catalan(-1)",
        "harmonic(-1)"
      })
  void isUndefined(String formula) {
    assertThrows(ArithmeticException.class, () -> evaluate(formula));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9^9^9^9",
        "(10^9)!",
        "binomial(2*10^15, 10^15)",
        "fibonacci(10^400)",
        "harmonic(10^12)"
      })
  void refusesToBuildAnEnormousNumber(String formula) {
    assertThrows(LimitExceeded.class, () -> evaluate(formula));
  }

  @Test
  void stepsARecurrenceUntilItIsUndefined() {
    Definition definition =
        Parser.recurrence(new SourceText("a(n) = a(n - 2)/(n - 5); a(1) = 4; a(2) = 1"), Set.of());
    assertEquals(Rational.of(-2), DirectSum.evaluate(definition, Map.of("n", Rational.of(3))));
    for (long n : new long[] {0, 5, 6}) {
      assertThrows(
          ArithmeticException.class,
          () -> DirectSum.evaluate(definition, Map.of("n", Rational.of(n))));
    }
  }

  @Test
  void findsARootFarAway() {
    List<Expr> polynomial = List.of(Parser.parse("-10^40"), Exprs.ZERO, Exprs.ONE);
    Expr infinity = new Expr.Infinity(true);
    assertTrue(
        DirectSum.holds(new Condition.IntegerRoot(polynomial, Exprs.ZERO, infinity), Map.of()));
    assertFalse(
        DirectSum.holds(new Condition.IntegerRoot(polynomial, Exprs.ZERO, Exprs.ONE), Map.of()));
  }

  private static Rational evaluate(String formula) {
    return DirectSum.evaluate(Parser.parse(formula), Map.of());
  }
}
