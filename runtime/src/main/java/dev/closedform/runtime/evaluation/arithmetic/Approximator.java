package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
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
abstract class Approximator<T> extends Evaluator<T> {
  private static final int MIN_LEAF_BITS = 2_000;

  /** In bits. */
  final int precision;

  Approximator(int precision) {
    this.precision = precision;
  }

  @Override
  public State<T> advance(Steps steps, BigInteger from, BigInteger count, List<T> state) {
    State<T> product;
    if (steps.degree == 0) {
      State<T> step = of(steps.at(from));
      product = step;
      for (int bit = count.bitLength() - 2; bit >= 0; bit--) {
        product = multiply(product, product, steps.size);
        product = count.testBit(bit) ? multiply(step, product, steps.size) : product;
      }
    } else {
      long length = Sizes.steps(count);
      product = product(new Splitting(steps, from, length), 0, length, steps.size);
    }
    return multiply(product, new State<>(state, one()), steps.size);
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
    return multiply(halves.get(1), halves.get(0), size);
  }

  private State<T> of(Transition transition) {
    List<T> entries = new ArrayList<>(transition.matrix.length);
    for (BigInteger entry : transition.matrix) {
      entries.add(of(entry));
    }
    return new State<>(entries, of(transition.denominator));
  }

  private State<T> multiply(State<T> a, State<T> b, int size) {
    Interrupts.check();
    int columns = b.numerators().size() / size;
    T zero = of(Rational.ZERO);
    List<T> entries = new ArrayList<>(size * columns);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < columns; column++) {
        T sum = zero;
        for (int k = 0; k < size; k++) {
          T left = a.numerators().get(row * size + k);
          sum = add(sum, multiply(left, b.numerators().get(k * columns + column)));
        }
        entries.add(sum);
      }
    }
    return new State<>(entries, multiply(a.denominator(), b.denominator()));
  }
}
