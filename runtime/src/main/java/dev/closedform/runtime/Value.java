package dev.closedform.runtime;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.domain.RealNodes;
import dev.closedform.runtime.evaluation.domain.RootSearch;
import dev.closedform.runtime.evaluation.result.DecimalRounding;
import dev.closedform.runtime.evaluation.result.Decisions;
import dev.closedform.runtime.evaluation.tree.Functions;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An exact number, rational or real, whose costly parts wait until a {@link Result} says how much
 * of it is wanted. It is immutable. What is undefined throws {@code ArithmeticException}, at once
 * or then.
 */
public final class Value {
  private static final int SIGNIFICAND_BITS = 52;

  final Node node;

  Value(Node node) {
    this.node = node;
  }

  /** Returns an integer. */
  public static Value of(long value) {
    return of(Rational.of(value));
  }

  /** Returns a fraction. */
  public static Value of(long numerator, long denominator) {
    return of(Rational.of(numerator, denominator));
  }

  /** Returns an integer. */
  public static Value of(BigInteger value) {
    return of(Rational.of(value));
  }

  /** Returns a fraction. */
  public static Value of(Rational value) {
    return new Value(new Node.Constant(value));
  }

  /** Returns the exact value of a decimal. */
  public static Value of(BigDecimal value) {
    return new Value(DecimalRounding.asNode(value));
  }

  /** Returns the exact value of a finite number; throws {@code IllegalArgumentException} else. */
  public static Value of(double value) {
    Doubles.requireFinite(value);
    int exponent = value == 0 ? 0 : Math.getExponent(value) - SIGNIFICAND_BITS;
    Rational significand = Rational.of((long) Math.scalb(value, -exponent));
    Rational scale = Rational.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
    return of(exponent < 0 ? significand.divide(scale) : significand.multiply(scale));
  }

  /** Reads an integer or a fraction, from pieces that each fit in a class file. */
  public static Value parse(String... text) {
    return of(Rational.parse(String.join("", text)));
  }

  /** Throws {@code ArithmeticException}. */
  @SuppressWarnings("DoNotCallSuggester") // It stands where an expression is needed.
  public static Value undefined(String reason) {
    throw new ArithmeticException(reason);
  }

  /** Returns {@code this + other}. */
  public Value plus(Value other) {
    return new Value(Nodes.add(node, other.node));
  }

  /** Returns {@code this + other}. */
  public Value plus(long other) {
    return plus(of(other));
  }

  /** Returns {@code this - other}. */
  public Value minus(Value other) {
    return plus(other.negate());
  }

  /** Returns {@code this - other}. */
  public Value minus(long other) {
    return minus(of(other));
  }

  /** Returns {@code this * other}. */
  public Value times(Value other) {
    return new Value(Nodes.multiply(node, other.node));
  }

  /** Returns {@code this * other}. */
  public Value times(long other) {
    return times(of(other));
  }

  /** Returns {@code this / other}. */
  public Value over(Value other) {
    return new Value(Nodes.divide(node, other.node));
  }

  /** Returns {@code this / other}. */
  public Value over(long other) {
    return over(of(other));
  }

  /** Returns {@code this / k!}, which is 0 for a negative k. */
  public Value overFactorial(Value k) {
    return k.integer().signum() < 0 ? times(0) : over(factorial(k));
  }

  /** Returns {@code -this}. */
  public Value negate() {
    return times(-1);
  }

  /** Returns a power, with {@code 0^0 = 1}. */
  public Value pow(Value exponent) {
    return new Value(Nodes.power(node, exponent.integer()));
  }

  /** Returns a power, with {@code 0^0 = 1}. */
  public Value pow(long exponent) {
    return new Value(Nodes.power(node, BigInteger.valueOf(exponent)));
  }

  /** Returns the sign of {@code this - other}. */
  public int compare(Value other) {
    return Decisions.compare(node, other.node);
  }

  /** Returns the sign of {@code this - other}. */
  public int compare(long other) {
    return compare(of(other));
  }

  /** Returns the residue of this integer, from 0 up. */
  public int mod(int modulus) {
    return integer().mod(BigInteger.valueOf(modulus)).intValue();
  }

  /** Returns whether a polynomial has an integer root between the limits; null is no limit. */
  public static boolean hasIntegerRoot(
      @Nullable Value lower, @Nullable Value upper, Value... coefficients) {
    BigInteger first = lower == null ? null : lower.ceiling();
    BigInteger last = upper == null ? null : upper.flooring();
    List<Rational> exact = new ArrayList<>();
    for (Value coefficient : coefficients) {
      Rational value = coefficient.fraction();
      if (value == null) {
        return RootSearch.least(RootSearch.trimmed(nodes(coefficients)), first, last) != null;
      }
      exact.add(value);
    }
    return IntegerRoots.exists(exact, first, last);
  }

  /** Returns {@code k!}. */
  public static Value factorial(Value k) {
    return new Value(Functions.factorial(k.integer()));
  }

