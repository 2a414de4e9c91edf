package dev.closedform.runtime.evaluation.steps;

import dev.closedform.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A linear system: the step at x multiplies the state by {@code matrix(x)/denominator(x)}. */
public final class Steps {
  private static final double ROUNDING_MARGIN = 1e-6;

  /** The length of the state. */
  public final int size;

  /** The matrix by rows, and then the denominator; each lowest degree first, and empty for 0. */
  public final BigInteger[][] polynomials;

  /** The same coefficients modulo 2^64, which give any value that fits in a long. */
  final long[][] words;

  public final int degree;

  /** The absolute values of the coefficients. */
  private final double[][] sizes;

  private final int coefficientBits;

  /** Takes the polynomials, which must not end in a zero coefficient, and keeps the arrays. */
  public Steps(int size, BigInteger[][] polynomials) {
    this.size = size;
    this.polynomials = polynomials;
    words = new long[polynomials.length][];
    sizes = new double[polynomials.length][];
    int longest = 1;
    int bits = 0;
    for (int i = 0; i < polynomials.length; i++) {
      int length = polynomials[i].length;
      longest = Math.max(longest, length);
      words[i] = new long[length];
      sizes[i] = new double[length];
      for (int j = 0; j < length; j++) {
        words[i][j] = polynomials[i][j].longValue();
        sizes[i][j] = Math.abs(polynomials[i][j].doubleValue());
        bits = Math.max(bits, polynomials[i][j].bitLength());
      }
    }
    degree = longest - 1;
    coefficientBits = bits + Integer.SIZE - Integer.numberOfLeadingZeros(longest);
  }

  /** Scales the matrix and the denominator alike, to integer coefficients. */
  public static Steps of(int size, List<Rational[]> polynomials) {
    Rational scale = Rational.ONE;
    for (Rational[] coefficients : polynomials) {
      for (Rational coefficient : coefficients) {
        scale = scale.multiply(Rational.of(coefficient.multiply(scale).denominator()));
      }
    }
    BigInteger[][] integers = new BigInteger[polynomials.size()][];
    for (int i = 0; i < integers.length; i++) {
      Rational[] coefficients = polynomials.get(i);
      int length = coefficients.length;
      while (length > 0 && coefficients[length - 1].signum() == 0) {
        length--;
      }
      integers[i] = new BigInteger[length];
      for (int j = 0; j < length; j++) {
        integers[i][j] = coefficients[j].multiply(scale).numerator();
      }
    }
    return new Steps(size, integers);
  }

  /** Returns the system that multiplies by {@code first + x*stride}. */
  public static Steps progression(BigInteger first, BigInteger stride) {
    return new Steps(1, new BigInteger[][] {{first, stride}, {BigInteger.ONE}});
  }

  /** Returns the system that takes (h, 1) to {@code (h + 1/x^order, 1)}. */
  public static Steps harmonic(int order) {
    BigInteger[] power = new BigInteger[order + 1];
    Arrays.fill(power, BigInteger.ZERO);
    power[order] = BigInteger.ONE;
    return new Steps(2, new BigInteger[][] {power, {BigInteger.ONE}, {}, power, power});
  }

  /** Bounds the logarithm of the denominator, and of each row's absolute sum, at these steps. */
  public double bitsPerStep(BigInteger from, BigInteger count) {
    BigInteger farthest = from.abs().max(from.add(count).abs()).max(BigInteger.ONE);
    double rough =
        coefficientBits + (double) degree * farthest.bitLength() + Math.log(size) / Math.log(2);
    if (rough >= Double.MAX_EXPONENT) {
      return rough;
    }
    double x = farthest.doubleValue();
    double norm = 2;
    for (int row = 0; row < sizes.length; row += size) {
      double sum = 0;
      for (int i = row; i < Math.min(row + size, sizes.length); i++) {
        double value = 0;
        for (int j = sizes[i].length - 1; j >= 0; j--) {
          value = value * x + sizes[i][j];
        }
        sum += value;
      }
      norm = Math.max(norm, sum);
    }
    return Math.log(norm) / Math.log(2) + ROUNDING_MARGIN;
  }

  /** Returns true only if the denominator's coefficients alone show that. */
  public boolean neverDividesByZeroFrom(BigInteger start) {
    BigInteger[] denominator = polynomials[size * size];
    for (BigInteger coefficient : denominator) {
      if (coefficient.signum() * denominator[0].signum() < 0) {
        return false;
      }
    }
    return denominator.length == 1
        || (denominator.length > 1 && denominator[0].signum() != 0 && start.signum() >= 0);
  }

  /** Returns the one step at x. */
  public Transition at(BigInteger x) {
    BigInteger[] matrix = new BigInteger[size * size];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = horner(polynomials[i], x);
    }
    return new Transition(size, matrix, horner(polynomials[matrix.length], x));
  }

  private static BigInteger horner(BigInteger[] polynomial, BigInteger x) {
    BigInteger value = BigInteger.ZERO;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = value.multiply(x).add(polynomial[i]);
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Steps that && Arrays.deepEquals(polynomials, that.polynomials);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(polynomials);
  }
}
