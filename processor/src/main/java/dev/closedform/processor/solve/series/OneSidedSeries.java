package dev.closedform.processor.solve.series;

import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.Set;
import java.util.TreeSet;

/** Writes each infinite sum and product by series that run upward from a finite limit. */
public final class OneSidedSeries {
  private OneSidedSeries() {}

  public static Expr of(Expr formula) {
    return Rewriter.mapAll(
        formula, node -> node instanceof Expr.Binder binder ? upward(binder) : node);
  }

  /**
   * Each tail converges on its own. A partial product grows by its last factor less 1, times those
   * before.
   */
  private static Expr upward(Expr.Binder binder) {
    String k = binder.index();
    if (binder.lower().equals(Expr.Infinity.NEGATIVE)) {
      boolean isBilateral = binder.upper().equals(Expr.Infinity.POSITIVE);
      Expr downward =
          upward(
              binder.with(
                  k,
                  isBilateral ? Exprs.ONE : LinearCombination.tidy(Exprs.negate(binder.upper())),
                  Expr.Infinity.POSITIVE,
                  binder.at(Exprs.negate(Exprs.name(k)))));
      if (!isBilateral) {
        return downward;
      }
      Expr rest = upward(binder.with(k, Exprs.ZERO, binder.upper(), binder.body()));
      return binder instanceof Expr.Sum
          ? Exprs.add(downward, rest)
          : Exprs.multiply(downward, rest);
    }
    if (binder.isFinite() || binder instanceof Expr.Sum) {
      return binder;
    }
    if (!RunningProduct.isHypergeometric(binder)) {
      throw new Refusal(
          Tag.NOT_HYPERGEOMETRIC,
          "The factor %s of an infinite product must be a rational function of %s. Give the product a finite limit, and allow = Form.RUNNING_SUM."
              .formatted(Printer.print(binder.body()), k),
          binder.body());
    }
    Set<String> taken = new TreeSet<>(Names.free(binder));
    taken.add(k);
    Expr n = Exprs.name(Names.fresh(k, taken));
    Expr before = binder.with(k, binder.lower(), Exprs.subtract(n, Exprs.ONE), binder.body());
    return Exprs.add(
        Exprs.ONE,
        new Expr.Sum(
            Printer.print(n),
            binder.lower(),
            binder.upper(),
            Exprs.multiply(Exprs.subtract(binder.at(n), Exprs.ONE), before)));
  }
}
