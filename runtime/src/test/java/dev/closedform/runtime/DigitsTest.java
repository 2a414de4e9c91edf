package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Holds {@link Digits} against exact fractions, on random formulas that often cancel. */
class DigitsTest {
  private final Random random = new Random(Long.getLong("seed", 1));

  /** The same number twice. The fraction is null where it is undefined. */
  private record Both(Digits digits, Rational exact) {}

  @Test
  void aRoundingIsThatOfTheExactFraction() {
    int answers = 0;
    int count = Integer.getInteger("count", 6_000);
    for (int i = 0; i < count; i++) {
      MathContext context =
          new MathContext(
              1 + (random.nextInt(250) >> random.nextInt(6)),
              RoundingMode.values()[random.nextInt(7)]);
      Both value = formula(1 + i % 4, context);
      if (value.exact == null) {
        assertFalse(value.digits.isKnown());
        continue;
      }
      double sign = value.digits.signum();
      assertTrue(Double.isNaN(sign) || sign == value.exact.signum());
      BigDecimal rounded = value.digits.round(context);
      if (rounded != null) {
        answers++;
        assertEquals(
            new BigDecimal(value.exact.numerator())
                .divide(new BigDecimal(value.exact.denominator()), context),
            rounded);
      }
    }
    assertTrue(answers > count / 2, answers + " answers");
  }

  private Both formula(int depth, MathContext context) {
    if (depth == 0) {
      return number(context);
    }
    Both a = formula(depth - 1, context);
    Both b = formula(depth - 1, context);
    int exponent = random.nextInt(depth == 1 ? 60 : 7) - 3;
    return switch (random.nextInt(6)) {
      case 0 -> both(a.digits.plus(b.digits), () -> a.exact.add(b.exact), a, b);
      case 1 -> both(a.digits.times(b.digits), () -> a.exact.multiply(b.exact), a, b);
      case 2 -> both(a.digits.over(b.digits), () -> a.exact.divide(b.exact), a, b);
      case 3 -> both(a.digits.pow(exponent), () -> a.exact.pow(exponent), a, a);
      case 4 -> both(a.digits.plus(b.digits).minus(a.digits), b::exact, a, b);
      default -> both(a.digits.minus(b.digits), () -> a.exact.subtract(b.exact), a, b);
    };
  }

  private static Both both(Digits digits, Supplier<Rational> exact, Both a, Both b) {
    try {
      return new Both(digits, a.exact == null || b.exact == null ? null : exact.get());
    } catch (ArithmeticException undefined) {
      return new Both(digits, null);
    }
  }

  private Both number(MathContext context) {
    BigInteger size = new BigInteger(random.nextInt(400) >> random.nextInt(8), random);
    BigInteger digits = random.nextBoolean() ? size : size.negate();
    if (random.nextBoolean()) {
      Rational fraction = Rational.of(digits, new BigInteger(40, random).add(BigInteger.ONE));
      return new Both(Digits.ofFraction(fraction, context), fraction);
    }
    int scale = random.nextInt(400) - 200 >> random.nextInt(8);
    return new Both(
        Digits.ofDecimal(new BigDecimal(digits, scale), context),
        Rational.of(digits).divide(Rational.of(10).pow(scale)));
  }
}
