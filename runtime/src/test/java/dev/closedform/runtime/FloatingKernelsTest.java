package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds each kernel on doubles to the bound that it states, against big decimals. */
class FloatingKernelsTest {
  private static final MathContext WIDE = new MathContext(60);
  private static final double U = 0x1p-53;
  private static final double PAIR_UNIT = 0x1p-96;

  private final Random random = new Random(1);

  @Test
  void dekkersProductIsTheFusedOne() {
    for (int i = 0; i < 20_000; i++) {
      double a = Math.scalb(random.nextDouble() - 0.5, random.nextInt(800) - 400);
      double b = Math.scalb(random.nextDouble() - 0.5, random.nextInt(800) - 400);
      assertEquals(Math.fma(a, b, -(a * b)), Doubles.splitProductError(a, b, a * b), 0);
    }
  }

  @Test
  void powers() {
    for (int i = 0; i < 3_000; i++) {
      double high =
          i % 2 == 0
              ? 1 + Math.scalb(random.nextDouble() - 0.5, -random.nextInt(30))
              : Math.scalb(random.nextDouble() - 0.5, random.nextInt(60) - 30);
      double low = high * U * (random.nextDouble() - 0.5);
      int exponent = (random.nextInt(2_000_000) - 1_000_000) >> random.nextInt(20);
      long scale = Powers.scale(high, exponent);
      double mantissa = Powers.mantissa(high, low, exponent, scale);
      double rest = Powers.rest(high, low, exponent, scale, mantissa);
      BigDecimal exact = unscaled(pair(high, low).pow(exponent, WIDE), scale);
      assertTrue(Math.abs(Math.getExponent(mantissa)) <= Powers.MANTISSA_EXPONENT);
      assertWithin(Powers.ROUNDINGS * U, exact, pair(mantissa, 0));
      assertWithin((Math.abs(exponent) + 1) * PAIR_UNIT, exact, pair(mantissa, rest));
    }
  }

  @Test
  void factorialQuotients() {
    for (int i = 0; i < 600; i++) {
      long top =
          i % 3 == 0 ? 2_040 + random.nextInt(16) : random.nextLong(1L << 40) >> random.nextInt(40);
      long count = Math.min(top, random.nextInt(4_000) >> random.nextInt(10));
      BigDecimal falling = falling(top, count);
      long scale = Factorials.fallingScale(top, count);
      double mantissa = Factorials.falling(top, count, scale);
      assertQuotient(falling, scale, mantissa, Factorials.fallingRest(top, count, scale, mantissa));
      long bottom = random.nextBoolean() ? count : top - count;
      scale = Factorials.binomialScale(top, bottom);
      mantissa = Factorials.binomial(top, bottom, scale);
      double rest = Factorials.binomialRest(top, bottom, scale, mantissa);
      assertQuotient(falling.divide(falling(count, count), WIDE), scale, mantissa, rest);
    }
  }

  /** Pascal's rule would fail if any of three huge logarithms were off. */
  @Test
  void hugeBinomials() {
    for (int i = 0; i < 2_000; i++) {
      long top = 10_000 + (random.nextLong(1L << 39) >> random.nextInt(26));
      long bottom = 1 + random.nextLong(top - 1);
      long scale = Factorials.binomialScale(top + 1, bottom);
      double parts = binomial(top, bottom, scale) + binomial(top, bottom - 1, scale);
      assertEquals(1, parts / binomial(top + 1, bottom, scale), (2 * Factorials.ROUNDINGS + 2) * U);
    }
  }

  @Test
  void harmonicNumbers() {
    for (int order : new int[] {1, 2, 3, 7, 20, 59, 60, 61, 300}) {
      BigDecimal exact = BigDecimal.ZERO;
      for (int n = 1; n <= 1_500; n++) {
        exact = exact.add(BigDecimal.valueOf(n).pow(-order, WIDE), WIDE);
        assertWithin(Harmonics.ROUNDINGS * U, exact, pair(Harmonics.of(n, order), 0));
      }
    }
    assertTrue(Double.isNaN(Harmonics.of(-1, 1)));
  }

  @Test
  void harmonicGaps() {
    for (int i = 0; i < 2_000; i++) {
      int order = 1 + i % Harmonics.LAST_GAP_ORDER;
      long from = i % 3 == 0 ? random.nextInt(80) : random.nextLong(1L << 62) >> random.nextInt(62);
      long to = from + 1 + (random.nextInt(400) >> random.nextInt(10));
      BigDecimal exact = BigDecimal.ZERO;
      for (long j = from + 1; j <= to; j++) {
        exact = exact.add(BigDecimal.valueOf(j).pow(-order, WIDE), WIDE);
      }
      assertWithin(Harmonics.GAP_ROUNDINGS * U, exact, pair(Harmonics.between(from, to, order), 0));
      assertEquals(-Harmonics.between(from, to, order), Harmonics.between(to, from, order));
    }
  }

