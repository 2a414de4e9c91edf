package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Translates a product of a rational function, or its reciprocal, as a sequence of order 1.
 * Products whose factors are linear are Pochhammer symbols by now.
 */
record ProductTranslator(Translator translator) {
  Piecewise<Outcome> value(Expr.IndexedProduct given, Region region, int exponent) {
    if (!given.isFinite() || given.body().hasSum()) {
      throw refusal(given);
    }
    Set<String> taken = new TreeSet<>(region.variables());
    taken.addAll(Names.free(given));
    taken.addAll(translator.indexes());
    taken.addAll(translator.regularity().generic());
    Expr.Binder product = given.avoiding(taken);
    return translator.thenLinear(
        Exprs.call(Builtin.CEIL, product.lower()),
        given,
        region,
        (outer, first) ->
            translator.thenLinear(
                Exprs.call(Builtin.FLOOR, product.upper()),
                given,
                outer,
                (part, last) -> between(product, first, last.add(1), part, exponent)));
  }

  private Piecewise<Outcome> between(
      Expr.Binder product, Linear first, Linear end, Region region, int exponent) {
    Linear count = end.subtract(first);
    Piecewise<Outcome> empty = Piecewise.of(region.negative(count), Outcome.of(TermSum.ONE));
    Region reached = region.nonNegative(count);
    String j = product.index();
    Region range =
        reached
            .nonNegative(Linear.variable(j).subtract(first))
            .positive(end.subtract(Linear.variable(j)));
    if (range.isEmpty()) {
      return Piecewise.of(region, Outcome.of(TermSum.ONE));
    }
    // The sequence is defined by its steps at all indexes from the first on.
    Region ahead = reached.nonNegative(Linear.variable(j).subtract(first));
    Expr factor = exponent > 0 ? product.body() : Exprs.divide(Exprs.ONE, product.body());
    List<Outcome> outcomes = translator.inside(j).value(factor, ahead).values().toList();
    if (outcomes.size() != 1 || !(outcomes.get(0) instanceof Outcome.Value value)) {
      throw changesForm(product);
    }
    RationalFunction ratio =
        value.sum().asRationalFunction().orElseThrow(() -> refusal(product)).factored();
    if (ratio.isZero()
        || !translator.regularity().nonZero(ratio.factors().keySet(), ahead).isWhole()) {
      throw changesForm(product);
    }
    RationalFunction below = ratio.denominator();
    RecurrentSequence sequence =
        new RecurrentSequence(
            RecurrentSequence.Rule.in(
                j,
                List.of(ratio.multiply(below).negate(), below),
                TermSum.ZERO,
                List.of(Linear.variable(j).subtract(first))),
            first,
            List.of(TermSum.ONE),
            Classification.CLOSED);
    List<PossiblePole> possiblePoles =
        value.possiblePoles().stream()
            .map(
                pole ->
                    pole.over(j, Optional.of(first), Optional.of(end.add(-1)))
                        .orElseThrow(() -> changesForm(product)))
            .toList();
    return empty.and(
        reached, Outcome.of(sequence.at(end).stepping(TermSum.REACH)).with(possiblePoles));
  }

  private static Refusal refusal(Expr.Binder product) {
    if (!product.isFinite() || RunningProduct.isHypergeometric(product)) {
      return new Refusal(Tag.UNSUPPORTED, Printer.print(product) + " cannot stand here.", product);
    }
    return new Refusal(
        Tag.NOT_HYPERGEOMETRIC,
        "The product of %s is not hypergeometric: that factor is not a rational function of %s. With allow = Form.RUNNING_SUM, any finite sum or product is taken term by term."
            .formatted(Printer.print(product.body()), product.index()),
        product.body());
  }

  private static Refusal changesForm(Expr.Binder product) {
    return new Refusal(
        Tag.UNSUPPORTED,
        "The factors of "
            + Printer.print(product)
            + " may be zero or undefined at integers. Declare its parameters as Rational if they can be.",
        product);
  }
}
