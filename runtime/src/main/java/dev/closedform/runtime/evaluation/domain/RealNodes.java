package dev.closedform.runtime.evaluation.domain;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Radicals;
import dev.closedform.runtime.evaluation.arithmetic.Bernoulli;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.result.Decisions;
import dev.closedform.runtime.evaluation.tree.Functions;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import dev.closedform.runtime.evaluation.tree.RealFunction;
import java.math.BigInteger;
import java.util.List;

/** The real functions at every argument. The values that are plainly rational come as constants. */
public final class RealNodes {
  public static final Node PI = new Node.Real(RealFunction.PI, List.of());

  /** An argument that takes no longer numbers is worked out at once. */
  private static final int EAGER_BITS = 1 << 14;

  private static final int LARGEST_EXACT_DEGREE = 500;
  private static final Rational HALF = Rational.of(1, 2);
  private static final int FEW_FACTORS = 64;

  private RealNodes() {}

  public static Node exp(Node argument) {
    Node x = known(argument);
    if (x instanceof Node.Real real
        && real.function() == RealFunction.LOG
        && Decisions.sign(real.arguments().get(0)) > 0) {
      return real.arguments().get(0);
    }
    return x.equals(Nodes.ZERO) ? Nodes.ONE : call(RealFunction.EXP, x);
  }

  public static Node log(Node argument) {
    Node x = known(argument);
    if (x instanceof Node.Constant constant && constant.value().signum() <= 0) {
      throw RealFunction.outsideDomain("the logarithm");
    }
    if (x instanceof Node.Real real && real.function() == RealFunction.EXP) {
      return real.arguments().get(0);
    }
    return x.equals(Nodes.ONE) ? Nodes.ZERO : call(RealFunction.LOG, x);
  }

  public static Node sqrt(Node x) {
    return power(x, new Node.Constant(HALF));
  }

  /** Any base has its integer powers, 0 its positive ones, and a positive base all. */
  public static Node power(Node base, Node exponent) {
    Node x = known(base);
    Node y = known(exponent);
    if (y instanceof Node.Constant constant && constant.value().isInteger()) {
      return Nodes.power(x, constant.value().numerator());
    }
    int sign = Decisions.sign(x);
    if (sign == 0) {
      return Nodes.power(Nodes.ZERO, BigInteger.valueOf(Decisions.sign(y)));
    }
    if (sign < 0) {
      BigInteger whole = Decisions.floor(y);
      if (Decisions.compare(y, Nodes.of(whole)) != 0) {
        throw RealFunction.outsideDomain("a power of a negative number");
      }
      return Nodes.power(x, whole);
    }
    if (x instanceof Node.Constant number && y instanceof Node.Constant fraction) {
      BigInteger above = Radicals.exact(number.value().numerator(), fraction.value().denominator());
      BigInteger below =
          Radicals.exact(number.value().denominator(), fraction.value().denominator());
      if (above != null && below != null) {
        return Nodes.power(
            new Node.Constant(Rational.of(above, below)), fraction.value().numerator());
      }
    }
    return y.equals(new Node.Constant(HALF))
        ? call(RealFunction.SQRT, x)
        : exp(Nodes.multiply(y, log(x)));
  }

  public static Node sin(Node x) {
    return circular(RealFunction.SIN, known(x), 0);
  }

  public static Node cos(Node x) {
    return circular(RealFunction.COS, known(x), 3);
  }

