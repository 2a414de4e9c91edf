package dev.closedform.runtime;

import static dev.closedform.runtime.Value.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void aLinearRuleMayHavePowersForCoefficients() {
    // n*a(n) = 1 + 2^n*a(n - 1) - a(n - 2), from a(3) = 5 and a(4) = 6
    Rational earlier = Rational.of(5);
    Rational later = Rational.of(6);
    for (int n = 3; n < 40; n++) {
      Value term =
          Rules.linear(
              of(n),
              3,
              2,
              i -> of(5 + i),
              k -> new Value[] {k, of(1), of(2).pow(k), of(-1)},
              false);
      assertEquals(earlier, Result.asRational().of(term));
      assertEquals(nearest(earlier), Result.asDouble().of(term), Math.ulp(nearest(earlier)));
      Rational next =
          later
              .multiply(Rational.of(1L << (n + 2)))
              .subtract(earlier)
              .add(Rational.ONE)
              .divide(Rational.of(n + 2));
      earlier = later;
      later = next;
    }
  }

  @Test
  void aFixedRuleReachesFarIndexes() {
    // a(n) = 1 + a(n - 1)/sqrt(2) tends to 2 + sqrt(2).
    Value term =
        Rules.linear(
            of(10).pow(15),
            0,
            1,
            i -> of(0),
            n -> new Value[] {of(1), of(1), Reals.sqrt(of(1, 2))},
            true);
    assertEquals(2 + Math.sqrt(2), Result.asDouble().of(term), 1e-15);
  }

  @Test
  void aFractionalRuleGivesErlangsLoss() {
    Rational load = Rational.of(15, 2);
    Rational loss = Rational.ONE;
    for (int n = 0; n < 60; n++) {
      Value term =
          Rules.fractional(
              of(n), 0, 1, i -> of(1), k -> new Value[] {of(load), of(0), of(load), k});
      assertEquals(loss, Result.asRational().of(term));
      assertEquals(nearest(loss), Result.asDouble().of(term), Math.ulp(nearest(loss)));
      loss = load.multiply(loss).divide(load.multiply(loss).add(Rational.of(n + 1)));
    }
  }

  @Test
  void aSequenceIsUndefinedFromItsFirstPoleOn() {
    // x -> 1/(1 - x) takes 0 to 1 and has no value there; as a matrix it would come back to 0.
    for (int n = 2; n < 6; n++) {
      Value index = of(n);
      for (Result<?> result : new Result<?>[] {Result.asRational(), Result.asDouble()}) {
        assertThrows(
            ArithmeticException.class,
            () ->
                result.of(
                    Rules.fractional(
                        index, 0, 1, i -> of(0), k -> new Value[] {of(0), of(1), of(-1), of(1)})));
        assertThrows(
            ArithmeticException.class,
            () ->
                result.of(
                    Rules.linear(
                        index,
                        0,
                        1,
                        i -> of(1),
                        k -> new Value[] {k.minus(2), of(0), k.minus(3)},
                        false)));
      }
    }
  }

  @Test
  void halvingTakesFewStepsForEachBit() {
    BigInteger n = BigInteger.valueOf(3).pow(2000);
    int bits = n.bitLength();
    AtomicInteger steps = new AtomicInteger();
    // Merge sort's worst case is n*ceil(lg n) - 2^ceil(lg n) + 1.
    BigInteger expected =
        n.multiply(BigInteger.valueOf(bits)).subtract(BigInteger.TWO.pow(bits)).add(BigInteger.ONE);
    assertEquals(expected, Result.asBigInteger().of(comparisons(of(n), steps)));
    assertTrue(steps.get() <= 6 * bits);
  }

  @Test
  void thereIsNoTermBelowTheFirst() {
    assertThrows(ArithmeticException.class, () -> comparisons(of(0), new AtomicInteger()));
  }

  private static double nearest(Rational value) {
    return new BigDecimal(value.numerator())
        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128)
        .doubleValue();
  }

  private static Value comparisons(Value index, AtomicInteger steps) {
    return Rules.dividing(
        index,
        1,
        1,
        i -> of(0),
        (n, a) -> {
          steps.incrementAndGet();
          return a.apply(Value.floor(n.over(2)))
              .plus(a.apply(Value.ceil(n.over(2))))
              .plus(n)
              .minus(1);
        });
  }
}
