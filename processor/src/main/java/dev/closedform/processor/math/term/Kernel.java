package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The part of a term that is not a rational function.
 *
 * @param powers exponents by base, which is -1, a prime or an irreducible polynomial
 */
public record Kernel(
    SortedMap<Polynomial, Linear> powers,
    SortedMap<Gamma, Integer> gammas,
    Map<Atom, Integer> atoms) {
  public static final Kernel ONE = new Kernel(new TreeMap<>(), new TreeMap<>(), Map.of());

  private static final GammaFamily NO_GAMMAS = new GammaFamily(new TreeMap<>());

  /** Returns a value that is equal for kernels whose quotient is plainly a rational function. */
  public Kernel signature() {
    SortedMap<Polynomial, Linear> varying = new TreeMap<>(powers);
    varying.values().removeIf(Linear::isConstant);
    SortedMap<Gamma, Integer> nets = new TreeMap<>();
    gammas.forEach((gamma, exponent) -> nets.merge(gamma.family(), exponent, Integer::sum));
    nets.values().removeIf(net -> net == 0);
    return new Kernel(varying, nets, atoms);
  }

  public Kernel withoutAtoms() {
    return new Kernel(powers, gammas, Map.of());
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>();
    powers.forEach(
        (base, exponent) -> {
          names.addAll(base.variables());
          names.addAll(exponent.variables());
        });
    gammas.keySet().forEach(gamma -> names.addAll(gamma.step().variables()));
    atoms.keySet().forEach(atom -> names.addAll(atom.variables()));
    return names;
  }

  /** Returns the exponents and arguments, which must be integers wherever the kernel is used. */
  Stream<Linear> integerForms() {
    return Stream.of(
            powers.values().stream(),
            gammas.keySet().stream().map(Gamma::argument),
            atoms.keySet().stream().map(Atom::argument))
        .flatMap(Function.identity());
  }

  /** Returns whether a step in the variable moves each factor within its own family. */
  public boolean isShiftable(String variable) {
    return integerForms().allMatch(form -> form.coefficient(variable).isInteger())
        && powers.keySet().stream().noneMatch(base -> base.mentions(variable))
        && atoms.keySet().stream().noneMatch(atom -> atom.sequence().mentions(variable));
  }

  /** Returns the shift quotient of the powers and gammas in a variable that can be shifted. */
  public RationalFunction ratio(String variable) {
    RationalFunction ratio = RationalFunction.ONE;
    for (Map.Entry<Polynomial, Linear> power : powers.entrySet()) {
      Limit limit = power.getKey().isConstant() ? Limit.CONSTANT_BITS : Limit.DEGREE;
      int exponent = Numbers.bounded(power.getValue().coefficient(variable), limit);
      ratio = ratio.multiply(RationalFunction.of(power.getKey()).pow(exponent));
    }
    for (Map.Entry<Gamma, Integer> gamma : gammas.entrySet()) {
      int steps = Numbers.bounded(gamma.getKey().argument().coefficient(variable), Limit.DEGREE);
      Budget.require(Limit.DEGREE, Math.abs((long) steps * gamma.getValue()));
      ratio =
          ratio.multiply(
              RationalFunction.rising(gamma.getKey().step(), steps).pow(gamma.getValue()));
    }
    return ratio;
  }

  /** Returns the quotient by a kernel with the same signature, unless they are too far apart. */
  public Optional<RationalFunction> over(Kernel other, long reach) {
    RationalFunction quotient = RationalFunction.ONE;
    for (Polynomial base : union(powers.keySet(), other.powers.keySet())) {
      Rational gap = exponent(base).subtract(other.exponent(base)).constant();
      if (Numbers.saturated(gap.numerator()) > reach) {
        return Optional.empty();
      }
      quotient =
          quotient.multiply(RationalFunction.of(base).pow(Numbers.bounded(gap, Limit.SHIFT)));
    }
    SortedMap<Gamma, GammaFamily> mine = GammaFamily.of(gammas);
    SortedMap<Gamma, GammaFamily> theirs = GammaFamily.of(other.gammas);
    for (Gamma family : union(mine.keySet(), theirs.keySet())) {
      Optional<RationalFunction> part =
          mine.getOrDefault(family, NO_GAMMAS).over(theirs.getOrDefault(family, NO_GAMMAS), reach);
      if (part.isEmpty()) {
        return part;
      }
      quotient = quotient.multiply(part.get());
    }
    return Optional.of(quotient);
  }

  /** Returns the quotient by a kernel with the same signature. */
  public RationalFunction over(Kernel other) {
    return equals(other) ? RationalFunction.ONE : over(other, Long.MAX_VALUE).orElseThrow();
  }

  /** Returns a kernel of the same signature over which both are regular wherever they were. */
  Kernel common(Kernel other) {
    SortedMap<Polynomial, Linear> lowest = new TreeMap<>();
    for (Polynomial base : union(powers.keySet(), other.powers.keySet())) {
      lowest.put(base, Collections.min(List.of(exponent(base), other.exponent(base))));
    }
    SortedMap<Gamma, Integer> shared = new TreeMap<>();
    SortedMap<Gamma, GammaFamily> mine = GammaFamily.of(gammas);
    SortedMap<Gamma, GammaFamily> theirs = GammaFamily.of(other.gammas);
    for (Gamma family : union(mine.keySet(), theirs.keySet())) {
      GammaFamily left = mine.getOrDefault(family, NO_GAMMAS);
      shared.putAll(left.common(theirs.getOrDefault(family, NO_GAMMAS)).powers());
    }
    return new Kernel(lowest, shared, atoms);
  }

  private Linear exponent(Polynomial base) {
    return powers.getOrDefault(base, Linear.ZERO);
  }

  private static <T extends Comparable<T>> Set<T> union(Set<T> left, Set<T> right) {
    Set<T> both = new TreeSet<>(left);
    both.addAll(right);
    return both;
  }
}
