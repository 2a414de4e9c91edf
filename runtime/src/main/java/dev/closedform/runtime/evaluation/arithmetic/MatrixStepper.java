package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.tree.Node;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Multiplies steps whose entries are numbers of one arithmetic. */
record MatrixStepper<T>(Evaluator<T> numbers) {
  T entry(Node.Stepped node) {
    int size = node.initial().size();
    Evaluator.State<T> initial = new Evaluator.State<>(values(node.initial()), numbers.one());
    Evaluator.State<T> steps =
        node.isFixed()
            ? power(step(node, 0), node.count(), size)
            : product(node, 0, numbers.loopLength(node.count()));
    Evaluator.State<T> state = multiply(steps, initial, size);
    return numbers.divide(state.numerators().get(node.entry()), state.denominator());
  }

  /**
   * Steps a numerator and a denominator, since x itself would enter each step twice, and so double
   * its error.
   */
  T last(Node.Fractional node) {
    T above = numbers.evaluate(node.initial());
    T below = numbers.one();
    long length = numbers.loopLength(node.count());
    for (long i = 0; i < length; i++) {
      Interrupts.check();
      List<T> step = values(node.step().apply(node.first().add(BigInteger.valueOf(i))));
      List<T> forms = new ArrayList<>();
      for (int j = 0; j < step.size(); j += 2) {
        forms.add(
            numbers.add(
                numbers.multiply(step.get(j), above), numbers.multiply(step.get(j + 1), below)));
      }
      // Dividing is how each arithmetic shows that a number is not zero.
      forms.subList(1, forms.size()).forEach(form -> numbers.divide(numbers.one(), form));
      above = forms.get(0);
      below = forms.get(1);
    }
    return numbers.divide(above, below);
  }

  /** Returns a power with a positive exponent. */
  Evaluator.State<T> power(Evaluator.State<T> step, BigInteger count, int size) {
    Evaluator.State<T> power = step;
    for (int bit = count.bitLength() - 2; bit >= 0; bit--) {
      power = multiply(power, power, size);
      power = count.testBit(bit) ? multiply(step, power, size) : power;
    }
    return power;
  }

  /** Multiplies a square matrix by one that is as high. */
  Evaluator.State<T> multiply(Evaluator.State<T> a, Evaluator.State<T> b, int size) {
    Interrupts.check();
    int columns = b.numerators().size() / size;
    T zero = numbers.of(Rational.ZERO);
    List<T> entries = new ArrayList<>(size * columns);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < columns; column++) {
        T sum = zero;
        for (int k = 0; k < size; k++) {
          T left = a.numerators().get(row * size + k);
          sum = numbers.add(sum, numbers.multiply(left, b.numerators().get(k * columns + column)));
        }
        entries.add(sum);
      }
    }
    return new Evaluator.State<>(entries, numbers.multiply(a.denominator(), b.denominator()));
  }

  private Evaluator.State<T> product(Node.Stepped node, long offset, long count) {
    if (count == 1) {
      return step(node, offset);
    }
    long half = count / 2;
    Evaluator.State<T> earlier = product(node, offset, half);
    return multiply(product(node, offset + half, count - half), earlier, node.initial().size());
  }

  private Evaluator.State<T> step(Node.Stepped node, long offset) {
    List<T> entries = values(node.step().apply(node.first().add(BigInteger.valueOf(offset))));
    return new Evaluator.State<>(
        entries.subList(0, entries.size() - 1), entries.get(entries.size() - 1));
  }

  private List<T> values(List<Node> nodes) {
    return nodes.stream().map(numbers::evaluate).toList();
  }
}
