package dev.closedform.runtime.evaluation.tree;

import dev.closedform.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Arithmetic on trees. Cheap work is done at once, and nothing undefined is ever dropped. */
public final class Nodes {
  /** The number 0. */
  public static final Node ZERO = new Node.Constant(Rational.ZERO);

  /** The number 1. */
  public static final Node ONE = new Node.Constant(Rational.ONE);

  static final Node MINUS_ONE = new Node.Constant(Rational.of(-1));

  private static final int EAGER_BITS = 256;

  private Nodes() {}

  /** Returns an integer. */
  public static Node of(BigInteger value) {
    return new Node.Constant(Rational.of(value));
  }

  /** Returns the sum. */
  public static Node add(Node a, Node b) {
    if (a instanceof Node.Constant x && b instanceof Node.Constant y) {
      return new Node.Constant(x.value().add(y.value()));
    }
    List<Node> terms = new ArrayList<>(a instanceof Node.Addition sum ? sum.terms() : List.of(a));
    terms.add(b);
    return new Node.Addition(terms);
  }

  /** Returns the difference. */
  public static Node subtract(Node a, Node b) {
    return add(a, negate(b));
  }

  /** Returns the number with the other sign. */
  public static Node negate(Node a) {
    return multiply(MINUS_ONE, a);
  }

  /** Returns the value of a polynomial whose coefficients come lowest degree first. */
  public static Node polynomial(List<Node> coefficients, BigInteger x) {
    Node value = ZERO;
    for (int i = coefficients.size() - 1; i >= 0; i--) {
      value = add(multiply(value, of(x)), coefficients.get(i));
    }
    return value;
  }

  /** Returns the product. */
  public static Node multiply(Node a, Node b) {
    if (a instanceof Node.Constant x && b instanceof Node.Constant y) {
      return new Node.Constant(x.value().multiply(y.value()));
    }
    Node.Product x = asProduct(a);
    Node.Product y = asProduct(b);
    List<Node.Power> powers = new ArrayList<>(x.powers());
    powers.addAll(y.powers());
    return product(
        x.coefficient().multiply(y.coefficient()), x.monomial().multiply(y.monomial()), powers);
  }

  /** Returns the quotient. */
  public static Node divide(Node a, Node b) {
    return b instanceof Node.Constant y
        ? multiply(a, new Node.Constant(Rational.ONE.divide(y.value())))
        : multiply(a, power(b, BigInteger.ONE.negate()));
  }

  /** Returns a power, with {@code 0^0 = 1}. */
  public static Node power(Node base, BigInteger exponent) {
    if (base instanceof Node.Constant constant) {
      return power(constant.value(), exponent);
    }
    Node.Product product = asProduct(base);
    boolean distributes = exponent.signum() > 0 || product.coefficient().signum() != 0;
    List<Node.Power> powers = new ArrayList<>();
    for (Node.Power factor : product.powers()) {
      // A divisor must stay one: 1/(1/x) is undefined at 0.
      distributes &= exponent.signum() > 0 || factor.exponent().signum() >= 0;
      powers.add(new Node.Power(factor.base(), factor.exponent().multiply(exponent)));
    }
    if (!distributes) {
      return product(Rational.ONE, Monomial.ONE, List.of(new Node.Power(base, exponent)));
    }
    return multiply(
        power(product.coefficient(), exponent),
        product(Rational.ONE, product.monomial().pow(exponent), powers));
  }

  private static Node power(Rational base, BigInteger exponent) {
    if (base.signum() == 0) {
      return new Node.Constant(base.pow(exponent.signum()));
    }
    if (Sizes.bits(base) * Math.abs(exponent.doubleValue()) <= EAGER_BITS) {
      return new Node.Constant(base.pow(exponent.intValue()));
    }
    Rational sign = Rational.of(exponent.testBit(0) ? base.signum() : 1);
    return product(sign, Monomial.of(base.abs()).pow(exponent), List.of());
  }

  static Node product(Rational coefficient, Monomial monomial, List<Node.Power> powers) {
    boolean zero = coefficient.signum() == 0;
    List<Node.Power> kept = new ArrayList<>();
    for (Node.Power factor : powers) {
      boolean idle = zero || factor.exponent().signum() == 0;
      if (!idle || !isSurelyDefined(factor)) {
        kept.add(factor);
      }
    }
    return kept.isEmpty() && (zero || monomial.isOne())
        ? new Node.Constant(coefficient)
        : new Node.Product(coefficient, zero ? Monomial.ONE : monomial, kept);
  }

  private static Node.Product asProduct(Node node) {
    if (node instanceof Node.Product product) {
      return product;
    }
    return node instanceof Node.Constant constant
        ? new Node.Product(constant.value(), Monomial.ONE, List.of())
        : new Node.Product(
            Rational.ONE, Monomial.ONE, List.of(new Node.Power(node, BigInteger.ONE)));
  }

  private static boolean isSurelyDefined(Node.Power factor) {
    return factor.exponent().signum() >= 0 && isSurelyDefined(factor.base());
  }

  private static boolean isSurelyDefined(Node node) {
    if (node instanceof Node.Addition addition) {
      return addition.terms().stream().allMatch(Nodes::isSurelyDefined);
    }
    if (node instanceof Node.Product product) {
      return product.powers().stream().allMatch(Nodes::isSurelyDefined);
    }
    if (node instanceof Node.Term term) {
      return term.orbit().steps().neverDividesByZeroFrom(term.orbit().start())
          && term.orbit().initial().stream().allMatch(Nodes::isSurelyDefined);
    }
    if (node instanceof Node.Real real) {
      return real.arguments().stream().allMatch(Node.Constant.class::isInstance);
    }
    return node instanceof Node.Constant || node instanceof Node.Harmonic;
  }
}
