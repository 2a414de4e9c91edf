package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
import java.util.function.IntFunction;

/**
 * The Euler-Maclaurin formula, for long products and sums, and for the gamma and zeta functions.
 */
public final class Asymptotics {
  private static final int GUARD_BITS = 40;

  private final int precision;
  private final Balls balls;
  private final Elementary elementary;

  /** Prepares for an absolute error of 2^-precision, at arguments of up to so many bits. */
  public Asymptotics(int precision, int argumentBits) {
    this.precision = precision;
    balls = new Balls(precision + 2 * argumentBits + GUARD_BITS);
    elementary = new Elementary(balls);
  }

  /** Returns the arithmetic in which such arguments keep that error. */
  public Balls balls() {
    return balls;
  }

  /** Returns the quotient of the gamma function at two large arguments. */
  Ball gammaRatio(Rational above, Rational below) {
    return elementary.exp(balls.subtract(stirling(balls.of(above)), stirling(balls.of(below))));
  }

  /** Returns the sum of {@code 1/k^order} from a large integer to just before another. */
  Ball reciprocalPowers(Rational first, Rational end, int order) {
    Ball integral =
        order == 1
            ? elementary.log(balls.of(end.divide(first)))
            : balls.of(
                first.pow(1 - order).subtract(end.pow(1 - order)).divide(Rational.of(order - 1)));
    return balls.add(integral, balls.subtract(correction(first, order), correction(end, order)));
  }

  private Ball correction(Rational z, int order) {
    return balls.multiply(balls.of(z.pow(-order)), endCorrection(balls.of(z), balls.of(order)));
  }

  /** Returns the logarithm of {@code gamma(z)/sqrt(2*pi)}, for a large z. */
  public Ball stirling(Ball z) {
    Ball half = balls.one().scalb(-1);
    Ball leading = balls.multiply(balls.subtract(z, half), elementary.log(z));
    Ball series =
        bernoulliSeries(z, balls.divide(half, z), Ball.ZERO, k -> balls.of(2L * k * (2L * k - 1)));
    return balls.add(balls.subtract(leading, z), series);
  }

  /**
   * Returns by how many first terms the sum of {@code 1/(z + j)^s} exceeds its integral, for a
   * large z.
   */
  public Ball endCorrection(Ball z, Ball s) {
    Ball series =
        bernoulliSeries(
            z,
            balls.divide(s, z).scalb(-1),
            s,
            k ->
                balls.multiply(balls.add(s, balls.of(2L * k - 1)), balls.add(s, balls.of(2L * k))));
    return balls.add(balls.one().scalb(-1), series);
  }

  /**
   * Returns the sum of {@code B(2k)*w(k)} from k = 1, where {@code w(k + 1) = w(k)*factor(k)/((2k +
   * 1)*(2k + 2)*z^2)}. Once s + 2k - 1 is positive, the derivatives of the summand keep their signs
   * and tend to 0, so the first omitted term bounds the error.
   */
  private Ball bernoulliSeries(Ball z, Ball firstWeight, Ball s, IntFunction<Ball> factor) {
    Ball shrink = balls.divide(balls.one(), balls.multiply(z, z));
    Ball weight = firstWeight;
    Ball sum = Ball.ZERO;
    for (int k = 1; ; k++) {
      Interrupts.check();
      Ball term = balls.multiply(Bernoulli.even(k, balls), weight);
      if ((term.isBelow(-precision) || k > precision)
          && balls.add(s, balls.of(2L * k - 1)).isPositive()) {
        return balls.add(sum, term.asError());
      }
      sum = balls.add(sum, term);
      weight =
          balls.divide(
              balls.multiply(balls.multiply(weight, shrink), factor.apply(k)),
              balls.of((2L * k + 1) * (2L * k + 2)));
    }
  }
}
