package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Factors over the rationals. The easy cases never load Rings, which is slow to start. */
final class Factoring {
  /** Up to this size of its end coefficients, every possible rational root is tried. */
  private static final int ROOT_SEARCH_BITS = 20;

  private static final int SMALL_SLOPE = 4;
  private static final int SMALL_SHIFT = 12;

  private Factoring() {}

  /** Returns the primitive irreducible factors of a primitive polynomial, with multiplicities. */
  static SortedMap<Polynomial, Integer> of(Polynomial primitive) {
    SortedMap<Polynomial, Integer> factors = new TreeMap<>();
    Polynomial rest = removeSmallFactors(primitive, factors);
    boolean rootless = rest.degree() > 1 && rest.variables().size() == 1 && hasSmallEnds(rest);
    if (rootless) {
      rest = removeRoots(rest, factors);
    }
    if (rest.isConstant()) {
      return factors;
    }
    if (rest.degree() == 1 || (rootless && rest.degree() <= 3) || isLinearWithUnit(rest)) {
      factors.merge(rest, 1, Integer::sum);
    } else {
      RingsFactoring.of(rest).forEach((base, count) -> factors.merge(base, count, Integer::sum));
    }
    return factors;
  }

  /** Divides by linear factors with small coefficients, and counts them in the map. */
  static Polynomial removeSmallFactors(Polynomial primitive, Map<Polynomial, Integer> factors) {
    List<Polynomial> names = primitive.variables().stream().map(Polynomial::variable).toList();
    Polynomial rest = primitive;
    for (Polynomial x : names) {
      for (int slope = 1; slope <= SMALL_SLOPE && rest.degree() > 1; slope++) {
        rest = removeShifts(rest, x.scale(Rational.of(slope)), SMALL_SHIFT, factors);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      for (Polynomial y : names.subList(i + 1, names.size())) {
        rest = removeShifts(rest, names.get(i).add(y), SMALL_SHIFT / 4, factors);
        rest = removeShifts(rest, names.get(i).subtract(y), SMALL_SHIFT / 4, factors);
      }
    }
    return rest;
  }

  private static Polynomial removeShifts(
      Polynomial polynomial, Polynomial form, int reach, Map<Polynomial, Integer> factors) {
    Polynomial rest = polynomial;
    for (int shift = -reach; shift <= reach && rest.degree() > 1; shift++) {
      Polynomial candidate = form.add(shift);
      if (candidate.content().equals(Rational.ONE)) {
        rest = removeAll(rest, candidate, factors);
      }
    }
    return rest;
  }

  /** In a*x + b, a factor free of x divides both a and b. No variable divides the polynomial. */
  private static boolean isLinearWithUnit(Polynomial polynomial) {
    return polynomial.variables().stream()
        .filter(name -> polynomial.degree(name) == 1)
        .flatMap(name -> polynomial.coefficients(name).stream())
        .anyMatch(coefficient -> coefficient.size() == 1);
  }

  private static boolean hasSmallEnds(Polynomial polynomial) {
    return polynomial.leadingNumber().numerator().bitLength() <= ROOT_SEARCH_BITS
        && polynomial.constantTerm().numerator().bitLength() <= ROOT_SEARCH_BITS;
  }

  private static Polynomial removeRoots(Polynomial polynomial, Map<Polynomial, Integer> factors) {
    Polynomial x = Polynomial.variable(polynomial.mainVariable());
    Polynomial rest = polynomial;
    List<Long> constants = divisors(polynomial.constantTerm());
    for (long slope : divisors(polynomial.leadingNumber())) {
      for (long constant : constants) {
        Polynomial scaled = x.scale(Rational.of(slope));
        if (!rest.isConstant() && Rational.of(constant, slope).denominator().longValue() == slope) {
          rest = removeAll(rest, scaled.add(constant), factors);
          rest = removeAll(rest, scaled.add(-constant), factors);
        }
      }
    }
    return rest;
  }

  private static List<Long> divisors(Rational integer) {
    long value = integer.numerator().abs().longValueExact();
    List<Long> divisors = new ArrayList<>();
    for (long low = 1; low * low <= value; low++) {
      if (value % low == 0) {
        divisors.add(low);
        divisors.add(value / low);
      }
    }
    return divisors;
  }

  /** Divides by a primitive factor as often as possible, and counts that in the map. */
  static Polynomial removeAll(
      Polynomial polynomial, Polynomial factor, Map<Polynomial, Integer> factors) {
    Polynomial rest = polynomial;
    for (Optional<Polynomial> next = rest.trialDivide(factor);
        next.isPresent();
        next = rest.trialDivide(factor)) {
      rest = next.get();
      factors.merge(factor, 1, Integer::sum);
    }
    return rest;
  }
}
