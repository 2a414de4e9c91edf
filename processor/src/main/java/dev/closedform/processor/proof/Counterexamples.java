package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.request.Parameter;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Lists the points of regions by total size, then in the order of the parameters. */
public final class Counterexamples {
  private final List<Parameter> parameters;
  private final Predicate<Map<String, Rational>> refutes;
  private long visitsLeft;

  private Counterexamples(
      List<Parameter> parameters, Predicate<Map<String, Rational>> refutes, long visits) {
    this.parameters = parameters;
    this.refutes = refutes;
    this.visitsLeft = visits;
  }

  /**
   * Returns the smallest refuting point among the first so many, unless it is larger than a rival.
   */
  public static Optional<Map<String, Rational>> smallest(
      Region region,
      List<Parameter> parameters,
      Predicate<Map<String, Rational>> refutes,
      long visits,
      Optional<Map<String, Rational>> rival) {
    Counterexamples search = new Counterexamples(parameters, refutes, visits);
    BigInteger size = leastSize(region, parameters);
    Optional<Map<String, Rational>> found = Optional.empty();
    while (found.isEmpty()
        && search.visitsLeft-- > 0
        && (rival.isEmpty() || size.compareTo(size(rival.get())) <= 0)) {
      found = search.extend(new LinkedHashMap<>(), region, size);
      size = size.add(BigInteger.ONE);
    }
    return found;
  }

  private Optional<Map<String, Rational>> extend(
      Map<String, Rational> point, Region region, BigInteger left) {
    Budget.checkpoint();
    if (point.size() == parameters.size()) {
      visitsLeft--;
      return left.signum() == 0 && refutes.test(point) ? Optional.of(point) : Optional.empty();
    }
    Parameter next = parameters.get(point.size());
    boolean last = point.size() == parameters.size() - 1;
    BigInteger most =
        left.subtract(leastSize(region, parameters.subList(point.size() + 1, parameters.size())));
    BigInteger size = last ? left : leastSize(region, List.of(next));
    for (; size.compareTo(most) <= 0 && visitsLeft > 0; size = size.add(BigInteger.ONE)) {
      for (Rational value : ofSize(size, next.type().isIntegral())) {
        for (Region rest : region.substitute(Map.of(next.name(), Linear.of(value)))) {
          Map<String, Rational> longer = new LinkedHashMap<>(point);
          longer.put(next.name(), value);
          Optional<Map<String, Rational>> found = extend(longer, rest, left.subtract(size));
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The size of p/q is |p| + q - 1, which for an integer is its absolute value. */
  private static List<Rational> ofSize(BigInteger size, boolean integral) {
    Set<Rational> values =
        new LinkedHashSet<>(List.of(Rational.of(size), Rational.of(size.negate())));
    for (int q = 2; !integral && q <= Math.min(Numbers.saturated(size), TermSum.REACH); q++) {
      Rational value =
          Rational.of(size.subtract(BigInteger.valueOf(q - 1L)), BigInteger.valueOf(q));
      if (value.denominator().intValue() == q) {
        values.addAll(List.of(value, value.negate()));
      }
    }
    return List.copyOf(values);
  }

  private static BigInteger size(Rational value) {
    return value.numerator().abs().add(value.denominator()).subtract(BigInteger.ONE);
  }

  private static BigInteger size(Map<String, Rational> point) {
    return point.values().stream()
        .map(Counterexamples::size)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static BigInteger leastSize(Region region, List<Parameter> parameters) {
    BigInteger size = BigInteger.ZERO;
    for (Parameter parameter : parameters) {
      Range range = region.range(Linear.variable(parameter.name()));
      BigInteger above = range.lowest().map(Rational::ceil).orElse(BigInteger.ZERO);
      BigInteger below = range.highest().map(top -> top.floor().negate()).orElse(BigInteger.ZERO);
      size = size.add(above.max(below).max(BigInteger.ZERO));
    }
    return size;
  }

  /** Orders points by total size, then by the parameters in turn. */
  public static int compare(Map<String, Rational> left, Map<String, Rational> right) {
    int order = size(left).compareTo(size(right));
    Iterator<Rational> others = right.values().iterator();
    for (Rational value : left.values()) {
      Rational other = others.next();
      order = order != 0 ? order : size(value).compareTo(size(other));
      order = order != 0 ? order : other.compareTo(value);
    }
    return order;
  }
}
