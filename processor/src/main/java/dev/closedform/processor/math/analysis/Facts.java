package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.Parameter;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** What is known at a point of a body: which names are integers, and linear bounds on them. */
public final class Facts {
  private final Set<String> names;
  private final Set<String> integers;
  private final Region region;

  private Facts(Set<String> names, Set<String> integers, Region region) {
    this.names = names;
    this.integers = integers;
    this.region = region;
  }

  public static Facts about(List<Parameter> parameters) {
    Facts facts = new Facts(Set.of(), Set.of(), Region.ALL);
    for (Parameter parameter : parameters) {
      facts = facts.declare(parameter.name(), parameter.type().isIntegral());
    }
    return facts;
  }

  /** Returns the names that are in use. */
  public Set<String> names() {
    return names;
  }

  /** Adds a name that is not in use. */
  public Facts declare(String name, boolean isInteger) {
    return new Facts(with(names, name), isInteger ? with(integers, name) : integers, region);
  }

  /** Applies a function to the summand, with an index that is not in use, and its range known. */
  <T> T inside(Expr.Sum sum, BiFunction<Expr.Sum, Facts, T> function) {
    String index = Names.fresh(sum.index(), names);
    Expr summand = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    Facts inner =
        declare(index, true)
            .assume(Conditions.between(sum.lower(), Exprs.name(index), sum.upper()));
    return function.apply(new Expr.Sum(index, sum.lower(), sum.upper(), summand), inner);
  }

  /** Adds as much of a condition as linear bounds can hold. */
  public Facts assume(Condition condition) {
    if (condition instanceof Condition.All all) {
      Facts facts = this;
      for (Condition part : all.parts()) {
        facts = facts.assume(part);
      }
      return facts;
    }
    if (!(condition instanceof Condition.Comparison comparison)) {
      return this;
    }
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    return linear(difference)
        .map(form -> where(bounding(region, difference), form, comparison.relation()))
        .map(narrower -> new Facts(names, integers, narrower))
        .orElse(this);
  }

  /** Returns true only if the condition holds wherever the facts do. */
  public boolean prove(Condition condition) {
    return simplify(condition).equals(Condition.ALWAYS);
  }

  public boolean proveNatural(Expr value) {
    return prove(Conditions.atLeast(value, Exprs.ZERO));
  }

  /** Returns the condition without the parts that the facts decide. */
  public Condition simplify(Condition condition) {
    if (condition instanceof Condition.All all) {
      List<Condition> parts = all.parts().stream().map(this::simplify).toList();
      return parts.contains(Conditions.NEVER) ? Conditions.NEVER : Exprs.all(parts);
    }
    if (condition instanceof Condition.Any || condition instanceof Condition.Not) {
      return Conditions.not(simplify(Conditions.not(condition)));
    }
    Condition tidied = Rewriter.mapOperands(condition, LinearCombination::tidy);
    if (Rewriter.operands(tidied).stream().allMatch(Expr.Constant.class::isInstance)) {
      return DirectSum.holds(tidied, Map.of()) ? Condition.ALWAYS : Conditions.NEVER;
    }
    if (excludes(Conditions.not(tidied))) {
      return Condition.ALWAYS;
    }
    return excludes(tidied) ? Conditions.NEVER : tidied;
  }

  private boolean excludes(Condition condition) {
    if (condition instanceof Condition.Comparison comparison && !comparison.relation().holds(0)) {
      Expr difference = Exprs.subtract(comparison.left(), comparison.right());
      Relation relation = comparison.relation();
      if (linear(difference).isEmpty()) {
        return relation != Relation.NOT_EQUAL
            && hasNoNegativeTerm(relation == Relation.LESS ? difference : Exprs.negate(difference));
      }
    }
    return assume(condition).region.isEmpty();
  }

  /** Returns true only if a formula is not negative, as one made of squares and powers can show. */
  private boolean hasNoNegativeTerm(Expr formula) {
    LinearCombination combination = LinearCombination.of(formula);
    return combination.constant().signum() >= 0
        && combination.terms().entrySet().stream()
            .allMatch(term -> term.getValue().signum() > 0 && isNeverNegative(term.getKey()));
  }

