package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;
import java.util.List;

/** The functions of the formula language, at every argument. */
public final class Functions {
  private static final int EAGER_FACTORS = 4;
  private static final int LARGEST_WORD_ROW = 61;
  private static final BigInteger LARGEST_STEPPED_ORDER = BigInteger.valueOf(256);

  private Functions() {}

  /** Returns {@code first*(first + 1)*...}; a negative count continues the recurrence downwards. */
  public static Node rising(Rational first, BigInteger count) {
    Rational end = first.add(Rational.of(count));
    if (count.signum() < 0) {
      return Nodes.divide(Nodes.ONE, rising(end, count.negate()));
    }
    if (count.compareTo(BigInteger.valueOf(EAGER_FACTORS)) <= 0) {
      Rational product = Rational.ONE;
      for (int i = 0; i < count.intValue(); i++) {
        product = product.multiply(first.add(Rational.of(i)));
      }
      return new Node.Constant(product);
    }
    if (first.signum() > 0 || !first.isInteger()) {
      return Nodes.product(Rational.ONE, Monomial.gammaRatio(end, first), List.of());
    }
    return end.signum() > 0
        ? Nodes.ZERO
        : Nodes.multiply(
            Nodes.power(Nodes.MINUS_ONE, count), rising(Rational.ONE.subtract(end), count));
  }

  private static Node falling(Rational last, BigInteger count) {
    return rising(last.subtract(Rational.of(count)).add(Rational.ONE), count);
  }

  /** Returns the factorial. */
  public static Node factorial(BigInteger k) {
    return rising(Rational.ONE, notNegative(k, "the factorial"));
  }

  /** Returns the binomial coefficient, which is 0 for a negative k. */
  public static Node binomial(Rational a, BigInteger k) {
    if (k.signum() < 0) {
      return Nodes.ZERO;
    }
    if (a.isInteger()
        && a.compareTo(Rational.of(k)) >= 0
        && a.compareTo(Rational.of(LARGEST_WORD_ROW)) <= 0) {
      int n = a.numerator().intValue();
      long value = 1;
      for (int i = 0; i < Math.min(k.intValue(), n - k.intValue()); i++) {
        value = value * (n - i) / (i + 1);
      }
      return new Node.Constant(Rational.of(value));
    }
    return Nodes.divide(falling(a, k), factorial(k));
  }

  /** Returns the Catalan number. */
  public static Node catalan(BigInteger k) {
    Node central = binomial(Rational.of(notNegative(k, "the Catalan number").shiftLeft(1)), k);
    return Nodes.divide(central, Nodes.of(k.add(BigInteger.ONE)));
  }

  /** Returns the Fibonacci number, for any k. */
  public static Node fibonacci(BigInteger k) {
    Node term = new Node.Term(Fibonacci.ORBIT, k.abs(), 0);
    return k.signum() < 0 && !k.testBit(0) ? Nodes.negate(term) : term;
  }

  /** Returns the Chebyshev polynomial of the second kind. */
  public static Node chebyshev(BigInteger k, Node x) {
    if (notNegative(k, "the Chebyshev polynomial").signum() == 0) {
      return Nodes.power(x, k);
    }
    List<Node> step =
        List.of(
            Nodes.ZERO,
            Nodes.ONE,
            Nodes.MINUS_ONE,
            Nodes.multiply(Nodes.of(BigInteger.TWO), x),
            Nodes.ONE);
    return new Node.Stepped(
        BigInteger.ZERO, k, index -> step, true, List.of(Nodes.ZERO, Nodes.ONE), 1);
  }

  /** Returns the sum of {@code 1/j^order} for j from 1 to k. */
  public static Node harmonic(BigInteger k, BigInteger order) {
    if (notNegative(k, "the harmonic number").signum() == 0 || order.signum() == 0) {
      return Nodes.of(k);
    }
    return order.signum() > 0 && order.compareTo(LARGEST_STEPPED_ORDER) <= 0
        ? new Node.Harmonic(k, order.intValue())
        : new Node.Loop(BigInteger.ONE, k, j -> Nodes.power(Nodes.of(j), order.negate()), false);
  }

  private static BigInteger notNegative(BigInteger k, String function) {
    if (k.signum() < 0) {
      throw new ArithmeticException(function + " of a negative integer is undefined");
    }
    return k;
  }

  /** Loaded on first use. */
  private static final class Fibonacci {
    static final Node.Orbit ORBIT;

    static {
      BigInteger[] zero = {};
      BigInteger[] one = {BigInteger.ONE};
      Steps steps = new Steps(2, new BigInteger[][] {zero, one, one, one, one});
      ORBIT = new Node.Orbit(steps, BigInteger.ZERO, List.of(Nodes.ZERO, Nodes.ONE));
    }

    private Fibonacci() {}
  }
}
