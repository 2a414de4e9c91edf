package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.stream.Stream;

/** Translates one node on a region. */
record NodeTranslator(Translator translator, Region region)
    implements Expr.Visitor<Piecewise<Outcome>> {
  @Override
  public Piecewise<Outcome> constant(Expr.Constant node) {
    return Piecewise.of(region, Outcome.of(TermSum.of(Linear.of(node.value()))));
  }

  @Override
  public Piecewise<Outcome> name(Expr.Name node) {
    return Piecewise.of(region, Outcome.of(TermSum.of(Linear.variable(node.name()))));
  }

  @Override
  public Piecewise<Outcome> negation(Expr.Negation node) {
    return node.operand().accept(this).map(operand -> operand.map(TermSum::negate));
  }

  @Override
  public Piecewise<Outcome> addition(Expr.Addition node) {
    Piecewise<Outcome> total = Piecewise.of(region, Outcome.zero());
    for (Expr term : node.terms()) {
      total = total.combine(term.accept(this), Outcome::add);
    }
    return total;
  }

  @Override
  public Piecewise<Outcome> product(Expr.Product node) {
    DivisorTranslator reciprocal = new DivisorTranslator(translator, region);
    return Translator.product(
        region,
        Stream.concat(
            node.factors().stream().map(factor -> factor.accept(this)),
            node.divisors().stream().map(divisor -> divisor.accept(reciprocal))));
  }

  @Override
  public Piecewise<Outcome> power(Expr.Power node) {
    return new PowerTranslator(translator).value(node, region);
  }

  @Override
  public Piecewise<Outcome> call(Expr.Call node) {
    return new CallTranslator(translator).value(node, region);
  }

  @Override
  public Piecewise<Outcome> sum(Expr.Sum node) {
    if (!node.isFinite()) {
      throw new Refusal(Tag.UNSUPPORTED, "A series cannot stand here.", node);
    }
    return translator.sums().sum(node, region, translator);
  }

  @Override
  public Piecewise<Outcome> indexedProduct(Expr.IndexedProduct node) {
    return new ProductTranslator(translator).value(node, region, 1);
  }

  @Override
  public Piecewise<Outcome> series(Expr.Series node) {
    throw misplaced(node);
  }

  @Override
  public Piecewise<Outcome> infinity(Expr.Infinity node) {
    throw misplaced(node);
  }

  @Override
  public Piecewise<Outcome> choice(Expr.Choice node) {
    return ConditionTranslator.truth(node.condition(), translator, region)
        .flatMap((part, holds) -> translator.value(holds ? node.then() : node.otherwise(), part));
  }

  @Override
  public Piecewise<Outcome> sequenceTerm(Expr.SequenceTerm node) {
    throw misplaced(node);
  }

  @Override
  public Piecewise<Outcome> undefined(Expr.Undefined node) {
    return Piecewise.of(region, new Outcome.Undefined(node, "is reached: " + node.reason()));
  }

  private static Refusal misplaced(Expr node) {
    return new Refusal(Tag.UNSUPPORTED, Printer.print(node) + " cannot stand here.", node);
  }
}
