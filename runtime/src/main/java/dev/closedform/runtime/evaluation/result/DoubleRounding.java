package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Divisor;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.real.RealBalls;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;

/** Rounds to a {@code double}, within a few units in the last place. */
public final class DoubleRounding extends Refinement<Ball, Double> {
  private static final int SIGNIFICAND_BITS = 53;
  private static final int KEPT_BITS = 62;
  private static final BigInteger FAR = BigInteger.valueOf(10_000);

  /** Makes a converter for one thread. */
  public DoubleRounding() {
    super(SIGNIFICAND_BITS);
  }

  @Override
  Evaluator<Ball> approximator(int precision) {
    return new RealBalls(precision);
  }

  @Override
  Double fromApproximation(Ball ball, Node node) {
    if (ball.radius().shiftLeft(SIGNIFICAND_BITS).compareTo(ball.middle().abs()) <= 0) {
      boolean lowOverflows = Double.isInfinite(round(ball.low(), ball.exponent()));
      if (lowOverflows == Double.isInfinite(round(ball.high(), ball.exponent()))) {
        return round(ball.middle(), ball.exponent());
      }
    }
    if (ball.isBelow(Double.MIN_EXPONENT - SIGNIFICAND_BITS)) {
      return 0.0;
    }
    if (ball.isAbove(Double.MAX_EXPONENT + 1)) {
      return ball.middle().signum() * Double.POSITIVE_INFINITY;
    }
    throw new Undecided();
  }

  @Override
  Double fromExact(Rational value) {
    BigInteger above = value.numerator();
    BigInteger below = value.denominator();
    if (Sizes.bits(value) <= SIGNIFICAND_BITS || value.isInteger()) {
      return above.doubleValue() / below.doubleValue();
    }
    int shift = KEPT_BITS + below.bitLength() - above.bitLength();
    BigInteger[] division =
        Divisor.divideAndRemainder(
            above.abs().shiftLeft(Math.max(0, shift)), below.shiftLeft(Math.max(0, -shift)));
    BigInteger sticky = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
    return value.signum() * round(sticky, BigInteger.valueOf(-shift));
  }

  private static double round(BigInteger significand, BigInteger exponent) {
    BigInteger size = significand.abs();
    int dropped = Math.max(0, size.bitLength() - KEPT_BITS);
    long kept = size.shiftRight(dropped).longValue();
    long sticky = dropped > 0 && size.getLowestSetBit() < dropped ? kept | 1 : kept;
    int scale = exponent.add(BigInteger.valueOf(dropped)).min(FAR).max(FAR.negate()).intValue();
    return significand.signum() * Math.scalb((double) sticky, scale);
  }
}
