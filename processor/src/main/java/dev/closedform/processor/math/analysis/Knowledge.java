package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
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

/**
 * What is known of formulas, from which names are integers and from linear bounds on those. Each
 * answer is proved: what is not known is never affirmed.
 */
public final class Knowledge {
  public static final Knowledge NONE = new Knowledge(Set.of(), Set.of(), Region.ALL);

  private final Set<String> names;
  private final Set<String> integers;
  private final Region region;

  private Knowledge(Set<String> names, Set<String> integers, Region region) {
    this.names = names;
    this.integers = integers;
    this.region = region;
  }

  /** Returns the knowledge of which parameters are integers. */
  public static Knowledge about(List<Parameter> parameters) {
    Knowledge knowledge = NONE;
    for (Parameter parameter : parameters) {
      knowledge = knowledge.declare(parameter.name(), parameter.type().isIntegral());
    }
    return knowledge;
  }

  /** Returns the knowledge that some of the names are integers, which lie in a region. */
  public static Knowledge about(Set<String> names, Set<String> integers, Region region) {
    return new Knowledge(names, integers, region);
  }

  /** Returns true only if a formula is an integer wherever it is defined. */
  public boolean isInteger(Expr formula) {
    return Budget.withinSizeLimits(() -> formula.accept(new IntegerProof(this))).orElse(false);
  }

  /**
   * Returns tests of which one holds wherever a formula is undefined, if there are such. Each is
   * itself defined where none before it holds.
   */
  public Optional<List<Condition>> failures(Expr formula) {
    return Definedness.of(formula).tests(this);
  }

  /** Returns true only if a formula has a value at all arguments. */
  public boolean isDefined(Expr formula) {
    return failures(formula).filter(List::isEmpty).isPresent();
  }

  /** Returns the first integer of a range. */
  public Expr first(Expr.Binder range) {
    return isInteger(range.lower()) ? range.lower() : Exprs.call(Builtin.CEIL, range.lower());
  }

  /** Returns the last integer of a range. */
  public Expr last(Expr.Binder range) {
    return isInteger(range.upper()) ? range.upper() : Exprs.call(Builtin.FLOOR, range.upper());
  }

  /** Returns true only if a formula is not negative. */
  public boolean isNatural(Expr value) {
    return prove(Conditions.atLeast(value, Exprs.ZERO));
  }

