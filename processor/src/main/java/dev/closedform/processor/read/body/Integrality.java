package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.Rounding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/** Proves that what a body divides or rounds is an integer, case by case. */
final class Integrality {
  private static final int MOST_SPLITS = 8;

  private Integrality() {}

  /** A term of a sequence enters an integer division only as the value of an integer variable. */
  static boolean ofQuotient(Expr quotient, Knowledge knowledge) {
    Map<Expr, String> symbols = new HashMap<>();
    Expr inNames =
        Rewriter.replaceTerms(
            quotient, term -> Exprs.name(symbols.computeIfAbsent(term, Printer::print)));
    Knowledge withTerms = knowledge;
    for (String symbol : symbols.values()) {
      withTerms = withTerms.declare(symbol, true);
    }
    return of(inNames, withTerms);
  }

  /**
   * Returns a quotient of factorials as a binomial in each case where it is one, so that no
   * factorial is formed. A case that may be a fraction needs a rounding.
   */
  static Optional<Expr> asBinomials(
      Expr quotient, Knowledge knowledge, Optional<Rounding> otherCases) {
    boolean hasFactorial = Rewriter.contains(quotient, node -> node.calls(Builtin.FACTORIAL));
    return hasFactorial && Rewriter.find(quotient, Expr.Choice.class).size() <= MOST_SPLITS
        ? binomialCases(quotient, knowledge, otherCases)
        : Optional.empty();
  }

  private static Optional<Expr> binomialCases(
      Expr quotient, Knowledge knowledge, Optional<Rounding> otherCases) {
    Optional<Expr.Choice> open = Choices.first(quotient);
    if (open.isPresent()) {
      Expr.Choice choice = open.get();
      BiFunction<Expr, Knowledge, Optional<Expr>> with =
          (value, known) ->
              binomialCases(
                  LinearCombination.tidy(known.simplify(Choices.taking(quotient, choice, value))),
                  known,
                  otherCases);
      return with.apply(choice.then(), knowledge.assume(choice.condition()))
          .flatMap(
              then ->
                  with.apply(
                          choice.otherwise(), knowledge.assume(Conditions.not(choice.condition())))
                      .map(otherwise -> knowledge.choice(choice.condition(), then, otherwise)));
    }
    List<Factor> factors =
        Factor.of(quotient).stream().filter(factor -> !factor.base().equals(Exprs.ONE)).toList();
    Optional<Expr> undefined =
        factors.stream().map(Factor::base).filter(Expr::isUndefined).findFirst();
    if (undefined.isPresent()) {
      return undefined;
    }
    IntFunction<List<Expr>> side =
        sign ->
            factors.stream()
                .filter(
                    factor -> factor.exponent() == sign && factor.base().calls(Builtin.FACTORIAL))
                .map(factor -> Rewriter.children(factor.base()).get(0))
                .toList();
    List<Expr> tops = side.apply(1);
    List<Expr> parts = side.apply(-1);
    if (!of(quotient, knowledge)) {
      boolean isOneOverAnother =
          tops.size() <= 1 && parts.size() == 1 && factors.size() == tops.size() + 1;
      return Optional.of(tops.isEmpty() ? Exprs.ZERO : tops.get(0))
          .filter(any -> isOneOverAnother)
          .flatMap(top -> overLargerFactorial(top, parts.get(0), knowledge))
          .or(() -> otherCases.map(rounding -> rounding.of(quotient)));
    }
    boolean isBinomial =
        factors.size() == 3
            && tops.size() == 1
            && parts.size() == 2
            && parts.stream().allMatch(knowledge::isNatural)
            && LinearCombination.minus(tops.get(0), Exprs.add(parts)).equals(Exprs.ZERO);
    return Optional.of(
        isBinomial ? Exprs.call(Builtin.BINOMIAL, tops.get(0), parts.get(0)) : quotient);
  }

  /** Truncates top!/bottom!, if that is at most 1. */
  private static Optional<Expr> overLargerFactorial(Expr top, Expr bottom, Knowledge knowledge) {
    Condition areEqual =
        Exprs.any(List.of(Conditions.atMost(bottom, top), Conditions.atMost(bottom, Exprs.ONE)));
    return knowledge.prove(Conditions.between(Exprs.ZERO, top, bottom))
        ? Optional.of(knowledge.choice(areEqual, Exprs.ONE, Exprs.ZERO))
        : Optional.empty();
  }

  static boolean of(Expr formula, Knowledge knowledge) {
    return byCases(formula, knowledge, MOST_SPLITS);
  }

  private static boolean byCases(Expr formula, Knowledge knowledge, int splits) {
    if (knowledge.isInteger(formula) || isMultinomial(formula, knowledge)) {
      return true;
    }
    Optional<Expr> open = Choices.first(formula, Integrality::hasCases).filter(any -> splits > 0);
    if (open.isEmpty()) {
      return false;
    }
    BiPredicate<Expr, Knowledge> holdsWith =
        (value, known) ->
            byCases(
                LinearCombination.tidy(known.simplify(Choices.taking(formula, open.get(), value))),
                known,
                splits - 1);
    if (open.get() instanceof Expr.Choice choice) {
      return holdsWith.test(choice.then(), knowledge.assume(choice.condition()))
          && holdsWith.test(
              choice.otherwise(), knowledge.assume(Conditions.not(choice.condition())));
    }
    return Rewriter.children(open.get()).stream().allMatch(side -> holdsWith.test(side, knowledge));
  }

  private static boolean hasCases(Expr node) {
    return node instanceof Expr.Choice
        || (node.calls(Builtin.MIN, Builtin.MAX) && !Polynomials.isPiecewise(node));
  }

  /**
   * A factorial is a multiple of those of parts that add up to no more. By the ballot theorem it
   * also is if the parts are n and n + 1, and it is (2n)!.
   */
  private static boolean isMultinomial(Expr formula, Knowledge knowledge) {
    List<Expr> tops = new ArrayList<>();
    List<Expr> parts = new ArrayList<>();
    for (Factor factor : Factor.of(formula)) {
      if (factor.base().calls(Builtin.FACTORIAL)) {
        (factor.exponent() > 0 ? tops : parts)
            .addAll(
                Collections.nCopies(
                    Math.abs(factor.exponent()), Rewriter.children(factor.base()).get(0)));
      } else if (factor.exponent() < 0 || !knowledge.isInteger(factor.base())) {
        return false;
      }
    }
    if (parts.isEmpty() || !parts.stream().allMatch(knowledge::isNatural)) {
      return false;
    }
    boolean areNeighbours =
        parts.size() == 2
            && LinearCombination.number(Exprs.subtract(parts.get(0), parts.get(1)))
                .filter(gap -> gap.abs().equals(Rational.ONE))
                .isPresent();
    return tops.stream()
        .anyMatch(
            top ->
                knowledge.prove(
                    Conditions.atMost(
                        Exprs.add(parts), LinearCombination.plus(top, areNeighbours ? 1 : 0))));
  }
}