  /** Returns the binomial coefficient. */
  public static Value binomial(Value a, Value k) {
    Rational top = a.fraction();
    if (top == null) {
      return k.integer().signum() < 0 ? a.times(0) : falling(a, k).over(factorial(k));
    }
    return new Value(Functions.binomial(top, k.integer()));
  }

  /** Returns the rising factorial. */
  public static Value pochhammer(Value a, Value k) {
    Rational first = a.fraction();
    return new Value(
        first == null
            ? RealNodes.rising(a.node, k.integer())
            : Functions.rising(first, k.integer()));
  }

  /** Returns the falling factorial. */
  public static Value falling(Value a, Value k) {
    return pochhammer(a.minus(k).plus(1), k);
  }

  /** Returns the Catalan number. */
  public static Value catalan(Value k) {
    return new Value(Functions.catalan(k.integer()));
  }

  /** Returns the Fibonacci number. */
  public static Value fibonacci(Value k) {
    return new Value(Functions.fibonacci(k.integer()));
  }

  /** Returns the Chebyshev polynomial of the second kind, whose degree is not negative. */
  public static Value chebyshev(Value k, Value x) {
    return new Value(Functions.chebyshev(k.integer(), x.node));
  }

  /**
   * Returns the least k from 0 on with {@code start*ratio^k >= limit}; 0 unless the start is
   * positive and the ratio above 1.
   */
  public static Value growthsteps(Value start, Value ratio, Value limit) {
    if (start.compare(0) <= 0 || ratio.compare(1) <= 0) {
      return of(0);
    }
    // The count is built bit by bit, from the greatest power of two that falls short.
    LongPredicate fallsShort = k -> start.times(ratio.pow(of(k))).compare(limit) < 0;
    long bit = 1;
    while (fallsShort.test(bit - 1)) {
      bit = Math.multiplyExact(bit, 2);
    }
    long steps = 0;
    for (bit /= 2; bit > 0; bit /= 2) {
      steps += fallsShort.test(steps + bit - 1) ? bit : 0;
    }
    return of(steps);
  }

  /** Returns the harmonic number. */
  public static Value harmonic(Value k) {
    return harmonic(k, of(1));
  }

  /** Returns the sum of {@code 1/j^order} for j from 1 to k. */
  public static Value harmonic(Value k, Value order) {
    return new Value(Functions.harmonic(k.integer(), order.integer()));
  }

  /** Returns the greatest integer that is not above x. */
  public static Value floor(Value x) {
    return of(x.flooring());
  }

  /** Returns the least integer that is not below x. */
  public static Value ceil(Value x) {
    return of(x.ceiling());
  }

  /** Returns the least value. */
  public static Value min(Value first, Value... others) {
    return extreme(-1, first, others);
  }

  /** Returns the greatest value. */
  public static Value max(Value first, Value... others) {
    return extreme(1, first, others);
  }

  /** Returns the sum over the integers between two limits, added term by term. */
  public static Value sum(Value lower, Value upper, UnaryOperator<Value> summand) {
    return loop(lower, upper, summand, false);
  }

  /** Returns the product over the integers between two limits, taken factor by factor. */
  public static Value product(Value lower, Value upper, UnaryOperator<Value> factor) {
    return loop(lower, upper, factor, true);
  }

  private static Value loop(
      Value lower, Value upper, UnaryOperator<Value> term, boolean multiplies) {
    BigInteger first = lower.ceiling();
    BigInteger count = upper.flooring().subtract(first).add(BigInteger.ONE);
    return count.signum() <= 0
        ? of(multiplies ? 1 : 0)
        : new Value(new Node.Loop(first, count, k -> term.apply(of(k)).node, multiplies));
  }

  static List<Node> nodes(Value... values) {
    return Arrays.stream(values).map(value -> value.node).toList();
  }

  /** Returns the value, or null if it is not known to be rational. */
  @Nullable Rational fraction() {
    return node instanceof Node.Constant constant ? constant.value() : new Exact().fraction(node);
  }

  private BigInteger flooring() {
    return node instanceof Node.Constant constant
        ? constant.value().floor()
        : Decisions.floor(node);
  }

  private BigInteger ceiling() {
    return node instanceof Node.Constant constant ? constant.value().ceil() : Decisions.ceil(node);
  }

  Rational exact() {
    return node instanceof Node.Constant constant ? constant.value() : new Exact().value(node);
  }

  BigInteger integer() {
    Rational value = exact();
    if (!value.isInteger()) {
      throw new ArithmeticException("an exponent, an index or a count is not an integer");
    }
    return value.numerator();
  }

  private static Value extreme(int sign, Value first, Value... others) {
    Value best = first.workedOut();
    for (Value other : others) {
      Value value = other.workedOut();
      best = Integer.signum(value.compare(best)) == sign ? value : best;
    }
    return best;
  }

  /**
   * Returns the same number, as a constant if it is rational, so that its later uses cost nothing.
   */
  private Value workedOut() {
    Rational value = fraction();
    return value == null ? this : of(value);
  }
}
