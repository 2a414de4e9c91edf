package dev.closedform.processor.write.java;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;

/** Writes a division, by the rule that the factorial of a negative integer in a divisor gives 0. */
record DivisionCode(Code dividend, ValueCode code) implements ArithmeticVisitor<Code> {
  static Code of(Code dividend, Expr divisor, ValueCode code) {
    DivisionCode division = new DivisionCode(dividend, code);
    return mayBeInfinite(divisor) ? divisor.accept(division) : division.opaque(divisor);
  }

  @Override
  public Code negation(Expr.Negation node) {
    return Code.of("$L.negate()", node.operand().accept(this));
  }

  @Override
  public Code addition(Expr.Addition node) {
    return opaque(node);
  }

  @Override
  public Code product(Expr.Product node) {
    Code quotient = dividend;
    for (Expr factor : node.factors()) {
      quotient = of(quotient, factor, code);
    }
    for (Expr inner : node.divisors()) {
      quotient = code.chain(quotient, "over", Code.of("$L.pow(-1)", code.value(inner)));
    }
    return quotient;
  }

  @Override
  public Code power(Expr.Power node) {
    Code reciprocal =
        code.apply(of(code.value(Exprs.ONE), node.base(), code), "pow", node.exponent());
    if (node.exponent().literal() == null) {
      Condition positive = new Condition.Comparison(node.exponent(), Relation.GREATER, Exprs.ZERO);
      reciprocal = code.either(positive, reciprocal, Code.of("$L.pow(-1)", code.value(node)));
    }
    return code.chain(dividend, "times", reciprocal);
  }

  @Override
  public Code call(Expr.Call node) {
    return node.calls(Builtin.FACTORIAL)
        ? code.chain(dividend, "overFactorial", code.value(node.first()))
        : opaque(node);
  }

  @Override
  public Code opaque(Expr node) {
    return code.apply(dividend, "over", node);
  }

  private static boolean mayBeInfinite(Expr divisor) {
    return Factor.of(divisor).stream()
        .anyMatch(factor -> factor.exponent() > 0 && mayBeInfiniteFactor(factor.base()));
  }

  private static boolean mayBeInfiniteFactor(Expr base) {
    if (base instanceof Expr.Power power) {
      Rational exponent = power.exponent().literal();
      return (exponent == null || exponent.signum() > 0) && mayBeInfinite(power.base());
    }
    return base.calls(Builtin.FACTORIAL);
  }
}
