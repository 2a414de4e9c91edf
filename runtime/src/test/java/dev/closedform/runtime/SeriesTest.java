package dev.closedform.runtime;

import static dev.closedform.runtime.Value.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds series against their classical sums, which the runtime computes by other methods. */
class SeriesTest {
  private static final Value[] ONE = polynomial(1);

  private static Value[] polynomial(long... coefficients) {
    return Arrays.stream(coefficients).mapToObj(Value::of).toArray(Value[]::new);
  }

  private static Value fromOne(Value[] above, Value[] below) {
    return Reals.series(of(1), of(1), ONE, above, below);
  }

  private static void assertAgree(Value expected, Value series) {
    for (int digits : new int[] {3, 34, 120}) {
      Result<BigDecimal> result = Result.asBigDecimal(new MathContext(digits));
      assertEquals(result.of(expected), result.of(series));
    }
    double nearest = Result.asDouble().of(expected);
    assertEquals(nearest, Result.asDouble().of(series), Math.ulp(nearest));
  }

  @Test
  void termsThatFallFast() {
    for (Value x : new Value[] {of(1), of(-300), of(2000, 3), Reals.pi()}) {
      assertAgree(Reals.exp(x), Reals.series(of(0), of(1), ONE, new Value[] {x}, polynomial(1, 1)));
    }
    // Apery's series, with the terms (-1)^(k - 1)/(k^3*binomial(2*k, k)).
    assertAgree(
        Reals.zeta(of(3)),
        Reals.series(of(1), of(5, 4), ONE, polynomial(0, 0, 0, -1), polynomial(2, 8, 10, 4)));
    assertAgree(
        Reals.log(of(100)),
        Reals.series(of(1), of(99, 100), ONE, polynomial(0, 99), polynomial(100, 100)));
  }

  @Test
  void aWeightMultipliesEachTerm() {
    assertAgree(
        Reals.exp(of(1)).times(52),
        Reals.series(of(0), of(1), polynomial(0, 0, 0, 0, 0, 1), ONE, polynomial(1, 1)));
  }

  @Test
  void termsThatFallLikeAPower() {
    assertAgree(Reals.pi().pow(2).over(6), fromOne(polynomial(0, 0, 1), polynomial(1, 2, 1)));
    assertAgree(Reals.log(of(2)), fromOne(polynomial(0, -1), polynomial(1, 1)));
    assertAgree(Reals.pi().over(4), fromOne(polynomial(1, -2), polynomial(1, 2)));
  }

  @Test
  void gaussAndKummerHoldForRandomParameters() {
    Random random = new Random(2);
    for (int i = 0; i < 12; i++) {
      Value a = of(7L * random.nextInt(-20, 20) + 1, 7);
      Value b = of(11L * random.nextInt(-20, 1) + 1, 11);
      Value excess = of(13L * random.nextInt(3) + 1, 13);
      Value c = a.plus(b).plus(excess);
      assertAgree(
          Reals.gamma(c)
              .times(Reals.gamma(excess))
              .over(Reals.gamma(c.minus(a)))
              .over(Reals.gamma(c.minus(b))),
          gaussian(a, b, c, 1));
      Value d = a.minus(b).plus(1);
      Value half = a.over(2).plus(1);
      assertAgree(
          Reals.gamma(d)
              .times(Reals.gamma(half))
              .over(Reals.gamma(a.plus(1)))
              .over(Reals.gamma(half.minus(b))),
          gaussian(a, b, d, -1));
    }
  }

  private static Value gaussian(Value a, Value b, Value c, int z) {
    return Reals.series(
        of(0),
        of(1),
        ONE,
        new Value[] {a.times(b).times(z), a.plus(b).times(z), of(z)},
        new Value[] {c, c.plus(1), of(1)});
  }

  @Test
  void aSeriesThatEndsIsExactAndNeedNotConverge() {
    assertEquals(
        Rational.of(1024),
        Result.asRational()
            .of(Reals.series(of(0), of(1), ONE, polynomial(15, -3), polynomial(1, 1))));
  }

  @Test
  void divergenceAndPolesThrow() {
    assertThrows(ArithmeticException.class, () -> fromOne(polynomial(0, 1), polynomial(1, 1)));
    assertThrows(ArithmeticException.class, () -> fromOne(polynomial(-1), ONE));
    assertThrows(ArithmeticException.class, () -> fromOne(polynomial(101), polynomial(100)));
    assertThrows(ArithmeticException.class, () -> fromOne(polynomial(0, 1), polynomial(1000)));
    assertThrows(ArithmeticException.class, () -> fromOne(ONE, polynomial(-1000000, 1)));
    assertThrows(
        ArithmeticException.class,
        () ->
            Reals.series(of(1), of(1), polynomial(0, 1), polynomial(0, 0, 1), polynomial(1, 2, 1)));
  }

  @Test
  void aSeriesOfZerosConverges() {
    assertEquals(0L, Result.asLong().of(Reals.series(of(0), of(0), ONE, polynomial(2), ONE)));
  }
}
