package dev.closedform.processor.math.analysis;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rule of a recurrence as {@code (sum of coefficient*earlier term + forcing)/divisor}. Nothing
 * is cancelled, so the rule is defined wherever all these parts are and the divisor is not zero.
 *
 * @param coefficients by how many steps earlier the term is; the forcing stands under 0
 */
public record LinearRule(Map<Integer, Expr> coefficients, Expr divisor) {
  /** Returns the rule, if it is plainly linear in the terms of its sequence. */
  public static Optional<LinearRule> of(Definition.Recurrence recurrence) {
    return Optional.ofNullable(of(recurrence.rule(), recurrence.index()));
  }

  private static @Nullable LinearRule of(Expr node, String index) {
    if (!Kinds.hasSequence(node)) {
      return new LinearRule(Map.of(0, node), Exprs.ONE);
    }
    if (node instanceof Expr.SequenceTerm term) {
      Polynomial lag = Polynomials.of(Exprs.subtract(Exprs.name(index), term.index()));
      return lag == null || !lag.isConstant()
          ? null
          : new LinearRule(
              Map.of(lag.constantTerm().floor().intValueExact(), Exprs.ONE), Exprs.ONE);
    }
    if (node instanceof Expr.Negation negation) {
      LinearRule operand = of(negation.operand(), index);
      return operand == null ? null : operand.times(Exprs.constant(-1), Exprs.ONE);
    }
    if (node instanceof Expr.Addition addition) {
      LinearRule sum = new LinearRule(Map.of(), Exprs.ONE);
      for (Expr term : addition.terms()) {
        LinearRule next = of(term, index);
        if (next == null) {
          return null;
        }
        sum = sum.plus(next);
      }
      return sum;
    }
    return node instanceof Expr.Product product ? ofProduct(product, index) : null;
  }

  private static @Nullable LinearRule ofProduct(Expr.Product product, String index) {
    List<Expr> terms = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr factor : product.factors()) {
      (Kinds.hasSequence(factor) ? terms : others).add(factor);
    }
    Expr below = Exprs.quotient(product.divisors(), List.of());
    LinearRule inner =
        terms.size() == 1 && !Kinds.hasSequence(below) ? of(terms.get(0), index) : null;
    return inner == null ? null : inner.times(Exprs.quotient(others, List.of()), below);
  }

  private LinearRule times(Expr above, Expr below) {
    Map<Integer, Expr> scaled = new TreeMap<>();
    coefficients.forEach((lag, value) -> scaled.put(lag, Exprs.multiply(above, value)));
    return new LinearRule(scaled, Exprs.multiply(divisor, below));
  }

  private LinearRule plus(LinearRule other) {
    boolean isShared = divisor.equals(other.divisor);
    LinearRule left = isShared ? this : times(other.divisor, other.divisor);
    LinearRule right = isShared ? other : other.times(divisor, divisor);
    Map<Integer, Expr> sum = new TreeMap<>(left.coefficients);
    right.coefficients.forEach((lag, value) -> sum.merge(lag, value, Exprs::add));
    return new LinearRule(sum, left.divisor);
  }
}
