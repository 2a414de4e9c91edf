package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A formula as a sum of unknowns, each times a coefficient, and a rest that is free of them. */
public record LinearParts(Map<Expr, Expr> coefficients, Expr rest) {

  /** Returns the parts, unless the formula is not linear in the unknowns. */
  public static Optional<LinearParts> of(Expr formula, Collection<Expr> unknowns) {
    if (nonlinearPart(formula, unknowns).isPresent()) {
      return Optional.empty();
    }
    Map<Expr, Expr> coefficients = new LinkedHashMap<>();
    for (Expr unknown : unknowns) {
      coefficients.put(unknown, new Coefficient(unknowns, unknown).of(formula));
    }
    return Optional.of(
        new LinearParts(coefficients, new Coefficient(unknowns, Exprs.ONE).of(formula)));
  }

  /** Returns a part of a formula that keeps it from being linear in the unknowns. */
  public static Optional<Expr> nonlinearPart(Expr formula, Collection<Expr> unknowns) {
    Coefficient rest = new Coefficient(unknowns, Exprs.ONE);
    rest.of(formula);
    return Optional.ofNullable(rest.nonlinear);
  }

  public Expr coefficient(Expr unknown) {
    return coefficients.getOrDefault(unknown, Exprs.ZERO);
  }

  /** The coefficient of one unknown; that of 1 is the rest. */
  private static final class Coefficient implements ArithmeticVisitor<Expr> {
    private final Collection<Expr> unknowns;
    private final Expr wanted;
    private @Nullable Expr nonlinear;

    Coefficient(Collection<Expr> unknowns, Expr wanted) {
      this.unknowns = unknowns;
      this.wanted = wanted;
    }

    Expr of(Expr node) {
      if (unknowns.contains(node)) {
        return node.equals(wanted) ? Exprs.ONE : Exprs.ZERO;
      }
      if (varies(node)) {
        return LinearCombination.tidy(node.accept(this));
      }
      return wanted.equals(Exprs.ONE) ? LinearCombination.tidy(node) : Exprs.ZERO;
    }

    @Override
    public Expr negation(Expr.Negation node) {
      return Rewriter.mapChildren(node, this::of);
    }

    @Override
    public Expr addition(Expr.Addition node) {
      return Rewriter.mapChildren(node, this::of);
    }

    /** Where the other factors are undefined, so is the part that is not zero. */
    @Override
    public Expr product(Expr.Product node) {
      List<Expr> varying = node.factors().stream().filter(this::varies).toList();
      if (varying.size() != 1 || node.divisors().stream().anyMatch(this::varies)) {
        return opaque(node);
      }
      Expr part = of(varying.get(0));
      return part.equals(Exprs.ZERO)
          ? part
          : Rewriter.mapChildren(node, factor -> varying.contains(factor) ? part : factor);
    }

    @Override
    public Expr power(Expr.Power node) {
      return opaque(node);
    }

    @Override
    public Expr sum(Expr.Sum node) {
      if (varies(node.lower()) || varies(node.upper())) {
        return opaque(node);
      }
      Expr summand = of(node.summand());
      return summand.equals(Exprs.ZERO) ? summand : node.of(summand);
    }

    @Override
    public Expr choice(Expr.Choice node) {
      if (Rewriter.operands(node.condition()).stream().anyMatch(this::varies)) {
        return opaque(node);
      }
      Expr then = of(node.then());
      Expr otherwise = of(node.otherwise());
      return then.equals(otherwise) ? then : new Expr.Choice(node.condition(), then, otherwise);
    }

    @Override
    public Expr opaque(Expr node) {
      nonlinear = nonlinear == null ? node : nonlinear;
      return node;
    }

    private boolean varies(Expr node) {
      return Rewriter.contains(node, unknowns::contains);
    }
  }
}
