package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A residue class for each integer variable; one that is not listed is free. */
public record Lattice(SortedMap<String, Residue> residues) {
  public static final Lattice ALL = new Lattice(Collections.emptySortedMap());
  private static final Residue FREE = new Residue(1, 0);

  /** The integers that leave a remainder, from {@code 0..modulus - 1}. */
  public record Residue(int modulus, int remainder) {}

  public Residue residue(String variable) {
    return residues.getOrDefault(variable, FREE);
  }

  /** Returns this with the class of one variable replaced. */
  public Lattice with(String variable, int modulus, int remainder) {
    SortedMap<String, Residue> changed = new TreeMap<>(residues);
    changed.put(variable, new Residue(modulus, remainder));
    changed.values().removeIf(FREE::equals);
    return new Lattice(changed);
  }

  /** Returns the classes into which this falls when a variable is also known by a modulus. */
  public List<Lattice> refine(String variable, int modulus) {
    Residue old = residue(variable);
    int finer = Numbers.lcm(old.modulus(), modulus);
    Budget.require(Limit.CASES, finer);
    List<Lattice> classes = new ArrayList<>();
    for (int remainder = old.remainder(); remainder < finer; remainder += old.modulus()) {
      classes.add(with(variable, finer, remainder));
    }
    return classes;
  }

  /** Returns the classes into which this falls so that a form has one fractional part on each. */
  public List<Lattice> fixingFraction(Linear form) {
    List<Lattice> classes = List.of(this);
    for (String variable : form.variables()) {
      Rational denominator = Rational.of(form.coefficient(variable).denominator());
      int modulus = Numbers.bounded(denominator, Limit.CASES);
      classes = classes.stream().flatMap(old -> old.refine(variable, modulus).stream()).toList();
      Budget.require(Limit.CASES, classes.size());
    }
    return classes;
  }

  public Optional<Lattice> intersect(Lattice other) {
    Lattice both = this;
    for (Map.Entry<String, Residue> entry : other.residues.entrySet()) {
      Residue wanted = entry.getValue();
      Optional<Lattice> match =
          both.refine(entry.getKey(), wanted.modulus()).stream()
              .filter(
                  part ->
                      part.residue(entry.getKey()).remainder() % wanted.modulus()
                          == wanted.remainder())
              .findFirst();
      if (match.isEmpty()) {
        return match;
      }
      both = match.get();
    }
    return Optional.of(both);
  }

  /** Returns the substitution of m*x + r for x, after which every variable is free. */
  public Map<String, Linear> toLocal() {
    Map<String, Linear> values = new TreeMap<>();
    residues.forEach(
        (name, residue) ->
            values.put(
                name, Linear.variable(name).scale(residue.modulus()).add(residue.remainder())));
    return values;
  }

  /** Returns the inverse of {@link #toLocal}. */
  public Map<String, Linear> fromLocal() {
    Map<String, Linear> values = new TreeMap<>();
    residues.forEach(
        (name, residue) ->
            values.put(
                name,
                Linear.variable(name)
                    .add(-residue.remainder())
                    .scale(Rational.of(1, residue.modulus()))));
    return values;
  }

  /** Returns a form in the free variables of {@link #toLocal}. */
  public Linear localize(Linear form) {
    return residues.isEmpty() ? form : form.substitute(toLocal());
  }
}
