package dev.closedform.processor.solve.strategy;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.RealFactors;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A sum in which the parts that are free of the index, but that terms cannot express, are new
 * parameters: a limit such as n^2, a base such as 2^n, a divisor such as 1 - x^n, or a real number
 * such as exp(-x).
 */
final class FixedParts {
  private final Expr.Sum sum;
  private final Map<Expr, String> symbols = new LinkedHashMap<>();
  private final Scope outer;

  /** Where a part that only some terms evaluate is undefined; the terms must decide there. */
  private final List<Condition> failures = new ArrayList<>();

  private Scope scope;
  private Expr.Sum general;

  private FixedParts(Expr.Sum sum, Scope scope) {
    this.sum = sum;
    this.outer = scope;
    this.scope = scope;
    this.general = sum;
  }

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal.sum().flatMap(sum -> of(sum, goal.scope())).stream()
        .<Supplier<Candidate>>map(parts -> () -> parts.candidate(goal))
        .toList();
  }

  private static Optional<FixedParts> of(Expr.Sum sum, Scope scope) {
    FixedParts held = new FixedParts(sum, scope);
    boolean hidesName = scope.names().contains(sum.index());
    held.general =
        new Expr.Sum(
            sum.index(),
            held.limit(sum.lower(), Builtin.CEIL),
            held.limit(sum.upper(), Builtin.FLOOR),
            hidesName
                ? sum.summand()
                : held.inSummand(sum.summand(), false, Place.top(sum.index())));
    return held.symbols.isEmpty() ? Optional.empty() : Optional.of(held);
  }

  private Candidate candidate(Goal goal) {
    Map<String, Expr> values = new TreeMap<>();
    List<Verdict> verdicts = new ArrayList<>();
    symbols.forEach(
        (value, name) -> {
          Candidate own = goal.strategy().best(new Definition.Formula(value), outer, false);
          verdicts.add(own.verdict().ofPart());
          values.put(name, value.hasSum() ? own.asFormula() : value);
        });
    Candidate candidate = bestOfGeneral(goal);
    // The held parts are evaluated exactly when the range is not empty, even if the result drops
    // them.
    Candidate restored =
        candidate
            .mapValues(
                value ->
                    Exprs.add(
                        Stream.concat(
                                Stream.of(value),
                                values.entrySet().stream()
                                    .filter(
                                        held ->
                                            !Names.free(value).contains(held.getKey())
                                                && mayFail(held.getValue()))
                                    .map(
                                        held ->
                                            Exprs.multiply(Exprs.ZERO, Exprs.name(held.getKey()))))
                            .toList()))
            .map(node -> Names.substitute(node, values), node -> Names.substitute(node, values));
    Condition empty =
        new Condition.Comparison(
            outer
                .knowledge()
                .first(
                    general.with(
                        sum.index(),
                        Names.substitute(general.lower(), values),
                        general.upper(),
                        Exprs.ZERO)),
            Relation.GREATER,
            Names.substitute(general.upper(), values));
    Verdict verdict =
        candidate
            .verdict()
            .unproved(
                "That was only shown for an arbitrary value in place of "
                    + Printer.print(symbols.keySet().iterator().next())
                    + ".");
    boolean summandHeld = !general.summand().equals(sum.summand());
    Candidate guarded =
        failures.isEmpty()
            ? restored
            : restored.unless(new Branch(Exprs.any(failures), sum, Branch.Role.TERM_BY_TERM));
    Candidate whole =
        summandHeld && sum.isFinite()
            ? guarded.unless(new Branch(empty, Exprs.ZERO, Branch.Role.SPECIAL))
            : guarded;
    return (sum.isReal() || sum.isEndless()
            ? whole
                .pruned(outer)
                .map(RealFactors::withExponentialsJoined, RealFactors::withExponentialsJoined)
            : whole)
        .remarking(List.of())
        .with(verdicts.stream().reduce(verdict, Verdict::and));
  }

  private Candidate bestOfGeneral(Goal goal) {
    try {
      return goal.bestInstead(general, scope);
    } catch (Refusal refusal) {
      StringBuilder message = new StringBuilder(refusal.getMessage());
      symbols.forEach(
          (value, name) -> {
            if (Pattern.compile("\\b" + name + "\\b").matcher(message).find()) {
              message.append(" Here %s is %s.".formatted(name, Printer.print(value)));
            }
          });
      throw new Refusal(refusal.tag(), message.toString(), refusal.culprit().orElse(null));
    }
  }

  private Expr limit(Expr limit, Builtin rounding) {
    if (limit.isInfinite() || isLinear(limit)) {
      return limit;
    }
    return hold(outer.knowledge().isInteger(limit) ? limit : Exprs.call(rounding, limit), true);
  }

  /**
   * A place in the summand.
   *
   * @param isCertain whether every term evaluates what stands there
   */
  private record Place(Set<String> indexes, boolean isCertain) {
    static Place top(String index) {
      return new Place(Set.of(index), true);
    }

    Place under(List<String> more) {
      Set<String> all = new TreeSet<>(indexes);
      all.addAll(more);
      return new Place(all, false);
    }
  }

  private Expr inSummand(Expr node, boolean integral, Place place) {
    if (Collections.disjoint(Names.free(node), place.indexes)) {
      boolean expressible = integral ? isLinear(node) : isRational(node);
      boolean holdable = !integral || outer.knowledge().isInteger(node);
      if (expressible || !holdable) {
        return node;
      }
      Optional<List<Condition>> failing =
          place.isCertain ? Optional.of(List.of()) : outer.knowledge().failures(node);
      failing.ifPresent(failures::addAll);
      return failing.isPresent() ? hold(node, integral) : node;
    }
    if (node instanceof Expr.Binder inner) {
      Expr summand = inSummand(inner.body(), false, place.under(List.of(inner.index())));
      return inner.of(summand);
    }
    if (node instanceof Expr.Choice choice) {
      Place either = place.under(List.of());
      return new Expr.Choice(
          choice.condition(),
          inSummand(choice.then(), integral, either),
          inSummand(choice.otherwise(), integral, either));
    }
    if (node instanceof Expr.Power power
        && place.isCertain
        && !integral
        && !Names.free(power.base()).contains(sum.index())) {
      Optional<Expr> split = withLinearExponent(power, place);
      if (split.isPresent()) {
        return split.get();
      }
    }
    List<Expr> linear =
        Operand.of(node).stream()
            .filter(operand -> operand.need().decidesCases())
            .map(Operand::formula)
            .toList();
    boolean factor = !integral && node instanceof Expr.Product;
    return Rewriter.mapChildren(
        node,
        child ->
            factor && isFixedTerm(child)
                ? child
                : inSummand(child, integral || linear.contains(child), place));
  }

  /** Writes b^(c*k + d) as (b^c)^k*b^d, which is the same unless b is 0. */
  private Optional<Expr> withLinearExponent(Expr.Power power, Place place) {
    String k = sum.index();
    Polynomial exponent = Polynomials.of(power.exponent());
    if (exponent == null
        || exponent.degree(k) != 1
        || exponent.coefficient(k, 1).isConstant()
        || !Polynomials.isPiecewise(power.base())) {
      return Optional.empty();
    }
    Expr step = PolynomialWriter.write(exponent.coefficient(k, 1));
    Expr rest = PolynomialWriter.write(exponent.coefficient(k, 0));
    Rational number = power.base().literal();
    if (!outer.knowledge().isInteger(step)
        || !outer.knowledge().isInteger(rest)
        || Rational.ZERO.equals(number)) {
      return Optional.empty();
    }
    if (number == null && !sum.isFinite()) {
      return Optional.empty();
    }
    if (number == null) {
      failures.add(new Condition.Comparison(power.base(), Relation.EQUAL, Exprs.ZERO));
    }
    Expr running = Exprs.power(hold(Exprs.power(power.base(), step), false), Exprs.name(k));
    return Optional.of(
        rest.equals(Exprs.ZERO)
            ? running
            : Exprs.multiply(running, inSummand(Exprs.power(power.base(), rest), false, place)));
  }

  /** A factor such as n! stays, because in a divisor it has a meaning that no parameter has. */
  private boolean isFixedTerm(Expr factor) {
    return !Names.free(factor).contains(sum.index())
        && Rewriter.contains(factor, node -> node.calls(Builtin.FACTORIAL))
        && factor.terms().size() == 1
        && !factor.isReal();
  }

  private Expr hold(Expr value, boolean integer) {
    Set<String> taken = scope.names();
    Rewriter.find(sum, Expr.Binder.class).forEach(binder -> taken.add(binder.index()));
    String name = symbols.computeIfAbsent(value, key -> Names.fresh("h", taken));
    scope = scope.with(name, integer || scope.integers().contains(name));
    if (!sum.isFinite() && value.calls(Builtin.SIN, Builtin.COS)) {
      // Whether a series converges can depend on this bound.
      scope = scope.assuming(Conditions.between(Exprs.constant(-1), Exprs.name(name), Exprs.ONE));
    }
    return Exprs.name(name);
  }

  private boolean isLinear(Expr node) {
    Translator translator = TermByTerm.translator(new Regularity(outer.fractions()));
    try {
      return !translator.linear(node, outer.region()).pieces().isEmpty();
    } catch (Refusal notLinear) {
      return false;
    }
  }

  private static boolean isRational(Expr node) {
    return Names.decidingCases(node).isEmpty() && !node.isReal() && !node.isEndless();
  }

  private boolean mayFail(Expr value) {
    return !(value.isReal()
        ? SignCells.of(outer).provesDefined(value, outer.knowledge())
        : outer.knowledge().isDefined(value));
  }
}
