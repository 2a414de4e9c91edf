package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.write.java.backend.Backend;
import dev.closedform.processor.write.java.backend.Frame;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.backend.floating.Extent.Worst;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.Variable;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.WalkedTerms;
import dev.closedform.runtime.Decimals;
import dev.closedform.runtime.Doubles;
import dev.closedform.runtime.Factorials;
import dev.closedform.runtime.Harmonics;
import dev.closedform.runtime.Powers;
import dev.closedform.runtime.Walks;
import dev.closedform.runtime.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Writes steps in doubles or in pairs of them, and answers only within the promised error. */
public final class FloatingBackend extends Backend<Approximation> {
  /** A walk's factors are sums of two such integers, in quarters. */
  private static final int WALK_BITS = 49;

  /** With at most so many roundings in a pair, a walk's base is within 2^-86. */
  private static final double MAX_BASE_ROUNDINGS = 1_024;

  final Floats floats;

  public FloatingBackend(Frame frame, boolean isCompensated) {
    super(frame);
    floats = new Floats(body, isCompensated);
  }

  @Override
  protected int wordBits() {
    return Floats.EXACT_BITS;
  }

  @Override
  protected Approximation word(Word value, Sign sign) {
    int most = Math.getExponent(Math.max(1, value.range().size())) + 1;
    Expression code =
        value.code() instanceof Variable ? value.code() : body.let("whole", value.code());
    return Approximation.exact(
        code.to(double.class), new Extent(0, most, Worst.FINITE, sign, true));
  }

  @Override
  public Approximation constant(Step.Constant step) {
    return floats.constant(step.value());
  }

  @Override
  public Approximation argument(Step.Argument step) {
    Expression parameter = frame.parameter(step.name());
    Extent extent = Extent.within(Doubles.MODERATE_EXPONENT, Worst.FINITE, Sign.UNKNOWN);
    boolean isDouble = parameter.type() == double.class;
    Expression high =
        isDouble
            ? parameter
            : body.let(
                step.name() + "High",
                Expression.call(double.class, Decimals.class, "high", parameter));
    body.require(isModerate(high));
    Approximation value = Approximation.exact(high, extent);
    if (isDouble) {
      return value;
    }
    Expression low =
        body.let(
            step.name() + "Low",
            Expression.call(double.class, Decimals.class, "low", parameter, high));
    return value
        .withParts(high, floats.isCompensated() ? low : null, Decimals.ROUNDINGS)
        .withRoundings(Roundings.of(Decimals.ROUNDINGS), extent);
  }

  public static Expression isModerate(Expression value) {
    return Expression.call(boolean.class, Doubles.class, "isModerate", value);
  }

  @Override
  protected Approximation negate(Approximation operand) {
    return operand.negate();
  }

  @Override
  protected Approximation add(Approximation left, Approximation right) {
    return floats.add(left, right);
  }

  @Override
  protected Approximation subtract(Approximation left, Approximation right) {
    return floats.add(left, right.negate());
  }

  @Override
  protected Approximation multiply(Approximation left, Approximation right) {
    return floats.multiply(left, right);
  }

  @Override
  protected Approximation divide(Approximation dividend, Approximation divisor) {
    return floats.divide(dividend, divisor);
  }

  @Override
  protected Approximation settle(Approximation value) {
    return floats.unscaled(value);
  }

  /** The variable carries its absolute error along. */
  @Override
  protected Approximation hold(String name, Approximation initial) {
    Approximation value = stored(initial);
    Approximation parts = holdParts(name, value);
    return parts.withError(body.mutable(name + "Error", value.errorWith(0)), Extent.ANY);
  }

  /** Returns variables for the parts of a stored value, which count as exact. */
  Approximation holdParts(String name, Approximation value) {
    Expression high = body.mutable(name, value.high());
    Expression low = floats.isCompensated() ? body.mutable(name + "Low", value.lowOrZero()) : null;
    return Approximation.exact(high, Extent.ANY).withParts(high, low, Floats.TIGHT);
  }

  /** Returns a value in the form that a variable has. */
  Approximation stored(Approximation value) {
    return floats.tight(floats.unscaled(value), Floats.TIGHT);
  }

