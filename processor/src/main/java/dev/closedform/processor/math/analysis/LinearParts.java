package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A formula as a sum of unknowns, each times a coefficient, and a rest that is free of them. */
public record LinearParts(Map<Expr, Expr> coefficients, Expr rest) {
  /** Returns the parts, unless the formula is not linear in the unknowns. */
  public static Optional<LinearParts> of(Expr formula, Collection<Expr> unknowns) {
    Predicate<Expr> isUnknown = unknowns::contains;
    if (!isLinear(formula, isUnknown)) {
      return Optional.empty();
    }
    Map<Expr, Expr> coefficients = new LinkedHashMap<>();
    for (Expr unknown : unknowns) {
      coefficients.put(unknown, LinearCombination.tidy(part(formula, isUnknown, unknown)));
    }
    return Optional.of(
        new LinearParts(coefficients, LinearCombination.tidy(part(formula, isUnknown, Exprs.ONE))));
  }

  public Expr coefficient(Expr unknown) {
    return coefficients.getOrDefault(unknown, Exprs.ZERO);
  }

  private static boolean isLinear(Expr node, Predicate<Expr> isUnknown) {
    Predicate<Expr> isFree = part -> !Rewriter.contains(part, isUnknown);
    if (isUnknown.test(node) || isFree.test(node)) {
      return true;
    }
    boolean keepsLinearity =
        node instanceof Expr.Addition
            || node instanceof Expr.Negation
            || (node instanceof Expr.Product product
                && product.divisors().stream().allMatch(isFree)
                && product.factors().stream().filter(isFree.negate()).count() == 1)
            || (node instanceof Expr.Sum sum
                && isFree.test(sum.lower())
                && isFree.test(sum.upper()))
            || (node instanceof Expr.Choice choice
                && Rewriter.operands(choice.condition()).stream().allMatch(isFree));
    return keepsLinearity
        && Rewriter.children(node).stream().allMatch(child -> isLinear(child, isUnknown));
  }

  /** Returns the coefficient of one unknown in a linear formula; that of 1 is the rest. */
  private static Expr part(Expr node, Predicate<Expr> isUnknown, Expr wanted) {
    if (isUnknown.test(node)) {
      return node.equals(wanted) ? Exprs.ONE : Exprs.ZERO;
    }
    if (!Rewriter.contains(node, isUnknown)) {
      return wanted.equals(Exprs.ONE) ? node : Exprs.ZERO;
    }
    UnaryOperator<Expr> inside = child -> LinearCombination.tidy(part(child, isUnknown, wanted));
    if (node instanceof Expr.Product product) {
      // Where the other factors are undefined, so is the part that is not zero.
      Expr varying =
          product.factors().stream()
              .filter(factor -> Rewriter.contains(factor, isUnknown))
              .findFirst()
              .orElseThrow();
      Expr part = inside.apply(varying);
      return part.equals(Exprs.ZERO)
          ? part
          : Rewriter.mapChildren(node, factor -> factor.equals(varying) ? part : factor);
    }
    if (node instanceof Expr.Sum sum) {
      Expr summand = inside.apply(sum.summand());
      return summand.equals(Exprs.ZERO)
          ? summand
          : new Expr.Sum(sum.index(), sum.lower(), sum.upper(), summand);
    }
    if (node instanceof Expr.Choice choice) {
      Expr then = inside.apply(choice.then());
      Expr otherwise = inside.apply(choice.otherwise());
      return then.equals(otherwise) ? then : new Expr.Choice(choice.condition(), then, otherwise);
    }
    return Rewriter.mapChildren(node, inside);
  }
}
