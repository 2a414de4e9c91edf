package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Proves that a sum of terms is zero on a region. By the closure properties it meets a recurrence
 * in one variable; the points that the recurrence does not reach, at its start and after each
 * singular step, lie in narrow regions, and are claims with one variable fewer.
 */
public record ZeroTest(DerivationContext context) {

  /** Returns regions outside which the sum is proved zero; none if it is zero throughout. */
  public List<Region> suspects(TermSum given, Region region) {
    Lattice lattice = region.lattice();
    if (!lattice.equals(Lattice.ALL)) {
      TermSum local = given.substitute(lattice.toLocal());
      List<Region> found =
          region.substitute(lattice.toLocal()).stream()
              .flatMap(part -> suspects(local, part).stream())
              .toList();
      return Piecewise.of(found, true).fromLocal(lattice, (value, ignored) -> value).regions();
    }
    TermSum sum = Support.prune(given, region);
    if (AtomReduction.vanishes(sum)) {
      return List.of();
    }
    Optional<Linear> thin = region.narrowDirection(TermSum.REACH);
    if (thin.isEmpty()) {
      Set<String> variables = sum.variables();
      variables.removeAll(context.regularity().generic());
      for (String n : variables) {
        Optional<List<Region>> found =
            sum.isShiftable(n) ? byInduction(sum, n, region) : Optional.empty();
        if (found.isPresent()) {
          return found.get();
        }
      }
    }
    return thin.or(() -> region.narrowDirection(DerivationContext.smallWidth()))
        .map(direction -> byLayers(sum, region, direction))
        .orElse(List.of(region));
  }

  private List<Region> byLayers(TermSum sum, Region region, Linear direction) {
    List<Region> found = new ArrayList<>();
    for (Layer layer : Layer.of(region, direction)) {
      suspects(sum.substitute(layer.substitution()), layer.base())
          .forEach(base -> found.add(layer.above(base)));
    }
    return found;
  }

  private Optional<List<Region>> byInduction(TermSum sum, String n, Region region) {
    Linear x = Linear.variable(n);
    if (region.constraints().stream().noneMatch(form -> form.coefficient(n).signum() > 0)) {
      Map<String, Linear> mirror = Map.of(n, x.negate());
      List<Region> found = new ArrayList<>();
      for (Region below : region.negative(x).substitute(mirror)) {
        suspects(sum.substitute(mirror), below)
            .forEach(part -> found.addAll(part.substitute(mirror)));
      }
      Region.nonEmpty(List.of(region.nonNegative(x)))
          .forEach(above -> found.addAll(suspects(sum, above)));
      return Optional.of(found);
    }
    Operator operator = Annihilator.of(sum, n);
    context
        .identities()
        .add(new Identity.Recurrence(sum, n, operator.coefficients(), TermSum.ZERO));
    Region reached = region.intersect(region.shifted(n, -operator.order()));
    RationalFunction leading = operator.leading().factored().shift(n, -operator.order());
    Regularity.Split steps = context.regularity().nonZero(leading.factors().keySet(), reached);
    if (!steps.possiblePoles().isEmpty()) {
      return Optional.empty();
    }
    List<Region> failures = new ArrayList<>();
    for (Region start : region.minus(steps.regular())) {
      Optional<Linear> direction = start.narrowDirection(DerivationContext.smallWidth());
      failures.addAll(direction.map(form -> byLayers(sum, start, form)).orElse(List.of(start)));
    }
    return Optional.of(failures.isEmpty() ? List.of() : List.of(fromFirst(failures, x, region)));
  }

  /** What follows a failure is not proved either. */
  private static Region fromFirst(List<Region> failures, Linear x, Region region) {
    List<Rational> firsts =
        failures.stream().flatMap(part -> part.range(x).lowest().stream()).toList();
    return firsts.size() < failures.size()
        ? region
        : region.nonNegative(x.add(Collections.min(firsts).negate()));
  }
}
