package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The bounds that compiled evaluators rely on, against the general path. */
class RealDoublesTest {
  private static final double U = 0x1p-53;
  private final Random random = new Random(1);

  @Test
  void eachFunctionKeepsItsBound() {
    for (int i = 0; i < 600; i++) {
      double high = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-12, 12));
      double low = high * U * random.nextDouble(-1, 1);
      Value pair = Value.of(high).plus(Value.of(low));
      long scale = RealDoubles.expScale(high);
      assertWithin(
          RealDoubles.exp(high, low, scale),
          Reals.exp(pair).over(Value.of(2).pow(scale)),
          RealDoubles.EXP_ROUNDINGS,
          0);
      if (high < 700) {
        assertWithin(
            RealDoubles.expm1(high),
            Reals.exp(Value.of(high)).minus(1),
            RealDoubles.EXPM1_ROUNDINGS,
            0);
      }
      double ofLow = Math.abs(low) * (8 + Math.abs(high));
      assertWithin(RealDoubles.sin(high, low), Reals.sin(pair), 3, ofLow);
      assertWithin(RealDoubles.cos(high, low), Reals.cos(pair), 3, ofLow);
      double base = i % 2 == 0 ? Math.abs(high) : 1 + random.nextInt(-3, 4) * U;
      double baseLow = base * U * random.nextDouble(-1, 1);
      assertWithin(
          RealDoubles.log(base, baseLow),
          Reals.log(Value.of(base).plus(Value.of(baseLow))),
          RealDoubles.LOG_ROUNDINGS,
          0);
    }
  }

  @Test
  void outsideItsRangeThereIsNoValue() {
    assertTrue(Double.isNaN(RealDoubles.exp(-1e10, 0, RealDoubles.expScale(-1e10))));
    assertTrue(Double.isNaN(RealDoubles.log(-1, 0)));
    assertTrue(Double.isNaN(RealDoubles.log(0, 0)));
    assertTrue(Double.isNaN(RealDoubles.log(1, 1e-200)));
  }

  private static void assertWithin(double computed, Value exact, int roundings, double more) {
    double error = Result.asDouble().of(exact.minus(Value.of(computed)));
    assertTrue(
        Math.abs(error) <= U * (roundings * Math.abs(computed) + more),
        computed + " is off by " + error);
  }
}
