package dev.closedform.processor.math.translation;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Map;

/** Adds the terms of sums with constant limits one by one, keeping generic parameters symbolic. */
public final class TermByTerm implements Translator.SumEvaluator {

  /** Returns a formula in generic parameters alone. */
  public static Outcome evaluate(Expr formula, Regularity regularity) {
    if (Names.free(formula).isEmpty() && !formula.isReal() && !formula.isEndless()) {
      try {
        return Outcome.of(TermSum.of(RationalFunction.of(DirectSum.evaluate(formula, Map.of()))));
      } catch (ArithmeticException undefined) {
        // The translation below says which part is at fault.
        Budget.checkpoint();
      }
    }
    Translator translator = translator(regularity);
    return translator.value(formula, Region.ALL).values().findFirst().orElseThrow();
  }

  @Override
  public Piecewise<Outcome> sum(Expr.Sum sum, Region region, Translator translator) {
    if (!Names.free(sum.lower()).isEmpty() || !Names.free(sum.upper()).isEmpty()) {
      throw new Refusal(Tag.UNSUPPORTED, "A sum cannot stand here.", sum);
    }
    Piecewise<Outcome> total = Piecewise.of(region, Outcome.zero());
    for (Region range : translator.range(sum, Region.ALL)) {
      for (Layer layer : Layer.of(range, Linear.variable(sum.index()))) {
        Expr term =
            Names.substitute(
                sum.summand(), Map.of(sum.index(), Exprs.constant(layer.value().constant())));
        total = total.combine(translator.value(term, region), Outcome::add);
      }
    }
    return total;
  }

  /** Returns a translator that derives no sum. */
  public static Translator translator(Regularity regularity) {
    return new Translator(regularity, new TermByTerm(), List.of());
  }
}
