package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The principal parts of a rational function at its poles k + a, for polynomials a. */
final class PartialFractions {
  private final String k;
  private final Map<Pole, RationalFunction> parts = new TreeMap<>();
  private RationalFunction rest;

  /** The function 1/x^order, where x is the index plus a polynomial. */
  record Pole(Polynomial x, int order) implements Comparable<Pole> {

    Polynomial line() {
      return x.subtract(Polynomial.of(x.constantTerm()));
    }

    RationalFunction value() {
      return RationalFunction.of(x).pow(-order);
    }

    Pole plus(Rational amount) {
      return new Pole(x.add(Polynomial.of(amount)), order);
    }

    @Override
    public int compareTo(Pole other) {
      return Comparator.comparing(Pole::line)
          .thenComparing(Pole::order)
          .thenComparing(pole -> pole.x.constantTerm())
          .compare(this, other);
    }
  }

  PartialFractions(RationalFunction function, String k) {
    this.k = k;
    rest = function;
    function.poles().forEach(this::peel);
  }

  /** Returns the function without those principal parts. */
  RationalFunction rest() {
    return rest;
  }

  RationalFunction coefficient(Pole pole) {
    return parts.getOrDefault(pole, RationalFunction.ZERO);
  }

  void add(Pole pole, RationalFunction coefficient) {
    parts.merge(pole, coefficient, RationalFunction::add);
    parts.values().removeIf(RationalFunction::isZero);
  }

  /** Returns the poles in ascending runs of one line and order, with gaps up to a reach. */
  List<List<Pole>> clusters(long reach) {
    List<List<Pole>> clusters = new ArrayList<>();
    Optional<Pole> previous = Optional.empty();
    for (Pole pole : parts.keySet()) {
      boolean continues =
          previous
              .filter(last -> last.order == pole.order)
              .map(last -> pole.x.subtract(last.x))
              .filter(
                  gap -> gap.isConstant() && Numbers.saturated(gap.constantTerm().ceil()) <= reach)
              .isPresent();
      if (!continues) {
        clusters.add(new ArrayList<>());
      }
      clusters.get(clusters.size() - 1).add(pole);
      previous = Optional.of(pole);
    }
    return clusters;
  }

  private void peel(Polynomial factor, int multiplicity) {
    Polynomial slope = factor.coefficient(k, 1);
    if (factor.degree(k) != 1 || !slope.isConstant()) {
      return;
    }
    Polynomial x = factor.scale(Rational.ONE.divide(slope.constantTerm()));
    Map<String, Polynomial> root = Map.of(k, Polynomial.variable(k).subtract(x));
    for (int order = multiplicity; order >= 1; order--) {
      Pole pole = new Pole(x, order);
      RationalFunction coefficient = rest.divide(pole.value()).substitute(root);
      add(pole, coefficient);
      rest = rest.subtract(coefficient.multiply(pole.value()));
    }
  }
}
