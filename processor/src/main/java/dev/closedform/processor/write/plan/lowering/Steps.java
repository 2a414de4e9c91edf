package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Harmonics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds steps without redundant ones. No builder drops an operand that may be undefined. */
final class Steps {
  private Steps() {}

  static Step constant(long value) {
    return new Step.Constant(Rational.of(value));
  }

  static Step negate(Step operand) {
    if (operand instanceof Step.Constant constant) {
      return new Step.Constant(constant.value().negate());
    }
    return operand instanceof Step.Negation negation
        ? negation.operand()
        : new Step.Negation(operand);
  }

  static Step add(List<Step> terms) {
    List<Step> kept = new ArrayList<>(terms);
    kept.removeIf(term -> term.is(0));
    for (int i = 0; i < kept.size(); i++) {
      for (int j = 0; j < kept.size(); j++) {
        Step gap = harmonicGap(kept.get(i), kept.get(j));
        gap = gap == null ? exponentialGap(kept.get(i), kept.get(j)) : gap;
        gap = gap == null ? powerGap(kept.get(i), kept.get(j)) : gap;
        if (gap != null) {
          kept.set(i, gap);
          kept.remove(j);
          return add(kept);
        }
      }
    }
    if (kept.size() <= 1) {
      return kept.isEmpty() ? Step.Constant.ZERO : kept.get(0);
    }
    return new Step.Addition(kept);
  }

  static Step multiply(Step... factors) {
    return quotient(List.of(factors), List.of());
  }

  /** Gathers the numbers and the signs, and opens up the quotients among the factors. */
  static Step quotient(List<Step> factors, List<Step> divisors) {
    List<Step> above = new ArrayList<>();
    List<Step> below = new ArrayList<>();
    Rational number = Rational.ONE;
    for (Step factor : factors) {
      number = number.multiply(gather(factor, above, below));
    }
    for (Step divisor : divisors) {
      if (divisor.is(0)) {
        throw new NoPlan("division by zero");
      }
      if (divisor instanceof Step.Real real && real.kind() == Step.Real.Kind.EXP) {
        above.add(real.with(real.kind(), negate(real.operand())));
        continue;
      }
      List<Step> parts = new ArrayList<>();
      List<Step> inverted = new ArrayList<>();
      Rational own = gather(divisor, parts, inverted);
      boolean opens = inverted.isEmpty() && own.signum() != 0;
      below.addAll(opens ? parts : List.of(divisor));
      number = opens ? number.divide(own) : number;
    }
    if (above.isEmpty() && below.isEmpty()) {
      return new Step.Constant(number);
    }
    Rational size = number.abs();
    if (!size.numerator().equals(BigInteger.ONE)) {
      above.add(0, new Step.Constant(Rational.of(size.numerator())));
    }
    if (!size.isInteger()) {
      below.add(0, new Step.Constant(Rational.of(size.denominator())));
    }
    Step product =
        above.size() == 1 && below.isEmpty() ? above.get(0) : new Step.Quotient(above, below);
    return number.signum() < 0 ? negate(product) : product;
  }

  /**
   * Returns the sum of a harmonic number and the opposite of another, which would cancel, as one.
   */
  private static @Nullable Step harmonicGap(Step first, Step second) {
    return first instanceof Step.Harmonic added
            && second instanceof Step.Negation negation
            && negation.operand() instanceof Step.Harmonic taken
            && added.from().isZero()
            && taken.from().isZero()
            && added.order().equals(taken.order())
            && IntStream.rangeClosed(1, Harmonics.LAST_GAP_ORDER)
                .anyMatch(order -> added.order().equals(Polynomial.of(order)))
        ? new Step.Harmonic(taken.count(), added.count(), added.order())
        : null;
  }

  /** Returns the difference of two tails of one series as the finite sum between them. */
  private static @Nullable Step powerGap(Step first, Step second) {
    return first instanceof Step.PowerSum added
            && second instanceof Step.Negation negation
            && negation.operand() instanceof Step.PowerSum taken
            && added.end().isEmpty()
            && taken.end().isEmpty()
            && added.order().equals(taken.order())
        ? new Step.PowerSum(added.order(), added.from(), Optional.of(taken.from()))
        : null;
  }

  /** Returns the difference of an exponential and 1, which would cancel, as one step. */
  private static @Nullable Step exponentialGap(Step first, Step second) {
    if (second.is(1) && first instanceof Step.Negation negation) {
      Step gap = exponentialGap(negation.operand(), constant(-1));
      return gap == null ? null : negate(gap);
    }
    return second.is(-1) && first instanceof Step.Real real && real.kind() == Step.Real.Kind.EXP
        ? real.with(Step.Real.Kind.EXPM1, real.operand())
        : null;
  }

  /** Returns the number that is left of a step when its other parts are in the lists. */
  private static Rational gather(Step step, List<Step> above, List<Step> below) {
    if (step instanceof Step.Constant constant) {
      return constant.value();
    }
    if (step instanceof Step.Negation negation) {
      return gather(negation.operand(), above, below).negate();
    }
    if (!(step instanceof Step.Quotient quotient)) {
      above.add(step);
      return Rational.ONE;
    }
    Rational number = Rational.ONE;
    for (Step factor : quotient.factors()) {
      number = number.multiply(gather(factor, above, below));
    }
    for (Step divisor : quotient.divisors()) {
      if (divisor instanceof Step.Constant constant) {
        number = number.divide(constant.value());
      } else {
        below.add(divisor);
      }
    }
    return number;
  }
}
