package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.runtime.bignum.Parallel;
import dev.closedform.runtime.evaluation.steps.Splitting;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.steps.Transition;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * An arithmetic of limited precision, whose numbers know their own error.
 *
 * <p>Steps are multiplied by a tree, not applied one by one: a bound carried along n steps can lose
 * bits in proportion to n even when the true error does not, while a tree has only log n levels.
 */
public abstract class Approximator<T> extends Evaluator<T> {
  private static final int MIN_LEAF_BITS = 2_000;

  /** In bits. */
  final int precision;

  Approximator(int precision) {
    this.precision = precision;
  }

  public final int precision() {
    return precision;
  }

  @Override
  public State<T> advance(Steps steps, BigInteger from, BigInteger count, List<T> state) {
    State<T> product;
    if (steps.degree == 0) {
      product = new MatrixStepper<>(this).power(of(steps.at(from)), count, steps.size);
    } else {
      long length = Sizes.steps(count);
      product = product(new Splitting(steps, from, length), 0, length, steps.size);
    }
    return new MatrixStepper<>(this).multiply(product, new State<>(state, one()), steps.size);
  }

  /** Touches nothing that the evaluator remembers, so the halves may run on two threads. */
  private State<T> product(Splitting splitting, long offset, long count, int size) {
    long bits = (long) ((double) count * splitting.bitsPerStep());
    if (count == 1 || bits <= Math.max(MIN_LEAF_BITS, 8L * precision)) {
      return of(splitting.product(offset, count));
    }
    long half = count / 2;
    List<State<T>> halves =
        Parallel.map(
            2,
            bits / 2,
            i -> product(splitting, offset + i * half, i == 0 ? half : count - half, size));
    return new MatrixStepper<>(this).multiply(halves.get(1), halves.get(0), size);
  }

  private State<T> of(Transition transition) {
    List<T> entries = new ArrayList<>(transition.matrix.length);
    for (BigInteger entry : transition.matrix) {
      entries.add(of(entry));
    }
    return new State<>(entries, of(transition.denominator));
  }
}
