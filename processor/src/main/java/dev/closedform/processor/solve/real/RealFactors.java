package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rewrites the real functions of a linear form in an index as real numbers that are free of it,
 * times terms that the algorithms know: powers, Pochhammer symbols and Chebyshev polynomials.
 */
public final class RealFactors {
  /**
   * A rewritten sum.
   *
   * @param exceptions it has the same terms as the given one, unless one of these holds
   */
  public record Rewritten(Expr.Sum sum, List<Condition> exceptions) {}

  /** The argument {@code slope*k + rest}. */
  private record Line(Expr slope, Expr rest) {
    Expr at(Expr k) {
      return k.equals(Exprs.ZERO)
          ? rest
          : LinearCombination.tidy(Exprs.add(Exprs.multiply(slope, k), rest));
    }
  }

  private final Expr.Sum sum;
  private final Knowledge knowledge;
  private final Set<String> outerIndexes;
  private final List<Condition> exceptions;
  private final Expr first;

  private RealFactors(
      Expr.Sum sum, Knowledge knowledge, Set<String> outerIndexes, List<Condition> exceptions) {
    this.sum = sum;
    this.knowledge = knowledge;
    this.outerIndexes = outerIndexes;
    this.exceptions = exceptions;
    this.first = knowledge.first(sum);
  }

  /** Returns nothing if there is no such function. */
  public static Optional<Rewritten> of(Expr.Sum sum, Knowledge knowledge) {
    Expr.Sum given = sum.avoiding(knowledge.names());
    List<Condition> exceptions = new ArrayList<>();
    RealFactors factors = new RealFactors(given, knowledge, Set.of(), exceptions);
    Expr summand = factors.rewrite(factors.innerSums(given.summand()), Set.of());
    return summand.equals(given.summand())
        ? Optional.empty()
        : Optional.of(new Rewritten(given.of(summand), exceptions.stream().distinct().toList()));
  }

  private Expr innerSums(Expr node) {
    if (!(node instanceof Expr.Binder given)) {
      return Rewriter.mapChildren(node, this::innerSums);
    }
    if (!(given instanceof Expr.Sum inner) || !given.isReal()) {
      return given;
    }
    Knowledge inside = knowledge.declare(sum.index(), true);
    Set<String> indexes = new TreeSet<>(outerIndexes);
    indexes.add(sum.index());
    Expr.Sum renamed = inner.avoiding(inside.names());
    RealFactors factors = new RealFactors(renamed, inside, indexes, exceptions);
    return renamed.of(factors.rewrite(factors.innerSums(renamed.summand()), Set.of()));
  }

  /** Takes the indexes of the sums that lie between this one and the node. */
  private Expr rewrite(Expr node, Set<String> inner) {
    if (!node.isReal() || !Names.free(node).contains(sum.index()) || node instanceof Expr.Choice) {
      return node;
    }
    if (node instanceof Expr.Binder given) {
      Expr.Binder binder = given.avoiding(knowledge.names());
      return binder.of(
          rewrite(
              binder.body(),
              Stream.concat(inner.stream(), Stream.of(binder.index()))
                  .collect(Collectors.toSet())));
    }
    Expr merged = joined(node, factor -> factor.mentions(sum.index()));
    if (!(merged instanceof Expr.Call call) || !Collections.disjoint(Names.free(call), inner)) {
      return Rewriter.mapChildren(merged, child -> rewrite(child, inner));
    }
    if (call.calls(Builtin.SQRT)
        && call.first() instanceof Expr.Power power
        && isPositiveNumber(power.base())) {
      return rewrite(
          Exprs.call(Builtin.POW, power.base(), Exprs.divide(power.exponent(), Exprs.constant(2))),
          inner);
    }
    Optional<Line> line = call.arguments().isEmpty() ? Optional.empty() : line(call.last());
    Optional<Expr> rewritten =
        switch (call.function()) {
          case EXP ->
              line.map(exponent -> geometric(exponent, value -> Exprs.call(Builtin.EXP, value)));
          case POW -> line.flatMap(exponent -> power(call.first(), exponent));
          case SIN, COS -> line.map(angle -> circular(call.function(), angle));
          case GAMMA -> line.filter(argument -> inner.isEmpty()).flatMap(this::gamma);
          default -> Optional.empty();
        };
    return rewritten.orElseGet(() -> Rewriter.mapChildren(call, child -> rewrite(child, inner)));
  }

  /**
   * Returns a formula with one exponential in each product, so that those that cancel do so
   * exactly.
   */
  public static Expr withExponentialsJoined(Expr formula) {
    return Rewriter.mapAll(formula, node -> joined(node, factor -> true));
  }

