package dev.closedform.runtime.evaluation.result;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.arithmetic.Evaluator;
import dev.closedform.runtime.evaluation.arithmetic.Exact;
import dev.closedform.runtime.evaluation.arithmetic.Undecided;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.PastLimit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds a result from an approximation, and raises the precision until it is certain. Between the
 * rounds it tries exact fractions of a like cost, which settle exact zeros and rounding boundaries.
 *
 * @param <A> an approximation
 * @param <R> the result
 */
abstract class Refinement<A, R> implements Function<Node, R> {
  private static final int GROWTH = 4;

  /** With more bits to spare than this, only exact arithmetic is left. */
  private static final int MAX_SPARE_BITS = 6_144;

  private static final int MIN_SPARE_BITS = 96;

  private final int neededBits;
  private int spareBits = MIN_SPARE_BITS;
  private @Nullable Exact exact;
  private @Nullable Evaluator<A> approximator;

  Refinement(int neededBits) {
    this.neededBits = neededBits;
  }

  abstract Evaluator<A> approximator(int precision);

  /** Returns the result, or throws {@link Undecided}. */
  abstract R fromApproximation(A approximation, Node node);

  abstract R fromExact(Rational value);

  @Override
  public final R apply(Node node) {
    if (node instanceof Node.Constant constant) {
      return fromExact(constant.value());
    }
    if (exact == null) {
      exact = new Exact();
    }
    while (spareBits <= MAX_SPARE_BITS) {
      try {
        return attempt(node, exact);
      } catch (Undecided e) {
        spareBits *= GROWTH;
        approximator = null;
      }
    }
    // The next value of a stream need not be as hard.
    spareBits = MIN_SPARE_BITS;
    Rational value = exact.fraction(node);
    if (value == null) {
      throw PastLimit.failure(
          "a real value is too near zero or a boundary to be decided within the limit of "
              + MAX_SPARE_BITS
              + " further bits");
    }
    return fromExact(value);
  }

  private R attempt(Node node, Exact exact) {
    try {
      return fromExact(exact.within(node, 4.0 * neededBits + spareBits * (spareBits / 8.0)));
    } catch (Undecided e) {
      if (approximator == null) {
        approximator = approximator(neededBits + spareBits);
      }
      return fromApproximation(approximator.evaluate(node), node);
    }
  }
}
