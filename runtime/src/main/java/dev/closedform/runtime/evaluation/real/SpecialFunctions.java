package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.arithmetic.Asymptotics;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Elementary;
import dev.closedform.runtime.evaluation.arithmetic.RealConstants;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;

/**
 * The gamma, digamma and zeta functions of balls. Each steps its argument up to where the
 * asymptotic series is short.
 */
record SpecialFunctions(Balls balls) {
  private static final int LEAST_START = 16;

  Ball gamma(Ball x) {
    Asymptotics asymptotics = asymptotics(x);
    Balls wider = asymptotics.balls();
    Ball pi = RealConstants.pi(wider);
    if (x.isNegative()) {
      Ball sine = new Trigonometry(wider).sin(wider.multiply(pi, x));
      return wider.divide(pi, wider.multiply(sine, gamma(wider.subtract(wider.one(), x))));
    }
    long steps = stepsUp(x, 0);
    Ball skipped = wider.one();
    for (long j = 0; j < steps; j++) {
      Interrupts.check();
      skipped = wider.multiply(skipped, wider.add(x, wider.of(j)));
    }
    Elementary elementary = new Elementary(wider);
    Ball far = elementary.exp(asymptotics.stirling(wider.add(x, wider.of(steps))));
    return wider.divide(wider.multiply(far, elementary.sqrt(pi.scalb(1))), skipped);
  }

  Ball digamma(Ball x) {
    Asymptotics asymptotics = asymptotics(x);
    Balls wider = asymptotics.balls();
    if (x.isNegative()) {
      Ball pi = RealConstants.pi(wider);
      Ball angle = wider.multiply(pi, x);
      Trigonometry circular = new Trigonometry(wider);
      Ball pole = wider.multiply(pi, wider.divide(circular.cos(angle), circular.sin(angle)));
      return wider.subtract(digamma(wider.subtract(wider.one(), x)), pole);
    }
    long steps = stepsUp(x, 0);
    Ball z = wider.add(x, wider.of(steps));
    Ball value =
        wider.subtract(
            new Elementary(wider).log(z),
            wider.divide(asymptotics.endCorrection(z, wider.one()), z));
    for (long j = 0; j < steps; j++) {
      Interrupts.check();
      value = wider.subtract(value, wider.divide(wider.one(), wider.add(x, wider.of(j))));
    }
    return value;
  }

  /** Returns the sum of {@code 1/(a + j)^s} over j from 0 on, continued to any s but 1. */
  Ball zeta(Ball s, Ball a) {
    Asymptotics asymptotics = asymptotics(s);
    Balls wider = asymptotics.balls();
    Ball excess = wider.subtract(s, wider.one());
    long steps = stepsUp(a, Math.abs(s.estimate()));
    Ball sum = Ball.ZERO;
    for (long j = 0; ; j++) {
      Interrupts.check();
      Ball z = wider.add(a, wider.of(j));
      Ball term = power(z, s.negate(), wider);
      Ball integral = wider.divide(wider.multiply(term, z), excess);
      if (j == steps) {
        return wider.add(
            wider.add(sum, integral), wider.multiply(term, asymptotics.endCorrection(z, s)));
      }
      sum = wider.add(sum, term);
      // The integral bounds the rest, which ends a sum of high order at once.
      if (z.isPositive()
          && excess.isPositive()
          && sum.top().subtract(integral.top()).doubleValue() > wider.precision()) {
        return wider.add(sum, integral.asError());
      }
      Sizes.steps(BigInteger.valueOf(j));
    }
  }

  private static Ball power(Ball base, Ball exponent, Balls balls) {
    BigInteger whole = exponent.nearestInteger();
    if (balls.subtract(exponent, balls.of(whole)).isZero()) {
      Ball power = balls.power(base, whole.abs());
      return whole.signum() < 0 ? balls.divide(balls.one(), power) : power;
    }
    Elementary elementary = new Elementary(balls);
    return elementary.exp(balls.multiply(exponent, elementary.log(base)));
  }

  /** The terms of the series at z shrink to about {@code exp(-2*pi*z)}. */
  private long stepsUp(Ball x, double order) {
    return (long) Math.max(0, balls.precision() / 3.0 + LEAST_START + order - x.estimate());
  }

  private Asymptotics asymptotics(Ball argument) {
    if (!argument.isBelow(2L * balls.precision())) {
      throw new Undecided();
    }
    return new Asymptotics(balls.precision(), argument.top().max(BigInteger.ZERO).intValue());
  }
}