  /** The offsets give peaks inside, at the ends, and two apart. */
  @Test
  void walks() {
    int answers = 0;
    for (int i = 0; i < 200; i++) {
      int last = 1 + (random.nextInt(6_000) >> random.nextInt(8));
      double z = Math.exp(random.nextGaussian() / (1 + random.nextInt(20)));
      double[] offsets = new double[8];
      for (int j = 0; j < offsets.length; j++) {
        double distance = (1 + (random.nextInt(4 * last) >> random.nextInt(12))) / 4.0;
        offsets[j] =
            j >= 2 * (1 + i % 4)
                ? Walks.ABSENT
                : random.nextBoolean() ? distance : -last - distance;
      }
      double[] o = offsets;
      long peak = Walks.peak(0, last, z, o[0], o[1], o[2], o[3], o[4], o[5], o[6], o[7]);
      double sum = Walks.sum(0, peak, last, z, 0, o[0], o[1], o[2], o[3], o[4], o[5], o[6], o[7]);
      if (Double.isFinite(sum)) {
        answers++;
        assertWithin(Walks.ROUNDINGS * U, walk(last, peak, z, offsets), pair(sum, 0));
      }
    }
    assertTrue(answers > 120, answers + " answers");
  }

  @Test
  void decimalsRoundAsBigDecimalDoes() {
    int answers = 0;
    for (int i = 0; i < 20_000; i++) {
      BigInteger digits = new BigInteger(1 + random.nextInt(130), random).add(BigInteger.ONE);
      BigDecimal value =
          new BigDecimal(i % 2 == 0 ? digits : digits.negate(), random.nextInt(80) - 20);
      double high = Decimals.high(value);
      double low = Decimals.low(value, high);
      assertWithin(Decimals.ROUNDINGS * PAIR_UNIT, value, pair(high, low));
      MathContext context =
          new MathContext(
              1 + random.nextInt(Decimals.MAX_PRECISION), RoundingMode.values()[random.nextInt(7)]);
      BigDecimal rounded =
          Decimals.round(high, low, Math.abs(high) * Decimals.ROUNDINGS * PAIR_UNIT, context);
      if (rounded != null) {
        answers++;
        assertEquals(value.round(context), rounded);
      }
    }
    assertTrue(answers > 10_000, answers + " answers");
  }

  @Test
  void longGammaTails() {
    int answers = 0;
    for (int i = 0; i < 150; i++) {
      double x = 2_000 + random.nextInt(i % 5 == 0 ? 30_000 : 6_000) + random.nextDouble();
      double width = Math.sqrt(x);
      int last = (int) (x + width * random.nextGaussian() * (i % 3 == 0 ? 0.5 : 5));
      int first = i % 2 == 0 ? 0 : (int) (last - width * (4 + 12 * random.nextDouble()));
      double offset = first + (1 + random.nextInt(8)) / 4.0;
      long peak = Walks.peak(0, last - first, x, Walks.ABSENT, offset, Walks.ABSENT, Walks.ABSENT);
      double sum = GammaTails.sum(offset - 1, peak + offset - 1, last - first + offset - 1, x, 0);
      if (!Double.isNaN(sum)) {
        answers++;
        assertWithin(
            30 * U, walk(last - first, peak, x, new double[] {Walks.ABSENT, offset}), pair(sum, 0));
      }
    }
    assertTrue(answers > 75, answers + " answers");
    double[] coefficients = GammaTails.taylor(30);
    assertEquals(-139.0 / 777_600, coefficients[6], 1e-18);
    for (int n = 0; n < coefficients.length; n++) {
      assertTrue(Math.abs(coefficients[n]) <= Math.pow(3, 1 - n));
    }
  }

  private static BigDecimal walk(int last, long peak, double z, double[] offsets) {
    BigDecimal term = BigDecimal.ONE;
    BigDecimal sum = term;
    BigDecimal atPeak = term;
    for (int k = 0; k < last; k++) {
      term = term.multiply(new BigDecimal(z), WIDE);
      for (int j = 0; j < offsets.length; j++) {
        BigDecimal factor =
            new BigDecimal(offsets[j] == Walks.ABSENT ? 1 : Math.abs(k + offsets[j]));
        term = j % 2 == 0 ? term.multiply(factor, WIDE) : term.divide(factor, WIDE);
      }
      sum = sum.add(term, WIDE);
      atPeak = k + 1 == peak ? term : atPeak;
    }
    return sum.divide(atPeak, WIDE);
  }

  private static double binomial(long top, long bottom, long common) {
    long scale = Factorials.binomialScale(top, bottom);
    return Powers.scaled(Factorials.binomial(top, bottom, scale), scale - common);
  }

  private static BigDecimal falling(long top, long count) {
    BigDecimal product = BigDecimal.ONE;
    for (long i = 0; i < count; i++) {
      product = product.multiply(BigDecimal.valueOf(top - i), WIDE);
    }
    return product;
  }

  private static void assertQuotient(BigDecimal value, long scale, double mantissa, double rest) {
    assertTrue(Math.abs(Math.getExponent(mantissa)) <= Factorials.MANTISSA_EXPONENT);
    assertWithin(Factorials.ROUNDINGS * U, unscaled(value, scale), pair(mantissa, 0));
    if (!Double.isNaN(rest)) {
      assertWithin(
          Factorials.PAIR_ROUNDINGS * PAIR_UNIT, unscaled(value, scale), pair(mantissa, rest));
    }
  }

  private static BigDecimal unscaled(BigDecimal value, long scale) {
    return value.multiply(BigDecimal.valueOf(2).pow((int) -scale, WIDE), WIDE);
  }

  private static BigDecimal pair(double high, double low) {
    return new BigDecimal(high).add(new BigDecimal(low), WIDE);
  }

  private static void assertWithin(double bound, BigDecimal exact, BigDecimal actual) {
    double error = actual.subtract(exact, WIDE).divide(exact, WIDE).abs().doubleValue();
    assertTrue(error <= bound, () -> actual + " is not within " + bound + " of " + exact);
  }
}