  @Override
  protected void assign(List<Approximation> variables, List<Approximation> values) {
    List<Expression> targets = new ArrayList<>();
    List<Expression> parts = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Approximation variable = variables.get(i);
      Approximation value = stored(values.get(i));
      targets.add(variable.high());
      parts.add(value.high());
      if (variable.low() != null) {
        targets.add(variable.low());
        parts.add(value.lowOrZero());
      }
      if (variable.error() != null) {
        targets.add(variable.error());
        parts.add(value.errorWith(0));
      }
    }
    body.assign(targets, parts);
  }

  @Override
  protected void requireDefined(Approximation value, boolean isNonZero) {
    if (!isNonZero) {
      floats.finite(value);
    } else if (!signOf(value).extent().sign().isNeverZero() && value.isRelative()) {
      body.require(value.high().with("!=", Expression.of(0.0)));
    }
  }

  @Override
  public Expression compare(Approximation left, Relation relation, Approximation right) {
    return left.isExact()
            && right.isExact()
            && left.extent().isFinite()
            && right.extent().isFinite()
        ? left.high().with(relation.symbol(), right.high())
        : signOf(subtract(left, right)).high().with(relation.symbol(), Expression.of(0.0));
  }

  /** Gives no answer unless the high part of a value has the sign of the number. */
  private Approximation signOf(Approximation value) {
    if (!value.isRelative()) {
      Expression twice = Expression.of(2.0).times(floats.unit().times(value.errorWith(0)));
      body.require(value.size().with(">", twice));
    }
    return floats.finite(value);
  }

  @Override
  protected void answer(Approximation value, boolean isInteger) {
    if (frame.request().result().isIntegral() || frame.request().facade().scale().isPresent()) {
      answerUnits(value, isInteger);
      return;
    }
    if (frame.request().result() == NumberType.BIG_DECIMAL) {
      answerDecimal(stored(value));
      return;
    }
    Expression scale = value.scale();
    Expression whole = value.high().plus(value.lowOrZero());
    Expression sum = whole instanceof Variable ? whole : body.let("result", whole);
    Number unit = floats.unit().number();
    boolean isSure =
        value.isRelative()
            && value.roundings().more() == null
            && value.extent().isFinite()
            && scale == null
            && unit != null
            && value.roundings().fixed() * unit.doubleValue() <= Doubles.TOLERANCE;
    if (!isSure) {
      Expression error = floats.unit().times(value.errorWith(0));
      Expression[] arguments =
          scale == null ? new Expression[] {sum, error} : new Expression[] {sum, error, scale};
      body.require(Expression.call(boolean.class, Doubles.class, "isAccurate", arguments));
    }
    Expression result = scale == null ? sum : Floats.scaled(sum, scale);
    // An exact zero has no sign.
    boolean mayBeMinusZero = !value.extent().sign().isNeverZero() && sum.number() == null;
    body.answer(mayBeMinusZero ? result.with("+", Expression.unsignedZero()) : result);
  }

  /** A value that is known to be a whole number of units is the nearest such number. */
  private void answerUnits(Approximation value, boolean isInteger) {
    OptionalInt scale = frame.request().facade().scale();
    if (!isInteger && scale.isEmpty()) {
      throw new NoPlan("the value may be a fraction");
    }
    Approximation units = multiply(value, floats.constant(Rational.of(10).pow(scale.orElse(0))));
    Expression nearest =
        floorOf(add(units, floats.constant(Rational.of(1, 2)))).high().to(long.class);
    body.answer(
        scale.isPresent()
            ? Expression.call(
                BigDecimal.class,
                BigDecimal.class,
                "valueOf",
                nearest,
                Expression.of((long) scale.getAsInt()))
            : frame.request().result() == NumberType.INT
                ? Expression.call(int.class, Math.class, "toIntExact", nearest)
                : nearest);
  }

  @Override
  public Approximation floor(Step.Floor step) {
    return floorOf(value(step.operand()));
  }

  private Approximation floorOf(Approximation given) {
    Approximation value = stored(given);
    Expression floor =
        body.let(
            "floor",
            Expression.call(
                double.class,
                Doubles.class,
                "floor",
                value.high(),
                value.lowOrZero(),
                floats.unit().times(value.errorWith(0))));
    body.require(Expression.call(boolean.class, Double.class, "isFinite", floor));
    return Approximation.exact(
        floor, new Extent(0, Floats.EXACT_BITS, Worst.FINITE, Sign.UNKNOWN, true));
  }

  private void answerDecimal(Approximation value) {
    Expression context = frame.parameter(frame.request().mathContext().orElseThrow());
    Expression error = floats.unit().times(value.errorWith(0));
    Expression call =
        Expression.call(
            BigDecimal.class,
            Decimals.class,
            "round",
            value.high(),
            value.lowOrZero(),
            error,
            context);
    answerUnlessNull(call);
  }

  /** A power multiplies the error of its base, so that is always a pair. */
  @Override
  public Approximation power(Step.Power step) {
    Word exponent = integers.fitting(step.exponent()).let(body, "exponent");
    if (step.base().is(-1)) {
      Expression sign = Expression.call(long.class, Words.class, "alternate", exponent.code());
      return word(new Word(sign, Interval.within(1)), Sign.UNKNOWN);
    }
    Approximation base = pair(step.base());
    Expression n = exponent.code();
    Expression scale =
        body.let("scale", Expression.call(long.class, Powers.class, "scale", base.high(), n));
    Expression high =
        body.let("power", powers("mantissa", base.high(), base.lowOrZero(), n, scale));
    Sign sign = base.extent().sign();
    Extent extent =
        Extent.within(
            Powers.MANTISSA_EXPONENT, Worst.INFINITE, sign.isNeverNegative() ? sign : Sign.UNKNOWN);
    Approximation power = Approximation.exact(high, extent).withScale(scale);
    // The least int has no opposite among the ints.
    Expression real = n.to(double.class);
    Expression size =
        step.sign().isNeverNegative()
            ? real
            : step.sign().isNeverPositive() ? real.negate() : real.abs();
    Roundings each = base.roundings();
    if (floats.isCompensated()) {
      Expression low =
          body.let("low", powers("rest", base.high(), base.lowOrZero(), n, scale, high));
      Expression all = size.times(each.plus(1).code());
      Roundings count = isSmall(each) ? new Roundings(0, all) : floats.capped(all);
      return power.withParts(high, low, Powers.ROUNDINGS).withRoundings(count.plus(1), extent);
    }
    // The runtime takes exponents up to 2^40, and a pair's unit is 2^-43 of u.
    Roundings inherited =
        isSmall(each)
            ? Roundings.of(Math.ceil(each.fixed() / 8))
            : floats.capped(Expression.of(FloatingReals.PAIR_UNIT).times(size).times(each.code()));
    return power.withRoundings(inherited.plus(Powers.ROUNDINGS), extent);
  }

  @Override
  public Approximation falling(Step.Falling step) {
    String name = step.isBinomial() ? "binomial" : "falling";
    Expression top = integers.of(step.top()).let(body, "top").code();
    Expression count = integers.of(step.count()).let(body, "count").code();
    Expression scale =
        body.let(
            "scale", Expression.call(long.class, Factorials.class, name + "Scale", top, count));
    Expression high =
        body.let(name, Expression.call(double.class, Factorials.class, name, top, count, scale));
    Extent extent = Extent.within(Factorials.MANTISSA_EXPONENT, Worst.NAN, Sign.NOT_NEGATIVE);
    Approximation value = Approximation.exact(high, extent).withScale(scale);
    if (!floats.isCompensated()) {
      return value.withRoundings(Roundings.of(Factorials.ROUNDINGS), extent);
    }
    Expression low =
        Expression.call(double.class, Factorials.class, name + "Rest", top, count, scale, high);
    Approximation loose = value.withParts(high, body.let("low", low), Factorials.ROUNDINGS);
    return floats.tight(loose.withRoundings(Roundings.of(Factorials.PAIR_ROUNDINGS), extent), 1);
  }

  @Override
  public Approximation harmonic(Step.Harmonic step) {
    if (floats.isCompensated()) {
      return super.harmonic(step);
    }
    if (!step.from().isZero()) {
      Expression gap =
          Expression.call(
              double.class,
              Harmonics.class,
              "between",
              integers.of(step.from()).code(),
              integers.of(step.count()).code(),
              integers.of(step.order()).code());
      // No term is below 2^-256.
      Extent wide = Extent.within(256, Worst.NAN, Sign.UNKNOWN);
      return Approximation.exact(body.let("harmonic", gap), wide)
          .withRoundings(Roundings.of(Harmonics.GAP_ROUNDINGS), wide);
    }
    Expression call =
        Expression.call(
            double.class,
            Harmonics.class,
            "of",
            integers.of(step.count()).code(),
            integers.of(step.order()).code());
    Extent extent = new Extent(0, 6, Worst.NAN, Sign.NOT_NEGATIVE, false);
    return Approximation.exact(body.let("harmonic", call), extent)
        .withRoundings(Roundings.of(Harmonics.ROUNDINGS), extent);
  }

  /** An extreme moves no further than its operands do. */
  @Override
  public Approximation extreme(Step.Extreme step) {
    if (floats.isCompensated()) {
      return super.extreme(step);
    }
    Approximation left = floats.finite(floats.unscaled(value(step.left())));
    Approximation right = floats.finite(floats.unscaled(value(step.right())));
    Expression high =
        body.let(
            "extreme",
            Expression.math(step.isMaximum() ? "max" : "min", left.high(), right.high()));
    Extent extent =
        Extent.from(Math.min(left.extent().least(), right.extent().least()), Sign.UNKNOWN);
    Approximation extreme = Approximation.exact(high, extent);
    return left.isRelative() && right.isRelative()
        ? extreme.withRoundings(left.roundings().covering(right.roundings()), extent)
        : extreme.withError(body.let("error", left.errorWith(0).plus(right.errorWith(0))), extent);
  }

  @Override
  public Approximation real(Step.Real step) {
    return new FloatingReals(this).value(step);
  }

  @Override
  public Approximation endless(Step.Endless step) {
    return new FloatingReals(this).series(step);
  }

  @Override
  public Approximation powerSum(Step.PowerSum step) {
    return new FloatingReals(this).powers(step);
  }

  @Override
  public Approximation fractional(Step.Fractional step) {
    return new FloatingSteps(this).term(step);
  }

  @Override
  public Approximation product(Step.Product step) {
    return new FloatingSeries(this).product(step);
  }

  @Override
  public Approximation series(Step.Series step) {
    return new FloatingSeries(this).sum(step);
  }

  @Override
  public Approximation stepping(Step.Stepping step) {
    return new FloatingSteps(this).term(step);
  }

  @Override
  public Expression peak(WalkedTerms terms) {
    return walks(
        long.class,
        "peak",
        terms,
        List.of(index(terms.first()), index(terms.last()), pair(terms.base()).high()));
  }

  @Override
  public Approximation walk(Step.Walk step) {
    WalkedTerms terms = step.terms();
    Approximation base = pair(terms.base());
    if (!isSmall(base.roundings())) {
      body.require(base.roundings().code().with("<=", Expression.of(MAX_BASE_ROUNDINGS)));
    }
    Expression peak = integers.variable(step.peak()).code();
    List<Expression> first =
        List.of(index(terms.first()), peak, index(terms.last()), base.high(), base.lowOrZero());
    Extent extent = Extent.from(0, Sign.POSITIVE);
    return Approximation.exact(body.let("sum", walks(double.class, "sum", terms, first)), extent)
        .withRoundings(Roundings.of(Walks.ROUNDINGS), extent);
  }

  private Expression walks(
      Class<?> type, String method, WalkedTerms terms, List<Expression> first) {
    List<Expression> arguments = new ArrayList<>(first);
    boolean isWide =
        Math.max(terms.above().size(), terms.below().size()) > WalkedTerms.MAX_FACTORS / 2;
    for (int i = 0; i < (isWide ? WalkedTerms.MAX_FACTORS : WalkedTerms.MAX_FACTORS / 2); i++) {
      arguments.add(offset(terms.above(), i));
      arguments.add(offset(terms.below(), i));
    }
    return Expression.call(type, Walks.class, method, arguments.toArray(new Expression[0]));
  }

  private Expression offset(List<Polynomial> offsets, int i) {
    if (i >= offsets.size()) {
      return Expression.field(double.class, Walks.class, "ABSENT");
    }
    Rational divisor = offsets.get(i).denominator();
    Expression whole = index(offsets.get(i).scale(divisor)).to(double.class);
    return divisor.equals(Rational.ONE) ? whole : whole.with("/", floats.constant(divisor).high());
  }

  private Expression index(Polynomial value) {
    return integers.of(value, WALK_BITS).code();
  }

  /**
   * Returns a value as a tight pair with a relative bound, and no smaller than the runtime takes.
   */
  private Approximation pair(Step step) {
    FloatingBackend precise = floats.isCompensated() ? this : new FloatingBackend(frame, true);
    Floats pairs = precise.floats;
    return pairs.tight(pairs.relative(pairs.unscaled(precise.value(step))), 1);
  }

  private static boolean isSmall(Roundings count) {
    return count.more() == null && count.fixed() < MAX_BASE_ROUNDINGS;
  }

  private static Expression powers(String method, Expression... arguments) {
    return Expression.call(double.class, Powers.class, method, arguments);
  }
}