  private static Expr joined(Expr node, Predicate<Factor> isWanted) {
    List<Factor> factors = new ArrayList<>(Factor.of(node));
    List<Factor> exponentials =
        factors.stream()
            .filter(factor -> factor.base().calls(Builtin.EXP) && isWanted.test(factor))
            .toList();
    if (exponentials.size() < 2) {
      return node;
    }
    factors.removeAll(exponentials);
    Expr exponent =
        Exprs.add(
            exponentials.stream()
                .map(
                    factor ->
                        Exprs.multiply(
                            Exprs.constant(factor.exponent()),
                            Rewriter.children(factor.base()).get(0)))
                .toList());
    factors.add(new Factor(LinearCombination.call(Builtin.EXP, exponent), 1));
    return Factor.product(factors);
  }

  private Optional<Line> line(Expr argument) {
    Expr k = Exprs.name(sum.index());
    return Optional.of(argument)
        .filter(form -> !form.hasSum())
        .flatMap(form -> LinearParts.of(form, List.of(k)))
        .map(parts -> new Line(parts.coefficient(k), parts.rest()));
  }

  /** A series counts from its first term, which keeps the meaning at every base. */
  private Expr geometric(Line exponent, UnaryOperator<Expr> function) {
    Expr anchor = sum.isFinite() ? Exprs.ZERO : first;
    return Exprs.multiply(
        LinearCombination.tidy(function.apply(exponent.at(anchor))),
        new Expr.Power(LinearCombination.tidy(function.apply(exponent.slope)), steps(anchor)));
  }

  private Optional<Expr> power(Expr base, Line exponent) {
    Set<String> names = Names.free(base);
    if (names.contains(sum.index())) {
      return Optional.empty();
    }
    if (sum.isFinite() && !isPositiveNumber(base)) {
      Optional<List<Condition>> failures =
          knowledge.failures(base).filter(tests -> Collections.disjoint(names, outerIndexes));
      if (failures.isEmpty()) {
        return Optional.empty();
      }
      exceptions.addAll(failures.get());
      exceptions.add(Conditions.atMost(base, Exprs.ZERO));
    }
    return Optional.of(
        geometric(
            exponent,
            value ->
                value.equals(Exprs.ZERO) && sum.isFinite()
                    ? Exprs.ONE
                    : LinearCombination.number(value).filter(Rational::isInteger).isPresent()
                        ? Exprs.power(base, LinearCombination.tidy(value))
                        : Exprs.call(Builtin.POW, base, value)));
  }

  /** With c = cos(a), sin(j*a) is sin(a)*U(j - 1, c), and cos(j*a) is U(j, c) - c*U(j - 1, c). */
  private Expr circular(Builtin function, Line angle) {
    Expr anchor = knowledge.isNatural(first) ? Exprs.ZERO : first;
    Expr j = steps(anchor);
    Expr c = LinearCombination.call(Builtin.COS, angle.slope);
    Expr here = Exprs.call(Builtin.CHEBYSHEV, j, c);
    Expr before =
        knowledge.isNatural(Exprs.subtract(first, Exprs.ONE))
            ? Exprs.call(Builtin.CHEBYSHEV, LinearCombination.plus(j, -1), c)
            : Exprs.subtract(
                Exprs.multiply(Exprs.constant(2), c, here),
                Exprs.call(Builtin.CHEBYSHEV, LinearCombination.plus(j, 1), c));
    Expr start = angle.at(anchor);
    Expr derivative =
        function == Builtin.SIN
            ? LinearCombination.call(Builtin.COS, start)
            : Exprs.negate(LinearCombination.call(Builtin.SIN, start));
    return LinearCombination.tidy(
        Exprs.add(
            Exprs.multiply(
                LinearCombination.call(function, start),
                Exprs.subtract(here, Exprs.multiply(c, before))),
            Exprs.multiply(derivative, LinearCombination.call(Builtin.SIN, angle.slope), before)));
  }

  /** The first term has the same gamma function, so this is undefined only if some term is. */
  private Optional<Expr> gamma(Line argument) {
    Expr start = argument.at(first);
    return LinearCombination.number(argument.slope)
        .filter(Rational::isInteger)
        .map(
            slope ->
                Exprs.multiply(
                    SpecialConstants.reduce(LinearCombination.call(Builtin.GAMMA, start)),
                    Exprs.call(
                        Builtin.POCHHAMMER,
                        start,
                        LinearCombination.times(argument.slope, steps(first)))));
  }

  private Expr steps(Expr anchor) {
    return LinearCombination.minus(Exprs.name(sum.index()), anchor);
  }

  private static boolean isPositiveNumber(Expr base) {
    return base.calls(Builtin.PI, Builtin.EXP)
        || LinearCombination.number(base).filter(value -> value.signum() > 0).isPresent();
  }
}