  /** Returns true only if a polynomial in integers is never negative. */
  public boolean isNatural(Polynomial value) {
    if (value.isConstant()) {
      return value.constantTerm().signum() >= 0;
    }
    Optional<Linear> form = Linear.of(value);
    if (form.isPresent()) {
      return region.variables().containsAll(value.variables()) && region.implies(form.get());
    }
    for (Polynomial.Monomial term : value.monomials()) {
      if (term.coefficient().signum() < 0) {
        return false;
      }
      for (Map.Entry<String, Integer> power : term.exponents().entrySet()) {
        if (power.getValue() % 2 == 1 && !isNatural(Polynomial.variable(power.getKey()))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the sign of a polynomial with integer values. */
  public Sign sign(Polynomial value) {
    if (isNatural(value)) {
      return isNatural(value.add(-1)) ? Sign.POSITIVE : Sign.NOT_NEGATIVE;
    }
    if (isNatural(value.negate())) {
      return isNatural(value.negate().add(-1)) ? Sign.NEGATIVE : Sign.NOT_POSITIVE;
    }
    return Sign.UNKNOWN;
  }

  /** Adds that a polynomial in integers is not negative. What is not linear is forgotten. */
  public Knowledge assumeNatural(Polynomial value) {
    Optional<Linear> form = Linear.of(value);
    return form.isPresent() ? new Knowledge(names, integers, region.nonNegative(form.get())) : this;
  }

  /** Returns the names that are in use. */
  public Set<String> names() {
    return names;
  }

  /** Adds a name that is not in use. */
  public Knowledge declare(String name, boolean isInteger) {
    return new Knowledge(with(names, name), isInteger ? with(integers, name) : integers, region);
  }

  /** Applies a function to a binder, with an index that is not in use, and its range known. */
  public <T> T inside(Expr.Binder given, BiFunction<Expr.Binder, Knowledge, T> function) {
    Expr.Binder binder = given.avoiding(names);
    Condition range =
        Conditions.between(binder.lower(), Exprs.name(binder.index()), binder.upper());
    return function.apply(binder, declare(binder.index(), true).assume(range));
  }

  /** Adds as much of a condition as linear bounds can hold. */
  public Knowledge assume(Condition condition) {
    if (condition instanceof Condition.All all) {
      Knowledge knowledge = this;
      for (Condition part : all.parts()) {
        knowledge = knowledge.assume(part);
      }
      return knowledge;
    }
    if (!(condition instanceof Condition.Comparison comparison)) {
      return this;
    }
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    return linear(difference)
        .map(form -> where(bounding(region, difference), form, comparison.relation()))
        .map(narrower -> new Knowledge(names, integers, narrower))
        .orElse(this);
  }

  /** Returns true only if the condition holds wherever what is known does. */
  public boolean prove(Condition condition) {
    return simplify(condition).equals(Condition.ALWAYS);
  }

  /** Returns the condition without the parts that are decided. */
  public Condition simplify(Condition condition) {
    if (condition instanceof Condition.All all) {
      List<Condition> parts = all.parts().stream().map(this::simplify).toList();
      return parts.contains(Condition.NEVER) ? Condition.NEVER : Exprs.all(parts);
    }
    if (condition instanceof Condition.Any || condition instanceof Condition.Not) {
      return Conditions.not(simplify(Conditions.not(condition)));
    }
    Condition tidied = Rewriter.mapOperands(condition, LinearCombination::tidy);
    if (Rewriter.operands(tidied).stream().allMatch(Expr.Constant.class::isInstance)) {
      return DirectSum.holds(tidied, Map.of()) ? Condition.ALWAYS : Condition.NEVER;
    }
    if (excludes(Conditions.not(tidied))) {
      return Condition.ALWAYS;
    }
    return excludes(tidied) ? Condition.NEVER : tidied;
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
      return Polynomials.degree(power) % 2 == 0 || isNatural(power.base());
    }
    if (term.factors().equals(List.of(term))) {
      return linear(term).isPresent() && isNatural(term);
    }
    List<Expr> factors = Rewriter.children(term);
    return factors.stream()
        .allMatch(factor -> Collections.frequency(factors, factor) % 2 == 0 || isNatural(factor));
  }

  boolean isDeclaredInteger(String name) {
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
    if (node.calls(Builtin.FLOOR, Builtin.CEIL, Builtin.MIN, Builtin.MAX)) {
      boolean rounds = node.calls(Builtin.FLOOR, Builtin.CEIL);
      return Rewriter.children(node).stream()
          .allMatch(
              argument -> linear(argument).filter(form -> rounds || form.isIntegral()).isPresent());
    }
    return node instanceof Expr.Name name && isDeclaredInteger(name.name());
  }

  /** Adds what the definitions of floor, ceil, min and max say about those in a linear formula. */
  private Region bounding(Region known, Expr formula) {
    Region bounded = known;
    for (Expr term : LinearCombination.of(formula).terms().keySet()) {

      // A floor or a minimum is at most each argument; a ceiling or a maximum is at least each.
      int side = term.calls(Builtin.FLOOR, Builtin.MIN) ? 1 : -1;
      for (Expr argument : Rewriter.children(term)) {
        Linear gap = linear(Exprs.subtract(argument, term)).orElseThrow().scale(side);
        bounded = bounding(bounded, argument).nonNegative(gap);
        if (term.calls(Builtin.FLOOR, Builtin.CEIL)) {
          bounded = bounded.negative(gap.add(-1));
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

  /** Returns the formula without the choices that are decided. */
  public Expr simplify(Expr formula) {
    if (formula instanceof Expr.Choice choice) {
      Condition condition = simplify(Rewriter.mapOperands(choice.condition(), this::simplify));
      return branch(
          condition,
          inner -> inner.simplify(choice.then()),
          inner -> inner.simplify(choice.otherwise()));
    }
    if (formula instanceof Expr.Binder whole) {
      return inside(
          whole,
          (sum, inner) ->
              sum.with(
                  sum.index(),
                  simplify(sum.lower()),
                  simplify(sum.upper()),
                  inner.simplify(sum.body())));
    }
    return Rewriter.mapChildren(formula, this::simplify);
  }

  /** Returns a choice whose branches are each built with their condition known, if reachable. */
  public Expr branch(
      Condition condition, Function<Knowledge, Expr> then, Function<Knowledge, Expr> otherwise) {
    Condition open = simplify(condition);
    if (open.equals(Condition.ALWAYS) || open.equals(Condition.NEVER)) {
      return (open.equals(Condition.ALWAYS) ? then : otherwise).apply(this);
    }
    Expr first = then.apply(assume(open));
    Expr second = otherwise.apply(assume(Conditions.not(open)));
    return first.equals(second) ? first : new Expr.Choice(open, first, second);
  }

  public Expr choice(Condition condition, Expr then, Expr otherwise) {
    return branch(condition, unused -> then, unused -> otherwise);
  }
}
