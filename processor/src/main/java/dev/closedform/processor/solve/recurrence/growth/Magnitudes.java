package dev.closedform.processor.solve.recurrence.growth;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.solve.recurrence.Window;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The signs and logarithms of the terms of a numeric sequence, from exact steps. */
final class Magnitudes {
  private static final String X = RecurrentSequence.INDEX;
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
    int order = operator.order();
    Window window = new Window(X, Region.ALL, sequence.start());
    List<Rational> first = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      first.add(
          window
              .valueAt(sequence.at(Linear.variable(X)), i)
              .asRationalFunction()
              .orElseThrow()
              .scalar());
    }
    Rational unit = first.stream().reduce(Rational.ONE, Polynomial::commonDivisor);
    List<BigInteger> state =
        new ArrayList<>(first.stream().map(value -> value.divide(unit).numerator()).toList());
    double logScale = -log(unit.denominator());
    int signOfScale = 1;
    List<List<Polynomial>> coefficients =
        operator.expanded().stream().map(c -> c.coefficients(X)).toList();
    Magnitudes result = new Magnitudes(last);
    for (int n = sequence.start().constant().numerator().intValue(); n <= last; n++) {
      Budget.checkpoint();
      if (n >= 0) {
        result.signs[n] = signOfScale * state.get(0).signum();
        result.logarithms[n] = logScale + log(state.get(0).abs());
      }
      BigInteger next = BigInteger.ZERO;
      for (int i = 0; i < order; i++) {
        next = next.subtract(evaluate(coefficients.get(i), n).multiply(state.get(i)));
      }
      BigInteger divisor = evaluate(coefficients.get(order), n);
      if (divisor.signum() == 0) {
        return Optional.empty();
      }
      state.remove(0);
      BigInteger[] division = next.divideAndRemainder(divisor);
      if (division[1].signum() != 0) {
        state.replaceAll(divisor::multiply);
        logScale -= log(divisor.abs());
        signOfScale *= divisor.signum();
      }
      state.add(division[1].signum() == 0 ? division[0] : next);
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

  private static BigInteger evaluate(List<Polynomial> coefficients, int n) {
    BigInteger value = BigInteger.ZERO;
    for (int i = coefficients.size() - 1; i >= 0; i--) {
      value =
          value.multiply(BigInteger.valueOf(n)).add(coefficients.get(i).constantTerm().numerator());
    }
    return value;
  }

  private static double log(BigInteger size) {
    int shift = Math.max(0, size.bitLength() - Long.SIZE);
    return StrictMath.log(size.shiftRight(shift).doubleValue()) + shift * StrictMath.log(2);
  }
}
