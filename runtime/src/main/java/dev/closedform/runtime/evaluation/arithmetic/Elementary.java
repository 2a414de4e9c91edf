package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.runtime.bignum.Divisor;
import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.bignum.Radicals;
import dev.closedform.runtime.evaluation.tree.RealFunction;
import java.math.BigInteger;

/**
 * The exponential, the logarithm and the square root of a ball. Too wide a ball is {@link
 * Undecided}.
 */
public record Elementary(Balls balls) {
  private static final int GUARD_BITS = 16;

  /** Up to this precision, a double is as good a first guess as any. */
  public static final int FIRST_GUESS_BITS = 400;

  /** Takes out a power of 2, halves the rest many times, and squares Taylor's series back. */
  public Ball exp(Ball x) {
    if (x.isZero()) {
      return balls.one();
    }
    if (!x.isBelow(2L * balls.precision)) {
      throw new Undecided();
    }
    int halvings = (int) Math.sqrt(balls.precision);
    int whole = x.top().max(BigInteger.ZERO).intValue();
    Balls wider = new Balls(balls.precision + halvings + whole + GUARD_BITS);
    Ball logTwo = RealConstants.logTwo(wider);
    BigInteger twos = wider.divide(x, logTwo).nearestInteger();
    Ball rest = wider.subtract(x, wider.multiply(wider.of(twos), logTwo));
    if (!rest.isBelow(2)) {
      throw new Undecided();
    }
    Ball small = rest.scalb(-halvings);
    Ball term = wider.one();
    Ball sum = Ball.ZERO;
    for (long k = 1; !term.isBelow(-wider.precision); k++) {
      Interrupts.check();
      sum = wider.add(sum, term);
      term = wider.divide(wider.multiply(term, small), wider.of(k));
    }
    // Each further term is less than half the one before.
    Ball power =
        wider.power(wider.add(sum, term.scalb(1).asError()), BigInteger.ONE.shiftLeft(halvings));
    return balls.round(new Ball(power.middle(), power.radius(), power.exponent().add(twos)));
  }

  /** For any guess y, log x is y plus the logarithm of x/exp(y), whose series is short. */
  public Ball log(Ball x) {
    requirePositive(x, "the logarithm");
    BigInteger twos =
        x.exponent()
            .add(BigInteger.valueOf(x.middle().multiply(BigInteger.valueOf(3)).bitLength() - 2L));
    Ball nearOne = new Ball(x.middle(), x.radius(), x.exponent().subtract(twos));
    Balls wider = new Balls(balls.precision + GUARD_BITS);
    Ball guess =
        balls.precision <= FIRST_GUESS_BITS
            ? Ball.of(Math.log(nearOne.estimate()))
            : new Elementary(new Balls(balls.precision / 8)).log(nearOne.center()).center();
    Ball power = new Elementary(wider).exp(guess);
    Ball rest =
        oddSeries(wider.divide(wider.subtract(nearOne, power), wider.add(nearOne, power)), 1);
    Ball whole = wider.multiply(wider.of(twos), RealConstants.logTwo(wider));
    return balls.add(whole, wider.add(guess, rest.scalb(1)));
  }

  /** Returns atanh t for the sign 1, and atan t for -1, where t is at most 1/2 in size. */
  public Ball oddSeries(Ball t, int sign) {
    if (!t.isBelow(-1)) {
      throw new Undecided();
    }
    Ball square = balls.multiply(t, sign > 0 ? t : t.negate());
    BigInteger negligible = t.top().subtract(BigInteger.valueOf(balls.precision));
    Ball power = t;
    Ball sum = Ball.ZERO;
    for (long k = 1; !power.isZero() && power.top().compareTo(negligible) > 0; k += 2) {
      Interrupts.check();
      sum = balls.add(sum, balls.divide(power, balls.of(k)));
      power = balls.multiply(power, square);
    }
    return balls.add(sum, power.scalb(1).asError());
  }

  /** The roots of two numbers differ by at most their distance over one of the roots. */
  public Ball sqrt(Ball x) {
    if (x.isZero()) {
      return x;
    }
    requirePositive(x, "the square root");
    int shift = Math.max(0, 2 * balls.precision + 2 - x.middle().bitLength());
    BigInteger even = x.exponent().subtract(BigInteger.valueOf(shift)).clearBit(0);
    Ball scaled = x.withExponent(even);
    BigInteger root = Radicals.floor(scaled.middle(), 2);
    BigInteger radius = Divisor.divide(scaled.radius(), root).add(BigInteger.TWO);
    return balls.round(new Ball(root, radius, even.shiftRight(1)));
  }

  private static void requirePositive(Ball x, String function) {
    if (!x.isPositive()) {
      throw x.isZero() || x.isNegative() ? RealFunction.outsideDomain(function) : new Undecided();
    }
  }
}
