package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.arithmetic.Modulus;
import dev.closedform.runtime.evaluation.arithmetic.Residues;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.real.RealBalls;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Function;

/** Gives what {@code BigDecimal.divide} gives for the exact fraction, scale included. */
public final class DecimalRounding extends Refinement<Ball, BigDecimal> {
  public static final double DIGITS_PER_BIT = 0.3010299956639812;

  private final MathContext context;

  private DecimalRounding(MathContext context) {
    super(bitsFor(context.getPrecision()));
    this.context = context;
  }

  /** Returns a converter for one thread. */
  public static Function<Node, BigDecimal> to(MathContext context) {
    if (context.getPrecision() > 0 && context.getRoundingMode() != RoundingMode.UNNECESSARY) {
      return new DecimalRounding(context);
    }
    Exact exact = new Exact();
    return node -> divide(exact.value(node), context);
  }

  /** Returns a decimal as a tree, so that a huge scale costs nothing. */
  public static Node asNode(BigDecimal value) {
    Node scale = Nodes.power(Nodes.of(BigInteger.TEN), BigInteger.valueOf(-(long) value.scale()));
    return Nodes.multiply(Nodes.of(value.unscaledValue()), scale);
  }

  private static int bitsFor(int digits) {
    Sizes.requireBits(4 * (digits / DIGITS_PER_BIT));
    return (int) (digits / DIGITS_PER_BIT) + 1;
  }

  private static BigDecimal divide(Rational value, MathContext context) {
    return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), context);
  }

  @Override
  Evaluator<Ball> approximator(int precision) {
    return new RealBalls(precision);
  }

  @Override
  BigDecimal fromExact(Rational value) {
    return divide(value, context);
  }

  @Override
  BigDecimal fromApproximation(Ball ball, Node node) {
    if (ball.isZero()) {
      return BigDecimal.ZERO;
    }
    if (ball.holdsZero()) {
      throw new Undecided();
    }
    int bits = Math.max(ball.middle().bitLength(), bitsFor(context.getPrecision())) + Long.SIZE;
    double scale = (bits - ball.top().doubleValue()) * DIGITS_PER_BIT;
    if (!(Math.abs(scale) < Integer.MAX_VALUE)) {
      throw new ArithmeticException("the value is out of the range of BigDecimal");
    }
    Balls balls = new Balls(bits);
    Ball power = balls.power(balls.of(BigInteger.TEN), BigInteger.valueOf((int) Math.abs(scale)));
    Ball scaled = scale < 0 ? balls.divide(ball, power) : balls.multiply(ball, power);
    Ball digits = scaled.withExponent(BigInteger.ZERO);
    BigDecimal low = new BigDecimal(digits.low(), (int) scale);
    BigDecimal high = new BigDecimal(digits.high(), (int) scale);
    BigDecimal rounded = low.round(context);
    if (rounded.compareTo(high.round(context)) != 0
        || rounded.precision() < context.getPrecision()) {
      throw new Undecided();
    }
    // A quotient that is exact loses its trailing zeros.
    boolean mayBeExact = low.compareTo(rounded) <= 0 && rounded.compareTo(high) <= 0;
    if (mayBeExact
        && rounded.stripTrailingZeros().scale() < rounded.scale()
        && mayEqual(node, rounded)) {
      throw new Undecided();
    }
    return rounded;
  }

  /** Residues that differ prove that the numbers do. A real number keeps its zeros. */
  private static boolean mayEqual(Node node, BigDecimal candidate) {
    try {
      return new Residues(Modulus.LARGE_PRIME).evaluate(Nodes.add(node, asNode(candidate.negate())))
          == 0;
    } catch (Undecided e) {
      return !e.isReal();
    }
  }
}
