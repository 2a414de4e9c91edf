package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A polynomial whose coefficients, lowest degree first, are balls of one precision. */
public record BallPolynomial(List<Ball> coefficients, Balls balls) {
  public static BallPolynomial of(List<Node> coefficients, Balls balls) {
    return new BallPolynomial(coefficients.stream().map(balls::evaluate).toList(), balls);
  }

  /** Returns the position of the last coefficient, even if that is zero. */
  public int degree() {
    return coefficients.size() - 1;
  }

  public Ball coefficient(int power) {
    return power < coefficients.size() ? coefficients.get(power) : Ball.ZERO;
  }

  public Ball at(Ball x) {
    Ball value = Ball.ZERO;
    for (int i = degree(); i >= 0; i--) {
      value = balls.add(balls.multiply(value, x), coefficients.get(i));
    }
    return value;
  }

  /** Returns {@code p(x + amount)}. */
  public BallPolynomial shift(Ball amount) {
    List<Ball> shifted = new ArrayList<>(coefficients);
    for (int done = 0; done < degree(); done++) {
      for (int i = degree() - 1; i >= done; i--) {
        shifted.set(i, balls.add(shifted.get(i), balls.multiply(shifted.get(i + 1), amount)));
      }
    }
    return new BallPolynomial(shifted, balls);
  }

  /** Returns {@code p(x)*(x + offset)}. */
  BallPolynomial timesLinear(long offset) {
    List<Ball> raised = new ArrayList<>(coefficients);
    raised.add(0, Ball.ZERO);
    return new BallPolynomial(raised, balls).plus(this, balls.of(offset));
  }

  /** Returns {@code this + factor*other}. */
  BallPolynomial plus(BallPolynomial other, Ball factor) {
    List<Ball> sum = new ArrayList<>();
    for (int i = 0; i <= Math.max(degree(), other.degree()); i++) {
      sum.add(balls.add(coefficient(i), balls.multiply(factor, other.coefficient(i))));
    }
    return new BallPolynomial(sum, balls);
  }

  /** Drops the coefficients from a degree on, which the caller knows to be zero. */
  BallPolynomial below(int degree) {
    return new BallPolynomial(
        coefficients.subList(0, Math.min(degree, coefficients.size())), balls);
  }

  BallPolynomial magnitudes() {
    return new BallPolynomial(coefficients.stream().map(Ball::magnitude).toList(), balls);
  }

  BallPolynomial rounded(Balls other) {
    return new BallPolynomial(coefficients.stream().map(other::round).toList(), other);
  }

  /**
   * Bounds the size of {@code this/divisor} at all x from 0 on, by the greatest quotient of like
   * coefficients. That holds if the divisor's all have one sign, and its degree is no lower;
   * otherwise this returns null.
   */
  @Nullable Ball boundOver(BallPolynomial divisor) {
    if (!divisor.coefficients.stream().allMatch(Ball::isPositive)
        && !divisor.coefficients.stream().allMatch(Ball::isNegative)) {
      return null;
    }
    Ball bound = Ball.ZERO;
    for (int i = 0; i <= degree(); i++) {
      Ball quotient = balls.divide(coefficients.get(i), divisor.coefficient(i)).magnitude();
      Ball gap = balls.subtract(quotient, bound);
      bound = gap.isNegative() ? bound : balls.add(bound, gap.magnitude()).magnitude();
    }
    return bound;
  }
}
