package dev.closedform.processor.math.analysis;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The rule of a recurrence as {@code (sum of coefficient*earlier term + forcing)/divisor}. Nothing
 * is cancelled, so the rule is defined wherever all these parts are and the divisor is not zero.
 *
 * @param coefficients by how many steps earlier the term is; the forcing stands under 0
 */
public record LinearRule(Map<Integer, Expr> coefficients, Expr divisor) {
  /** Returns the rule, if it is plainly linear in the terms of its sequence. */
  public static Optional<LinearRule> of(Definition.Recurrence recurrence) {
    return new Reader(recurrence.sequence(), recurrence.index()).read(recurrence.rule());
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

  private record Reader(String sequence, String index)
      implements ArithmeticVisitor<Optional<LinearRule>> {
    private boolean varies(Expr node) {
      return Rewriter.find(node, Expr.SequenceTerm.class).stream()
          .anyMatch(term -> term.sequence().equals(sequence));
    }

    Optional<LinearRule> read(Expr node) {
      return varies(node)
          ? node.accept(this)
          : Optional.of(new LinearRule(Map.of(0, node), Exprs.ONE));
    }

    @Override
    public Optional<LinearRule> sequenceTerm(Expr.SequenceTerm node) {
      return Optional.ofNullable(Polynomials.of(Exprs.subtract(Exprs.name(index), node.index())))
          .filter(Polynomial::isConstant)
          .map(
              lag ->
                  new LinearRule(
                      Map.of(lag.constantTerm().floor().intValueExact(), Exprs.ONE), Exprs.ONE));
    }

    @Override
    public Optional<LinearRule> negation(Expr.Negation node) {
      return read(node.operand()).map(operand -> operand.times(Exprs.constant(-1), Exprs.ONE));
    }

    @Override
    public Optional<LinearRule> addition(Expr.Addition node) {
      Optional<LinearRule> sum = Optional.of(new LinearRule(Map.of(), Exprs.ONE));
      for (Expr term : node.terms()) {
        sum = sum.flatMap(before -> read(term).map(before::plus));
      }
      return sum;
    }

    @Override
    public Optional<LinearRule> product(Expr.Product node) {
      List<Expr> terms = new ArrayList<>();
      List<Expr> others = new ArrayList<>();
      for (Expr factor : node.factors()) {
        (varies(factor) ? terms : others).add(factor);
      }
      Expr below = Exprs.quotient(node.divisors(), List.of());
      if (terms.size() != 1 || varies(below)) {
        return opaque(node);
      }
      // A factorial in a divisor makes its quotient 0 where it is undefined, so it stays in one.
      boolean keepsQuotient = Rewriter.contains(below, part -> part.calls(Builtin.FACTORIAL));
      Expr above = Exprs.quotient(others, keepsQuotient ? node.divisors() : List.of());
      return read(terms.get(0)).map(inner -> inner.times(above, keepsQuotient ? Exprs.ONE : below));
    }

    @Override
    public Optional<LinearRule> power(Expr.Power node) {
      return opaque(node);
    }

    @Override
    public Optional<LinearRule> opaque(Expr node) {
      return Optional.empty();
    }
  }
}
