package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Removes the integration variables whose residue is a rational function again.
 *
 * <p>A factor of the denominator has all its roots in x inside the circle of integration if its
 * largest term has the top power of x, and all outside if that term is free of x. When no factor
 * has roots on both sides, the residue in x is the sum of the residues inside, or minus those
 * outside.
 */
public final class GeometricReduction {
  private GeometricReduction() {}

  /** The poles on one side of the circle in one variable, all of them linear in it. */
  private record Side(String variable, boolean inside, Map<Polynomial, Integer> poles, int cost) {}

  public static Residue of(Residue given, Effort effort) {
    Residue residue = given;
    while (true) {
      List<Side> sides = new ArrayList<>();
      for (String variable : residue.variables()) {
        side(residue, variable, true).ifPresent(sides::add);
        side(residue, variable, false).ifPresent(sides::add);
      }
      if (sides.isEmpty()) {
        return residue;
      }
      sides.sort(Comparator.comparingInt(Side::cost));
      residue = integrate(residue, sides.get(0), effort);
    }
  }

  private static Optional<Side> side(Residue residue, String x, boolean inside) {
    SortedMap<Polynomial, Integer> poles = new TreeMap<>();
    int spread = 0;
    for (Map.Entry<Polynomial, Integer> pole : residue.integrand().poles().entrySet()) {
      int degree = pole.getKey().degree(x);
      if (degree == 0) {
        continue;
      }
      int dominant = residue.dominantExponent(pole.getKey(), x);
      if (dominant != (inside ? 0 : degree)) {
        if (degree > 1) {
          return Optional.empty();
        }
        poles.put(pole.getKey(), pole.getValue());
      }
      spread += degree * pole.getKey().size();
    }
    int order = poles.values().stream().mapToInt(Integer::intValue).sum();
    order += inside ? 0 : Math.max(0, residue.integrand().degree(x) + 2);
    return Optional.of(new Side(x, inside, poles, order * order * spread));
  }

  private static Residue integrate(Residue residue, Side side, Effort effort) {
    String x = side.variable();
    RationalFunction integrand = residue.integrand();
    RationalFunction total = RationalFunction.ZERO;
    for (Polynomial pole : side.poles().keySet()) {
      total = total.add(residueAt(integrand, pole, x, effort));
    }
    if (!side.inside()) {
      total = total.negate();
      if (integrand.degree(x) >= -1) {
        // Minus the residue at infinity is the residue of f(1/x)/x^2 at zero.
        RationalFunction inverse = RationalFunction.of(Polynomial.variable(x)).pow(-1);
        RationalFunction mirrored = Substitution.apply(integrand, x, inverse, effort);
        total =
            total.add(
                residueAt(mirrored.multiply(inverse.pow(2)), Polynomial.variable(x), x, effort));
      }
    }
    List<String> rest = residue.variables().stream().filter(name -> !name.equals(x)).toList();
    return new Residue(total, rest, residue.weights());
  }

  private static RationalFunction residueAt(
      RationalFunction function, Polynomial pole, String x, Effort effort) {
    int order = function.poles().getOrDefault(pole, 0);
    if (order == 0) {
      return RationalFunction.ZERO;
    }
    RationalFunction slope = RationalFunction.of(pole.coefficient(x, 1)).factored();
    RationalFunction root = RationalFunction.of(pole.coefficient(x, 0)).negate().divide(slope);
    RationalFunction regular =
        function.multiply(RationalFunction.ofFactors(Map.of(pole, order))).divide(slope.pow(order));
    for (int i = 1; i < order; i++) {
      regular = regular.derivative(x).scale(Rational.of(1, i));
      effort.spend(300L * Effort.EXACT * regular.unfactored().size());
    }
    return Substitution.apply(regular, x, root.factored(), effort);
  }
}