  private boolean isNeverNegative(Expr term) {
    if (term instanceof Expr.Power power) {
      return Unknowns.degree(power).filter(degree -> degree % 2 == 0).isPresent()
          || proveNatural(power.base());
    }
    if (term instanceof Expr.Product) {
      List<Expr> factors = Rewriter.children(term);
      return factors.stream()
          .allMatch(
              factor -> Collections.frequency(factors, factor) % 2 == 0 || proveNatural(factor));
    }
    return linear(term).isPresent() && proveNatural(term);
  }

  /** Returns the formula without the choices that the facts decide. */
  public Expr simplify(Expr formula) {
    if (formula instanceof Expr.Choice choice) {
      Condition condition = simplify(Rewriter.mapOperands(choice.condition(), this::simplify));
      return branch(
          condition,
          inner -> inner.simplify(choice.then()),
          inner -> inner.simplify(choice.otherwise()));
    }
    if (formula instanceof Expr.Sum whole) {
      return inside(
          whole,
          (sum, inner) ->
              new Expr.Sum(
                  sum.index(),
                  simplify(sum.lower()),
                  simplify(sum.upper()),
                  inner.simplify(sum.summand())));
    }
    return Rewriter.mapChildren(formula, this::simplify);
  }

  /** Returns a choice whose branches are each built with their condition known, if reachable. */
  public Expr branch(
      Condition condition, Function<Facts, Expr> then, Function<Facts, Expr> otherwise) {
    Condition open = simplify(condition);
    if (open.equals(Condition.ALWAYS) || open.equals(Conditions.NEVER)) {
      return (open.equals(Condition.ALWAYS) ? then : otherwise).apply(this);
    }
    Expr first = then.apply(assume(open));
    Expr second = otherwise.apply(assume(Conditions.not(open)));
    return first.equals(second) ? first : new Expr.Choice(open, first, second);
  }

  public Expr choice(Condition condition, Expr then, Expr otherwise) {
    return branch(condition, unused -> then, unused -> otherwise);
  }

  public boolean isInteger(String name) {
    return integers.contains(name);
  }

  /** Returns the formula as a form in integer names, and in floors, minima and maxima of forms. */
  public Optional<Linear> linear(Expr formula) {
    LinearCombination combination = LinearCombination.of(formula);
    Linear form = Linear.of(combination.constant());
    for (Map.Entry<Expr, Rational> term : combination.terms().entrySet()) {
      if (!isLinearUnknown(term.getKey())) {
        return Optional.empty();
      }
      form = form.add(Linear.variable(Printer.print(term.getKey())).scale(term.getValue()));
    }
    return Optional.of(form);
  }

  private boolean isLinearUnknown(Expr node) {
    if (!(node instanceof Expr.Call call)) {
      return node instanceof Expr.Name name && isInteger(name.name());
    }
    return switch (call.function()) {
      case FLOOR, CEIL -> linear(call.arguments().get(0)).isPresent();
      case MIN, MAX ->
          call.arguments().stream()
              .allMatch(argument -> linear(argument).filter(Linear::isIntegral).isPresent());
      default -> false;
    };
  }

  /** Adds what the definitions of floor, ceil, min and max say about those in a linear formula. */
  private Region bounding(Region known, Expr formula) {
    Region bounded = known;
    for (Expr term : LinearCombination.of(formula).terms().keySet()) {
      if (term instanceof Expr.Call call) {
        boolean isBelow = call.function() == Builtin.FLOOR || call.function() == Builtin.MIN;
        for (Expr argument : call.arguments()) {
          Linear gap = linear(Exprs.subtract(argument, call)).orElseThrow().scale(isBelow ? 1 : -1);
          bounded = bounding(bounded, argument).nonNegative(gap);
          if (call.arguments().size() == 1) {
            bounded = bounded.negative(gap.add(-1));
          }
        }
      }
    }
    return bounded;
  }

  private static Region where(Region known, Linear form, Relation relation) {
    return switch (relation) {
      case LESS -> known.negative(form);
      case AT_MOST -> known.nonNegative(form.negate());
      case EQUAL -> known.zero(form);
      case AT_LEAST -> known.nonNegative(form);
      case GREATER -> known.positive(form);
      case NOT_EQUAL ->
          known.implies(form)
              ? known.positive(form)
              : known.implies(form.negate()) ? known.negative(form) : known;
    };
  }

  private static Set<String> with(Set<String> names, String name) {
    Set<String> more = new HashSet<>(names);
    more.add(name);
    return more;
  }
}
