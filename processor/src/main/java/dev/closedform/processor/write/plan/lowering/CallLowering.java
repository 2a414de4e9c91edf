package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.ArrayList;
import java.util.List;

/** Lowers calls of functions. */
final class CallLowering {

  /** Past this, the general path's series for a harmonic number beats adding its terms. */
  private static final int MAX_HARMONIC_TERMS = 2_000;

  private final Lowering lowering;
  private final PlanOptions options;
  private final BlockBuilder block;

  CallLowering(Lowering lowering) {
    this.lowering = lowering;
    this.options = lowering.options();
    this.block = lowering.block();
  }

  Step call(Expr.Call call) {
    Expr first = call.arguments().isEmpty() ? call : call.first();
    Expr last = call.arguments().isEmpty() ? call : call.last();
    return switch (call.function().family()) {
      case FACTORIAL -> falling(first, first, false);
      case CONSECUTIVE ->
          call.calls(Builtin.POCHHAMMER)
              ? falling(Exprs.add(first, last, Exprs.constant(-1)), last, first)
              : falling(first, last, call.calls(Builtin.BINOMIAL));
      case CATALAN -> catalan(first);
      case FIBONACCI -> new SequenceLowering(lowering).fibonacci(block.integer(first));
      case HARMONIC -> harmonic(first, call.arguments().size() > 1 ? last : Exprs.ONE);
      case GROWTH -> throw new NoPlan("a count of steps depends on an index");
      case EXTREME -> extreme(call);
      case REAL -> new RealLowering(lowering).call(call);
      case CHEBYSHEV -> new RealLowering(lowering).chebyshev(call);
      case ROUNDING ->
          call.calls(Builtin.FLOOR)
              ? new Step.Floor(lowering.value(first))
              : Steps.negate(new Step.Floor(Steps.negate(lowering.value(first))));
      case EXPANDED -> lowering.value(call.expansion());
    };
  }

  private Step catalan(Expr n) {
    block.requireNatural(block.integer(n));
    Step central = falling(Exprs.multiply(Exprs.constant(2), n), n, true);
    return Steps.quotient(List.of(central), List.of(lowering.value(Exprs.add(n, Exprs.ONE))));
  }

  private Step falling(Expr top, Expr count, boolean isBinomial) {
    Polynomial length = block.integer(count);
    if (!lowering.isWhole(top) || Lowering.isSmall(length)) {
      return consecutive(top, -1, length, isBinomial);
    }
    Polynomial highest = block.form(top);
    if (isBinomial && Lowering.isSmall(highest.subtract(length))) {
      block.requireNatural(highest);
      return consecutive(top, -1, highest.subtract(length), true);
    }
    if (options.target() == Target.BIG || options.target() == Target.DIGITS) {
      return consecutive(top, -1, length, isBinomial);
    }
    return new Step.Falling(highest, length, isBinomial);
  }

  /** A rising product starts from its lowest factor, which is exact where the top is not. */
  private Step falling(Expr top, Expr count, Expr lowest) {
    return lowering.isWhole(lowest)
        ? falling(top, count, false)
        : consecutive(lowest, 1, block.integer(count), false);
  }

  /** Returns {@code start*(start + step)*...}, over the factorial of its length if asked. */
  private Step consecutive(Expr start, int step, Polynomial length, boolean overFactorial) {
    block.requireNatural(length);
    lowering.requireDefined(start);
    String index = block.declare("j");
    Expr j = Exprs.name(index);
    Expr factor =
        Exprs.quotient(
            List.of(Exprs.add(start, step > 0 ? j : Exprs.negate(j))),
            overFactorial ? List.of(Exprs.add(j, Exprs.ONE)) : List.of());
    if (!Lowering.isSmall(length)) {
      Lowering.Inside inside = lowering.loop(index, Polynomial.ZERO, length.add(-1), false, factor);
      return new Step.Product(inside.loop(), inside.lowering().value(factor));
    }
    List<Step> factors = new ArrayList<>();
    for (int i = 0; i < length.constantTerm().numerator().intValue(); i++) {
      block.bind(index, Polynomial.of(i));
      factors.add(lowering.value(factor));
    }
    return Steps.quotient(factors, List.of());
  }

  private Step harmonic(Expr count, Expr order) {
    if (options.target() == Target.PLAIN) {
      return new Step.Harmonic(Polynomial.ZERO, block.integer(count), block.integer(order));
    }
    block.requireNatural(block.integer(count));
    block.integer(order);
    String j = block.declare("j");
    Expr term = Exprs.quotient(List.of(), List.of(Exprs.power(Exprs.name(j), order)));
    return new Lowering(options.limitedTo(MAX_HARMONIC_TERMS), block)
        .value(new Expr.Sum(j, Exprs.ONE, count, term));
  }

  private Step extreme(Expr.Call call) {
    if (options.target() != Target.PLAIN && options.target() != Target.WORD) {
      throw new NoPlan("only words and plain doubles are compared");
    }
    List<Step> operands = lowering.values(call.arguments());
    Step extreme = operands.get(0);
    for (Step next : operands.subList(1, operands.size())) {
      extreme = new Step.Extreme(call.function() == Builtin.MAX, extreme, next);
    }
    return extreme;
  }
}
