package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes finite products by powers and Pochhammer symbols, with the same values and the same
 * domain. Factors that have no such form stay in a product.
 */
public final class ProductExpansion {
  private final Expr.Binder product;
  private final Knowledge inside;
  private final Expr first;
  private final Expr last;
  private final Expr count;

  private ProductExpansion(Expr.Binder product, Knowledge outside, Knowledge inside) {
    this.product = product;
    this.inside = inside;
    first = outside.first(product);
    last = outside.last(product);
    count = LinearCombination.plus(Exprs.subtract(last, first), 1);
  }

  public static Expr expand(Expr node, Knowledge knowledge) {
    if (Rewriter.find(node, Expr.IndexedProduct.class).isEmpty()) {
      return node;
    }
    if (!(node instanceof Expr.Binder given)) {
      return Rewriter.mapChildren(node, child -> expand(child, knowledge));
    }
    return knowledge.inside(
        given,
        (binder, inside) -> {
          Expr.Binder whole =
              binder.with(
                  binder.index(),
                  expand(binder.lower(), knowledge),
                  expand(binder.upper(), knowledge),
                  expand(binder.body(), inside));
          Expr.Binder kept = whole.equals(given) ? given : whole;
          return kept instanceof Expr.Sum || !kept.isFinite()
              ? kept
              : new ProductCases(kept, knowledge, inside)
                  .split()
                  .map(parts -> expand(knowledge.simplify(parts), knowledge))
                  .orElseGet(() -> new ProductExpansion(kept, knowledge, inside).expanded());
        });
  }

  private Expr expanded() {
    List<Factor> fixed = new ArrayList<>();
    List<Factor> rational = new ArrayList<>();
    List<Factor> rest = new ArrayList<>();
    List<Expr> closed = new ArrayList<>();
    for (Factor factor : Factor.of(product.body())) {
      if (!factor.mentions(product.index())) {
        fixed.add(factor);
      } else if (new NamedParts()
          .readerIn(product.index(), inside)
          .read(factor.formula())
          .isPresent()) {
        rational.add(factor);
      } else {
        exponential(factor).ifPresentOrElse(closed::add, () -> rest.add(factor));
      }
    }
    Optional<Expr> risings =
        RunningProduct.of(Factor.product(rational), product.index())
            .map(split -> split.over(first, count));
    if (risings.isEmpty() && rest.isEmpty() && closed.isEmpty()) {
      return product;
    }
    if (risings.filter(Exprs.ONE::equals).isPresent()
        && fixed.isEmpty()
        && closed.isEmpty()
        && !rest.isEmpty()) {
      return product;
    }
    closed.add(0, fixed.isEmpty() ? Exprs.ONE : new Expr.Power(Factor.product(fixed), count));
    closed.add(risings.orElseGet(() -> product.of(Factor.product(rational))));
    closed.add(rest.isEmpty() ? Exprs.ONE : product.of(Factor.product(rest)));
    // A count of 0 needs no case of its own, unless a fixed factor may be undefined.
    boolean coversNone =
        fixed.isEmpty()
            && Rewriter.find(product.body(), Expr.Power.class).stream()
                .allMatch(power -> Names.free(power.exponent()).isEmpty())
            && !product.body().isReal();
    return new Expr.Choice(
        coversNone ? Conditions.less(count, Exprs.ZERO) : Conditions.less(last, first),
        Exprs.ONE,
        Exprs.quotient(closed, List.of()));
  }

  /** Adds up the exponents of a fixed base. */
  private Optional<Expr> exponential(Factor factor) {
    List<Expr> operands = Rewriter.children(factor.base());
    boolean isPower = factor.base().isPower();
    if (!isPower && !factor.base().calls(Builtin.EXP, Builtin.POW)) {
      return Optional.empty();
    }
    Expr base = operands.get(0);
    Expr exponent = operands.get(operands.size() - 1);
    Expr total =
        Exprs.multiply(
            Exprs.constant(factor.exponent()),
            new Expr.Sum(product.index(), product.lower(), product.upper(), exponent));
    if (operands.size() == 1) {
      return Optional.of(Exprs.call(Builtin.EXP, total));
    }
    int sign = LinearCombination.number(base).map(Rational::signum).orElse(0);
    if (!isPower) {
      return sign > 0 ? Optional.of(Exprs.call(Builtin.POW, base, total)) : Optional.empty();
    }
    if (Names.free(base).contains(product.index())
        || !inside.isInteger(exponent)
        || Rewriter.contains(base, part -> part.calls(Builtin.FACTORIAL))) {
      return Optional.empty();
    }
    Expr power = new Expr.Power(base, total);
    if (sign != 0 || (factor.exponent() > 0 && inside.isNatural(exponent))) {
      return Optional.of(power);
    }
    // At a base of 0, a linear exponent has all its factors defined if those at the ends are.
    Polynomial form = Polynomials.of(exponent);
    Expr.Binder own = product.of(factor.formula());
    return form != null && form.degree(product.index()) <= 1
        ? Optional.of(
            Exprs.multiply(
                power, new Expr.Power(Exprs.multiply(own.at(first), own.at(last)), Exprs.ZERO)))
        : Optional.empty();
  }
}
