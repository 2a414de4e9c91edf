package dev.closedform.runtime.evaluation.arithmetic;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Evaluates in word-size residues. A divisor without an inverse leaves the value undecided. */
public final class Residues extends Evaluator<Long> {
  private final Modulus modulus;

  public Residues(long modulus) {
    this.modulus = new Modulus(modulus);
  }

  @Override
  public Long of(Rational value) {
    long numerator = modulus.of(value.numerator());
    return value.isInteger() ? numerator : divide(numerator, modulus.of(value.denominator()));
  }

  @Override
  Long add(Long a, Long b) {
    return modulus.add(a, b);
  }

  @Override
  Long multiply(Long a, Long b) {
    return modulus.multiply(a, b);
  }

  @Override
  Long divide(Long a, Long b) {
    long inverse = modulus.inverse(b);
    if (inverse < 0) {
      throw new Undecided();
    }
    return modulus.multiply(a, inverse);
  }

  @Override
  Long run(Rational first, BigInteger count) {
    // Among m consecutive integers, one is a multiple of m.
    boolean vanishes = first.isInteger() && count.compareTo(BigInteger.valueOf(modulus.value)) >= 0;
    return vanishes ? Long.valueOf(0) : super.run(first, count);
  }

  @Override
  public State<Long> advance(Steps steps, BigInteger from, BigInteger count, List<Long> state) {
    long[] values = new long[steps.size + 1];
    for (int i = 0; i < steps.size; i++) {
      values[i] = state.get(i);
    }
    values[steps.size] = 1;
    ModularStepper stepper = new ModularStepper(modulus, steps);
    if (steps.degree == 0) {
      values = stepper.repeat(count, values);
    } else {
      values = stepper.advance(modulus.of(from), Sizes.steps(count), values);
    }
    List<Long> numerators = new ArrayList<>(steps.size);
    for (int i = 0; i < steps.size; i++) {
      numerators.add(values[i]);
    }
    return new State<>(numerators, values[steps.size]);
  }
}
