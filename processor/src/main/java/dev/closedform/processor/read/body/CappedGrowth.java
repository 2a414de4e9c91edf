package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Extremes;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.Optional;

/** A variable that each pass takes to {@code min(factor*x, cap)}, for a factor of at least 1. */
record CappedGrowth(Expr factor, Expr cap) {
  static Optional<CappedGrowth> of(Expr next, Expr unknown, String index, Knowledge knowledge) {
    List<Expr> sides = Extremes.sidesOfMinimum(next);
    for (int i = 0; i < sides.size(); i++) {
      Expr cap = sides.get(1 - i);
      Optional<Expr> factor =
          LinearParts.of(sides.get(i), List.of(unknown))
              .filter(parts -> parts.rest().equals(Exprs.ZERO))
              .map(parts -> parts.coefficient(unknown))
              .filter(value -> knowledge.prove(Conditions.atLeast(value, Exprs.ONE)));
      if (factor.isPresent()
          && !Rewriter.contains(cap, unknown::equals)
          && !Names.free(Exprs.add(cap, factor.get())).contains(index)) {
        return Optional.of(new CappedGrowth(factor.get(), cap));
      }
    }
    return Optional.empty();
  }

  /** A negative value moves away from its cap, so that binds only in the first pass. */
  Expr after(Expr passes, Expr initial) {
    Expr free = LinearCombination.times(initial, Exprs.power(factor, passes));
    Expr once = Exprs.call(Builtin.MIN, LinearCombination.times(initial, factor), cap);
    Expr later =
        new Expr.Choice(
            Conditions.less(cap, Exprs.ZERO),
            Exprs.multiply(once, Exprs.power(factor, LinearCombination.plus(passes, -1))),
            Exprs.call(Builtin.MIN, free, cap));
    return new Expr.Choice(Conditions.atMost(passes, Exprs.ZERO), initial, later);
  }
}
