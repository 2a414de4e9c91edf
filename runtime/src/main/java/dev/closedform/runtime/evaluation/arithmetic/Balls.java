package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Divisor;
import dev.closedform.runtime.bignum.Multiplication;
import dev.closedform.runtime.evaluation.tree.Node;
import java.math.BigInteger;
import java.util.List;

/** Evaluates in floating point of any precision and range, with rigorous error bounds. */
public class Balls extends Approximator<Ball> {
  private static final int RADIUS_BITS = 30;

  /** An asymptotic series starts at this many times the precision, where it converges fast. */
  private static final long SERIES_START = 4;

  public Balls(int precision) {
    super(precision);
  }

  @Override
  public Ball of(Rational value) {
    return value.isInteger()
        ? round(value.numerator(), BigInteger.ZERO, BigInteger.ZERO)
        : divide(of(value.numerator()), of(value.denominator()));
  }

  @Override
  public Ball add(Ball a, Ball b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    BigInteger finest = a.top().max(b.top()).subtract(BigInteger.valueOf(precision + 4L));
    BigInteger exponent = a.exponent().min(b.exponent()).max(finest);
    Ball x = a.withExponent(exponent);
    Ball y = b.withExponent(exponent);
    return round(x.middle().add(y.middle()), x.radius().add(y.radius()), exponent);
  }

  public Ball subtract(Ball a, Ball b) {
    return add(a, b.negate());
  }

  public Ball of(long value) {
    return of(Rational.of(value));
  }

  /** Returns a ball that holds this one, and is no longer than the precision. */
  public Ball round(Ball ball) {
    return round(ball.middle(), ball.radius(), ball.exponent());
  }

  @Override
  public Ball multiply(Ball a, Ball b) {
    if (a.isZero() || b.isZero()) {
      return Ball.ZERO;
    }
    BigInteger radius =
        a.middle()
            .abs()
            .add(a.radius())
            .multiply(b.radius())
            .add(b.middle().abs().multiply(a.radius()));
    return round(
        Multiplication.multiply(a.middle(), b.middle()), radius, a.exponent().add(b.exponent()));
  }

  @Override
  public Ball divide(Ball a, Ball b) {
    if (b.holdsZero()) {
      throw b.isZero() ? new ArithmeticException("division by zero") : new Undecided();
    }
    if (a.isZero()) {
      return a;
    }
    int shift = Math.max(0, precision + b.middle().bitLength() - a.middle().bitLength());
    BigInteger size = b.middle().abs();
    BigInteger quotient = Divisor.divide(a.middle().shiftLeft(shift), size);
    // With q the exact quotient of the middles, the error is at most (ra + |q| rb)/(|b| - rb).
    BigInteger spread =
        a.radius().shiftLeft(shift).add(quotient.abs().add(BigInteger.ONE).multiply(b.radius()));
    return round(
        b.middle().signum() < 0 ? quotient.negate() : quotient,
        Divisor.divide(spread, size.subtract(b.radius())).add(BigInteger.TWO),
        a.exponent().subtract(b.exponent()).subtract(BigInteger.valueOf(shift)));
  }

  @Override
  public Ball power(Ball base, BigInteger exponent) {
    // Each squaring doubles the error, so a longer exponent leaves nothing of an inexact base.
    if (exponent.bitLength() > 2L * precision) {
      throw new Undecided();
    }
    return super.power(base, exponent);
  }

  @Override
  Ball run(Rational first, BigInteger count) {
    BigInteger start = BigInteger.valueOf(SERIES_START * precision);
    if (count.compareTo(start.shiftLeft(1)) <= 0) {
      return super.run(first, count);
    }
    if (first.signum() < 0) {
      BigInteger negatives = first.negate().ceil().min(count);
      Rational next = first.add(Rational.of(negatives));
      Ball size = run(Rational.ONE.subtract(next), negatives);
      Ball signed = negatives.testBit(0) ? size.negate() : size;
      return negatives.equals(count)
          ? signed
          : multiply(signed, run(next, count.subtract(negatives)));
    }
    Rational end = first.add(Rational.of(count));
    Ball tail =
        new Asymptotics(precision, end.ceil().bitLength())
            .gammaRatio(end, first.add(Rational.of(start)));
    return multiply(super.run(first, start), tail);
  }

  @Override
  Ball harmonic(BigInteger count, int order) {
    BigInteger start = BigInteger.valueOf(SERIES_START * precision);
    if (count.compareTo(start.shiftLeft(1)) <= 0) {
      return super.harmonic(count, order);
    }
    Rational end = Rational.of(count.add(BigInteger.ONE));
    Rational first = Rational.of(start.add(BigInteger.ONE));
    Ball tail =
        new Asymptotics(precision, end.ceil().bitLength()).reciprocalPowers(first, end, order);
    return add(super.harmonic(start, order), tail);
  }

  /** A harmonic number costs little here, however large, while a gap may be long. */
  @Override
  List<Node> arrange(List<Node> terms) {
    return terms;
  }

  private Ball round(BigInteger middle, BigInteger radius, BigInteger exponent) {
    Ball ball = new Ball(middle, radius, exponent);
    int excess = Math.max(middle.bitLength() - precision, radius.bitLength() - RADIUS_BITS);
    return excess <= 0 ? ball : ball.withExponent(exponent.add(BigInteger.valueOf(excess)));
  }
}
