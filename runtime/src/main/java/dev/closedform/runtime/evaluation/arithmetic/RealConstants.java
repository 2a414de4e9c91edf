package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** The numbers pi and log 2, each kept at the highest precision that was asked for. */
public final class RealConstants {
  private static final int GUARD_BITS = 64;

  /** By Machin's formula. */
  private static final Kept PI =
      new Kept(balls -> balls.subtract(arc(5, -1, balls).scalb(4), arc(239, -1, balls).scalb(2)));

  private static final Kept LOG_TWO = new Kept(balls -> arc(3, 1, balls).scalb(1));

  private RealConstants() {}

  public static Ball pi(Balls balls) {
    return PI.in(balls);
  }

  static Ball logTwo(Balls balls) {
    return LOG_TWO.in(balls);
  }

  private record Known(int precision, Ball value) {}

  private static final class Kept {
    private final Function<Balls, Ball> formula;
    private volatile Known best = new Known(0, Ball.ZERO);

    Kept(Function<Balls, Ball> formula) {
      this.formula = formula;
    }

    Ball in(Balls balls) {
      Known known = best;
      if (known.precision < balls.precision) {
        Balls wider = new Balls(balls.precision + GUARD_BITS);
        known = new Known(wider.precision - GUARD_BITS / 2, formula.apply(wider));
        best = known;
      }
      return balls.round(known.value);
    }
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
