package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.DensePolynomials;
import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** The ways in which the terms of a recurrence can balance as its variable grows. */
public final class NewtonPolygon {
  /** The variable of the characteristic polynomials. */
  public static final String ROOT = "^z";

  private NewtonPolygon() {}

  /** Solutions whose shift quotient grows as z*n^slope, for the roots z of the polynomial. */
  public record Edge(Rational slope, Polynomial characteristic) {

    public List<Polynomial> irreducibleFactors() {
      return RationalFunction.of(characteristic).factored().factors().keySet().stream()
          .filter(factor -> factor.mentions(ROOT))
          .toList();
    }
  }

  /** Returns the edges by increasing slope. */
  public static List<Edge> edges(Operator operator) {
    String n = operator.variable();
    List<RationalFunction> coefficients = operator.coefficients();
    List<Edge> edges = new ArrayList<>();
    for (int left = 0; left < operator.order(); ) {
      NavigableMap<Rational, List<Integer>> bySlope = new TreeMap<>();
      for (int i = left + 1; i <= operator.order(); i++) {
        if (!coefficients.get(i).isZero()) {
          int drop = coefficients.get(left).degree(n) - coefficients.get(i).degree(n);
          bySlope.computeIfAbsent(Rational.of(drop, i - left), key -> new ArrayList<>()).add(i);
        }
      }
      Polynomial characteristic = Roots.leading(coefficients.get(left), n).numerator();
      int first = left;
      for (int i : bySlope.firstEntry().getValue()) {
        Polynomial top = Roots.leading(coefficients.get(i), n).numerator();
        characteristic = characteristic.add(top.multiply(Polynomial.variable(ROOT).pow(i - first)));
        left = i;
      }
      edges.add(new Edge(bySlope.firstKey(), characteristic));
    }
    return edges;
  }

  /**
   * Returns a period on whose residue classes every interlaced hypergeometric solution is
   * hypergeometric. An interlacing of period m needs z^m - c to divide a characteristic polynomial
   * (Hendriks and Singer 1999); testing that modulo a prime can only overestimate the period.
   */
  static int period(Operator operator) {
    int period = 1;
    for (Edge edge : edges(operator)) {
      List<String> names = List.copyOf(edge.characteristic().variables());
      long[] point = new SplittableRandom(0).longs(names.size(), 1 << 20, 1 << 30).toArray();
      long[] image =
          edge.characteristic().coefficients(ROOT).stream()
              .mapToLong(value -> new ModularImage(value, names, PrimeField.FIRST).at(point))
              .toArray();
      for (int m = 2; m < image.length; m++) {
        if (image[0] == 0 || image[image.length - 1] == 0 || hasFullOrbit(image, m)) {
          period = Numbers.lcm(period, m);
        }
      }
    }
    return period;
  }

  private static boolean hasFullOrbit(long[] polynomial, int m) {
    long[] common = {};
    for (int residue = 0; residue < m; residue++) {
      long[] section = new long[polynomial.length / m + 1];
      for (int i = residue; i < polynomial.length; i += m) {
        section[i / m] = polynomial[i];
      }
      common = new DensePolynomials(PrimeField.FIRST).gcd(common, section);
    }
    return DensePolynomials.degree(common) > 0;
  }

  /** Returns the operator that u meets if y is z^n * gamma(n)^slope * u, with z as a variable. */
  static Operator twisted(Operator operator, int slope) {
    Polynomial n = Polynomial.variable(operator.variable());
    Operator twisted =
        operator.twist(RationalFunction.of(n).pow(slope).multiply(Polynomial.variable(ROOT)));
    return twisted.scale(RationalFunction.commonDenominator(twisted.coefficients()));
  }

  /** Returns the coefficients at a root of an irreducible polynomial, times one nonzero factor. */
  public static List<Polynomial> atRoot(List<Polynomial> coefficients, Polynomial minimal) {
    Polynomial top = minimal.leadingCoefficient(ROOT);
    int degree = minimal.degree(ROOT);
    List<Polynomial> reduced = coefficients;
    int highest = reduced.stream().mapToInt(value -> value.degree(ROOT)).max().orElseThrow();
    for (int power = highest; power >= degree; power--) {
      Polynomial multiple = minimal.multiply(Polynomial.variable(ROOT).pow(power - degree));
      int wanted = power;
      reduced =
          reduced.stream()
              .map(
                  value ->
                      value
                          .multiply(top)
                          .subtract(value.coefficient(ROOT, wanted).multiply(multiple)))
              .toList();
    }
    return reduced;
  }
}
