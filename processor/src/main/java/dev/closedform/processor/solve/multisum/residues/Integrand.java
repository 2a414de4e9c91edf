package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A rational function as {@code numerator/(scalar * F^order * x1 * x2 * ...)}, where the numerator
 * is a Laurent polynomial, the scalar is free of the x, and F is the product of the other poles.
 */
final class Integrand {
  private final RationalFunction value;
  private final List<String> variables;
  private final RationalFunction product;
  private final int order;
  private final Polynomial scalar;
  private final Map<List<Integer>, Polynomial> base;
  private final Map<List<Integer>, Polynomial> numerator = new LinkedHashMap<>();
  private final List<Face> faces = new ArrayList<>();

  /** At pole order m, exponents reach {@code m*reach + margin} along the normal. */
  private record Face(List<Integer> normal, int reach, int margin) {}

  Integrand(RationalFunction value, List<String> variables) {
    this.value = value;
    this.variables = variables;
    Map<Polynomial, Integer> scalars = value.poles();
    scalars.keySet().removeIf(pole -> variables.stream().anyMatch(pole::mentions));
    Map<Polynomial, Integer> poles = value.poles();
    poles.keySet().removeIf(pole -> scalars.containsKey(pole) || pole.size() == 1);
    order = poles.values().stream().reduce(0, Math::max);
    poles.replaceAll((pole, multiplicity) -> 1);
    product = RationalFunction.ofFactors(poles);
    scalar = RationalFunction.ofFactors(scalars).numerator();
    base = terms(product.numerator());
    RationalFunction top =
        value.multiply(product.pow(order)).multiply(RationalFunction.ofFactors(scalars));
    List<Integer> lowest =
        variables.stream()
            .map(x -> 1 - top.poles().getOrDefault(Polynomial.variable(x), 0))
            .toList();
    terms(top.numerator()).forEach((a, part) -> numerator.put(add(a, lowest), part));
    int radius = variables.size() <= 2 ? 2 : 1;
    for (List<Integer> normal : box(constant(-radius), constant(radius))) {
      int reach = extent(base.keySet(), normal);
      faces.add(
          new Face(normal, reach, Math.max(0, extent(numerator.keySet(), normal) - order * reach)));
    }
  }

  RationalFunction value() {
    return value;
  }

  List<String> variables() {
    return variables;
  }

  int order() {
    return order;
  }

  Polynomial scalar() {
    return scalar;
  }

  /** Returns the terms of F, by their exponents. */
  Map<List<Integer>, Polynomial> base() {
    return base;
  }

  Map<List<Integer>, Polynomial> numerator() {
    return numerator;
  }

  /**
   * Returns the exponents to admit over a power of F, innermost first: about that multiple of its
   * Newton polytope, widened to hold the numerator. Times a term of F, each is admitted one order
   * up.
   */
  List<List<Integer>> exponents(int power) {
    List<Integer> low = new ArrayList<>();
    List<Integer> high = new ArrayList<>();
    for (int axis = 0; axis < variables.size(); axis++) {
      low.add(-bound(axis, -1, power));
      high.add(bound(axis, 1, power));
    }
    Map<Integer, List<List<Integer>>> byOvershoot = new TreeMap<>();
    for (List<Integer> point : box(low, high)) {
      int overshoot = 0;
      boolean admitted = true;
      for (Face face : faces) {
        int beyond = dot(face.normal(), point) - power * face.reach();
        admitted &= beyond <= face.margin();
        overshoot = Math.max(overshoot, beyond);
      }
      if (admitted) {
        byOvershoot.computeIfAbsent(overshoot, key -> new ArrayList<>()).add(point);
      }
    }
    return byOvershoot.values().stream().flatMap(List::stream).toList();
  }

  /** Returns how many candidates {@link #exponents} goes through. */
  long boxSize(int power) {
    return IntStream.range(0, variables.size())
        .mapToLong(axis -> bound(axis, -1, power) + bound(axis, 1, power) + 1L)
        .reduce(1, Math::multiplyExact);
  }

  private int bound(int axis, int sign, int power) {
    List<Integer> normal = new ArrayList<>(constant(0));
    normal.set(axis, sign);
    Face face = faces.stream().filter(f -> f.normal().equals(normal)).findFirst().orElseThrow();
    return power * face.reach() + face.margin();
  }

  /** Returns a Laurent polynomial over {@code F^power * x1 * x2 * ...}. */
  RationalFunction form(Map<List<Integer>, Polynomial> terms, int power) {
    List<Integer> lift = new ArrayList<>();
    Map<Polynomial, Integer> below = new TreeMap<>();
    for (int axis = 0; axis < variables.size(); axis++) {
      lift.add(bound(axis, -1, power));
      below.put(Polynomial.variable(variables.get(axis)), -1 - lift.get(axis));
    }
    Polynomial above = Polynomial.ZERO;
    for (Map.Entry<List<Integer>, Polynomial> term : terms.entrySet()) {
      Polynomial part = term.getValue();
      List<Integer> exponents = add(term.getKey(), lift);
      for (int axis = 0; axis < variables.size(); axis++) {
        List<Polynomial> powers =
            new ArrayList<>(Collections.nCopies(exponents.get(axis), Polynomial.ZERO));
        powers.add(Polynomial.ONE);
        part = part.multiply(Polynomial.of(variables.get(axis), powers));
      }
      above = above.add(part);
    }
    return RationalFunction.ofFactors(below).multiply(product.pow(-power)).multiply(above);
  }

  static List<Integer> add(List<Integer> left, List<Integer> right) {
    return IntStream.range(0, left.size()).mapToObj(i -> left.get(i) + right.get(i)).toList();
  }

  private Map<List<Integer>, Polynomial> terms(Polynomial polynomial) {
    Map<List<Integer>, Polynomial> terms = Map.of(List.of(), polynomial);
    for (String x : variables) {
      Map<List<Integer>, Polynomial> split = new LinkedHashMap<>();
      terms.forEach(
          (exponents, part) -> {
            for (int power = 0; power <= part.degree(x); power++) {
              split.put(append(exponents, power), part.coefficient(x, power));
            }
          });
      split.values().removeIf(Polynomial::isZero);
      terms = split;
    }
    return terms;
  }

  private List<Integer> constant(int entry) {
    return Collections.nCopies(variables.size(), entry);
  }

  private static List<List<Integer>> box(List<Integer> low, List<Integer> high) {
    List<List<Integer>> points = List.of(List.of());
    for (int axis = 0; axis < low.size(); axis++) {
      List<Integer> values = IntStream.rangeClosed(low.get(axis), high.get(axis)).boxed().toList();
      points = points.stream().flatMap(p -> values.stream().map(x -> append(p, x))).toList();
    }
    return points;
  }

  private static List<Integer> append(List<Integer> vector, int entry) {
    List<Integer> longer = new ArrayList<>(vector);
    longer.add(entry);
    return longer;
  }

  private static int extent(Collection<List<Integer>> points, List<Integer> normal) {
    return points.stream().mapToInt(point -> dot(normal, point)).max().orElse(0);
  }

  private static int dot(List<Integer> left, List<Integer> right) {
    int sum = 0;
    for (int i = 0; i < left.size(); i++) {
      sum += left.get(i) * right.get(i);
    }
    return sum;
  }
}
