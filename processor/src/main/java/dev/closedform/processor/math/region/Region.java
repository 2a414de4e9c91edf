package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The points of a lattice at which some linear forms are not negative.
 *
 * <p>Each form has coprime integer coefficients and is zero somewhere on the lattice, and no two
 * point the same way.
 */
public final class Region {
  public static final Region ALL = new Region(Lattice.ALL, List.of());

  private static final String PROBE = "\u0001";
  private static final Linear CONTRADICTION = Linear.of(-1);

  private final Lattice lattice;
  private final List<Linear> constraints;
  private @Nullable Boolean empty;

  private Region(Lattice lattice, List<Linear> constraints) {
    this.lattice = lattice;
    this.constraints = constraints;
  }

  /** Returns the points of a lattice where none of the forms is negative. */
  public static Region of(Lattice lattice, Collection<Linear> forms) {
    Region region = new Region(lattice, List.of());
    for (Linear form : forms) {
      region = region.nonNegative(form);
    }
    return region;
  }

  /** Returns the points at which none of some variables is negative. */
  public static Region natural(Collection<String> variables) {
    return of(Lattice.ALL, variables.stream().map(Linear::variable).toList());
  }

  public Lattice lattice() {
    return lattice;
  }

  public List<Linear> constraints() {
    return constraints;
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>(lattice.residues().keySet());
    constraints.forEach(form -> names.addAll(form.variables()));
    return names;
  }

  /** Returns the part where a form is not negative. */
  public Region nonNegative(Linear form) {
    if (form.isConstant()) {
      return form.constant().signum() >= 0 ? this : new Region(lattice, List.of(CONTRADICTION));
    }
    Linear tight = tightened(form);
    List<Linear> kept = new ArrayList<>();
    for (Linear old : constraints) {
      if (!old.coefficients().equals(tight.coefficients())) {
        kept.add(old);
      } else if (old.constant().compareTo(tight.constant()) <= 0) {
        return this;
      }
    }
    kept.add(tight);
    Collections.sort(kept);
    return new Region(lattice, kept);
  }

  public Region positive(Linear form) {
    Rational content = form.content();
    Rational step =
        content.equals(Rational.ONE) && form.constant().isInteger()
            ? content
            : Polynomial.commonDivisor(content, form.constant());
    return nonNegative(step.signum() == 0 ? CONTRADICTION : form.add(step.negate()));
  }

  public Region negative(Linear form) {
    return positive(form.negate());
  }

  public Region zero(Linear form) {
    return nonNegative(form).nonNegative(form.negate());
  }

  /** Returns the same inequalities on another lattice. */
  public Region on(Lattice other) {
    return other.equals(lattice) ? this : of(other, constraints);
  }

  public Region intersect(Region other) {
    Optional<Lattice> shared = lattice.intersect(other.lattice);
    if (shared.isEmpty()) {
      return nonNegative(CONTRADICTION);
    }
    Region both = on(shared.get());
    for (Linear form : other.constraints) {
      both = both.nonNegative(form);
    }
    return both;
  }

  /** Returns disjoint regions, none known to be empty, that make up this without the other. */
  public List<Region> minus(Region other) {
    if (intersect(other).isEmpty()) {
      return nonEmpty(List.of(this));
    }
    List<Region> parts = new ArrayList<>();
    Region rest = this;
    for (Map.Entry<String, Lattice.Residue> entry : other.lattice.residues().entrySet()) {
      Region whole = rest;
      for (Lattice finer : whole.lattice.refine(entry.getKey(), entry.getValue().modulus())) {
        if (finer.intersect(other.lattice).isPresent()) {
          rest = whole.on(finer);
        } else {
          parts.add(whole.on(finer));
        }
      }
    }
    for (Linear form : other.constraints) {
      if (!rest.constraints.contains(form)) {
        parts.add(rest.negative(form));
        rest = rest.nonNegative(form);
      }
    }
    return nonEmpty(parts);
  }

  /** Returns disjoint regions that make up this without any of the others. */
  public List<Region> minus(Collection<Region> others) {
    List<Region> rest = nonEmpty(List.of(this));
    for (Region other : others) {
      rest = rest.stream().flatMap(part -> part.minus(other).stream()).toList();
      Budget.require(Limit.CASES, rest.size());
    }
    return rest;
  }

  /** Returns true only if each point is in one of the parts. It stops at the first gap. */
  public boolean isCoveredBy(List<Region> parts) {
    Budget.checkpoint();
    if (parts.contains(this) || isEmpty()) {
      return true;
    }
    if (parts.isEmpty()) {
      return false;
    }
    for (Region rest : minus(parts.get(0))) {
      if (!rest.isCoveredBy(parts.subList(1, parts.size()))) {
        return false;
      }
    }
    return true;
  }

