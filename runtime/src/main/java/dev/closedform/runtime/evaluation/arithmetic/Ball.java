package dev.closedform.runtime.evaluation.arithmetic;

import java.math.BigInteger;

/**
 * Some number from {@code (middle - radius)*2^exponent} to {@code (middle + radius)*2^exponent}.
 */
public record Ball(BigInteger middle, BigInteger radius, BigInteger exponent) {
  public static final Ball ZERO = new Ball(BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO);

  public boolean isZero() {
    return middle.signum() == 0 && radius.signum() == 0;
  }

  public boolean holdsZero() {
    return middle.abs().compareTo(radius) <= 0;
  }

  public boolean isPositive() {
    return low().signum() > 0;
  }

  public boolean isNegative() {
    return high().signum() < 0;
  }

  /** Returns the middle as an exact number. */
  public Ball center() {
    return new Ball(middle, BigInteger.ZERO, exponent);
  }

  /** Returns an exact number that nothing in the ball exceeds in size. */
  public Ball magnitude() {
    return new Ball(middle.abs().add(radius), BigInteger.ZERO, exponent);
  }

  /** Returns an integer next to the middle, which must be of a modest size. */
  public BigInteger nearestInteger() {
    return withExponent(BigInteger.ONE.negate()).middle.add(BigInteger.ONE).shiftRight(1);
  }

  /** Returns about the middle, for decisions on which no bound rests. */
  public double estimate() {
    int dropped = Math.max(0, middle.bitLength() - Long.SIZE);
    return Math.scalb(
        middle.shiftRight(dropped).doubleValue(), (int) (exponent.doubleValue() + dropped));
  }

  /** Returns a finite number exactly. */
  public static Ball of(double value) {
    int exponent = value == 0 ? 0 : Math.getExponent(value) - Long.SIZE + 2;
    return new Ball(
        BigInteger.valueOf((long) Math.scalb(value, -exponent)),
        BigInteger.ZERO,
        BigInteger.valueOf(exponent));
  }

  public BigInteger low() {
    return middle.subtract(radius);
  }

  public BigInteger high() {
    return middle.add(radius);
  }

  /** Returns t such that nothing in the ball is larger than 2^t in size. */
  public BigInteger top() {
    int bits = Math.max(middle.bitLength(), radius.bitLength()) + 1;
    return exponent.add(BigInteger.valueOf(bits));
  }

  public boolean isBelow(long twoToThe) {
    return isZero() || top().compareTo(BigInteger.valueOf(twoToThe)) <= 0;
  }

  /** Returns whether everything in the ball is at least 2^twoToThe in size. */
  public boolean isAbove(long twoToThe) {
    BigInteger least = middle.abs().subtract(radius);
    return least.signum() > 0
        && exponent.compareTo(BigInteger.valueOf(twoToThe - least.bitLength())) > 0;
  }

  public Ball negate() {
    return new Ball(middle.negate(), radius, exponent);
  }

  public Ball scalb(long bits) {
    return new Ball(middle, radius, exponent.add(BigInteger.valueOf(bits)));
  }

  /** Returns the ball around zero that holds this one. */
  public Ball asError() {
    return new Ball(BigInteger.ZERO, middle.abs().add(radius), exponent);
  }

  /** Returns a ball with this exponent that holds this one. A lower exponent must be near. */
  public Ball withExponent(BigInteger target) {
    BigInteger difference = target.subtract(exponent);
    if (difference.signum() <= 0) {
      int left = -difference.intValueExact();
      return new Ball(middle.shiftLeft(left), radius.shiftLeft(left), target);
    }
    int right = difference.bitLength() < Integer.SIZE ? difference.intValue() : Integer.MAX_VALUE;
    boolean exact = radius.signum() == 0 && middle.getLowestSetBit() >= right;
    return new Ball(
        middle.shiftRight(right),
        exact ? radius : radius.shiftRight(right).add(BigInteger.TWO),
        target);
  }
}
