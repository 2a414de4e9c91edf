package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Elementary;
import dev.closedform.runtime.evaluation.arithmetic.RealConstants;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import java.math.BigInteger;

/** The circular functions of a ball. Too wide a ball is {@link Undecided}. */
record Trigonometry(Balls balls) {
  private static final int GUARD_BITS = 16;

  Ball sin(Ball x) {
    return turned(x, 0);
  }

  Ball cos(Ball x) {
    return turned(x, 1);
  }

  /** For any guess y near it, atan x is y plus the arc of a small tangent. */
  Ball atan(Ball x) {
    Ball guess =
        balls.precision() <= Elementary.FIRST_GUESS_BITS
            ? Ball.of(Math.atan(x.estimate()))
            : new Trigonometry(new Balls(balls.precision() / 8)).atan(x.center()).center();
    Ball sine = sin(guess);
    Ball cosine = cos(guess);
    Ball tangent =
        balls.divide(
            balls.subtract(balls.multiply(x, cosine), sine),
            balls.add(cosine, balls.multiply(x, sine)));
    return balls.add(guess, new Elementary(balls).oddSeries(tangent, -1));
  }

  /** Returns the sine of an angle plus some right angles. */
  private Ball turned(Ball x, int quarters) {
    if (!x.isBelow(2L * balls.precision())) {
      throw new Undecided();
    }
    int thirds = (int) Math.sqrt(balls.precision()) / 3;
    Balls wider =
        new Balls(
            balls.precision() + x.top().max(BigInteger.ZERO).intValue() + thirds + GUARD_BITS);
    Ball right = RealConstants.pi(wider).scalb(-1);
    BigInteger turns = wider.divide(x, right).nearestInteger();
    Ball rest = wider.subtract(x, wider.multiply(wider.of(turns), right));
    if (!rest.isBelow(2)) {
      throw new Undecided();
    }
    int quadrant = turns.intValue() + quarters;
    Ball value;
    if (quadrant % 2 == 0) {
      value = sine(rest, thirds, wider);
    } else {
      Ball half = sine(rest.scalb(-1), thirds, wider);
      value = wider.subtract(wider.one(), wider.multiply(half, half).scalb(1));
    }
    return (quadrant & 2) == 0 ? value : value.negate();
  }

  /**
   * Taylor's series at x/3^thirds, whose terms alternate and fall, and then the formula for three
   * times an angle.
   */
  private static Ball sine(Ball x, int thirds, Balls balls) {
    Ball term = balls.divide(x, balls.of(BigInteger.valueOf(3).pow(thirds)));
    Ball square = balls.multiply(term, term.negate());
    BigInteger negligible = term.top().subtract(BigInteger.valueOf(balls.precision()));
    Ball sum = Ball.ZERO;
    for (long k = 2; !term.isZero() && term.top().compareTo(negligible) > 0; k += 2) {
      Interrupts.check();
      sum = balls.add(sum, term);
      term = balls.divide(balls.multiply(term, square), balls.of(k * (k + 1)));
    }
    Ball sine = balls.add(sum, term.asError());
    for (int i = 0; i < thirds; i++) {
      sine = balls.multiply(sine, balls.subtract(balls.of(3), balls.multiply(sine, sine).scalb(2)));
    }
    return sine;
  }
}
