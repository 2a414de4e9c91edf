package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.runtime.SeriesDoubles;
import java.util.Optional;
import java.util.stream.Stream;

/** Lowers the real functions that doubles have. The others are left to the general path. */
record RealLowering(Lowering lowering) {

  static boolean hasSpecialFunction(Expr formula) {
    return Rewriter.contains(formula, node -> node.calls(Builtin.GAMMA));
  }

  Step call(Expr.Call call) {
    Target target = lowering.options().target();
    if ((target != Target.PLAIN && target != Target.COMPENSATED) || hasSpecialFunction(call)) {
      throw new NoPlan("a real function");
    }
    return switch (call.function()) {
      case ZETA ->
          new Step.PowerSum(
              lowering.value(call.first()),
              lowering.value(call.arguments().size() > 1 ? call.last() : Exprs.ONE),
              Optional.empty());
      // Alone it gives no answer, but the difference of two is a finite sum.
      case DIGAMMA ->
          Steps.negate(
              new Step.PowerSum(Step.Constant.ONE, lowering.value(call.first()), Optional.empty()));
      case PI -> new Step.Real(Step.Real.Kind.PI, Step.Constant.ONE, false);
      case POW ->
          new Step.Real(
              Step.Real.Kind.EXP,
              Steps.multiply(lowering.value(call.last()), of(Step.Real.Kind.LOG, call.first())),
              true);
      default -> of(Step.Real.Kind.valueOf(call.function().name()), call.first());
    };
  }

  Step series(Expr.Series series) {
    if (lowering.options().target() != Target.PLAIN
        || Stream.of(series.weight(), series.above(), series.below())
            .anyMatch(polynomial -> polynomial.size() > SeriesDoubles.DEGREE + 1)) {
      throw new NoPlan("a series past the reach of plain doubles");
    }
    return Steps.multiply(
        lowering.value(series.scale()),
        new Step.Endless(
            lowering.values(series.weight()),
            lowering.values(series.above()),
            lowering.values(series.below())));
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
