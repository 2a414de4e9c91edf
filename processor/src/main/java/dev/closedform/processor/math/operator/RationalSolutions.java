package dev.closedform.processor.math.operator;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Abramov's algorithm: bound the denominator, and solve for the numerator. */
public final class RationalSolutions {
  private RationalSolutions() {}

  /** Returns a basis of the y and c with L(y) = c[0]*f[0] + c[1]*f[1] + ... */
  public static List<PolynomialSolutions.WeightedSolution> of(
      Operator operator, List<RationalFunction> rightSides) {
    RationalFunction inverse =
        universalDenominator(operator.scale(clearing(operator, rightSides))).pow(-1);
    Operator forNumerator = overDenominator(operator, inverse);
    RationalFunction clearing = clearing(forNumerator, rightSides);
    return new PolynomialSolutions(
            forNumerator.scale(clearing), rightSides.stream().map(clearing::multiply).toList())
        .solve().stream().map(solution -> solution.scale(inverse)).toList();
  }

  /** Returns one y with L(y) = f, if there is any. */
  public static Optional<RationalFunction> particular(Operator operator, RationalFunction right) {
    return of(operator, List.of(right)).stream()
        .filter(solution -> !solution.isHomogeneous())
        .findFirst()
        .map(solution -> solution.value().divide(RationalFunction.of(solution.weights().get(0))));
  }

  /**
   * Returns a multiple of the denominator of every solution, for polynomial coefficients and right
   * side. In each shift class only the leading coefficient can cancel the highest pole, and only
   * the trailing one the lowest.
   */
  public static RationalFunction universalDenominator(Operator operator) {
    String n = operator.variable();
    List<ShiftClass> highs = ShiftClass.of(operator.leading().shift(n, -operator.order()), n);
    Map<Polynomial, Integer> poles = new TreeMap<>();
    for (ShiftClass low : ShiftClass.of(operator.trailing(), n)) {
      for (ShiftClass high : highs) {
        if (high.representative().equals(low.representative())) {
          addPoles(low, high, poles);
        }
      }
    }
    return RationalFunction.ofFactors(poles);
  }

  /** Returns the operator that the numerator meets. */
  public static Operator overDenominator(Operator operator, RationalFunction inverse) {
    String n = operator.variable();
    return new Operator(
        n,
        IntStream.rangeClosed(0, operator.order())
            .mapToObj(i -> operator.coefficients().get(i).multiply(inverse.shift(n, i)))
            .toList());
  }

  /** Returns the factor that leaves polynomials which share no known factor. */
  public static RationalFunction clearing(Operator operator, List<RationalFunction> rightSides) {
    List<RationalFunction> all =
        Stream.concat(operator.coefficients().stream(), rightSides.stream())
            .filter(value -> !value.isZero())
            .toList();
    Map<Polynomial, Integer> shared = new TreeMap<>(all.get(0).factors());
    for (RationalFunction value : all) {
      shared.replaceAll(
          (base, e) -> Math.max(0, Math.min(e, value.factors().getOrDefault(base, 0))));
    }
    return RationalFunction.commonDenominator(all).divide(RationalFunction.ofFactors(shared));
  }

  private static void addPoles(ShiftClass low, ShiftClass high, Map<Polynomial, Integer> poles) {
    BigInteger first = low.exponents().firstKey();
    BigInteger last = high.exponents().lastKey();
    if (first.compareTo(last) <= 0) {
      Budget.require(Limit.DEGREE, Numbers.saturated(last.subtract(first)) / 2);
    }
    for (BigInteger h = first; h.compareTo(last) <= 0; h = h.add(BigInteger.ONE)) {
      poles.put(
          low.member(h),
          Math.min(total(low.exponents().headMap(h, true)), total(high.exponents().tailMap(h))));
    }
  }

  private static int total(Map<BigInteger, Integer> exponents) {
    return exponents.values().stream().mapToInt(Integer::intValue).sum();
  }
}
