package dev.closedform.processor.solve.recurrence.growth;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.term.RecurrentSequence;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The signs and logarithms of the terms of a numeric sequence, from exact steps. */
final class Magnitudes {
  private static final int MOST_DIGITS = 6;

  private final int[] signs;
  private final double[] logarithms;

  /** An extrapolated limit, and the digits on which two extrapolations agree. */
  record Extrapolation(double value, int digits) {}

  private Magnitudes(int last) {
    signs = new int[last + 1];
    logarithms = new double[last + 1];
  }

  /** Takes a homogeneous operator of the sequence; returns nothing if a step is singular. */
  static Optional<Magnitudes> of(RecurrentSequence sequence, Operator operator, int last) {
    int start = sequence.start().constant().numerator().intValue();
    List<List<Polynomial>> coefficients =
        operator.expanded().stream().map(c -> c.coefficients(operator.variable())).toList();
    Stepper<Rational> terms =
        new Stepper<>(
            IntStream.range(0, operator.order()).mapToObj(sequence::numberAfter).toList(),
            known -> next(coefficients, start, known));
    Magnitudes result = new Magnitudes(last);
    try {
      for (int n = Math.max(0, start); n <= last; n++) {
        Rational term = terms.at(n - start);
        result.signs[n] = term.signum();
        result.logarithms[n] = log(term.numerator().abs()) - log(term.denominator());
      }
    } catch (ArithmeticException singular) {
      return Optional.empty();
    }
    return Optional.of(result);
  }

  /** Returns the limit of the terms over n!^a * r^n * n^b, if they settle as a series in 1/n. */
  Optional<Extrapolation> limitOver(double a, double r, double b) {
    int last = signs.length - 1;
    double[] quotients = new double[last + 1];
    double logFactorial = 0;
    for (int n = 1; n <= last; n++) {
      logFactorial += StrictMath.log(n);
      double logarithm =
          logarithms[n]
              - a * logFactorial
              - n * StrictMath.log(Math.abs(r))
              - b * StrictMath.log(n);
      quotients[n] = signs[n] * (r < 0 && n % 2 == 1 ? -1 : 1) * StrictMath.exp(logarithm);
    }
    // Nodes in different residue classes disagree if the sequence oscillates.
    double one = extrapolate(quotients, last, 32);
    double other = extrapolate(quotients, last - 1, 29);
    double agreement = -StrictMath.log10(Math.abs(one / other - 1));
    boolean settles = agreement >= 3 && Math.abs(quotients[last] / one - 1) < 0.5;
    return settles
        ? Optional.of(new Extrapolation(one, (int) Math.min(MOST_DIGITS, agreement - 1)))
        : Optional.empty();
  }

  /** Neville's scheme in 1/n, at 0. */
  private static double extrapolate(double[] values, int last, int spacing) {
    int[] nodes = IntStream.range(0, 5).map(i -> last - i * spacing).toArray();
    double[] table = Arrays.stream(nodes).mapToDouble(n -> values[n]).toArray();
    for (int width = 1; width < nodes.length; width++) {
      for (int i = 0; i + width < nodes.length; i++) {
        table[i] =
            (nodes[i] * table[i] - nodes[i + width] * table[i + 1]) / (nodes[i] - nodes[i + width]);
      }
    }
    return table[0];
  }

  private static Rational next(
      List<List<Polynomial>> coefficients, int start, List<Rational> known) {
    int order = coefficients.size() - 1;
    int first = known.size() - order;
    Rational sum = Rational.ZERO;
    for (int i = 0; i < order; i++) {
      sum =
          sum.subtract(evaluate(coefficients.get(i), start + first).multiply(known.get(first + i)));
    }
    return sum.divide(evaluate(coefficients.get(order), start + first));
  }

  private static Rational evaluate(List<Polynomial> coefficients, int n) {
    BigInteger value = BigInteger.ZERO;
    for (int i = coefficients.size() - 1; i >= 0; i--) {
      value =
          value.multiply(BigInteger.valueOf(n)).add(coefficients.get(i).constantTerm().numerator());
    }
    return Rational.of(value);
  }

  private static double log(BigInteger size) {
    int shift = Math.max(0, size.bitLength() - Long.SIZE);
    return StrictMath.log(size.shiftRight(shift).doubleValue()) + shift * StrictMath.log(2);
  }
}