  /**
   * By Niven's theorem, the sine of a rational multiple of pi is rational only at some multiples of
   * pi/6.
   */
  private static Node circular(RealFunction function, Node x, int addedSixths) {
    Rational turns = x.equals(PI) ? Rational.ONE : x.equals(Nodes.ZERO) ? Rational.ZERO : null;
    if (x instanceof Node.Product product
        && product.monomial().isOne()
        && product.powers().equals(List.of(new Node.Power(PI, BigInteger.ONE)))) {
      turns = product.coefficient();
    }
    if (turns != null && turns.multiply(Rational.of(6)).isInteger()) {
      int sixths =
          turns
              .multiply(Rational.of(6))
              .numerator()
              .add(BigInteger.valueOf(addedSixths))
              .mod(BigInteger.valueOf(12))
              .intValue();
      int reduced = Math.min(sixths % 6, 6 - sixths % 6);
      if (reduced != 2) {
        Rational size = Rational.of((reduced + 1) / 2, 2);
        return new Node.Constant(sixths < 6 ? size : size.negate());
      }
    }
    return call(function, x);
  }

  public static Node atan(Node argument) {
    Node x = known(argument);
    return x.equals(Nodes.ZERO) ? x : call(RealFunction.ATAN, x);
  }

  public static Node gamma(Node argument) {
    Node x = withoutPole(argument, "the gamma function");
    return x instanceof Node.Constant constant && constant.value().isInteger()
        ? Functions.factorial(constant.value().numerator().subtract(BigInteger.ONE))
        : call(RealFunction.GAMMA, x);
  }

  public static Node digamma(Node x) {
    return call(RealFunction.DIGAMMA, withoutPole(x, "the digamma function"));
  }

  /** The first base must be positive, unless the order is an integer. */
  public static Node zeta(Node order, Node first) {
    Node s = known(order);
    Node a = withoutPole(first, "the zeta function");
    BigInteger whole =
        s instanceof Node.Constant constant && constant.value().isInteger()
            ? constant.value().numerator()
            : null;
    if (s.equals(Nodes.ONE) || (whole == null && Decisions.sign(a) <= 0)) {
      throw RealFunction.outsideDomain("the zeta function");
    }
    return whole != null && whole.signum() <= 0 && whole.doubleValue() > -LARGEST_EXACT_DEGREE
        ? Nodes.divide(
            bernoulliPolynomial(1 - whole.intValue(), a), Nodes.of(whole.subtract(BigInteger.ONE)))
        : call(RealFunction.ZETA, s, a);
  }

  private static Node bernoulliPolynomial(int degree, Node x) {
    Node value = Nodes.ONE;
    for (int i = 1; i <= degree; i++) {
      Rational number =
          i == 1 ? HALF.negate() : i % 2 == 1 ? Rational.ZERO : Bernoulli.even(i / 2, new Exact());
      Node ways = known(Functions.binomial(Rational.of(degree), BigInteger.valueOf(i)));
      value = Nodes.add(Nodes.multiply(value, x), Nodes.multiply(ways, new Node.Constant(number)));
    }
    return value;
  }

  /**
   * Returns {@code first*(first + 1)*...} for a real first factor; a negative count continues the
   * recurrence downwards.
   */
  public static Node rising(Node first, BigInteger count) {
    Node end = Nodes.add(first, Nodes.of(count));
    if (count.signum() <= 0) {
      return count.signum() == 0
          ? Nodes.power(first, count)
          : Nodes.divide(Nodes.ONE, rising(end, count.negate()));
    }
    return count.doubleValue() <= FEW_FACTORS
        ? new Node.Loop(BigInteger.ZERO, count, j -> Nodes.add(first, Nodes.of(j)), true)
        : Nodes.divide(gamma(end), gamma(first));
  }

  private static Node withoutPole(Node argument, String function) {
    Node x = known(argument);
    if (x instanceof Node.Constant constant
        && constant.value().isInteger()
        && constant.value().signum() <= 0) {
      throw RealFunction.outsideDomain(function);
    }
    return x;
  }

  /** Returns the same number, as a constant if that costs little. */
  static Node known(Node node) {
    try {
      return node instanceof Node.Constant
          ? node
          : new Node.Constant(new Exact().within(node, EAGER_BITS));
    } catch (Undecided costly) {
      return node;
    }
  }

  private static Node call(RealFunction function, Node... arguments) {
    return new Node.Real(function, List.of(arguments));
  }
}