  /** Returns true only if there is no point. */
  public boolean isEmpty() {
    if (empty == null) {
      empty = new Elimination(localConstraints()).isContradictory();
    }
    return empty;
  }

  /** Returns whether there are points at which all of some variables are as large as one likes. */
  public boolean isLarge(Set<String> variables) {
    Region natural = intersect(natural(variables));
    return !natural.isEmpty()
        && variables.stream()
            .allMatch(name -> natural.range(Linear.variable(name)).highest().isEmpty());
  }

  /** Returns true only if the form is nowhere negative. */
  public boolean implies(Linear form) {
    return constraints.contains(form) || negative(form).isEmpty();
  }

  /** Returns bounds that a form keeps. */
  public Range range(Linear form) {
    Linear local = lattice.localize(form);
    if (local.isConstant()) {
      return new Range(Optional.of(local.constant()), Optional.of(local.constant()));
    }
    Rational step = local.content();
    Linear steps = local.withConstant(Rational.ZERO).scale(Rational.ONE.divide(step));
    List<Linear> system = localConstraints();
    system.add(steps.subtract(Linear.variable(PROBE)));
    system.add(Linear.variable(PROBE).subtract(steps));
    Range range = new Elimination(system).range(PROBE);
    UnaryOperator<Rational> back = count -> count.multiply(step).add(local.constant());
    return new Range(range.lowest().map(back), range.highest().map(back));
  }

  /** Returns the direction in which the region is narrowest, if it is at most this wide there. */
  public Optional<Linear> narrowDirection(long width) {
    Optional<Linear> best = Optional.empty();
    Rational least = Rational.of(width + 1);
    for (Linear form : constraints) {
      Optional<Rational> found = range(form).width();
      if (!form.isConstant() && found.isPresent() && found.get().compareTo(least) < 0) {
        best = Optional.of(form);
        least = found.get();
      }
    }
    return best;
  }

  /** Returns the parts on each of which a form has one fractional part. */
  public List<Region> fixingFraction(Linear form) {
    return nonEmpty(lattice.fixingFraction(form).stream().map(this::on).toList());
  }

  /** Returns the floor of a form that has one fractional part here. */
  public Linear floor(Linear form) {
    return form.add(Numbers.fraction(lattice.localize(form).constant()).negate());
  }

  /** Returns whether the lattice makes a form an integer. */
  public boolean isIntegral(Linear form) {
    return lattice.localize(form).isIntegral();
  }

  /** Returns the parts where a form is an integer. */
  public List<Region> whereIntegral(Linear form) {
    return fixingFraction(form).stream().filter(part -> part.isIntegral(form)).toList();
  }

  /** Returns the points that a substitution takes into this region. */
  public List<Region> substitute(Map<String, Linear> values) {
    List<Linear> forms = constraints.stream().map(form -> form.substitute(values)).toList();
    List<Region> parts = nonEmpty(List.of(of(Lattice.ALL, forms)));
    for (Linear multiple : lattice.fromLocal().values()) {
      Linear form = multiple.substitute(values);
      parts = parts.stream().flatMap(part -> part.whereIntegral(form).stream()).toList();
    }
    return parts;
  }

  /**
   * Returns the points that lie here after some steps in a variable that the lattice leaves free.
   */
  public Region shifted(String variable, long steps) {
    Map<String, Linear> step = Map.of(variable, Linear.variable(variable).add(steps));
    return of(lattice, constraints.stream().map(form -> form.substitute(step)).toList());
  }

  /** Returns the same set without the inequalities that the others imply. */
  public Region simplified() {
    List<Linear> kept = new ArrayList<>(constraints);
    for (int i = kept.size() - 1; i >= 0 && kept.size() > 1; i--) {
      Linear form = kept.remove(i);
      if (!new Region(lattice, kept).implies(form)) {
        kept.add(i, form);
      }
    }
    return kept.size() == constraints.size() ? this : new Region(lattice, kept);
  }

  public static List<Region> nonEmpty(List<Region> regions) {
    return regions.stream().filter(region -> !region.isEmpty()).toList();
  }

  private Linear tightened(Linear form) {
    Linear local = lattice.localize(form);
    Rational step = local.content();
    if (lattice.residues().isEmpty() && step.equals(Rational.ONE) && form.constant().isInteger()) {
      return form;
    }
    Rational slack = Numbers.fraction(local.constant().divide(step)).multiply(step);
    return form.add(slack.negate()).scale(Rational.ONE.divide(form.content()));
  }

  private List<Linear> localConstraints() {
    List<Linear> local = new ArrayList<>();
    constraints.forEach(form -> local.add(lattice.localize(form)));
    return local;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Region that
        && lattice.equals(that.lattice)
        && constraints.equals(that.constraints);
  }

  @Override
  public int hashCode() {
    return 31 * lattice.hashCode() + constraints.hashCode();
  }

  @Override
  public String toString() {
    return constraints + " " + lattice.residues();
  }
}
