package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import java.util.stream.Stream;

/**
 * Translates 1 over a divisor, which is 0 if a factor is the factorial of a negative integer. It
 * goes factor by factor, so that the possible poles stay few.
 */
record DivisorTranslator(Translator translator, Region region)
    implements ArithmeticVisitor<Piecewise<Outcome>> {
  /** Returns the reciprocal of a formula that must itself be defined. */
  Piecewise<Outcome> strict(Expr divisor) {
    return definedWhere(divisor.accept(this), translator.value(divisor, region));
  }

  @Override
  public Piecewise<Outcome> negation(Expr.Negation node) {
    return node.operand().accept(this).map(operand -> operand.map(TermSum::negate));
  }

  @Override
  public Piecewise<Outcome> addition(Expr.Addition node) {
    return opaque(node);
  }

  @Override
  public Piecewise<Outcome> product(Expr.Product node) {
    return Translator.product(
        region,
        Stream.concat(
            node.factors().stream().map(factor -> factor.accept(this)),
            node.divisors().stream()
                .map(inner -> definedWhere(translator.value(inner, region), inner.accept(this)))));
  }

  @Override
  public Piecewise<Outcome> power(Expr.Power node) {
    return new PowerTranslator(translator).reciprocal(node, region);
  }

  @Override
  public Piecewise<Outcome> call(Expr.Call node) {
    return new CallTranslator(translator).reciprocal(node, region);
  }

  @Override
  public Piecewise<Outcome> indexedProduct(Expr.IndexedProduct node) {
    return new ProductTranslator(translator).value(node, region, -1);
  }

  @Override
  public Piecewise<Outcome> opaque(Expr node) {
    return new Reciprocals(translator).invert(node, translator.value(node, region));
  }

  private static Piecewise<Outcome> definedWhere(Piecewise<Outcome> own, Piecewise<Outcome> other) {
    return own.combine(other, (left, right) -> left.combine(right, (kept, ignored) -> kept));
  }
}
