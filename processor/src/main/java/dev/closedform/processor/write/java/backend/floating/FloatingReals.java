package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.write.java.backend.floating.Extent.Worst;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Doubles;
import dev.closedform.runtime.Powers;
import dev.closedform.runtime.RealDoubles;
import dev.closedform.runtime.SeriesDoubles;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes real functions. They have the precision of one double in either arithmetic, but a rational
 * operand is a pair, because a function may magnify its error.
 */
record FloatingReals(FloatingBackend backend) {
  /** A unit of a pair, in units of a double. */
  static final double PAIR_UNIT = 0x1p-43;

  private static final Extent WIDE = Extent.within(Doubles.WIDE_EXPONENT, Worst.NAN, Sign.UNKNOWN);

  /** It is far closer than the one rounding that a pair counts for a constant. */
  private static final Rational PI = RealValue.rounded(Builtin.PI, List.of());

  Approximation value(Step.Real step) {
    if (step.kind() == Step.Real.Kind.PI) {
      return backend.floats.constant(PI);
    }
    boolean gainsFromPair =
        !step.isNested()
            && EnumSet.of(
                    Step.Real.Kind.EXP, Step.Real.Kind.LOG, Step.Real.Kind.SIN, Step.Real.Kind.COS)
                .contains(step.kind());
    FloatingBackend source = new FloatingBackend(backend.frame, gainsFromPair);
    Floats floats = source.floats;
    Approximation x = source.value(step.operand());
    Expression scale = step.kind() == Step.Real.Kind.LOG ? x.scale() : null;
    x = floats.finite(floats.tight(scale == null ? floats.unscaled(x) : x.withScale(null), 1));
    Expression unit = Expression.of(gainsFromPair ? PAIR_UNIT : 1.0);
    return inOwnUnits(
        switch (step.kind()) {
          case EXP -> exp(x, unit);
          case EXPM1 -> expm1(floats.relative(x));
          case LOG -> log(floats.relative(x), scale, unit);
          case SIN, COS -> circular(step.kind() == Step.Real.Kind.SIN ? "sin" : "cos", x, unit);
          default -> calm(step.kind() == Step.Real.Kind.SQRT ? "sqrt" : "atan", floats.relative(x));
        });
  }

  Approximation series(Step.Endless step) {
    FloatingBackend source = new FloatingBackend(backend.frame, false);
    Roundings roundings = Roundings.NONE;
    List<Expression> arguments = new ArrayList<>();
    for (List<Step> polynomial : List.of(step.weight(), step.above(), step.below())) {
      for (int degree = 0; degree <= SeriesDoubles.DEGREE; degree++) {
        Approximation coefficient =
            source.value(degree < polynomial.size() ? polynomial.get(degree) : Step.Constant.ZERO);
        coefficient = plain().relative(plain().unscaled(coefficient));
        // The ratio must neither overflow nor underflow.
        if (coefficient.extent().least() < -Doubles.WIDE_EXPONENT
            || coefficient.extent().most() > Doubles.WIDE_EXPONENT) {
          backend.body.require(FloatingBackend.isModerate(coefficient.high()));
        }
        roundings = roundings.covering(coefficient.roundings());
        arguments.add(coefficient.high());
      }
    }
    arguments.add(0, roundings.code());
    return summed("hypergeometric", arguments, Roundings.of(SeriesDoubles.ROUNDINGS), Sign.UNKNOWN);
  }

  /** An error in the order counts at most 35 times, which is the logarithm of the largest end. */
  Approximation powers(Step.PowerSum step) {
    FloatingBackend source = new FloatingBackend(backend.frame, false);
    Approximation order = source.value(step.order());
    Approximation from = source.value(step.from());
    Approximation end = step.end().map(source::value).orElse(from);
    if (!from.isExact()
        || !end.isExact()
        || !(order.isExact() || (step.end().isPresent() && order.scale() == null))) {
      throw new NoPlan("a limit or the order of a series is not exact");
    }
    Roundings inherited =
        order.isExact()
            ? Roundings.NONE
            : plain().capped(Expression.of(35.0).times(order.errorWith(0)));
    Expression last =
        step.end().isPresent()
            ? end.high()
            : Expression.field(double.class, Double.class, "POSITIVE_INFINITY");
    return summed(
        "powers",
        List.of(order.high(), from.high(), last),
        inherited.plus(SeriesDoubles.POWERS_ROUNDINGS),
        Sign.POSITIVE);
  }

