package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactDecimalTest {
  private final Random random = new Random(1);

  @Test
  void givesWhatDivideGivesForTheFraction() {
    for (int i = 0; i < 3_000; i++) {
      Rational a = fraction();
      Rational b = fraction();
      int exponent = random.nextInt(9) - 4;
      BigDecimal decimal = BigDecimal.valueOf(random.nextInt(400) - 200, random.nextInt(7) - 3);
      Rational c =
          Rational.of(decimal.unscaledValue()).divide(Rational.of(10).pow(decimal.scale()));
      Rational expected = a.pow(exponent).subtract(c).divide(b).add(c.multiply(a));
      ExactDecimal actual =
          ExactDecimal.ofFraction(a)
              .pow(exponent)
              .minus(ExactDecimal.ofDecimal(decimal))
              .over(ExactDecimal.ofFraction(b))
              .plus(ExactDecimal.ofDecimal(decimal).times(ExactDecimal.ofFraction(a)));
      assertEquals(expected.signum(), actual.signum());
      assertEquals(ending(expected), actual.toDecimal());
    }
  }

  @Test
  void aDivisionByZeroIsNeverForgotten() {
    ExactDecimal one = ExactDecimal.of(1);
    ExactDecimal none = one.over(ExactDecimal.of(0));
    for (ExactDecimal later :
        new ExactDecimal[] {
          one.over(none),
          none.pow(0),
          none.pow(-1),
          none.times(ExactDecimal.of(0)),
          none.minus(none),
          one.plus(none),
          none.over(one)
        }) {
      assertNull(later.toDecimal());
    }
  }

  @Test
  void leavesLongNumbersToTheGeneralPath() {
    assertFalse(ExactDecimal.of(1).pow(Long.MIN_VALUE).isKnown());
    assertFalse(
        ExactDecimal.ofDecimal(new BigDecimal("1e999999999")).plus(ExactDecimal.of(1)).isKnown());
  }

  private Rational fraction() {
    int[] sizes = {1, 2, 3, 5, 8, 10, 25, 75};
    return Rational.of(
        (random.nextBoolean() ? 1 : -1) * sizes[random.nextInt(sizes.length)],
        sizes[random.nextInt(sizes.length)]);
  }

  private static BigDecimal ending(Rational value) {
    try {
      return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()));
    } catch (ArithmeticException endless) {
      return null;
    }
  }
}
