package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * Checks the way from a rational function to a recurrence for the coefficients of its residue. A
 * derivative has no residue in any field of Laurent series, so no path of integration is involved.
 */
public final class ResidueChecker {
  private ResidueChecker() {}

  /** Returns whether the residue of the integrand is killed by the sum of equation[i] * D^i. */
  public static boolean accepts(ResidueSystem system, List<Polynomial> equation) {
    List<Polynomial> scalars = new ArrayList<>(equation);
    scalars.add(system.denominator());
    system.rows().forEach(row -> scalars.addAll(row.coefficients()));
    return !system.denominator().isZero()
        && !system.variables().contains(system.series())
        && !equation.stream().allMatch(Polynomial::isZero)
        && scalars.stream().noneMatch(p -> system.variables().stream().anyMatch(p::mentions))
        && rowsHold(system)
        && follows(system, equation);
  }

  /**
   * Returns whether the coefficients of every series that solves an equation satisfy a recurrence:
   * with D^i lowering and z^a raising exponents, z^a D^i takes S(m) to {@code falling(m, i) * S(m)}
   * at the exponent m - i + a.
   */
  public static boolean translates(
      List<Polynomial> equation, String series, List<Polynomial> recurrence, String variable) {
    TreeMap<Integer, Polynomial> byShift = new TreeMap<>();
    Polynomial falling = Polynomial.ONE;
    for (int i = 0; i < equation.size(); i++) {
      List<Polynomial> powers = equation.get(i).coefficients(series);
      for (int a = 0; a < powers.size(); a++) {
        byShift.merge(i - a, powers.get(a).multiply(falling), Polynomial::add);
      }
      falling = falling.multiply(Polynomial.variable(variable).add(-i));
    }
    byShift.values().removeIf(Polynomial::isZero);
    if (byShift.isEmpty() || byShift.lastKey() - byShift.firstKey() + 1 != recurrence.size()) {
      return false;
    }
    for (int j = 0; j < recurrence.size(); j++) {
      Polynomial expected = byShift.getOrDefault(byShift.firstKey() + j, Polynomial.ZERO);
      if (!recurrence.get(j).shift(variable, -j).equals(expected)) {
        return false;
      }
    }
    return true;
  }

  private static boolean rowsHold(ResidueSystem system) {
    List<RationalFunction> masters = system.masters();
    if (system.rows().size() != masters.size() + 1) {
      return false;
    }
    for (int i = 0; i <= masters.size(); i++) {
      ResidueSystem.Row row = system.rows().get(i);
      if (row.coefficients().size() != masters.size()
          || row.field().size() != system.variables().size()) {
        return false;
      }
      RationalFunction left =
          i == 0 ? system.integrand() : masters.get(i - 1).derivative(system.series());
      RationalFunction rest = left.multiply(system.denominator());
      for (int j = 0; j < masters.size(); j++) {
        rest = rest.subtract(masters.get(j).multiply(row.coefficients().get(j)));
      }
      for (int j = 0; j < row.field().size(); j++) {
        rest = rest.subtract(row.field().get(j).derivative(system.variables().get(j)));
      }
      if (!rest.isZero()) {
        return false;
      }
    }
    return true;
  }

  /** With d the denominator, derivative i of the residue is {@code vector/d^(i + 1)}. */
  private static boolean follows(ResidueSystem system, List<Polynomial> equation) {
    Polynomial d = system.denominator();
    Polynomial slope = d.derivative(system.series());
    List<Polynomial> vector = system.rows().get(0).coefficients();
    List<Polynomial> total = new ArrayList<>(vector);
    total.replaceAll(equation.get(0)::multiply);
    for (int i = 1; i < equation.size(); i++) {
      List<Polynomial> next = new ArrayList<>();
      for (int j = 0; j < vector.size(); j++) {
        Polynomial entry = vector.get(j).derivative(system.series()).multiply(d);
        entry = entry.add(vector.get(j).multiply(slope.scale(Rational.of(-i))));
        for (int k = 0; k < vector.size(); k++) {
          entry = entry.add(vector.get(k).multiply(system.rows().get(k + 1).coefficients().get(j)));
        }
        next.add(entry);
        total.set(j, total.get(j).multiply(d).add(entry.multiply(equation.get(i))));
      }
      vector = next;
    }
    return total.stream().allMatch(Polynomial::isZero);
  }
}
