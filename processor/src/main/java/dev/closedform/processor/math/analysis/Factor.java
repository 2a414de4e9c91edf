package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.List;

/** A factor of a formula, to a power that is negative for a divisor. */
public record Factor(Expr base, int exponent) {
  private static final int MAX_EXPONENT = 8;

  /** Splits a formula. The factors' {@link #product} has its value, and is defined where it is. */
  public static List<Factor> of(Expr formula) {
    return of(formula, MAX_EXPONENT);
  }

  /** Does the same, and opens powers up to another exponent. */
  public static List<Factor> of(Expr formula, long maxExponent) {
    return formula.accept(new Splitter(1, maxExponent, new ArrayList<>()));
  }

  /** Returns the product of factors. */
  public static Expr product(List<Factor> factors) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    for (Factor factor : factors) {
      Expr power = Exprs.power(factor.base, Exprs.constant(Math.abs(factor.exponent)));
      (factor.exponent > 0 ? above : below).add(power);
    }
    return Exprs.quotient(above, below);
  }

  /** Returns the factor as a formula. */
  public Expr formula() {
    return product(List.of(this));
  }

  public boolean mentions(String name) {
    return Names.free(base).contains(name);
  }

  private record Splitter(int exponent, long maxExponent, List<Factor> into)
      implements ArithmeticVisitor<List<Factor>> {
    @Override
    public List<Factor> negation(Expr.Negation node) {
      into.add(new Factor(Exprs.constant(-1), Math.abs(exponent)));
      return node.operand().accept(this);
    }

    @Override
    public List<Factor> addition(Expr.Addition node) {
      return opaque(node);
    }

    /** A divisor's own divisors stay in it: as factors, they could be zero. */
    @Override
    public List<Factor> product(Expr.Product node) {
      if (exponent < 0 && !node.divisors().isEmpty()) {
        return opaque(node);
      }
      for (Expr factor : node.factors()) {
        factor.accept(this);
      }
      for (Expr divisor : node.divisors()) {
        divisor.accept(new Splitter(-exponent, maxExponent, into));
      }
      return into;
    }

    @Override
    public List<Factor> power(Expr.Power node) {
      Integer power = Polynomials.smallInteger(node.exponent());
      return power != null && power > 0 && (long) power * Math.abs(exponent) <= maxExponent
          ? node.base().accept(new Splitter(exponent * power, maxExponent, into))
          : opaque(node);
    }

    @Override
    public List<Factor> opaque(Expr node) {
      into.add(new Factor(node, exponent));
      return into;
    }
  }
}
