package dev.closedform.processor.solve.cases;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.ConditionTranslator;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The parameters of a formula, and what may be assumed of them.
 *
 * @param region holds all the integer arguments that matter, and perhaps more
 */
public record Scope(
    NavigableSet<String> integers, NavigableSet<String> fractions, Condition where, Region region) {

  public static Scope of(List<Parameter> parameters, Condition where) {
    NavigableSet<String> integers = new TreeSet<>();
    NavigableSet<String> fractions = new TreeSet<>();
    parameters.forEach(
        parameter -> (parameter.type().isIntegral() ? integers : fractions).add(parameter.name()));
    Scope scope = new Scope(integers, fractions, where, Region.ALL);
    List<Region> parts = scope.admitted();
    List<Linear> walls = new ArrayList<>();
    parts.forEach(part -> walls.addAll(part.constraints()));
    walls.removeIf(wall -> !parts.stream().allMatch(part -> part.implies(wall)));
    if (parts.isEmpty()) {
      throw new Refusal(
          Tag.SIGNATURE, "No arguments satisfy " + Printer.print(where) + ". Correct where.");
    }
    return scope.within(Region.of(Lattice.ALL, walls));
  }

  /** Returns the parts of the region that the linear conditions on integers admit. */
  public List<Region> admitted() {
    Translator translator = TermByTerm.translator(new Regularity(fractions));
    List<Region> parts = Region.nonEmpty(List.of(region));
    for (Condition condition : conjuncts()) {
      try {
        parts =
            Piecewise.of(parts, true)
                .flatMap((part, ignored) -> ConditionTranslator.truth(condition, translator, part))
                .filter(Piece::value)
                .regions();
      } catch (Refusal notLinear) {
        // Assuming less is always sound.
        Budget.checkpoint();
      }
    }
    return parts;
  }

  public List<Condition> conjuncts() {
    return Conditions.conjuncts(where);
  }

  /** Returns a parameter that an equation among the assumptions fixes, other than an index. */
  public Optional<SpecialValue> pinned(Definition definition) {
    Stream<SpecialValue> byWalls =
        region.constraints().stream()
            .filter(wall -> region.constraints().contains(wall.negate()))
            .flatMap(wall -> SpecialValue.of(wall.toPolynomial(), this).stream());
    return Stream.concat(
            conjuncts().stream().flatMap(part -> SpecialValue.of(part, this).stream()), byWalls)
        .filter(special -> special.appliesTo(definition))
        .findFirst();
  }

  /** Returns whether an equation makes the parameters less than independent. */
  public boolean hasEquation() {
    return conjuncts().stream()
        .anyMatch(
            part ->
                part instanceof Condition.Comparison comparison
                    && comparison.relation() == Relation.EQUAL
                    && !comparison.left().equals(comparison.right())
                    && !Names.free(comparison).isEmpty());
  }

  public Knowledge knowledge() {
    return Knowledge.about(names(), integers, region);
  }

  public Set<String> names() {
    Set<String> names = new TreeSet<>(integers);
    names.addAll(fractions);
    return names;
  }

  public Scope within(Region part) {
    return new Scope(integers, fractions, where, region.intersect(part));
  }

  public Scope assuming(Condition condition) {
    return new Scope(integers, fractions, Exprs.all(List.of(where, condition)), region);
  }

  /** Returns the scope with one more parameter, or with one of another type. */
  public Scope with(String name, boolean integer) {
    Scope wider = new Scope(new TreeSet<>(integers), new TreeSet<>(fractions), where, region);
    (integer ? wider.fractions : wider.integers).remove(name);
    (integer ? wider.integers : wider.fractions).add(name);
    return wider;
  }

  /** Returns the scope in which a parameter has a special value, unless that is ruled out. */
  public Optional<Scope> at(SpecialValue special) {
    List<Region> parts =
        special
            .form()
            .filter(form -> integers.contains(special.name()))
            .map(form -> region.substitute(Map.of(special.name(), form)))
            .orElse(List.of(region));
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Scope rest =
        new Scope(
            new TreeSet<>(integers),
            new TreeSet<>(fractions),
            Names.substitute(where, special.substitution()),
            parts.size() == 1 ? parts.get(0) : Region.ALL);
    rest.integers.remove(special.name());
    rest.fractions.remove(special.name());
    return rest.admitted().isEmpty() ? Optional.empty() : Optional.of(rest);
  }

  /** Returns the region in some of the variables, without the walls that confine it. */
  public Region outline(Set<String> variables) {
    Region outline = Region.ALL;
    List<Linear> walls = new ArrayList<>(region.constraints());
    walls.sort(Comparator.comparing(wall -> -wall.leadingSign()));
    for (Linear wall : walls) {
      Region tighter = outline.nonNegative(wall);
      boolean confines =
          tighter.constraints().stream().anyMatch(form -> tighter.range(form).width().isPresent());
      outline = variables.containsAll(wall.variables()) && !confines ? tighter : outline;
    }
    return outline;
  }
}
