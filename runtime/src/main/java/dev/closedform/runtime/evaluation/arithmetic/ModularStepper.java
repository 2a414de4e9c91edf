package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.steps.Steps;
import java.math.BigInteger;

/**
 * Steps a linear system in residues, without dividing. A matrix is held by rows and a state as one
 * column; each has its denominator as a last entry.
 */
final class ModularStepper {
  /** The degree of a block of steps: its table of differences should stay in the first cache. */
  private static final int BLOCK_DEGREE = 192;

  /** A block is dense where one step is sparse, so blocks do not pay for large systems. */
  private static final int MAX_BLOCK_SIZE = 8;

  private final Modulus modulus;
  private final int size;
  private final int degree;
  private final long[][] polynomials;

  ModularStepper(Modulus modulus, Steps steps) {
    this.modulus = modulus;
    size = steps.size;
    degree = steps.degree;
    polynomials = new long[steps.polynomials.length][];
    for (int i = 0; i < polynomials.length; i++) {
      polynomials[i] = new long[steps.polynomials[i].length];
      for (int j = 0; j < polynomials[i].length; j++) {
        polynomials[i][j] = modulus.of(steps.polynomials[i][j]);
      }
    }
  }

  /** Takes steps that depend on the index; throws {@link Undecided} at a zero denominator. */
  long[] advance(long from, long count, long[] initial) {
    long[] state = initial.clone();
    long length = Math.min(BLOCK_DEGREE / degree, (long) Math.sqrt(count / (16.0 * degree * size)));
    long blocks = size > MAX_BLOCK_SIZE || length < 2 ? 0 : count / length;
    if (blocks > 0) {
      state = byBlocks(from, (int) length, blocks, state);
    }
    long next = modulus.add(from, blocks * length % modulus.value);
    return oneByOne(next, count - blocks * length, state);
  }

  private long[] oneByOne(long from, long count, long[] initial) {
    long[] step = new long[polynomials.length];
    long[] state = initial;
    long[] spare = new long[state.length];
    long x = from;
    for (long i = 0; i < count; i++) {
      evaluate(x, step);
      long[] next = multiply(step, state, spare);
      spare = state;
      state = check(next);
      x = modulus.add(x, 1);
    }
    return state;
  }

  /**
   * The product of a block of steps is a polynomial in the number of the block, so a table of its
   * differences gives each next block by additions alone, in one loop that the JIT vectorises.
   */
  private long[] byBlocks(long from, int length, long blocks, long[] initial) {
    int width = polynomials.length;
    int orders = degree * length + 1;
    long[] table = new long[orders * width];
    for (int block = 0; block < orders; block++) {
      long first = modulus.add(from, (long) block * length % modulus.value);
      System.arraycopy(oneByOne(first, length, identity()), 0, table, block * width, width);
    }
    for (int order = 1; order < orders; order++) {
      for (int i = table.length - 1; i >= order * width; i--) {
        table[i] = modulus.subtract(table[i], table[i - width]);
      }
    }
    long[] higher = new long[table.length - width];
    long[] state = initial;
    long[] spare = new long[state.length];
    for (long block = 0; block < blocks; block++) {
      long[] next = multiply(table, state, spare);
      spare = state;
      state = check(next);
      System.arraycopy(table, width, higher, 0, higher.length);
      addInto(table, higher, modulus.value);
    }
    return state;
  }

  private static void addInto(long[] sums, long[] terms, long modulus) {
    for (int i = 0; i < terms.length; i++) {
      long sum = sums[i] + terms[i] - modulus;
      sums[i] = sum + (sum >> 63 & modulus);
    }
  }

  /** Takes one constant step many times. */
  long[] repeat(BigInteger count, long[] state) {
    long[] step = new long[polynomials.length];
    evaluate(0, step);
    long[] power = size == 2 ? powerOfPair(step, count) : power(step, count);
    return multiply(power, state, new long[state.length]);
  }

  private long[] power(long[] step, BigInteger count) {
    long[] power = step;
    for (int bit = count.bitLength() - 2; bit >= 0; bit--) {
      power = check(multiply(power, power, new long[step.length]));
      if (count.testBit(bit)) {
        power = multiply(step, power, new long[step.length]);
      }
    }
    return power;
  }

  /**
   * By Cayley and Hamilton {@code M^2 = trace*M + shift}, so each power is some {@code a*M + b}.
   */
  private long[] powerOfPair(long[] m, BigInteger count) {
    long trace = modulus.add(m[0], m[3]);
    long shift = modulus.subtract(modulus.multiply(m[1], m[2]), modulus.multiply(m[0], m[3]));
    long a = 1;
    long b = 0;
    long denominator = m[4];
    long word = count.longValue();
    for (int bit = count.bitLength() - 2; bit >= 0; bit--) {
      long squareA = modulus.dot(a, scale(trace, a), a, modulus.add(b, b));
      b = modulus.dot(a, scale(shift, a), b, b);
      a = squareA;
      denominator = scale(denominator, denominator);
      if (bit < Long.SIZE ? (word >>> bit & 1) != 0 : count.testBit(bit)) {
        long nextA = modulus.add(scale(trace, a), b);
        b = scale(shift, a);
        a = nextA;
        denominator = scale(m[4], denominator);
      }
    }
    return new long[] {
      modulus.add(modulus.multiply(a, m[0]), b),
      modulus.multiply(a, m[1]),
      modulus.multiply(a, m[2]),
      modulus.add(modulus.multiply(a, m[3]), b),
      denominator
    };
  }

  private long scale(long coefficient, long value) {
    return coefficient == 1 ? value : modulus.multiply(coefficient, value);
  }

  private static long[] check(long[] state) {
    Interrupts.check();
    if (state[state.length - 1] == 0) {
      throw new Undecided();
    }
    return state;
  }

  private long[] identity() {
    long[] identity = new long[polynomials.length];
    for (int i = 0; i < size; i++) {
      identity[i * size + i] = 1;
    }
    identity[size * size] = 1;
    return identity;
  }

  private void evaluate(long x, long[] into) {
    for (int i = 0; i < polynomials.length; i++) {
      long[] coefficients = polynomials[i];
      long value = coefficients.length == 0 ? 0 : coefficients[coefficients.length - 1];
      for (int j = coefficients.length - 2; j >= 0; j--) {
        value = modulus.dot(value, x, coefficients[j], 1);
      }
      into[i] = value;
    }
  }

  private long[] multiply(long[] matrix, long[] other, long[] into) {
    int last = other.length - 1;
    int columns = last == size ? 1 : size;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < columns; column++) {
        long sum = 0;
        for (int k = 0; k < size; k++) {
          long entry = matrix[row * size + k];
          if (entry != 0) {
            sum = modulus.add(sum, modulus.multiply(entry, other[k * columns + column]));
          }
        }
        into[row * columns + column] = sum;
      }
    }
    into[last] = modulus.multiply(matrix[size * size], other[last]);
    return into;
  }
}
