package dev.closedform.processor.read.routine;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;

/**
 * The ways in which Java makes an integer of a number. All but the last are {@code RoundingMode}'s.
 */
public enum Rounding {
  FLOOR,
  CEILING,
  DOWN,
  UP,
  HALF_UP,
  HALF_DOWN,
  HALF_EVEN,
  /** That of {@code Math.round}. */
  HALF_CEILING;

  private static final Expr HALF = Exprs.constant(Rational.of(1, 2));

  public Expr of(Expr x) {
    Expr raised = Exprs.add(x, HALF);
    Expr lowered = Exprs.subtract(x, HALF);
    return switch (this) {
      case FLOOR -> floor(x);
      case CEILING -> ceil(x);
      case DOWN -> bySign(x, floor(x), ceil(x));
      case UP -> bySign(x, ceil(x), floor(x));
      case HALF_UP -> bySign(x, floor(raised), ceil(lowered));
      case HALF_DOWN -> bySign(x, ceil(lowered), floor(raised));
      case HALF_EVEN ->
          Exprs.add(floor(Exprs.multiply(HALF, raised)), ceil(Exprs.multiply(HALF, lowered)));
      case HALF_CEILING -> floor(raised);
    };
  }

  private static Expr bySign(Expr x, Expr ifNatural, Expr ifNegative) {
    return new Expr.Choice(Conditions.atLeast(x, Exprs.ZERO), ifNatural, ifNegative);
  }

  private static Expr floor(Expr x) {
    return Exprs.call(Builtin.FLOOR, x);
  }

  private static Expr ceil(Expr x) {
    return Exprs.call(Builtin.CEIL, x);
  }
}
