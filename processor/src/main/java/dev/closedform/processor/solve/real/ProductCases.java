package dev.closedform.processor.solve.real;

import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Splits a finite product whose factor has cases into products over the ranges or classes of those.
 */
final class ProductCases {
  private final Expr.Binder product;
  private final Knowledge inside;
  private final Expr first;
  private final Expr last;
  private final Expr index;

  ProductCases(Expr.Binder product, Knowledge outside, Knowledge inside) {
    this.product = product;
    this.inside = inside;
    first = outside.first(product);
    last = outside.last(product);
    index = Exprs.name(product.index());
  }

  /** Returns the same value with fewer cases in each product, if a test is of the index itself. */
  Optional<Expr> split() {
    return Choices.first(product.body())
        .flatMap(
            choice -> {
              Condition test =
                  choice.condition() instanceof Condition.Not not
                      ? not.operand()
                      : choice.condition();
              boolean holds = test.equals(choice.condition());
              Function<Boolean, Expr> factor =
                  outcome ->
                      Choices.taking(
                          product.body(),
                          choice,
                          outcome == holds ? choice.then() : choice.otherwise());
              if (!Names.free(test).contains(product.index())) {
                return Optional.empty();
              }
              return test instanceof Condition.Comparison comparison
                  ? byRange(comparison, factor)
                  : test instanceof Condition.Congruence congruence
                      ? byClass(congruence, factor)
                      : Optional.empty();
            });
  }

  private Optional<Expr> byRange(Condition.Comparison test, Function<Boolean, Expr> factor) {
    Expr gap = LinearCombination.minus(test.left(), test.right());
    int slope = unitSlope(gap);
    if (slope == 0) {
      return Optional.empty();
    }
    Expr root = LinearCombination.minus(index, Exprs.multiply(Exprs.constant(slope), gap));
    Expr below =
        over(
            first,
            Exprs.call(Builtin.MIN, last, LinearCombination.plus(root, -1)),
            factor.apply(test.relation().holds(-slope)));
    Expr at =
        new Expr.Choice(
            Conditions.between(first, root, last),
            product.of(factor.apply(test.relation().holds(0))).at(root),
            Exprs.ONE);
    Expr above =
        over(
            Exprs.call(Builtin.MAX, first, LinearCombination.plus(root, 1)),
            last,
            factor.apply(test.relation().holds(slope)));
    return Optional.of(Exprs.multiply(below, at, above));
  }

  private Optional<Expr> byClass(Condition.Congruence test, Function<Boolean, Expr> factor) {
    Expr value = LinearCombination.tidy(test.value());
    if (unitSlope(value) != 1) {
      return Optional.empty();
    }
    Expr shift = LinearCombination.minus(value, index);
    Expr period = Exprs.constant(test.modulus());
    List<Expr> classes = new ArrayList<>();
    for (int residue = 0; residue < test.modulus(); residue++) {
      Expr offset = LinearCombination.minus(Exprs.constant(residue), shift);
      UnaryOperator<Expr> turn =
          limit -> LinearCombination.tidy(Exprs.divide(Exprs.subtract(limit, offset), period));
      classes.add(
          over(
              Exprs.call(Builtin.CEIL, turn.apply(first)),
              Exprs.call(Builtin.FLOOR, turn.apply(last)),
              product
                  .of(factor.apply(residue == test.residue()))
                  .at(Exprs.add(Exprs.multiply(period, index), offset))));
    }
    return Optional.of(Exprs.quotient(classes, List.of()));
  }

  /**
   * Returns 1 or -1 for an integer form that is so many times the index plus a fixed part, or else
   * 0.
   */
  private int unitSlope(Expr form) {
    return IntStream.of(1, -1)
        .filter(
            slope ->
                inside.linear(form).isPresent()
                    && inside.isInteger(form)
                    && !Names.free(
                            LinearCombination.minus(
                                form, Exprs.multiply(Exprs.constant(slope), index)))
                        .contains(product.index()))
        .findFirst()
        .orElse(0);
  }

  private Expr over(Expr lower, Expr upper, Expr factor) {
    return factor.equals(Exprs.ONE) ? factor : product.with(product.index(), lower, upper, factor);
  }
}
