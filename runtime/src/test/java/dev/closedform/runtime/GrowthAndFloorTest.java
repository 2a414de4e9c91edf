package dev.closedform.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** The helpers behind capped sums and rounded results. */
class GrowthAndFloorTest {
  private static final long[] SIZES = {
    -5, 0, 1, 2, 3, 7, 8, 9, 250, 8_000, 1L << 62, Long.MAX_VALUE
  };

  @Test
  void stepsAreCountedAsByMultiplying() {
    for (long start : SIZES) {
      for (long ratio : SIZES) {
        for (long limit : SIZES) {
          long steps = 0;
          for (BigInteger value = BigInteger.valueOf(start);
              start > 0 && ratio > 1 && value.compareTo(BigInteger.valueOf(limit)) < 0;
              value = value.multiply(BigInteger.valueOf(ratio))) {
            steps++;
          }
          assertEquals(steps, Words.growthSteps(start, ratio, limit));
          assertEquals(
              steps,
              Result.asLong()
                  .of(Value.growthsteps(Value.of(start), Value.of(ratio), Value.of(limit))));
        }
      }
    }
  }

  @Test
  void aFloorIsGivenOnlyWhereTheErrorAllowsNoOther() {
    assertEquals(-3.0, Doubles.floor(-2.5, 0, 0.1));
    assertEquals(2.0, Doubles.floor(2.999, 1e-17, 1e-9));
    assertEquals(Double.NaN, Doubles.floor(2.999, 0, 0.001));
    assertEquals(Double.NaN, Doubles.floor(3, -1e-20, 0));
    assertEquals(Double.NaN, Doubles.floor(0x1p60, 0.25, 0));
    assertEquals(Double.NaN, Doubles.floor(0.5, 0, Double.NaN));
  }
}
