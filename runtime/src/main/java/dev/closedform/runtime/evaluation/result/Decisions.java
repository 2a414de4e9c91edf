package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.real.RealBalls;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides what hangs on a number that may be real, or throws where no precision within the limit
 * does.
 */
public final class Decisions {
  private Decisions() {}

  /** Returns the sign of {@code a - b}. */
  public static int compare(Node a, Node b) {
    if (a instanceof Node.Constant x && b instanceof Node.Constant y) {
      return x.value().compareTo(y.value());
    }
    // Equal trees need only be defined.
    return sign(a.equals(b) ? Nodes.multiply(Nodes.ZERO, a) : Nodes.subtract(a, b));
  }

  public static int sign(Node node) {
    return decide(
        node,
        Rational::signum,
        ball -> ball.holdsZero() && !ball.isZero() ? null : ball.middle().signum());
  }

  public static BigInteger floor(Node node) {
    return decide(
        node,
        Rational::floor,
        ball -> {
          boolean isFine = ball.exponent().signum() < 0 || ball.isZero();
          int shift =
              ball.exponent().negate().min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
          return isFine && ball.low().shiftRight(shift).equals(ball.high().shiftRight(shift))
              ? ball.low().shiftRight(shift)
              : null;
        });
  }

  public static BigInteger ceil(Node node) {
    return floor(Nodes.negate(node)).negate();
  }

  private static <R> R decide(
      Node node, Function<Rational, R> ofFraction, Function<Ball, @Nullable R> ofBall) {
    return new Refinement<Ball, R>(0) {
      @Override
      Evaluator<Ball> approximator(int precision) {
        return new RealBalls(precision);
      }

      @Override
      R fromApproximation(Ball ball, Node whole) {
        R result = ofBall.apply(ball);
        if (result == null) {
          throw new Undecided();
        }
        return result;
      }

      @Override
      R fromExact(Rational value) {
        return ofFraction.apply(value);
      }
    }.apply(node);
  }
}
