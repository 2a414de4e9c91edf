package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The tail of a series whose ratio {@code above(k)/below(k)} tends to 1 or -1.
 *
 * <p>Round j has the terms {@code w(k)*u(k)/pochhammer(k, j)}. It telescopes the highest powers of
 * w away, as in Gosper's equation, and multiplies what is left by k + j. So w keeps its degree, and
 * each round gains a power of 1/k.
 */
record SlowTail(
    BallPolynomial weight, BallPolynomial above, BallPolynomial below, boolean alternates) {
  /** Returns the sum from a positive index on, over u there, or null if that index is too small. */
  @Nullable Ball from(BigInteger first) {
    Balls balls = weight.balls();
    Ball k = balls.of(first);
    int kept = below.degree() + (alternates ? 1 : 0);
    double growth = growth(k) + kept;
    if (!(2 * growth + 2 < first.doubleValue())) {
      return null;
    }
    BallPolynomial w = weight;
    Ball scale = balls.one();
    Ball sum = Ball.ZERO;
    for (long j = 0; j < 2 * growth + balls.precision() && j < first.doubleValue(); j++) {
      Interrupts.check();
      while (w.degree() >= kept) {
        BallPolynomial ahead = above.timesLinear(0);
        BallPolynomial behind = below.timesLinear(j).shift(balls.of(-1));
        for (int i = kept; i < w.degree(); i++) {
          ahead = ahead.timesLinear(1);
          behind = behind.timesLinear(0);
        }
        // The difference of behind(k) times the term, which vanishes at infinity.
        BallPolynomial difference = ahead.plus(behind, balls.of(-1));
        Ball factor =
            balls.divide(w.coefficient(w.degree()), difference.coefficient(w.degree())).negate();
        sum = balls.add(sum, balls.multiply(balls.multiply(factor, behind.at(k)), scale));
        w = w.plus(difference, factor).below(w.degree());
      }
      // From the first index on, a bound on the terms falls by (k + 2*growth)/(k + j) or more, and
      // Gauss sums that.
      Ball rest =
          balls.multiply(balls.multiply(w.magnitudes().at(k), scale), balls.add(k, balls.of(j)));
      boolean isNegligible =
          rest.isZero() || sum.top().subtract(rest.top()).doubleValue() > balls.precision();
      if (j >= 2 * growth + 2 && isNegligible) {
        return balls.add(sum, rest.asError());
      }
      w = w.timesLinear(j);
      scale = balls.divide(scale, balls.add(k, balls.of(j)));
    }
    return null;
  }

  /** Returns an s such that the ratio is at most 1 + s/k in size from an index on, or infinity. */
  private double growth(Ball first) {
    Balls balls = weight.balls();
    BallPolynomial excess = above.plus(below, balls.of(alternates ? 1 : -1)).below(below.degree());
    Ball bound = excess.timesLinear(0).shift(first).boundOver(below.shift(first));
    return bound == null ? Double.POSITIVE_INFINITY : Math.ceil(bound.estimate()) + 1;
  }
}
