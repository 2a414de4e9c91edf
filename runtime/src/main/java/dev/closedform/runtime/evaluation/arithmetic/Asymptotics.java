package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
import java.math.BigInteger;
import java.util.function.IntFunction;

/**
 * Long products and sums from the Euler-Maclaurin formula. Only differences of two expansions are
 * taken, so their constants (of Stirling, Euler and zeta) are not needed.
 */
final class Asymptotics {
  private static final int GUARD_BITS = 40;
  private static final Rational HALF = Rational.of(1, 2);

  /** Entry k - 1 is the k-th tangent number. An array is never changed once it stands here. */
  @SuppressWarnings("VolatileArrayField")
  private static volatile BigInteger[] tangentNumbers = {};

  private final int precision;
  private final Balls balls;

  /** Prepares for an absolute error of 2^-precision, at arguments up to the largest. */
  Asymptotics(int precision, Rational largest) {
    this.precision = precision;
    balls = new Balls(precision + 2 * largest.ceil().bitLength() + GUARD_BITS);
  }

  /** Returns the quotient of the gamma function at two large arguments. */
  Ball gammaRatio(Rational above, Rational below) {
    Ball logTwo = logNearOne(Rational.of(2));
    return exp(balls.add(stirling(above, logTwo), stirling(below, logTwo).negate()));
  }

  /** Returns the sum of {@code 1/k^order} from a large integer to just before another. */
  Ball reciprocalPowers(Rational first, Rational end, int order) {
    Ball integral =
        order == 1
            ? log(end.divide(first), logNearOne(Rational.of(2)))
            : balls.of(
                first.pow(1 - order).subtract(end.pow(1 - order)).divide(Rational.of(order - 1)));
    return balls.add(
        integral, balls.add(endCorrection(first, order), endCorrection(end, order).negate()));
  }

  private Ball stirling(Rational z, Ball logTwo) {
    Ball leading = balls.multiply(balls.of(z.subtract(HALF)), log(z, logTwo));
    Ball series =
        bernoulliSeries(
            z,
            z.pow(-1).multiply(HALF),
            k -> Rational.of((2L * k - 1) * k, (2L * k + 1) * (k + 1)));
    return balls.add(balls.add(leading, balls.of(z.negate())), series);
  }

  private Ball endCorrection(Rational z, int order) {
    Rational half = z.pow(-order).multiply(HALF);
    Ball series =
        bernoulliSeries(
            z,
            half.multiply(Rational.of(order)).divide(z),
            k -> Rational.of((order + 2L * k - 1) * (order + 2L * k), (2L * k + 1) * (2L * k + 2)));
    return balls.add(balls.of(half), series);
  }

  /**
   * Returns the sum of {@code B(2k)*w(k)} from k = 1, where {@code w(k + 1) = w(k)*ratio(k)/z^2}.
   * The derivatives of these summands keep their signs, so the first omitted term bounds the error.
   */
  private Ball bernoulliSeries(Rational z, Rational firstWeight, IntFunction<Rational> ratio) {
    Ball shrink = balls.of(z.pow(-2));
    Ball weight = balls.of(firstWeight);
    Ball sum = Ball.ZERO;
    for (int k = 1; ; k++) {
      Ball term = balls.multiply(bernoulli(k), weight);
      if (term.isBelow(-precision) || k > precision) {
        return balls.add(sum, term.asError());
      }
      sum = balls.add(sum, term);
      weight = balls.multiply(balls.multiply(weight, shrink), balls.of(ratio.apply(k)));
    }
  }

  /** Returns B(2k). */
  private Ball bernoulli(int k) {
    BigInteger[] known = tangentNumbers;
    if (known.length < k) {
      known = tangentNumbers(k + k / 2);
      tangentNumbers = known;
    }
    BigInteger above = known[k - 1].multiply(BigInteger.valueOf(k % 2 == 0 ? -2L * k : 2L * k));
    BigInteger below = BigInteger.ONE.shiftLeft(2 * k).subtract(BigInteger.ONE);
    return balls.divide(balls.of(above), balls.of(below)).scalb(-2L * k);
  }

  /** The recurrence of Brent and Harvey (2011). */
  private static BigInteger[] tangentNumbers(int count) {
    BigInteger[] t = new BigInteger[count];
    t[0] = BigInteger.ONE;
    for (int k = 1; k < count; k++) {
      t[k] = t[k - 1].multiply(BigInteger.valueOf(k));
    }
    for (int k = 1; k < count; k++) {
      Interrupts.check();
      for (int j = k; j < count; j++) {
        BigInteger carried = t[j - 1].multiply(BigInteger.valueOf(j - k));
        t[j] = carried.add(t[j].multiply(BigInteger.valueOf(j - k + 2L)));
      }
    }
    return t;
  }

  private Ball log(Rational z, Ball logTwo) {
    int twos = z.numerator().bitLength() - z.denominator().bitLength();
    Ball whole = balls.multiply(balls.of(Rational.of(twos)), logTwo);
    return balls.add(whole, logNearOne(z.divide(Rational.of(2).pow(twos))));
  }

  /** Twice the series of atanh t. From 1/2 to 2, |t| is at most 1/3, so the tail is short. */
  private Ball logNearOne(Rational z) {
    Ball power = balls.of(z.subtract(Rational.ONE).divide(z.add(Rational.ONE)));
    Ball square = balls.multiply(power, power);
    Ball sum = Ball.ZERO;
    for (long k = 1; !power.isBelow(-balls.precision); k += 2) {
      Interrupts.check();
      sum = balls.add(sum, balls.divide(power, balls.of(Rational.of(k))));
      power = balls.multiply(power, square);
    }
    return balls.add(sum, power.scalb(1).asError()).scalb(1);
  }

  /** Taylor's series at x/2^halvings, where the tail is below twice its first term. */
  private Ball exp(Ball x) {
    int halvings = Math.max(0, x.top().intValueExact()) + GUARD_BITS / 2;
    Ball small = x.scalb(-halvings);
    Ball term = balls.one();
    Ball sum = Ball.ZERO;
    for (long k = 1; !term.isBelow(-balls.precision); k++) {
      Interrupts.check();
      sum = balls.add(sum, term);
      term = balls.divide(balls.multiply(term, small), balls.of(Rational.of(k)));
    }
    Ball root = balls.add(sum, term.scalb(1).asError());
    return balls.power(root, BigInteger.ONE.shiftLeft(halvings));
  }
}
