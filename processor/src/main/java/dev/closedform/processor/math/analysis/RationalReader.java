package dev.closedform.processor.math.analysis;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Expr;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads the arithmetic of formulas as rational functions, and notes all that it divides by. */
public final class RationalReader implements ArithmeticVisitor<Optional<RationalFunction>> {
  private final Function<Expr, Optional<RationalFunction>> parts;
  private final Set<Polynomial> divisors = new TreeSet<>();

  /** Takes how to read a name, or any other part that is no arithmetic. */
  public RationalReader(Function<Expr, Optional<RationalFunction>> parts) {
    this.parts = parts;
  }

  /** Returns nothing if a part cannot be read, or a divisor is always zero. */
  public Optional<RationalFunction> read(Expr formula) {
    Budget.checkpoint();
    return formula.accept(this);
  }

  /** Returns the irreducible factors of the divisors so far, also of those that cancelled. */
  public Set<Polynomial> divisors() {
    return divisors;
  }

  @Override
  public Optional<RationalFunction> constant(Expr.Constant node) {
    return Optional.of(RationalFunction.of(node.value()));
  }

  @Override
  public Optional<RationalFunction> negation(Expr.Negation node) {
    return read(node.operand()).map(RationalFunction::negate);
  }

  @Override
  public Optional<RationalFunction> addition(Expr.Addition node) {
    Optional<RationalFunction> total = Optional.of(RationalFunction.ZERO);
    for (Expr term : node.terms()) {
      total = total.flatMap(before -> read(term).map(before::add));
    }
    return total;
  }

  @Override
  public Optional<RationalFunction> product(Expr.Product node) {
    Optional<RationalFunction> total = Optional.of(RationalFunction.ONE);
    for (Expr factor : node.factors()) {
      total = total.flatMap(before -> read(factor).map(before::multiply));
    }
    for (Expr divisor : node.divisors()) {
      total = total.flatMap(before -> divisor(divisor).map(before::divide));
    }
    return total;
  }

  @Override
  public Optional<RationalFunction> power(Expr.Power node) {
    Integer exponent = Polynomials.smallInteger(node.exponent());
    if (exponent == null || Math.abs(exponent) > Budget.limit(Limit.DEGREE)) {
      return opaque(node);
    }
    return (exponent < 0 ? divisor(node.base()) : read(node.base()))
        .map(base -> exponent == 0 ? RationalFunction.ONE : base.pow(exponent));
  }

  @Override
  public Optional<RationalFunction> opaque(Expr node) {
    return parts.apply(node);
  }

  private Optional<RationalFunction> divisor(Expr node) {
    Optional<RationalFunction> value =
        read(node).filter(below -> !below.isZero()).map(RationalFunction::factored);
    value.ifPresent(
        below ->
            below.factors().keySet().stream()
                .filter(factor -> !below.poles().containsKey(factor))
                .forEach(divisors::add));
    return value;
  }
}
