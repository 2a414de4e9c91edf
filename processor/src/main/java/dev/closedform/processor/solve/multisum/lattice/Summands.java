package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Builds lattice sums. One with no index is a plain term on a region. */
public final class Summands {
  private Summands() {}

  public static LatticeSum of(Region support, RationalFunction weight) {
    return new LatticeSum(List.of(), support, weight, Map.of(), Collections.emptySortedMap());
  }

  public static LatticeSum factorial(Region support, Linear argument, int exponent) {
    if (argument.isConstant() && argument.isIntegral() && argument.leadingSign() >= 0) {
      Rational value = Rational.of(Numbers.factorial(argument.constant().numerator()));
      return of(support, RationalFunction.of(value).pow(exponent));
    }
    SortedMap<Linear, Integer> factorials = new TreeMap<>(Map.of(argument, exponent));
    return new LatticeSum(List.of(), support, RationalFunction.ONE, Map.of(), factorials);
  }

  public static LatticeSum power(Region support, RationalFunction base, Linear exponent) {
    return new LatticeSum(
        List.of(), support, RationalFunction.ONE, Map.of(base, exponent), new TreeMap<>());
  }

  public static LatticeSum on(LatticeSum sum, List<String> indices, Region support) {
    return new LatticeSum(indices, support, sum.weight(), sum.powers(), sum.factorials());
  }

  public static LatticeSum weighted(LatticeSum sum, RationalFunction weight) {
    return new LatticeSum(sum.indices(), sum.support(), weight, sum.powers(), sum.factorials());
  }

  /** Multiplies sums whose indices differ. */
  public static LatticeSum multiply(LatticeSum left, LatticeSum right) {
    List<String> indices = new ArrayList<>(left.indices());
    indices.addAll(right.indices());
    Map<RationalFunction, Linear> powers = new LinkedHashMap<>(left.powers());
    right.powers().forEach((base, exponent) -> powers.merge(base, exponent, Linear::add));
    powers.values().removeIf(Linear.ZERO::equals);
    SortedMap<Linear, Integer> factorials = new TreeMap<>(left.factorials());
    right.factorials().forEach((form, count) -> factorials.merge(form, count, Integer::sum));
    factorials.values().removeIf(count -> count == 0);
    return new LatticeSum(
        indices,
        left.support().intersect(right.support()),
        left.weight().multiply(right.weight()),
        powers,
        factorials);
  }

  /** Changes variables in the term; the caller gives the new indices and support. */
  static LatticeSum substitute(
      LatticeSum sum, Map<String, Linear> values, List<String> indices, Region support) {
    Map<RationalFunction, Linear> powers = new LinkedHashMap<>(sum.powers());
    powers.replaceAll((base, exponent) -> exponent.substitute(values));
    SortedMap<Linear, Integer> factorials = new TreeMap<>();
    sum.factorials()
        .forEach((form, count) -> factorials.merge(form.substitute(values), count, Integer::sum));
    factorials.values().removeIf(count -> count == 0);
    RationalFunction weight = sum.weight().substitute(Linear.toPolynomials(values));
    return new LatticeSum(indices, support, weight, powers, factorials);
  }

  /** Adds up the sums that differ in their weights alone, and drops those that are zero. */
  static List<LatticeSum> collect(List<LatticeSum> sums) {
    Map<LatticeSum, RationalFunction> weights = new LinkedHashMap<>();
    for (LatticeSum sum : sums) {
      weights.merge(weighted(sum, RationalFunction.ONE), sum.weight(), RationalFunction::add);
    }
    weights.values().removeIf(RationalFunction::isZero);
    return weights.entrySet().stream()
        .map(entry -> weighted(entry.getKey(), entry.getValue()))
        .toList();
  }
}
