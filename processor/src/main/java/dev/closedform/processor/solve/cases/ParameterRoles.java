package dev.closedform.processor.solve.cases;

import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One choice of roles for the integer parameters. One that never decides a case can be generic,
 * which gives one formula for all its values. One in the base of a power, as in n^k, can be held
 * fixed there: it gets a frozen copy, a generic name which takes its value again at evaluation.
 *
 * @param generic the parameters that are generic, apart from frozen copies
 * @param frozen by name, the parameter that each stands for
 */
public record ParameterRoles(Scope scope, Set<String> generic, Map<String, String> frozen) {
  private static final String PRIME = "'";

  /** Returns the choices to try, the one with the simplest results first. */
  public static List<ParameterRoles> all(List<Definition> definitions, Scope scope) {
    List<Expr> formulas =
        definitions.stream().flatMap(part -> Definitions.formulas(part).stream()).toList();
    Set<String> free = new TreeSet<>();
    formulas.forEach(formula -> free.addAll(Names.free(formula)));
    formulas.forEach(formula -> free.removeAll(Names.decidingCases(formula)));
    free.addAll(scope.fractions());
    Set<ParameterRoles> choices = new LinkedHashSet<>();
    for (Set<String> generic : List.of(free, scope.fractions())) {
      choices.add(new ParameterRoles(scope, generic, Map.of()));
      Map<String, String> frozen = new TreeMap<>();
      scope.integers().stream()
          .filter(name -> !generic.contains(name))
          .forEach(name -> frozen.put(name + PRIME, name));
      Set<String> used = new TreeSet<>();
      formulas.forEach(
          formula ->
              used.addAll(Names.free(new ParameterRoles(scope, generic, frozen).apply(formula))));
      frozen.keySet().retainAll(used);
      if (definitions.get(0) instanceof Definition.Formula) {
        choices.add(new ParameterRoles(scope, generic, frozen));
      }
    }
    return List.copyOf(choices);
  }

  public static String original(String name) {
    return name.replace(PRIME, "");
  }

  public Regularity regularity() {
    Set<String> all = new TreeSet<>(generic);
    all.addAll(frozen.keySet());
    return new Regularity(all);
  }

  /** Returns the parameters of a definition that are integer variables. */
  public NavigableSet<String> variables(Definition definition) {
    NavigableSet<String> names = Definitions.names(definition);
    names.removeAll(generic);
    return names;
  }

  /**
   * Returns the arguments that must be derived: those that are not negative. With many variables,
   * each sign of a binomial's top multiplies the cases, so a top without an index counts as one
   * too.
   */
  public Region ordinary(Definition definition) {
    NavigableSet<String> variables = variables(definition);
    Region natural = Region.natural(variables);
    List<Linear> tops = new ArrayList<>();
    if (variables.size() > 2 && definition instanceof Definition.Formula formula) {
      addTops(formula.value(), Set.of(), tops);
    }
    tops.removeIf(top -> top.variables().size() < 2 || !variables.containsAll(top.variables()));
    Region ordinary = natural.intersect(Region.of(Lattice.ALL, tops));
    Region admitted = ordinary.intersect(scope.region());
    return admitted.isLarge(variables) && ordinary.narrowDirection(TermSum.REACH).isEmpty()
        ? ordinary
        : natural;
  }

  private static void addTops(Expr node, Set<String> indexes, List<Linear> tops) {
    List<Operand> operands = Operand.of(node);
    if (node.calls(Builtin.BINOMIAL) && !Collections.disjoint(Names.free(node), indexes)) {
      Optional.ofNullable(Polynomials.of(operands.get(0).formula()))
          .filter(top -> Collections.disjoint(top.variables(), indexes) && top.isIntegral())
          .flatMap(Linear::of)
          .ifPresent(tops::add);
    }
    operands.forEach(operand -> addTops(operand.formula(), operand.withIndex(indexes), tops));
  }

  /** Puts the frozen copies into a formula. */
  public Expr apply(Expr node) {
    if (frozen.isEmpty()) {
      return node;
    }
    if (node instanceof Expr.Binder sum && frozen.containsValue(sum.index())) {
      Map<String, String> visible = new TreeMap<>(frozen);
      visible.remove(sum.index() + PRIME);
      return sum.of(new ParameterRoles(scope, generic, visible).apply(sum.body()));
    }
    if (node instanceof Expr.Power power && !Names.free(power.exponent()).isEmpty()) {
      return new Expr.Power(hold(power.base()), power.exponent());
    }
    if (node instanceof Expr.Call call
        && call.function().family() == Builtin.Family.CONSECUTIVE
        && !Names.free(call.last()).isEmpty()) {
      return Exprs.call(call.function(), holdProducts(call.first()), call.last());
    }
    return Rewriter.mapChildren(node, this::apply);
  }

  /** Gives each frozen copy its value again. */
  public Expr restore(Expr node) {
    Map<String, Expr> values = new TreeMap<>();
    frozen.forEach((copy, name) -> values.put(copy, Exprs.name(name)));
    return values.isEmpty() ? node : Names.substitute(node, values);
  }

  public PossiblePole restore(PossiblePole possiblePole) {
    Map<String, Linear> values = new TreeMap<>();
    frozen.forEach((copy, name) -> values.put(copy, Linear.variable(name)));
    return possiblePole.substitute(values);
  }

  private Expr holdProducts(Expr node) {
    boolean curved =
        node.isPower()
            || node.factors().stream().filter(factor -> !Names.free(factor).isEmpty()).count() > 1;
    return curved ? hold(node) : Rewriter.mapChildren(node, this::holdProducts);
  }

  private Expr hold(Expr node) {
    Map<String, Expr> values = new TreeMap<>();
    frozen.forEach((copy, name) -> values.put(name, Exprs.name(copy)));
    values.keySet().removeAll(Names.decidingCases(node));
    return Names.substitute(node, values);
  }
}
