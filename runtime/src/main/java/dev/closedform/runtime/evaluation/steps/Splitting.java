package dev.closedform.runtime.evaluation.steps;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.bignum.Limbs;
import dev.closedform.runtime.bignum.Parallel;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Multiplies steps together by binary splitting. */
public final class Splitting {
  /** The measured size of a product up to which multiplying word by word wins. */
  private static final int LEAF_BITS = 2_000;

  private final Steps steps;
  private final BigInteger origin;
  private final double bitsPerStep;
  private final int stepsPerWord;

  /** Prepares for the steps at {@code origin} to {@code origin + count - 1}. */
  public Splitting(Steps steps, BigInteger origin, long count) {
    this.steps = steps;
    this.origin = origin;
    bitsPerStep = steps.bitsPerStep(origin, BigInteger.valueOf(count));
    stepsPerWord = WordSteps.capacity(bitsPerStep);
  }

  public double bitsPerStep() {
    return bitsPerStep;
  }

  /** Returns the product of at least one step, counted from the origin. */
  public Transition product(long offset, long count) {
    if (stepsPerWord > 0 && (double) count * bitsPerStep <= LEAF_BITS) {
      return leaf(origin.longValue() + offset, count);
    }
    if (count == 1) {
      return steps.at(origin.add(BigInteger.valueOf(offset)));
    }
    Interrupts.check();
    long half = count / 2;
    long bits = (long) ((double) half * bitsPerStep * steps.size * steps.size);
    if (!Parallel.isWorthwhile(bits)) {
      return product(offset, half).then(product(offset + half, count - half));
    }
    List<Transition> halves =
        Parallel.map(
            2, bits, i -> i == 0 ? product(offset, half) : product(offset + half, count - half));
    return halves.get(0).then(halves.get(1));
  }

  private Transition leaf(long first, long count) {
    int size = steps.size;
    Limbs[] columns = new Limbs[size];
    for (int column = 0; column < size; column++) {
      BigInteger[] unit = new BigInteger[size];
      Arrays.fill(unit, BigInteger.ZERO);
      unit[column] = BigInteger.ONE;
      columns[column] = new Limbs(unit);
    }
    Limbs denominator = new Limbs(BigInteger.ONE);
    WordSteps words = new WordSteps(steps);
    for (long done = 0; done < count; done += stepsPerWord) {
      long[] word = words.product(first + done, Math.min(stepsPerWord, count - done));
      for (Limbs column : columns) {
        column.multiply(word, 0);
      }
      denominator.multiply(word, size * size);
    }
    BigInteger[] matrix = new BigInteger[size * size];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = columns[i % size].get(i / size);
    }
    return new Transition(size, matrix, denominator.get(0));
  }
}
