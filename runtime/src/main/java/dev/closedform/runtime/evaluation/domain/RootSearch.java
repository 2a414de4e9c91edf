package dev.closedform.runtime.evaluation.domain;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.real.BallPolynomial;
import dev.closedform.runtime.evaluation.real.RealBalls;
import dev.closedform.runtime.evaluation.result.Decisions;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds integer zeros of a polynomial whose coefficients may be real, by bisection in balls. */
public final class RootSearch {
  /**
   * Small and irrational, so that a quotient that is an integer has a floor that can be decided.
   */
  private static final Node NUDGE =
      Nodes.divide(RealNodes.sqrt(Nodes.of(BigInteger.TWO)), Nodes.of(BigInteger.valueOf(1009)));

  private static final int GUARD_BITS = 128;

  private final List<Node> coefficients;
  private final BallPolynomial polynomial;

  private RootSearch(List<Node> coefficients, int precision) {
    this.coefficients = coefficients;
    polynomial = BallPolynomial.of(coefficients, new RealBalls(precision));
  }

  /** Returns the coefficients, lowest degree first, without the zeros at their end. */
  public static List<Node> trimmed(List<Node> coefficients) {
    List<Node> known = coefficients.stream().map(RealNodes::known).toList();
    int length = known.size();
    while (length > 0 && Decisions.sign(known.get(length - 1)) == 0) {
      length--;
    }
    return known.subList(0, length);
  }

  /**
   * Returns the least zero of a trimmed polynomial between two limits, or null; a limit that is
   * null is none.
   */
  public static @Nullable BigInteger least(
      List<Node> trimmed, @Nullable BigInteger lower, @Nullable BigInteger upper) {
    if (lower != null && upper != null && lower.compareTo(upper) > 0) {
      return null;
    }
    if (trimmed.size() <= 1) {
      return trimmed.isEmpty()
          ? Objects.requireNonNullElse(lower == null ? upper : lower, BigInteger.ZERO)
          : null;
    }
    // Cauchy's bound.
    BigInteger bound = BigInteger.ZERO;
    Node leading = trimmed.get(trimmed.size() - 1);
    for (Node coefficient : trimmed.subList(0, trimmed.size() - 1)) {
      Node quotient = Nodes.divide(coefficient, leading);
      bound =
          bound.max(
              Decisions.floor(
                      quotient instanceof Node.Constant ? quotient : Nodes.add(quotient, NUDGE))
                  .abs());
    }
    bound = bound.add(BigInteger.valueOf(3));
    BigInteger from = lower == null ? bound.negate() : lower.max(bound.negate());
    BigInteger to = upper == null ? bound : upper.min(bound);
    return from.compareTo(to) > 0
        ? null
        : new RootSearch(trimmed, trimmed.size() * bound.bitLength() + GUARD_BITS)
            .between(from, to);
  }

  private @Nullable BigInteger between(BigInteger lower, BigInteger upper) {
    Deque<BigInteger> ends = new ArrayDeque<>(List.of(upper));
    for (BigInteger from = lower; !ends.isEmpty(); ) {
      Interrupts.check();
      BigInteger to = ends.peek();
      boolean mayVanish = mayVanish(from, to);
      if (mayVanish && !from.equals(to)) {
        ends.push(from.add(to).shiftRight(1));
      } else if (mayVanish && Decisions.sign(Nodes.polynomial(coefficients, from)) == 0) {
        return from;
      } else {
        from = ends.pop().add(BigInteger.ONE);
      }
    }
    return null;
  }

  private boolean mayVanish(BigInteger from, BigInteger to) {
    Ball middle = new Ball(from.add(to), BigInteger.ZERO, BigInteger.ONE.negate());
    return polynomial
        .shift(middle)
        .at(new Ball(BigInteger.ZERO, to.subtract(from), BigInteger.ONE.negate()))
        .holdsZero();
  }
}
