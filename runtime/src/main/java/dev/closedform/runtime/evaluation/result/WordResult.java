package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Ball;
import dev.closedform.runtime.evaluation.arithmetic.Balls;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.List;

/** Gives an exact {@code long}. An approximation serves only to refuse a huge value early. */
public final class WordResult extends Refinement<Ball, Long> {
  /** Makes a converter for one thread. */
  public WordResult() {
    super(Long.SIZE);
  }

  /** Returns the value as an integer, or throws if it is a fraction. */
  public static BigInteger integer(Rational value) {
    if (!value.isInteger()) {
      throw notAnInteger();
    }
    return value.numerator();
  }

  @Override
  Evaluator<Ball> approximator(int precision) {
    return new Balls(precision) {
      /** Steps that exact arithmetic would refuse are not worth estimating. */
      @Override
      public State<Ball> advance(Steps steps, BigInteger from, BigInteger count, List<Ball> state) {
        if (steps.degree > 0) {
          Sizes.requireBits(steps.bitsPerStep(from, count) * count.doubleValue());
        }
        return super.advance(steps, from, count, state);
      }
    };
  }

  @Override
  Long fromApproximation(Ball ball, Node node) {
    if (ball.isAbove(Long.SIZE)) {
      throw doesNotFit();
    }
    throw ball.isBelow(-1) && !ball.holdsZero() ? notAnInteger() : new Undecided();
  }

  @Override
  Long fromExact(Rational value) {
    BigInteger integer = integer(value);
    if (integer.bitLength() >= Long.SIZE) {
      throw doesNotFit();
    }
    return integer.longValue();
  }

  private static ArithmeticException notAnInteger() {
    return new ArithmeticException("the value is not an integer");
  }

  private static ArithmeticException doesNotFit() {
    return new ArithmeticException("the value does not fit in 64 bits");
  }
}
