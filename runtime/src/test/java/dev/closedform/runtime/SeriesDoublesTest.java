package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The bounds that compiled evaluators rely on, against the general path. */
class SeriesDoublesTest {
  private static final double U = 0x1p-53;
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private final Random random = new Random(1);

  @Test
  void aHypergeometricSeriesKeepsItsBoundAndConverges() {
    int answers = 0;
    for (int i = 0; i < 400; i++) {
      double[] w = polynomial(random.nextInt(4), true);
      int degree = random.nextInt(4);
      double[] a = polynomial(Math.max(0, Math.min(3, degree + 1 - random.nextInt(3))), true);
      double[] b = polynomial(degree, i % 10 == 0);
      double sum =
          SeriesDoubles.hypergeometric(
              0, w[0], w[1], w[2], w[3], a[0], a[1], a[2], a[3], b[0], b[1], b[2], b[3]);
      if (!Double.isNaN(sum)) {
        answers++;
        assertWithin(
            sum,
            Reals.series(Value.of(0), Value.of(1), values(w), values(a), values(b)),
            SeriesDoubles.ROUNDINGS);
      }
    }
    assertTrue(answers > 120, answers + " answers");
  }

  @Test
  void aSumOfPowersKeepsItsBound() {
    for (int i = 0; i < 80; i++) {
      double order =
          i % 4 == 0
              ? random.nextDouble(-12, 30)
              : i % 4 == 1
                  ? 1 + Math.scalb(random.nextGaussian(), -random.nextInt(40))
                  : random.nextDouble(-2, 4);
      double from = (1 + random.nextInt(i % 3 == 0 ? 4_000 : 8)) / 4.0;
      boolean isEndless = order > 1 && i % 5 == 0;
      double end =
          isEndless
              ? NEVER
              : from + Math.ceil(Math.exp(random.nextDouble(random.nextBoolean() ? 6 : 30)));
      Value tail = isEndless ? Value.of(0) : Reals.zeta(Value.of(order), Value.of(end));
      assertWithin(
          SeriesDoubles.powers(order, from, end),
          Reals.zeta(Value.of(order), Value.of(from)).minus(tail),
          SeriesDoubles.POWERS_ROUNDINGS / 4);
    }
    assertWithin(SeriesDoubles.powers(1, 1, 1_001), Value.harmonic(Value.of(1_000)), 20);
    assertTrue(Double.isNaN(SeriesDoubles.powers(1, 1, NEVER)));
    assertTrue(Double.isNaN(SeriesDoubles.powers(2, 1, 2.5)));
  }

  private double[] polynomial(int degree, boolean hasSigns) {
    double[] coefficients = new double[SeriesDoubles.DEGREE + 1];
    for (int i = 0; i <= degree; i++) {
      coefficients[i] = Math.scalb(random.nextDouble(hasSigns ? -0.5 : 0, 1), random.nextInt(4));
    }
    return coefficients;
  }

  private static Value[] values(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Value::of).toArray(Value[]::new);
  }

  private static void assertWithin(double computed, Value exact, int roundings) {
    double error =
        Result.asDouble().of(exact.minus(Value.of(computed)).plus(Value.of(computed * 0x1p-90)));
    assertTrue(
        Math.abs(error) <= U * roundings * Math.abs(computed), computed + " is off by " + error);
  }
}
