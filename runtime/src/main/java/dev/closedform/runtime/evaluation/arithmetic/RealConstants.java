package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.List;

/** The numbers pi and log 2, each kept at the highest precision that was asked for. */
public final class RealConstants {
  private static final int GUARD_BITS = 64;

  private record Known(int precision, Ball value) {}

  private static volatile Known pi = new Known(0, Ball.ZERO);
  private static volatile Known logTwo = new Known(0, Ball.ZERO);

  private RealConstants() {}

  /** By Machin's formula. */
  public static Ball pi(Balls balls) {
    Known known = pi;
    if (known.precision < balls.precision) {
      Balls wider = new Balls(balls.precision + GUARD_BITS);
      known =
          new Known(
              wider.precision - GUARD_BITS / 2,
              wider.subtract(arc(5, -1, wider).scalb(4), arc(239, -1, wider).scalb(2)));
      pi = known;
    }
    return balls.round(known.value);
  }

  static Ball logTwo(Balls balls) {
    Known known = logTwo;
    if (known.precision < balls.precision) {
      Balls wider = new Balls(balls.precision + GUARD_BITS);
      known = new Known(wider.precision - GUARD_BITS / 2, arc(3, 1, wider).scalb(1));
      logTwo = known;
    }
    return balls.round(known.value);
  }

  /**
   * Returns the sum of {@code sign^k/((2k + 1)*q^(2k + 1))}. Its tail is below the next power of
   * 1/q.
   */
  private static Ball arc(long q, long sign, Balls balls) {
    BigInteger square = BigInteger.valueOf(q * q);
    BigInteger[] below = {square, square.shiftLeft(1)};
    BigInteger[] above = {BigInteger.valueOf(sign), BigInteger.valueOf(2 * sign)};
    Steps steps = new Steps(2, new BigInteger[][] {above, {}, {square}, below, below});
    BigInteger count = BigInteger.valueOf(balls.precision / (square.bitLength() - 1) + 1L);
    Evaluator.State<Ball> state =
        balls.advance(
            steps, BigInteger.ZERO, count, List.of(balls.of(Rational.of(1, q)), Ball.ZERO));
    return balls.divide(
        balls.add(state.numerators().get(1), state.numerators().get(0).asError()),
        state.denominator());
  }
}
