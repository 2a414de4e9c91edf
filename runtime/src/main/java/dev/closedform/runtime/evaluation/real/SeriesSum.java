package dev.closedform.runtime.evaluation.real;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.PartialSums;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the terms of a convergent series until a proved bound on the rest is negligible. */
final class SeriesSum {
  private static final int FIRST_TERMS = 16;

  /** While the ratio may still fall, a run of terms is at most this many times all before it. */
  private static final int GROWTH = 8;

  private static final int BOUND_BITS = 96;

  private final Node.Series series;
  private final Balls balls;
  private final @Nullable Steps steps;
  private final BallPolynomial weight;
  private final BallPolynomial above;
  private final BallPolynomial below;

  private long done;

  /** The running product and the sum so far, over a common denominator. */
  private Ball product;

  private Ball sum = Ball.ZERO;
  private Ball denominator;

  SeriesSum(Node.Series series, Balls balls) {
    this.series = series;
    this.balls = balls;
    steps = PartialSums.steps(series);
    weight = BallPolynomial.of(series.weight(), balls);
    above = BallPolynomial.of(series.above(), balls);
    below = BallPolynomial.of(series.below(), balls);
    product = balls.one();
    denominator = balls.one();
  }

  Ball value() {
    Ball rest = series.decay() == Node.Decay.GEOMETRIC ? geometricRest() : slowRest();
    return balls.divide(balls.add(sum, rest), denominator);
  }

  private Ball geometricRest() {
    Balls rough = new Balls(Math.min(balls.precision(), BOUND_BITS));
    // A ratio that is 1 within the precision would never be seen to fall.
    if (!rough.subtract(rough.one(), limit().magnitude()).isPositive()) {
      throw new Undecided();
    }
    for (long more = FIRST_TERMS; ; ) {
      advance(more);
      if (product.isZero()) {
        return Ball.ZERO;
      }
      more = Math.max(FIRST_TERMS, done / 2);
      Ball k = rough.of(next());
      Ball ratio = above.rounded(rough).shift(k).boundOver(below.rounded(rough).shift(k));
      if (ratio != null && rough.subtract(rough.one(), ratio).isPositive()) {
        Ball rest =
            rough.multiply(
                rough.round(product), geometricBound(weight.rounded(rough).shift(k), ratio));
        Ball size = rough.add(rough.round(sum).magnitude(), rest.magnitude());
        double missing = rest.top().subtract(size.top()).doubleValue() + balls.precision();
        if (missing <= 0) {
          return rest.asError();
        }
        double needed = missing * Math.log(2) / -Math.log(ratio.estimate());
        boolean isSteady = ratio.estimate() * ratio.estimate() <= Math.abs(limit().estimate());
        more =
            (long)
                    Math.min(
                        Math.abs(needed), isSteady ? Long.MAX_VALUE / 4.0 : (double) GROWTH * done)
                + FIRST_TERMS;
      }
    }
  }

  private Ball limit() {
    return balls.divide(above.coefficient(below.degree()), below.coefficient(below.degree()));
  }

  /** The sum of {@code x^i*ratio^x} over x from 0 on is at most {@code i!/(1 - ratio)^(i + 1)}. */
  private static Ball geometricBound(BallPolynomial weight, Ball ratio) {
    Balls balls = weight.balls();
    Ball gap = balls.subtract(balls.one(), ratio);
    Ball bound = Ball.ZERO;
    for (int i = weight.degree(); i >= 0; i--) {
      bound =
          balls.divide(
              balls.add(weight.coefficient(i).magnitude(), balls.multiply(bound, balls.of(i + 1L))),
              gap);
    }
    return bound;
  }

  private Ball slowRest() {
    SlowTail tail = new SlowTail(weight, above, below, series.decay() == Node.Decay.ALTERNATING);
    BigInteger missing = BigInteger.valueOf(2L * balls.precision()).subtract(series.first());
    long more = Sizes.steps(missing.max(BigInteger.ONE));
    while (true) {
      advance(more);
      Ball rest = tail.from(next());
      if (rest != null) {
        return balls.multiply(product, rest);
      }
      more = done;
    }
  }

  private BigInteger next() {
    return series.first().add(BigInteger.valueOf(done));
  }

  private void advance(long count) {
    Sizes.steps(BigInteger.valueOf(done + count));
    if (steps != null) {
      Evaluator.State<Ball> state =
          balls.advance(steps, next(), BigInteger.valueOf(count), List.of(product, sum));
      product = state.numerators().get(0);
      sum = state.numerators().get(1);
      denominator = balls.multiply(denominator, state.denominator());
      done += count;
      return;
    }
    for (long end = done + count; done < end; done++) {
      Interrupts.check();
      Ball k = balls.of(next());
      sum = balls.add(sum, balls.multiply(product, weight.at(k)));
      product = balls.divide(balls.multiply(product, above.at(k)), below.at(k));
    }
  }
}
