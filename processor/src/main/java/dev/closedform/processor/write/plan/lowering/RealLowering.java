package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.List;

/** Lowers the real functions that doubles have. The others are left to the general path. */
record RealLowering(Lowering lowering) {
  /** It is far closer than the one rounding that a pair counts for a constant. */
  private static final Rational PI = RealValue.rounded(Builtin.PI, List.of());

  static boolean hasSpecialFunction(Expr formula) {
    return Rewriter.contains(
        formula, node -> node.calls(Builtin.GAMMA, Builtin.DIGAMMA, Builtin.ZETA));
  }

  Step call(Expr.Call call) {
    Target target = lowering.options().target();
    if ((target != Target.PLAIN && target != Target.COMPENSATED) || hasSpecialFunction(call)) {
      throw new NoPlan("a real function");
    }
    return switch (call.function()) {
      case PI -> new Step.Constant(PI);
      case POW ->
          new Step.Real(
              Step.Real.Kind.EXP,
              Steps.multiply(lowering.value(call.last()), of(Step.Real.Kind.LOG, call.first())),
              true);
      default -> of(Step.Real.Kind.valueOf(call.function().name()), call.first());
    };
  }

  /** U(n, cos(a)) is sin((n + 1)*a)/sin(a). */
  Step chebyshev(Expr.Call call) {
    if (!call.last().calls(Builtin.COS)) {
      throw new NoPlan("a Chebyshev polynomial");
    }
    lowering.block().requireNatural(lowering.block().integer(call.first()));
    Expr angle = ((Expr.Call) call.last()).first();
    return lowering.value(
        Exprs.divide(
            Exprs.call(Builtin.SIN, Exprs.multiply(Exprs.add(call.first(), Exprs.ONE), angle)),
            Exprs.call(Builtin.SIN, angle)));
  }

  private Step of(Step.Real.Kind kind, Expr operand) {
    boolean isNested =
        Rewriter.find(operand, Expr.Call.class).stream()
            .anyMatch(
                call -> call.function().family() == Builtin.Family.REAL && !call.calls(Builtin.PI));
    return new Step.Real(kind, lowering.value(operand), isNested);
  }
}
