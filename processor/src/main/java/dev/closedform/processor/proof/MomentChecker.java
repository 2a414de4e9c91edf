package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.proof.MomentSystem.Contiguity;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks that the equations of a {@link MomentSystem} hold for every n from a start on.
 *
 * <p>The support is finite and each contiguity holds at every integer point, so summing it over all
 * of them leaves no boundary term. What remains is an identity of polynomials.
 */
public final class MomentChecker {
  private final LatticeSum sum;
  private final int step;
  private final String variable;
  private final Region large;
  private final Region domain;

  private MomentChecker(LatticeSum sum, int step, String variable, long start) {
    this.sum = sum;
    this.step = step;
    this.variable = variable;
    this.large = Region.ALL.nonNegative(Linear.variable(variable).add(-start));
    this.domain = sum.support().intersect(large);
  }

  /** Returns whether a sum is shown to be finite, and its term regular, from the start on. */
  public static boolean applies(LatticeSum sum, String variable, long start) {
    MomentChecker checker = new MomentChecker(sum, 0, variable, start);
    return checker.hasFiniteSupport() && checker.isRegular();
  }

  /** Returns whether the system is proved for all values of the variable from the start on. */
  public static boolean accepts(MomentSystem system, String variable, long start) {
    return system.step() > 0
        && system.step() % system.sum().support().lattice().residue(variable).modulus() == 0
        && applies(system.sum(), variable, start)
        && new MomentChecker(system.sum(), system.step(), variable, start).rowsHold(system);
  }

  /** The indices are free integers, and no ray at a fixed n stays inside the support. */
  private boolean hasFiniteSupport() {
    Lattice lattice = sum.support().lattice();
    Region rays = Region.ALL.zero(Linear.variable(variable));
    for (Linear form : sum.support().constraints()) {
      rays = rays.nonNegative(form.withConstant(Rational.ZERO));
    }
    Region cone = rays;
    return Set.of(variable).containsAll(lattice.residues().keySet())
        && sum.indices().stream().allMatch(name -> cone.range(Linear.variable(name)).isWithin(0));
  }

  /** On the support the term is finite and nonzero, so its shift quotients are what they seem. */
  private boolean isRegular() {
    for (Linear argument : sum.factorials().keySet()) {
      boolean oneFraction = domain.isIntegral(domain.floor(argument));
      if (!oneFraction || (domain.isIntegral(argument) && !domain.implies(argument))) {
        return false;
      }
    }
    for (Polynomial pole : sum.weight().poles().keySet()) {
      if (!isFixed(pole.variables())
          && Linear.of(pole).filter(form -> domain.zero(form).isEmpty()).isEmpty()) {
        return false;
      }
    }
    return sum.powers().values().stream().allMatch(domain::isIntegral)
        && sum.powers().keySet().stream()
            .allMatch(base -> !base.isZero() && isFixed(base.variables()));
  }

  private boolean isFixed(Set<String> names) {
    return !names.contains(variable) && Collections.disjoint(names, sum.indices());
  }

  private boolean rowsHold(MomentSystem system) {
    List<Polynomial> monomials = system.monomials();
    if (system.rows().size() != monomials.size() + 1
        || monomials.stream().anyMatch(monomial -> monomial.mentions(variable))
        || mentionsIndex(system.denominator())) {
      return false;
    }
    Set<Contiguity> seen = new HashSet<>();
    for (int i = 0; i <= monomials.size(); i++) {
      MomentSystem.Row row = system.rows().get(i);
      if (row.coefficients().size() != monomials.size()
          || row.coefficients().stream().anyMatch(this::mentionsIndex)) {
        return false;
      }
      // The polynomials that multiply t(n, k) and t(n + step, k); both must come to zero.
      Polynomial[] levels = {Polynomial.ZERO, Polynomial.ZERO};
      Polynomial left = i == 0 ? sum.weight().numerator() : monomials.get(i - 1);
      levels[i == 0 ? 0 : 1] = left.multiply(system.denominator());
      for (int j = 0; j < monomials.size(); j++) {
        levels[0] = levels[0].subtract(row.coefficients().get(j).multiply(monomials.get(j)));
      }
      for (MomentSystem.TelescopingPart part : row.parts()) {
        Contiguity identity = part.contiguity();
        if (seen.add(identity) && !holdsEverywhere(identity)) {
          return false;
        }
        Polynomial source = times(part.multiplier(), identity.source());
        Map<String, Polynomial> back = new HashMap<>();
        identity.offset().forEach((name, by) -> back.put(name, Polynomial.variable(name).add(-by)));
        Polynomial target =
            times(part.multiplier().substitute(back), identity.target().substitute(back));
        levels[identity.from()] = levels[identity.from()].subtract(source);
        levels[identity.to()] = levels[identity.to()].add(target);
      }
      if (!levels[0].isZero() || !levels[1].isZero()) {
        return false;
      }
    }
    return true;
  }

