package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.List;

/** Translates linear comparisons, congruences and the limits of sums to regions. */
public record ConditionTranslator(Translator translator) {

  /** Returns the truth of a condition on all of the region. */
  public Piecewise<Boolean> truth(Condition condition, Region region) {
    if (condition instanceof Condition.Comparison comparison) {
      return translator
          .linear(Exprs.subtract(comparison.left(), comparison.right()), region)
          .flatMap((part, excess) -> compare(part, excess, comparison.relation()));
    }
    if (condition instanceof Condition.All all) {
      return shortCircuit(all.parts(), region, false);
    }
    if (condition instanceof Condition.Any any) {
      return shortCircuit(any.parts(), region, true);
    }
    if (condition instanceof Condition.Not not) {
      return truth(not.operand(), region).map(holds -> !holds);
    }
    if (condition instanceof Condition.Congruence congruence) {
      Rational unit = Rational.of(1, congruence.modulus());
      return translator
          .linear(congruence.value(), region)
          .map(value -> value.add(-congruence.residue()).scale(unit))
          .flatMap(
              (part, form) -> Piecewise.of(part.whereIntegral(form), true).orElse(part, false));
    }
    throw new Refusal(Tag.UNSUPPORTED, Printer.print(condition) + " is not a linear condition.");
  }

  /** Returns the points of a region at which an index lies between the limits of a sum. */
  public List<Region> within(Expr.Sum sum, String index, Region region) {
    Linear k = Linear.variable(index);
    return beyond(k, sum.lower(), -1, region).stream()
        .flatMap(part -> beyond(k, sum.upper(), 1, part).stream())
        .toList();
  }

  /**
   * Returns where a limit is not below (sign 1) or not above (sign -1) an integer-valued form. A
   * floor or a least value is folded into inequalities, so that it causes no cases.
   */
  private List<Region> beyond(Linear x, Expr limit, int sign, Region region) {
    if (limit instanceof Expr.Infinity infinity) {
      return infinity.positive() == sign > 0 ? List.of(region) : List.of();
    }
    if (limit instanceof Expr.Negation negation) {
      return beyond(x.negate(), negation.operand(), -sign, region);
    }
    if (limit instanceof Expr.Addition addition) {
      List<Expr> plain = new ArrayList<>(addition.terms());
      List<Expr> rounded = plain.stream().filter(ConditionTranslator::hasCall).toList();
      plain.removeAll(rounded);
      List<Linear> rest = translator.linear(Exprs.add(plain), region).values().toList();
      if (rounded.size() == 1 && rest.size() == 1 && rest.get(0).isIntegral()) {
        return beyond(x.subtract(rest.get(0)), rounded.get(0), sign, region);
      }
    }
    if (limit instanceof Expr.Call call) {
      if (call.function() == (sign > 0 ? Builtin.MIN : Builtin.MAX)) {
        List<Region> parts = List.of(region);
        for (Expr bound : call.arguments()) {
          parts = parts.stream().flatMap(part -> beyond(x, bound, sign, part).stream()).toList();
        }
        return parts;
      }
      if (call.function() == (sign > 0 ? Builtin.FLOOR : Builtin.CEIL)) {
        return beyond(x, call.arguments().get(0), sign, region);
      }
      if (call.function() == (sign > 0 ? Builtin.CEIL : Builtin.FLOOR)) {
        return region.minus(beyond(x.add(-sign), call.arguments().get(0), -sign, region));
      }
    }
    return translator
        .linear(limit, region)
        .flatMap((part, form) -> Piecewise.of(part.nonNegative(form.subtract(x).scale(sign)), form))
        .regions();
  }

  private static boolean hasCall(Expr node) {
    return Rewriter.contains(node, part -> part instanceof Expr.Call);
  }

  private Piecewise<Boolean> shortCircuit(List<Condition> parts, Region region, boolean decisive) {
    Piecewise<Boolean> result = Piecewise.of(region, !decisive);
    for (Condition part : parts) {
      result =
          result.flatMap(
              (on, holds) -> holds == decisive ? Piecewise.of(on, holds) : truth(part, on));
    }
    return result;
  }

  private static Piecewise<Boolean> compare(Region region, Linear excess, Relation relation) {
    if (relation.holds(-1) == relation.holds(1)) {
      return Piecewise.of(region.zero(excess), relation.holds(0)).orElse(region, relation.holds(1));
    }
    int side = relation.holds(0) == relation.holds(1) ? 1 : -1;
    return Piecewise.of(region.nonNegative(excess.scale(side)), relation.holds(side))
        .and(region.negative(excess.scale(side)), relation.holds(-side));
  }
}
