package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.List;

/**
 * The built-in functions on exact numbers, straight from their definitions. Each estimates the size
 * of its result first. None calls the runtime's algorithms, which are tested against these.
 */
public final class ExactFunctions {
  private static final double LOG2_E = 1 / Math.log(2);

  private ExactFunctions() {}

  /** Returns the value of a call, or throws if an argument is outside the domain. */
  static Rational apply(Builtin function, List<Rational> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      Operand.Need need = function.arguments().need(i);
      if (need == Operand.Need.NATURAL && arguments.get(i).signum() < 0) {
        throw new ArithmeticException(
            function.spelling() + "(" + arguments.get(i) + ") is undefined");
      }
      if (need.isInteger()) {
        integer(arguments.get(i));
      }
    }
    return function.valueAt(arguments);
  }

  static BigInteger integer(Rational value) {
    if (!value.isInteger()) {
      throw new ArithmeticException("an integer is needed, not " + value);
    }
    return value.numerator();
  }

  static Rational multiply(Rational left, Rational right) {
    Budget.checkpoint();
    requireBits(bits(left) + bits(right));
    return left.multiply(right);
  }

  public static Rational power(Rational base, BigInteger exponent) {
    if (base.signum() == 0 || base.abs().equals(Rational.ONE)) {
      return base.pow(exponent.signum() * (exponent.testBit(0) ? 1 : 2));
    }
    requireBits(bits(base) * exponent.abs().doubleValue());
    return base.pow(exponent.intValueExact());
  }

  static Rational catalan(Rational k) {
    return binomial(k.add(k), k.numerator()).divide(k.add(Rational.ONE));
  }

  static Rational rising(Rational base, BigInteger count) {
    return falling(base.add(Rational.of(count.subtract(BigInteger.ONE))), count);
  }

  static Rational falling(Rational base, BigInteger count) {
    if (count.signum() < 0) {
      return Rational.ONE.divide(falling(base.subtract(Rational.of(count)), count.negate()));
    }
    if (base.isInteger() && base.signum() >= 0 && base.numerator().compareTo(count) < 0) {
      return Rational.ZERO;
    }
    Rational farthest = base.subtract(Rational.of(count));
    requireBits(count.doubleValue() * Math.max(bits(base), bits(farthest)));
    int length = count.intValueExact();
    return Rational.of(
        descendingProduct(base.numerator(), base.denominator(), 0, length),
        base.denominator().pow(length));
  }

  static Rational binomial(Rational top, BigInteger bottom) {
    if (bottom.signum() < 0) {
      return Rational.ZERO;
    }
    if (!top.isInteger()) {
      return falling(top, bottom).divide(falling(Rational.of(bottom), bottom));
    }
    BigInteger n = top.numerator();
    if (n.signum() < 0) {
      Rational reflected =
          binomial(Rational.of(bottom.subtract(n).subtract(BigInteger.ONE)), bottom);
      return bottom.testBit(0) ? reflected.negate() : reflected;
    }
    BigInteger k = bottom.min(n.subtract(bottom));
    if (k.signum() <= 0) {
      return k.signum() == 0 ? Rational.ONE : Rational.ZERO;
    }
    // binomial(n, k) < (e*n/k)^k
    requireBits(k.doubleValue() * (log2(n) - log2(k) + LOG2_E));
    int length = k.intValueExact();
    return Rational.of(
        descendingProduct(n, BigInteger.ONE, 0, length)
            .divide(descendingProduct(k, BigInteger.ONE, 0, length)));
  }

  /** Returns the product of {@code start - i*step} for i from one bound up to the other. */
  private static BigInteger descendingProduct(BigInteger start, BigInteger step, int from, int to) {
    if (to - from <= 1) {
      return to == from ? BigInteger.ONE : start.subtract(step.multiply(BigInteger.valueOf(from)));
    }
    Budget.checkpoint();
    int middle = (from + to) >>> 1;
    return descendingProduct(start, step, from, middle)
        .multiply(descendingProduct(start, step, middle, to));
  }

  static Rational fibonacci(BigInteger index) {
    return addingTheLastTwo(BigInteger.ZERO, BigInteger.ONE, index);
  }

  static Rational lucas(BigInteger index) {
    return addingTheLastTwo(BigInteger.TWO, BigInteger.ONE, index);
  }

  static Rational chebyshev(BigInteger degree, Rational x) {
    requireBits(degree.doubleValue() * (bits(x) + 2));
    Rational before = Rational.ZERO;
    Rational current = Rational.ONE;
    for (int i = degree.intValueExact(); i > 0; i--) {
      Rational next = multiply(x.add(x), current).subtract(before);
      before = current;
      current = next;
    }
    return current;
  }

  /** Steps from the terms at 0 and 1, in either direction. */
  private static Rational addingTheLastTwo(BigInteger first, BigInteger second, BigInteger index) {
    requireBits(index.abs().doubleValue());
    BigInteger current = first;
    BigInteger next = second;
    for (int i = index.abs().intValueExact(); i > 0; i--) {
      Budget.checkpoint();
      BigInteger stepped = index.signum() > 0 ? next : next.subtract(current);
      next = index.signum() > 0 ? current.add(next) : current;
      current = stepped;
    }
    return Rational.of(current);
  }

  /** Adds over the least common denominator, so that only the last step needs a large gcd. */
  static Rational harmonic(BigInteger count, BigInteger order) {
    requireBits(count.doubleValue() * LOG2_E * Math.max(1, order.doubleValue()));
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int j = count.intValueExact(); j > 0; j--) {
      Budget.checkpoint();
      Rational term = power(Rational.of(j), order.negate());
      BigInteger below = term.denominator();
      BigInteger missing = below.divide(denominator.mod(below).gcd(below));
      denominator = denominator.multiply(missing);
      numerator =
          numerator.multiply(missing).add(term.numerator().multiply(denominator.divide(below)));
    }
    return Rational.of(numerator, denominator);
  }

  private static double bits(Rational value) {
    return log2(value.numerator().abs().max(value.denominator()));
  }

  private static double log2(BigInteger positive) {
    return positive.bitLength() < Long.SIZE
        ? Math.log(positive.doubleValue()) * LOG2_E
        : positive.bitLength();
  }

  /** No option can raise the limit past what a {@code BigInteger} holds. */
  private static void requireBits(double estimate) {
    Budget.require(
        Limit.CONSTANT_BITS, estimate < Integer.MAX_VALUE ? (long) estimate : Long.MAX_VALUE);
  }

  static Rational growthSteps(Rational start, Rational ratio, Rational limit) {
    long steps = 0;
    boolean grows = start.signum() > 0 && ratio.compareTo(Rational.ONE) > 0;
    for (Rational value = start;
        grows && value.compareTo(limit) < 0;
        value = multiply(value, ratio)) {
      steps++;
    }
    return Rational.of(steps);
  }
}
