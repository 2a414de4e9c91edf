package dev.closedform.processor.solve.summation;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.TermSum;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/**
 * Replaces k by k + c*n, which changes neither the sum nor its telescoper, so that a step in n
 * moves the gamma functions least. That makes the linear system and the thresholds smaller.
 */
final class Shear {
  private Shear() {}

  static Piece<TermSum> best(Piece<TermSum> strip, String k, String n) {
    Rational best = Rational.ZERO;
    for (Gamma gamma : gammas(strip.value()).keySet()) {
      Linear argument = gamma.argument();
      if (argument.mentions(k)) {
        Rational slope = argument.root(k).coefficient(n);
        for (BigInteger c : List.of(slope.floor(), slope.ceil())) {
          boolean better =
              motion(strip, k, n, Rational.of(c)).compareTo(motion(strip, k, n, best)) < 0;
          best = better ? Rational.of(c) : best;
        }
      }
    }
    // A small gain is not worth a certificate in terms that the user did not write.
    Rational worthwhile = motion(strip, k, n, Rational.ZERO).multiply(Rational.of(2, 3));
    if (motion(strip, k, n, best).compareTo(worthwhile) >= 0) {
      return strip;
    }
    Map<String, Linear> shear = Map.of(k, Linear.variable(k).add(Linear.variable(n).scale(best)));
    return new Piece<>(strip.region().substitute(shear).get(0), strip.value().substitute(shear));
  }

  private static Rational motion(Piece<TermSum> strip, String k, String n, Rational c) {
    Rational total = Rational.ZERO;
    for (Map.Entry<Gamma, Integer> gamma : gammas(strip.value()).entrySet()) {
      Linear argument = gamma.getKey().argument();
      if (argument.mentions(k)) {
        Rational step = argument.coefficient(n).add(c.multiply(argument.coefficient(k)));
        total = total.add(step.multiply(Rational.of(gamma.getValue())).abs());
      }
    }
    return total;
  }

  /** A sequence in the summand is best left with its argument as it is. */
  private static Map<Gamma, Integer> gammas(TermSum sum) {
    return sum.atoms().isEmpty() ? sum.terms().get(0).kernel().gammas() : Map.of();
  }
}