  private Approximation summed(
      String method, List<Expression> arguments, Roundings roundings, Sign sign) {
    Expression sum =
        Expression.call(
            double.class, SeriesDoubles.class, method, arguments.toArray(new Expression[0]));
    Extent extent = Extent.from(-Doubles.WIDE_EXPONENT, sign);
    return inOwnUnits(
        Approximation.exact(backend.body.let("series", sum), extent)
            .withRoundings(roundings, extent));
  }

  private Floats plain() {
    return new Floats(backend.body, false);
  }

  /** The absolute error of the operand is a relative one of the result. */
  private Approximation exp(Approximation x, Expression unit) {
    Expression scale =
        backend.body.let(
            "scale", Expression.call(long.class, RealDoubles.class, "expScale", x.high()));
    Expression power = backend.body.let("exp", call("exp", x.high(), x.lowOrZero(), scale));
    Extent extent = Extent.within(Powers.MANTISSA_EXPONENT, Worst.NAN, Sign.POSITIVE);
    Roundings inherited =
        x.isRelative() && x.roundings().isNone()
            ? Roundings.NONE
            : plain().capped(unit.times(x.errorWith(0)));
    return Approximation.exact(power, extent)
        .withScale(scale)
        .withRoundings(inherited.plus(RealDoubles.EXP_ROUNDINGS), extent);
  }

  /** It magnifies a relative error at most 1 + |x| times. */
  private Approximation expm1(Approximation x) {
    Extent extent = Extent.from(Math.min(x.extent().least(), 0) - 1, x.extent().sign());
    Roundings inherited =
        x.roundings().isNone()
            ? Roundings.NONE
            : plain().capped(x.roundings().code().times(x.size().plus(Expression.of(1.0))));
    return Approximation.exact(backend.body.let("expm1", call("expm1", x.high())), extent)
        .withRoundings(inherited.plus(RealDoubles.EXPM1_ROUNDINGS), extent);
  }

  /** The relative error of the operand is an absolute one of the result. */
  private Approximation log(Approximation x, @Nullable Expression scale, Expression unit) {
    Approximation log =
        Approximation.exact(backend.body.let("log", call("log", x.high(), x.lowOrZero())), WIDE)
            .withRoundings(Roundings.of(RealDoubles.LOG_ROUNDINGS), WIDE);
    if (!x.roundings().isNone()) {
      log =
          log.withError(
              backend.body.let("error", log.errorWith(0).plus(unit.times(x.roundings().code()))),
              WIDE);
    }
    if (scale == null) {
      return log;
    }
    Approximation whole =
        Approximation.exact(
                backend.body.let(
                    "log", scale.to(double.class).times(Expression.of(StrictMath.log(2)))),
                WIDE)
            .withRoundings(Roundings.of(3), WIDE);
    return plain().add(log, whole);
  }

  private Approximation circular(String function, Approximation x, Expression unit) {
    Extent extent = new Extent(Extent.ANY.least(), 1, Worst.INFINITE, Sign.UNKNOWN, false);
    Expression value = backend.body.let(function, call(function, x.high(), x.lowOrZero()));
    Expression ofLow =
        x.low() == null
            ? Expression.of(0.0)
            : x.low().abs().times(x.size().plus(Expression.of(8.0)));
    Expression error =
        Expression.of(3.0).times(value.abs()).plus(ofLow).plus(unit.times(x.errorWith(0)));
    return Approximation.exact(value, extent)
        .withError(backend.body.let("error", error), extent)
        .floored(Roundings.NONE);
  }

  /** Neither a square root nor an arc tangent magnifies a relative error. */
  private Approximation calm(String function, Approximation x) {
    Extent extent =
        new Extent(
            Math.min(x.extent().least(), 0) - 1,
            Math.max(x.extent().most(), 1),
            Worst.NAN,
            function.equals("sqrt") ? Sign.NOT_NEGATIVE : x.extent().sign(),
            false);
    return Approximation.exact(
            backend.body.let(function, Expression.math(function, x.high())), extent)
        .withRoundings(x.roundings().plus(2), extent);
  }

  private Approximation inOwnUnits(Approximation value) {
    if (!backend.floats.isCompensated()) {
      return value;
    }
    Expression units = Expression.of(1 / PAIR_UNIT);
    if (!value.isRelative()) {
      return value.withError(
          backend.body.let("error", units.times(value.errorWith(0))), value.extent());
    }
    Roundings count = value.roundings();
    return value.withRoundings(
        count.more() == null
            ? Roundings.of(count.fixed() / PAIR_UNIT)
            : backend.floats.capped(units.times(count.code())),
        value.extent());
  }

  private static Expression call(String method, Expression... arguments) {
    return Expression.call(double.class, RealDoubles.class, method, arguments);
  }
}
