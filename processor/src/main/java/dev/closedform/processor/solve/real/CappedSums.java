package dev.closedform.processor.solve.real;

import dev.closedform.processor.math.analysis.Extremes;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Splits a sum where a geometric term in it meets a cap, at an index that depends on the
 * parameters.
 */
public final class CappedSums {
  /**
   * A term {@code start*ratio^(k - first)} with a ratio above 1, as one side of a minimum or a
   * maximum.
   */
  private record Capped(Expr extreme, Expr term, Expr cap, Expr start, Expr ratio) {}

  private final Expr.Binder sum;
  private final Knowledge knowledge;
  private final Expr first;

  private CappedSums(Expr.Binder sum, Knowledge knowledge) {
    this.sum = sum;
    this.knowledge = knowledge;
    this.first = knowledge.first(sum);
  }

  /** Returns the formula with that done for each finite sum that is in no other. */
  public static Expr split(Expr node, Knowledge knowledge) {
    if (!(node instanceof Expr.Binder binder)) {
      return Rewriter.mapChildren(node, child -> split(child, knowledge));
    }
    return node instanceof Expr.Sum
            && binder.isFinite()
            && !knowledge.names().contains(binder.index())
        ? new CappedSums(binder, knowledge).split().orElse(node)
        : node;
  }

  private Optional<Expr> split() {
    return Stream.concat(
            Rewriter.find(sum.body(), Expr.Call.class).stream(),
            Rewriter.find(sum.body(), Expr.Choice.class).stream())
        .flatMap(node -> capped(node).stream())
        .findFirst()
        .filter(any -> !sum.body().hasSum())
        .map(capped -> fixedChoice().map(this::byCases).orElseGet(() -> bySign(capped)));
  }

  private Optional<Expr.Choice> fixedChoice() {
    return Rewriter.find(sum.body(), Expr.Choice.class).stream()
        .filter(choice -> Rewriter.operands(choice.condition()).stream().allMatch(this::isFixed))
        .findFirst();
  }

  private Expr byCases(Expr.Choice choice) {
    return knowledge.branch(
        choice.condition(),
        known -> split(sum.of(replaced(choice, choice.then())), known),
        known -> split(sum.of(replaced(choice, choice.otherwise())), known));
  }

  /** A positive term rises through its cap, and a negative one falls through it. */
  private Expr bySign(Capped capped) {
    boolean isMinimum = Extremes.asCall(capped.extreme).calls(Builtin.MIN);
    Expr ifBelow = replaced(capped.extreme, isMinimum ? capped.term : capped.cap);
    Expr ifAbove = replaced(capped.extreme, isMinimum ? capped.cap : capped.term);
    Expr still =
        replaced(
            capped.extreme,
            Exprs.call(isMinimum ? Builtin.MIN : Builtin.MAX, Exprs.ZERO, capped.cap));
    Expr rising =
        across(
            Exprs.call(Builtin.GROWTHSTEPS, capped.start, capped.ratio, capped.cap),
            ifBelow,
            ifAbove);
    Expr falling =
        across(
            Exprs.call(
                Builtin.GROWTHSTEPS,
                Exprs.negate(capped.start),
                capped.ratio,
                Exprs.negate(capped.cap)),
            ifAbove,
            ifBelow);
    // The usual case comes last, where the compiled ways look for it.
    return knowledge.branch(
        Conditions.atMost(capped.start, Exprs.ZERO),
        known -> known.choice(Conditions.less(capped.start, Exprs.ZERO), falling, sum.of(still)),
        known -> rising);
  }

  private Expr across(Expr steps, Expr early, Expr late) {
    Expr turn = LinearCombination.tidy(Exprs.add(first, steps));
    return Exprs.add(
        sum.with(
            sum.index(),
            first,
            Exprs.call(Builtin.MIN, knowledge.last(sum), LinearCombination.plus(turn, -1)),
            early),
        sum.with(sum.index(), turn, sum.upper(), late));
  }

  private Optional<Capped> capped(Expr node) {
    Expr call = Extremes.asCall(node);
    List<Expr> sides = Rewriter.children(call);
    if (!call.calls(Builtin.MIN, Builtin.MAX)
        || sides.size() != 2
        || isFixed(sides.get(0)) == isFixed(sides.get(1))) {
      return Optional.empty();
    }
    int moving = isFixed(sides.get(0)) ? 1 : 0;
    Expr term = sides.get(moving);
    List<Factor> powers =
        Factor.of(term).stream().filter(factor -> !isFixed(factor.base())).toList();
    if (powers.size() != 1
        || powers.get(0).exponent() != 1
        || !(powers.get(0).base() instanceof Expr.Power power)) {
      return Optional.empty();
    }
    boolean grows =
        isFixed(power.base())
            && isFixed(LinearCombination.minus(power.exponent(), Exprs.name(sum.index())))
            && knowledge.prove(Conditions.less(Exprs.ONE, power.base()));
    return Optional.of(
            new Capped(
                node,
                term,
                sides.get(1 - moving),
                LinearCombination.tidy(sum.of(term).at(first)),
                power.base()))
        .filter(capped -> grows && knowledge.isDefined(capped.start));
  }

  private boolean isFixed(Expr part) {
    return !Names.free(part).contains(sum.index()) && Polynomials.of(part) != null;
  }

  private Expr replaced(Expr part, Expr value) {
    return Choices.taking(sum.body(), part, value);
  }
}
