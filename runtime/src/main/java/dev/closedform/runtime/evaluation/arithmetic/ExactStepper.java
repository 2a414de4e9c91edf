package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.bignum.Divisor;
import dev.closedform.runtime.bignum.Gcd;
import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.bignum.Limbs;
import dev.closedform.runtime.bignum.Matrices;
import dev.closedform.runtime.bignum.Multiplication;
import dev.closedform.runtime.bignum.Parallel;
import dev.closedform.runtime.evaluation.steps.Splitting;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.steps.Transition;
import dev.closedform.runtime.evaluation.steps.WordSteps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Advances an exact state, held as integers over one denominator. */
final class ExactStepper {
  private static final int MIN_CHUNK_BITS = 2_500;

  /** The measured size of the state up to which stepping in place wins. */
  private static final int IN_PLACE_BITS = 12_000;

  /** A denominator that does not cancel ends that sooner, as chunks can cancel a part of it. */
  private static final int IN_PLACE_RATIO = 3;

  /** Past this size, a matrix whose square is twice as long is taken to go on doubling. */
  private static final int STEADY_BITS = 1 << 14;

  private final DoubleConsumer requireBits;
  private BigInteger[] numerators;
  private BigInteger denominator;

  ExactStepper(List<Rational> state, DoubleConsumer requireBits) {
    this.requireBits = requireBits;
    Rational scale = Rational.ONE;
    for (Rational value : state) {
      scale = scale.multiply(Rational.of(value.multiply(scale).denominator()));
    }
    denominator = scale.numerator();
    numerators = new BigInteger[state.size()];
    for (int i = 0; i < numerators.length; i++) {
      numerators[i] = state.get(i).multiply(scale).numerator();
    }
  }

  Evaluator.State<Rational> advance(Steps steps, BigInteger from, BigInteger count) {
    if (steps.degree == 0) {
      bySquaring(steps.at(from), count);
    } else {
      double bitsPerStep = steps.bitsPerStep(from, count);
      requireBits.accept(bitsPerStep * count.doubleValue());
      long done = byWords(steps, from, count.longValue(), bitsPerStep);
      byChunks(steps, from.add(BigInteger.valueOf(done)), count.longValue() - done);
    }
    List<Rational> values = new ArrayList<>(numerators.length);
    for (BigInteger numerator : numerators) {
      values.add(Rational.of(numerator));
    }
    return new Evaluator.State<>(values, Rational.of(denominator));
  }

  /** Takes steps in place while the state is short, and returns how many. */
  private long byWords(Steps steps, BigInteger from, long count, double bitsPerStep) {
    int stepsPerWord = WordSteps.capacity(bitsPerStep);
    if (stepsPerWord == 0 || Matrices.maxBits(numerators) > IN_PLACE_BITS) {
      return 0;
    }
    WordSteps words = new WordSteps(steps);
    Limbs state = new Limbs(numerators);
    Limbs below = new Limbs(BigInteger.ONE);
    boolean cancels = true;
    long done = 0;
    while (done < count && state.bits() + IN_PLACE_RATIO * below.bits() < IN_PLACE_BITS) {
      Interrupts.check();
      long length = Math.min(stepsPerWord, count - done);
      long[] word = words.product(from.longValue() + done, length);
      done += length;
      state.multiply(word, 0);
      long divisor = word[word.length - 1];
      cancels = cancels && (divisor == 1 || state.divideExactly(divisor));
      if (!cancels) {
        below.multiply(word, word.length - 1);
      }
    }
    Arrays.setAll(numerators, state::get);
    BigInteger rest = below.get(0);
    denominator = denominator.multiply(done < count ? cancel(rest) : rest);
    return done;
  }

  /**
   * A product of steps is far longer than the state that it leads to, if its denominator cancels.
   * So as long as it does, each chunk is only about as long as the state, and of a size that fills
   * the transforms at each level of its tree.
   */
  private void byChunks(Steps steps, BigInteger from, long count) {
    boolean cancels = true;
    for (long done = 0; done < count; ) {
      BigInteger next = from.add(BigInteger.valueOf(done));
      long left = count - done;
      int chunkBits =
          Multiplication.convenientSize(Math.max(MIN_CHUNK_BITS, Matrices.maxBits(numerators)));
      long length = (long) (chunkBits / steps.bitsPerStep(next, BigInteger.ONE));
      length = (long) (chunkBits / steps.bitsPerStep(next, BigInteger.valueOf(length))) + 1;
      if (!cancels || left < length + length / 4) {
        length = left;
      }
      Transition chunk = new Splitting(steps, next, length).product(0, length);
      done += length;
      numerators = Matrices.multiply(chunk.matrix, numerators, chunk.size);
      BigInteger rest = done < count ? cancel(chunk.denominator) : chunk.denominator;
      cancels = 3L * rest.bitLength() < 2L * chunk.denominator.bitLength();
      denominator = Multiplication.multiply(denominator, rest);
    }
  }

  /** Divides the numerators by what they share with a divisor, and returns the rest of it. */
  private BigInteger cancel(BigInteger divisor) {
    BigInteger common = divisor.abs();
    List<BigInteger[]> divisions = divideBy(common);
    for (BigInteger[] division : divisions) {
      common = Gcd.of(common, division[1]);
    }
    boolean whole = common.equals(divisor.abs());
    List<BigInteger[]> quotients = whole ? divisions : divideBy(common);
    Arrays.setAll(numerators, i -> quotients.get(i)[0]);
    return whole ? BigInteger.valueOf(divisor.signum()) : Divisor.divide(divisor, common);
  }

  private List<BigInteger[]> divideBy(BigInteger positive) {
    int bits = Matrices.maxBits(numerators);
    Divisor divisor = new Divisor(positive, bits);
    return Parallel.map(numerators.length, bits, i -> divisor.divideAndRemainder(numerators[i]));
  }

  /** Sizes are watched on the way, since the powers may be periodic or grow only slowly. */
  private void bySquaring(Transition step, BigInteger count) {
    BigInteger half = count.shiftRight(1);
    if (count.testBit(0)) {
      apply(step);
    }
    if (half.signum() == 0) {
      return;
    }
    Transition power = step;
    for (int bit = half.bitLength() - 2; bit >= 0; bit--) {
      Interrupts.check();
      int before = power.bits();
      requireBits.accept(2.0 * before);
      power = power.then(power);
      if (power.bits() < STEADY_BITS) {
        power = withoutContent(power);
      } else if (power.bits() > 1.9 * before) {
        requireBits.accept(Math.scalb((double) power.bits(), bit + 1));
      }
      if (half.testBit(bit)) {
        power = power.then(step);
      }
    }
    // Two products with the state cost less than the last squaring would.
    apply(power);
    apply(power);
  }

  private void apply(Transition transition) {
    numerators = Matrices.multiply(transition.matrix, numerators, transition.size);
    denominator = Multiplication.multiply(denominator, transition.denominator);
  }

  private static Transition withoutContent(Transition transition) {
    BigInteger content = transition.denominator.abs();
    for (int i = 0; i < transition.matrix.length && !content.equals(BigInteger.ONE); i++) {
      content = Gcd.of(content, transition.matrix[i]);
    }
    if (content.equals(BigInteger.ONE)) {
      return transition;
    }
    BigInteger[] matrix = new BigInteger[transition.matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = transition.matrix[i].divide(content);
    }
    return new Transition(transition.size, matrix, transition.denominator.divide(content));
  }
}
