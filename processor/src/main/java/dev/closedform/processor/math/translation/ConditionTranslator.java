package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;

/** Translates linear comparisons and congruences to regions. */
public final class ConditionTranslator implements Condition.Visitor<Piecewise<Boolean>> {
  private final Translator translator;
  private final Region region;

  private ConditionTranslator(Translator translator, Region region) {
    this.translator = translator;
    this.region = region;
  }

  /** Returns the truth of a condition on all of the region. */
  public static Piecewise<Boolean> truth(
      Condition condition, Translator translator, Region region) {
    return condition.accept(new ConditionTranslator(translator, region));
  }

  @Override
  public Piecewise<Boolean> comparison(Condition.Comparison node) {
    return translator
        .linear(Exprs.subtract(node.left(), node.right()), region)
        .flatMap((part, excess) -> compare(part, excess, node.relation()));
  }

  @Override
  public Piecewise<Boolean> all(Condition.All node) {
    return shortCircuit(node.parts(), false);
  }

  @Override
  public Piecewise<Boolean> any(Condition.Any node) {
    return shortCircuit(node.parts(), true);
  }

  @Override
  public Piecewise<Boolean> not(Condition.Not node) {
    return node.operand().accept(this).map(holds -> !holds);
  }

  @Override
  public Piecewise<Boolean> congruence(Condition.Congruence node) {
    Rational unit = Rational.of(1, node.modulus());
    return translator
        .linear(node.value(), region)
        .map(value -> value.add(-node.residue()).scale(unit))
        .flatMap((part, form) -> Piecewise.of(part.whereIntegral(form), true).orElse(part, false));
  }

  @Override
  public Piecewise<Boolean> integerRoot(Condition.IntegerRoot node) {
    throw new Refusal(Tag.UNSUPPORTED, Printer.print(node) + " is not a linear condition.");
  }

  private Piecewise<Boolean> shortCircuit(List<Condition> parts, boolean decisive) {
    Piecewise<Boolean> result = Piecewise.of(region, !decisive);
    for (Condition part : parts) {
      result =
          result.flatMap(
              (on, holds) ->
                  holds == decisive ? Piecewise.of(on, holds) : truth(part, translator, on));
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
