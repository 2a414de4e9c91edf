package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.Loop;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes loops that multiply a term by a ratio in each turn, and add the terms up.
 *
 * <p>If a ratio has c roundings, the term after j turns has j(c + 1), and it then goes through n -
 * j additions. So the error of a sum of n terms is at most n(c + 1) units of the sum of their
 * sizes, which is the sum itself where they have one sign. The loop stops at a tiny term, and a
 * ratio is far from underflow, so nothing underflows.
 *
 * <p>Pairs are not made tight inside the loop. After j turns a low part is then within 12ju of its
 * high part, a product loses 200j u^2 and the sum's low part 28n u^2 a turn. That adds less than
 * n^2/4 units.
 */
final class FloatingSeries {
  private static final int LEAST_RATIO = Floats.LEAST_SAFE + Doubles.WIDE_EXPONENT;

  private final FloatingBackend backend;
  private final Floats floats;
  private final JavaBody body;
  private final List<Expression> targets = new ArrayList<>();
  private final List<Expression> values = new ArrayList<>();

  /** These four are learnt while the turn is written. */
  private Roundings eachTurn = Roundings.of(1);

  private Sign termSign = Sign.POSITIVE;

  /** The sum of the parts' sizes, with the roundings that each part has of its own. */
  private @Nullable Approximation total;

  /** Where the sum may cancel, the sum of the parts' absolute errors. */
  private @Nullable Expression ownErrors;

  FloatingSeries(FloatingBackend backend) {
    this.backend = backend;
    floats = backend.floats;
    body = backend.body;
  }

  Approximation product(Step.Product step) {
    Approximation term = term("product");
    backend.loop(
        step.loop(),
        isLast -> {
          Approximation factor = ratio(backend.value(Step.Constant.ONE), step.factor());
          requireNotTiny(term);
          update(term, floats.multiply(term, factor));
          body.assign(targets, values);
        });
    Extent extent = Extent.from(Floats.LEAST_SAFE, termSign);
    return floats.summed(term).withRoundings(roundings(step.loop()), extent);
  }

  Approximation sum(Step.Series step) {
    Approximation start = backend.value(step.start());
    Approximation base = floats.relative(floats.unscaled(backend.value(step.base())));
    boolean multiplies = !step.base().is(1) || !step.ratio().is(1);
    Approximation term = multiplies ? term("term") : backend.value(Step.Constant.ONE);
    Approximation sum = backend.holdParts("total", backend.value(Step.Constant.ZERO));
    backend.loop(
        step.loop(),
        isLast -> {
          Approximation ratio = multiplies ? ratio(base, step.ratio()) : term;
          Approximation signed = term.withRoundings(Roundings.NONE, term.extent().with(termSign));
          if (multiplies) {
            requireNotTiny(term);
          }
          accumulate(sum, floats.multiply(signed, floats.unscaled(backend.value(step.weight()))));
          if (multiplies) {
            update(term, floats.multiply(term, ratio));
          }
          body.assign(targets, values);
        });
    return floats.multiply(start, finish(sum, step.loop()));
  }

  private Approximation term(String name) {
    Approximation parts = backend.holdParts(name, backend.value(Step.Constant.ONE));
    return parts.withRoundings(Roundings.NONE, Extent.from(-Doubles.WIDE_EXPONENT, Sign.UNKNOWN));
  }

  /**
   * The roundings of the base are known before the loop, and the rest must be the same each turn.
   */
  private Approximation ratio(Approximation base, Step factor) {
    List<Step> above = factor instanceof Step.Quotient parts ? parts.factors() : List.of(factor);
    List<Step> below = factor instanceof Step.Quotient parts ? parts.divisors() : List.of();
    Approximation top = floats.unscaled(backend.value(new Step.Quotient(above, List.of())));
    Approximation bottom = floats.unscaled(backend.value(new Step.Quotient(below, List.of())));
    Approximation ratio = floats.divide(floats.multiply(base, top), bottom);
    boolean isSteady =
        bottom.isRelative() && top.roundings().plus(bottom.roundings()).more() == null;
    if (!ratio.isRelative() || !isSteady || ratio.extent().least() < LEAST_RATIO) {
      throw new NoPlan("the ratio of the terms may cancel or underflow");
    }
    eachTurn = ratio.roundings().plus(1);
    Sign sign = ratio.extent().sign();
    termSign = sign.isNeverNegative() ? sign : Sign.UNKNOWN;
    return ratio;
  }

  private void requireNotTiny(Approximation term) {
    body.require(Expression.call(boolean.class, Doubles.class, "isTiny", term.high()).negate());
  }

  /** Adds a part, and keeps whatever else the bound will need: the parts' sizes and own errors. */
  private void accumulate(Approximation sum, Approximation part) {
    Expression high = body.let("grown", sum.high().plus(part.high()));
    Expression low = sum.low();
    if (low != null) {
      low =
          low.plus(
              Floats.doubles("sumError", sum.high(), part.high(), high).plus(part.lowOrZero()));
    }
    update(sum, sum.withParts(high, low, 0));
    boolean isRelative = part.isRelative() && part.roundings().more() == null;
    Sign sign = part.extent().sign();
    Roundings own = isRelative ? part.roundings() : Roundings.NONE;
    Approximation summary =
        sum.withRoundings(own, Extent.from(part.extent().least(), sign.orZero()));
    if (!isRelative || sign == Sign.UNKNOWN) {
      Expression size = gather("size", part.size());
      Expression error = isRelative ? Expression.of(0.0) : gather("error", part.errorWith(0));
      summary = Approximation.exact(size, Extent.ANY).withRoundings(own, Extent.ANY);
      ownErrors = error;
    }
    total = summary;
  }

  private Approximation finish(Approximation sum, Loop loop) {
    Approximation summary = total;
    if (summary == null) {
      throw new IllegalStateException("the loop has no turn");
    }
    Roundings count = roundings(loop).plus(summary.roundings());
    Approximation value = floats.summed(sum);
    return ownErrors == null
        ? value.withRoundings(count, summary.extent())
        : value.withError(
            body.let("error", count.code().times(summary.high()).plus(ownErrors)), Extent.ANY);
  }

  private Roundings roundings(Loop loop) {
    Expression n = backend.turns(loop).to(double.class);
    Expression each = eachTurn.code();
    Expression all =
        n.times(floats.isCompensated() ? each.plus(n.with("/", Expression.of(4.0))) : each);
    return eachTurn.more() == null && eachTurn.fixed() * loop.maxTurns() < floats.cap()
        ? new Roundings(0, all)
        : floats.capped(all);
  }

  private Expression gather(String name, Expression amount) {
    Expression variable = body.before(() -> body.mutable(name, Expression.of(0.0)));
    targets.add(variable);
    values.add(variable.plus(amount));
    return variable;
  }

  private void update(Approximation variable, Approximation value) {
    targets.add(variable.high());
    values.add(value.high());
    if (variable.low() != null) {
      targets.add(variable.low());
      values.add(value.lowOrZero());
    }
  }
}
