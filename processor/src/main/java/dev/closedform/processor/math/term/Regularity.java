package dev.closedform.processor.math.term;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Finds where terms are regular, given which variables are generic. */
public record Regularity(Set<String> generic) {

  /**
   * A region, cut in two.
   *
   * @param possiblePoles polynomials in integer variables whose zeros could not be located
   */
  public record Split(
      List<Region> regular, List<Region> singular, List<PossiblePole> possiblePoles) {

    public static Split whole(Region region) {
      return new Split(Region.nonEmpty(List.of(region)), List.of(), List.of());
    }

    public boolean isWhole() {
      return singular.isEmpty() && possiblePoles.isEmpty();
    }

    /** Cuts the regular parts further. */
    public Split refine(Function<Region, Split> cut) {
      List<Region> good = new ArrayList<>();
      List<Region> bad = new ArrayList<>(singular);
      Set<PossiblePole> open = new LinkedHashSet<>(possiblePoles);
      for (Region region : regular) {
        Split part = cut.apply(region);
        good.addAll(part.regular);
        bad.addAll(part.singular);
        open.addAll(part.possiblePoles);
      }
      Budget.require(Limit.CASES, good.size());
      return new Split(good, bad, List.copyOf(open));
    }
  }

  public boolean isGeneric(Polynomial polynomial) {
    return !Collections.disjoint(polynomial.variables(), generic);
  }

  public Polynomial withoutGeneric(Polynomial polynomial) {
    Map<String, Polynomial> zeros = new TreeMap<>();
    generic.forEach(name -> zeros.put(name, Polynomial.ZERO));
    return polynomial.substitute(zeros);
  }

  /** Returns whether a polynomial is a linear form in the integers plus a generic offset. */
  public boolean isGammaArgument(Polynomial polynomial) {
    Polynomial integerPart = withoutGeneric(polynomial);
    return integerPart.degree() <= 1
        && generic.containsAll(polynomial.subtract(integerPart).variables());
  }

  /** Cuts a region where a sum stops being regular. */
  public Split split(TermSum sum, Region region) {
    Set<Linear> bounds = new LinkedHashSet<>();
    Set<Polynomial> divisors = new TreeSet<>();
    for (Term term : sum.terms()) {
      Kernel kernel = term.kernel();
      kernel
          .gammas()
          .forEach(
              (gamma, exponent) -> {
                if (gamma.isFactorial() && exponent > 0) {
                  bounds.add(gamma.argument().add(-1));
                }
              });
      kernel.atoms().keySet().forEach(atom -> bounds.addAll(atom.requirements()));
      divisors.addAll(term.coefficient().poles().keySet());
      divisors.addAll(kernel.powers().keySet());
    }
    Split split = Split.whole(region);
    for (Linear bound : bounds) {
      split = split.refine(part -> nonNegative(bound, part));
    }
    return split.refine(part -> nonZero(divisors, part));
  }

  /** Cuts a region where one of some irreducible polynomials is zero for all generic values. */
  public Split nonZero(Collection<Polynomial> irreducibles, Region region) {
    Split split = Split.whole(region);
    for (Polynomial polynomial : irreducibles) {
      split = split.refine(part -> nonZero(polynomial, part));
    }
    return split;
  }

  private Split nonZero(Polynomial irreducible, Region region) {
    Set<String> integers = new TreeSet<>(irreducible.variables());
    integers.removeAll(generic);
    boolean linear = irreducible.degree() == 1 && !isGeneric(irreducible);
    if (!linear && integers.size() <= 1) {
      // A common root of the coefficients would give a linear factor.
      return Split.whole(region);
    }
    Region zeros = region;
    boolean located = true;
    for (Polynomial coefficient : genericCoefficients(irreducible)) {
      Optional<Linear> form = Linear.of(coefficient);
      zeros = form.isPresent() ? zeros.zero(form.get()) : zeros;
      located &= form.isPresent();
      if (zeros.isEmpty() || (form.isEmpty() && Signs.isNonZero(coefficient, region))) {
        return Split.whole(region);
      }
    }
    return located
        ? new Split(region.minus(zeros), List.of(zeros), List.of())
        : new Split(List.of(region), List.of(), List.of(PossiblePole.of(irreducible)));
  }

  private static Split nonNegative(Linear bound, Region region) {
    Region below = region.negative(bound);
    return below.isEmpty()
        ? Split.whole(region)
        : new Split(Region.nonEmpty(List.of(region.nonNegative(bound))), List.of(below), List.of());
  }

  private List<Polynomial> genericCoefficients(Polynomial polynomial) {
    List<Polynomial> coefficients = List.of(polynomial);
    for (String variable : new TreeSet<>(generic)) {
      coefficients =
          coefficients.stream().flatMap(part -> part.coefficients(variable).stream()).toList();
    }
    return coefficients;
  }
}
