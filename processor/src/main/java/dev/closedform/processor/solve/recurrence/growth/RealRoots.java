package dev.closedform.processor.solve.recurrence.growth;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Approximates real roots, for estimates that are only shown to the reader. */
final class RealRoots {
  private RealRoots() {}

  /**
   * Takes constant coefficients, lowest degree first. Roots lie between those of the derivative.
   */
  static List<Double> of(List<Polynomial> coefficients) {
    Rational top = coefficients.get(coefficients.size() - 1).constantTerm();
    return of(
        coefficients.stream().mapToDouble(c -> toDouble(c.constantTerm().divide(top))).toArray());
  }

  static double quotientAt(List<Polynomial> above, List<Polynomial> below, double x) {
    Rational unit = below.get(below.size() - 1).constantTerm();
    Function<List<Polynomial>, double[]> scaled =
        side -> side.stream().mapToDouble(c -> toDouble(c.constantTerm().divide(unit))).toArray();
    return evaluate(scaled.apply(above), x) / evaluate(scaled.apply(below), x);
  }

  static double toDouble(Rational value) {
    return new BigDecimal(value.numerator())
        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL128)
        .doubleValue();
  }

  private static List<Double> of(double[] monic) {
    int degree = monic.length - 1;
    List<Double> roots = new ArrayList<>();
    if (degree == 0) {
      return roots;
    }
    double bound = 1 + Arrays.stream(monic).map(Math::abs).max().orElseThrow();
    List<Double> ends =
        of(IntStream.rangeClosed(1, degree).mapToDouble(i -> monic[i] * i / degree).toArray());
    ends.add(0, -bound);
    ends.add(bound);
    for (int i = 0; i + 1 < ends.size(); i++) {
      double low = ends.get(i);
      double high = ends.get(i + 1);
      boolean rising = evaluate(monic, low) < 0;
      if (rising == evaluate(monic, high) > 0) {
        for (double middle = (low + high) / 2;
            low < middle && middle < high;
            middle = (low + high) / 2) {
          boolean below = evaluate(monic, middle) < 0 == rising;
          low = below ? middle : low;
          high = below ? high : middle;
        }
        roots.add(high);
      }
    }
    return roots;
  }

  private static double evaluate(double[] coefficients, double x) {
    double value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = value * x + coefficients[i];
    }
    return value;
  }
}