  private boolean mentionsIndex(Polynomial polynomial) {
    return sum.indices().stream().anyMatch(polynomial::mentions);
  }

  private static Polynomial times(Polynomial polynomial, RationalFunction factored) {
    Polynomial product = polynomial.multiply(factored.unfactored().scale(factored.scalar()));
    for (Map.Entry<Polynomial, Integer> factor : factored.factors().entrySet()) {
      for (int i = 0; i < factor.getValue(); i++) {
        product = product.multiply(factor.getKey());
      }
    }
    return product;
  }

  private boolean holdsEverywhere(Contiguity identity) {
    if (!Set.of(0, 1).containsAll(List.of(identity.from(), identity.to()))
        || !sum.indices().containsAll(identity.offset().keySet())
        || !identity.source().isPolynomial()
        || !identity.target().isPolynomial()) {
      return false;
    }
    Map<String, Linear> here = position(identity.from(), Map.of());
    Map<String, Linear> there = position(identity.to(), identity.offset());
    for (Linear wall : sum.support().constraints()) {
      boolean crossable = !large.implies(wall);
      Rational unit = domain.lattice().localize(wall).content();
      Linear near = wall.substitute(here);
      Linear far = wall.substitute(there);
      if (crossable
          && !(vanishesOnLeaving(identity.source(), near, far, unit)
              && vanishesOnLeaving(identity.target(), far, near, unit))) {
        return false;
      }
    }
    return identity.target().multiply(quotient(here, there)).equals(identity.source());
  }

  /** A side must be zero wherever its own point is inside a wall and the other point is not. */
  private static boolean vanishesOnLeaving(
      RationalFunction side, Linear own, Linear other, Rational unit) {
    Rational gap = own.subtract(other).constant();
    for (Rational depth = Rational.ZERO; depth.compareTo(gap) < 0; depth = depth.add(unit)) {
      if (side.isZero()
          || !side.factors().containsKey(own.add(depth.negate()).toPolynomial().primitive())) {
        return false;
      }
    }
    return true;
  }

  private Map<String, Linear> position(int level, Map<String, Long> offset) {
    Map<String, Linear> point = new HashMap<>();
    offset.forEach((name, by) -> point.put(name, Linear.variable(name).add(by)));
    point.put(variable, Linear.variable(variable).add((long) level * step));
    return point;
  }

  /** Returns t there over t here. */
  private RationalFunction quotient(Map<String, Linear> here, Map<String, Linear> there) {
    RationalFunction poles = sum.weight().denominator();
    RationalFunction quotient =
        poles
            .substitute(Linear.toPolynomials(here))
            .divide(poles.substitute(Linear.toPolynomials(there)));
    for (Map.Entry<RationalFunction, Linear> power : sum.powers().entrySet()) {
      quotient = quotient.multiply(power.getKey().pow(growth(power.getValue(), here, there)));
    }
    for (Map.Entry<Linear, Integer> factorial : sum.factorials().entrySet()) {
      Polynomial first = factorial.getKey().substitute(here).add(1).toPolynomial();
      RationalFunction run =
          RationalFunction.rising(first, growth(factorial.getKey(), here, there));
      quotient = quotient.multiply(run.pow(factorial.getValue()));
    }
    return quotient;
  }

  private static int growth(Linear form, Map<String, Linear> here, Map<String, Linear> there) {
    return form.substitute(there)
        .subtract(form.substitute(here))
        .constant()
        .numerator()
        .intValueExact();
  }
}
