package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Definedness;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.Map;

/** A value that each step from a first index on takes to {@code ratio*value + addend}. */
record FirstOrder(String index, Expr first, Expr initial, Expr ratio, Expr addend) {
  /** Returns it after the steps below an index, which may be below the first. */
  Expr before(Expr end, Knowledge knowledge) {
    Expr last = LinearCombination.plus(end, -1);
    if (ratio.equals(Exprs.ZERO)) {
      return knowledge.choice(Conditions.atLeast(last, first), addendAt(last), initial);
    }
    Expr growth =
        knowledge.choice(
            Conditions.atLeast(end, first),
            product(first, LinearCombination.minus(end, first)),
            Exprs.ONE);
    boolean staysZero = initial.equals(Exprs.ZERO) && !Definedness.mayDivideByZero(ratio);
    Expr grown = staysZero ? Exprs.ZERO : LinearCombination.times(initial, growth);
    if (addend.equals(Exprs.ZERO)) {
      return grown;
    }
    String own = knowledge.names().contains(index) ? Names.fresh("j", knowledge.names()) : index;
    Expr pass = Exprs.name(own);
    Expr later = product(LinearCombination.plus(pass, 1), LinearCombination.minus(last, pass));
    return LinearCombination.tidy(
        Exprs.add(
            grown, new Expr.Sum(own, first, last, LinearCombination.times(addendAt(pass), later))));
  }

  private Expr product(Expr from, Expr count) {
    return RunningProduct.of(ratio, index)
        .map(split -> split.over(from, count))
        .orElseGet(
            () ->
                new Expr.IndexedProduct(
                    index, from, LinearCombination.plus(Exprs.add(from, count), -1), ratio));
  }

  private Expr addendAt(Expr step) {
    return LinearCombination.tidy(Names.substitute(addend, Map.of(index, step)));
  }
}
