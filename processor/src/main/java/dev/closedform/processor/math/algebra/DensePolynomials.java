package dev.closedform.processor.math.algebra;

import java.util.Arrays;

/** Polynomials in one variable modulo a prime, as arrays with the lowest degree first. */
public record DensePolynomials(PrimeField field) {

  /** Returns the degree, or -1 for zero. */
  public static int degree(long[] polynomial) {
    int degree = polynomial.length - 1;
    while (degree >= 0 && polynomial[degree] == 0) {
      degree--;
    }
    return degree;
  }

  public long[] multiply(long[] left, long[] right) {
    long[] product = new long[Math.max(0, left.length + right.length - 1)];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j++) {
        product[i + j] = field.multiplyAdd(left[i], right[j], product[i + j]);
      }
    }
    return product;
  }

  public long[] subtract(long[] left, long[] right) {
    long[] difference = Arrays.copyOf(left, Math.max(left.length, right.length));
    for (int i = 0; i < right.length; i++) {
      difference[i] = field.subtract(difference[i], right[i]);
    }
    return difference;
  }

  public long evaluate(long[] polynomial, long point) {
    long value = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = field.multiplyAdd(value, point, polynomial[i]);
    }
    return value;
  }

  /** Returns the quotient and the remainder. */
  public long[][] divide(long[] dividend, long[] divisor) {
    int degree = degree(divisor);
    long inverse = field.inverse(divisor[degree]);
    long[] rest = Arrays.copyOf(dividend, degree(dividend) + 1);
    long[] quotient = new long[Math.max(0, rest.length - degree)];
    for (int i = quotient.length - 1; i >= 0; i--) {
      quotient[i] = field.multiply(rest[i + degree], inverse);
      long negated = field.subtract(0, quotient[i]);
      for (int j = 0; j <= degree; j++) {
        rest[i + j] = field.multiplyAdd(negated, divisor[j], rest[i + j]);
      }
    }
    return new long[][] {quotient, Arrays.copyOf(rest, degree)};
  }

  public long[] gcd(long[] left, long[] right) {
    long[] common = left;
    long[] rest = right;
    while (degree(rest) >= 0) {
      long[] next = divide(common, rest)[1];
      common = rest;
      rest = next;
    }
    return common;
  }

  /** Returns the polynomial with these values at first, first + 1, and so on (Newton's form). */
  public long[] interpolate(long first, long[] values) {
    int count = values.length;
    long[] differences = values.clone();
    long factorial = 1;
    for (int order = 1; order < count; order++) {
      for (int i = count - 1; i >= order; i--) {
        differences[i] = field.subtract(differences[i], differences[i - 1]);
      }
      factorial = field.multiply(factorial, order);
    }
    long weight = field.inverse(factorial);
    long[] result = new long[count];
    for (int order = count - 1; order >= 0; order--) {
      long negatedNode = field.subtract(0, field.add(first, order));
      for (int i = count - 1 - order; i > 0; i--) {
        result[i] = field.multiplyAdd(result[i], negatedNode, result[i - 1]);
      }
      long constant = field.multiply(differences[order], weight);
      result[0] = field.multiplyAdd(result[0], negatedNode, constant);
      weight = field.multiply(weight, order);
    }
    return result;
  }

  /**
   * A quotient that takes given values.
   *
   * @param spare how many of the values were not needed to determine it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  public record DenseQuotient(int numeratorDegree, long[] denominator, int spare) {}

  /**
   * Returns the simplest quotient with these values at first, first + 1, and so on: the step of
   * Euclid's algorithm with the largest quotient (Khodadad and Monagan 2006).
   */
  DenseQuotient fitQuotient(long first, long[] values) {
    long[] previous = {1};
    for (int i = 0; i < values.length; i++) {
      previous = multiply(previous, new long[] {field.subtract(0, field.add(first, i)), 1});
    }
    long[] current = interpolate(first, values);
    long[] previousCofactor = {};
    long[] cofactor = {1};
    DenseQuotient best = new DenseQuotient(0, cofactor, degree(current) < 0 ? values.length : -1);
    while (degree(current) >= 0) {
      int spare = degree(previous) - degree(current) - 1;
      if (spare > best.spare()) {
        best = new DenseQuotient(degree(current), cofactor, spare);
      }
      long[][] division = divide(previous, current);
      long[] nextCofactor = subtract(previousCofactor, multiply(division[0], cofactor));
      previous = current;
      current = division[1];
      previousCofactor = cofactor;
      cofactor = nextCofactor;
    }
    return best;
  }
}
