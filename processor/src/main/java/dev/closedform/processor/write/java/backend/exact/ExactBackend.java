package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.write.java.backend.Backend;
import dev.closedform.processor.write.java.backend.Frame;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Words;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes steps as fractions over a ring, and divides as late as it can. */
public final class ExactBackend extends Backend<Fraction> {
  private final Ring ring;

  public ExactBackend(Frame frame, Ring ring) {
    super(frame);
    this.ring = ring;
  }

  @Override
  protected int wordBits() {
    return Long.SIZE - 1;
  }

  @Override
  protected Fraction word(Word value, Sign sign) {
    return Fraction.of(ring.word(value));
  }

  @Override
  public Fraction constant(Step.Constant step) {
    return new Fraction(
        ring.constant(step.value().numerator()), step.value().denominator(), List.of());
  }

  @Override
  public Fraction argument(Step.Argument step) {
    throw new NoPlan("a parameter is no integer");
  }

  @Override
  protected Fraction negate(Fraction operand) {
    return operand.withTop(ring.negate(operand.top()));
  }

  @Override
  protected Fraction add(Fraction left, Fraction right) {
    return overCommonDivisors(left, right, false);
  }

  @Override
  protected Fraction subtract(Fraction left, Fraction right) {
    return overCommonDivisors(left, right, true);
  }

  @Override
  protected Fraction multiply(Fraction left, Fraction right) {
    List<Word> divisors = new ArrayList<>(left.divisors());
    divisors.addAll(right.divisors());
    return new Fraction(
        times(left.top(), right.top()), left.number().multiply(right.number()), divisors);
  }

  @Override
  protected Fraction divide(Fraction dividend, Fraction divisor) {
    return multiply(dividend, reciprocal(divisor));
  }

  @Override
  protected Fraction settle(Fraction value) {
    return Fraction.of(ring.stored(integer(value)));
  }

  @Override
  protected Fraction hold(String name, Fraction initial) {
    return Fraction.of(variable(name, integer(initial)));
  }

  @Override
  protected void assign(List<Fraction> variables, List<Fraction> values) {
    List<Expression> targets = new ArrayList<>();
    List<Expression> stored = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      targets.add(variables.get(i).top().code());
      stored.add(settle(values.get(i)).top().code());
    }
    body.assign(targets, stored);
  }

  @Override
  public Expression compare(Fraction left, Relation relation, Fraction right) {
    Fraction difference = subtract(left, right);
    positiveDenominator(difference);
    return ring.result(difference.top()).with(relation.symbol(), Expression.of(0L));
  }

  @Override
  public Fraction floor(Step.Floor step) {
    Fraction value = value(step.operand());
    Expression below = positiveDenominator(value);
    return computed(
        "floor",
        Expression.call(
            long.class,
            Math.class,
            "floorDiv",
            ring.result(value.top()).to(long.class),
            below.to(long.class)));
  }

  @Override
  public Fraction extreme(Step.Extreme step) {
    Expression left = ring.result(integer(value(step.left()))).to(long.class);
    Expression right = ring.result(integer(value(step.right()))).to(long.class);
    return computed(
        "extreme",
        Expression.call(long.class, Math.class, step.isMaximum() ? "max" : "min", left, right));
  }

  private Fraction computed(String name, Expression word) {
    return Fraction.of(new Word(body.let(name, word), Interval.LONG));
  }

  private Expression positiveDenominator(Fraction value) {
    if (!(ring instanceof WordRing)) {
      throw new NoPlan("only words are ordered");
    }
    Word below = denominator(value);
    Expression code = ring.result(below);
    if (below.range().low() <= 0) {
      body.require(code.with(">", Expression.of(0L)));
    }
    return code;
  }

  @Override
  protected void requireDefined(Fraction value, boolean isNonZero) {
    ring.require(value.top(), isNonZero);
    value.divisors().forEach(divisor -> ring.require(divisor, true));
  }

  @Override
  protected void answer(Fraction value, boolean isInteger) {
    NumberType type = frame.request().result();
    if (type == NumberType.RATIONAL && ring.dividesCheaply() && !value.isWhole()) {
      Word below = denominator(value);
      ring.require(below, true);
      body.answer(
          Expression.call(
              Rational.class, Rational.class, "of", ring.result(value.top()), ring.result(below)));
      return;
    }
    Expression integer = ring.answer(value.top(), denominator(value), isInteger);
    body.answer(
        switch (type) {
          case INT ->
              integer.type() == int.class
                  ? integer
                  : Expression.call(int.class, Math.class, "toIntExact", integer);
          case LONG -> integer;
          case BIG_INTEGER -> BigRing.big(integer);
          case RATIONAL -> Expression.call(Rational.class, Rational.class, "of", integer);
          case DOUBLE, BIG_DECIMAL -> throw new NoPlan("the result is not exact");
        });
  }

  @Override
  public Fraction power(Step.Power step) {
    if (step.base().is(-1)) {
      Expression exponent = integers.of(step.exponent()).code();
      Expression sign = Expression.call(long.class, Words.class, "alternate", exponent);
      return word(new Word(sign, Interval.within(1)), Sign.UNKNOWN);
    }
    Fraction base = value(step.base());
    // Even the power 0 of an undefined number is undefined.
    base.divisors().forEach(divisor -> ring.require(divisor, true));
    if (step.sign().isNeverNegative()) {
      return power(base, integers.of(step.exponent()));
    }
    Word opposite = integers.fitting(step.exponent().negate());
    if (step.sign().isNeverPositive()) {
      return power(reciprocal(base), opposite);
    }
    Fraction above = power(base, positivePart(integers.of(step.exponent())));
    return multiply(above, power(reciprocal(base), positivePart(opposite)));
  }

  @Override
  public Fraction falling(Step.Falling step) {
    return ring.falling(integers.of(step.top()), integers.of(step.count()), step.isBinomial());
  }

  @Override
  public Fraction product(Step.Product step) {
    ExactState state = new ExactState(List.of("product"), List.of(value(Step.Constant.ONE)));
    loop(
        step.loop(),
        isLast -> state.advance(List.of(multiply(state.get(0), value(step.factor())))));
    return state.result(0);
  }

  @Override
  public Fraction series(Step.Series step) {
    Fraction start = value(step.start());
    Fraction given = value(step.base());
    Fraction base = ring.dividesCheaply() || !given.divisors().isEmpty() ? given : settle(given);
    if (step.base().is(1) && step.ratio().is(1)) {
      ExactState state = new ExactState(List.of("sum"), List.of(value(Step.Constant.ZERO)));
      loop(
          step.loop(),
          isLast -> {
            Fraction weight = value(step.weight());
            state.advance(
                List.of(add(state.get(0), weight.isWhole() ? weight : state.lift(weight))));
          });
      return multiply(start, state.result(0));
    }
    // The terms are more often integers than their ratios to the first are.
    ExactState state =
        new ExactState(
            List.of("sum", "term"), List.of(value(Step.Constant.ZERO), Fraction.of(start.top())));
    loop(
        step.loop(),
        isLast -> {
          Fraction sum = add(state.get(0), multiply(state.get(1), value(step.weight())));
          state.advance(List.of(sum, state.get(1)));
          body.breakIf(isLast);
          Fraction ratio = multiply(base, value(step.ratio()));
          state.advance(List.of(state.get(0), multiply(state.get(1), ratio)));
        });
    return multiply(state.result(0), start.withTop(ring.constant(BigInteger.ONE)));
  }

  @Override
  public Fraction stepping(Step.Stepping step) {
    List<Fraction> initial = values(step.initial());
    ExactState state = new ExactState(Collections.nCopies(initial.size(), "term"), initial);
    loop(
        step.loop(),
        isLast -> {
          List<Fraction> next = new ArrayList<>();
          for (Row row : step.rows()) {
            if (row.isCopy()) {
              next.add(state.get(row.copied()));
            } else {
              Fraction forcing =
                  row.forcing().is(0)
                      ? value(Step.Constant.ZERO)
                      : state.lift(value(row.forcing()));
              Fraction sum =
                  combine(forcing, row.coefficients(), state.entries, UnaryOperator.identity());
              next.add(divide(sum, value(step.divisor())));
            }
          }
          state.advance(next);
        });
    return state.result(step.entry());
  }

  /**
   * The variables of a loop. Where division is dear, they are numerators over one more variable.
   */
  private final class ExactState {
    final List<Fraction> entries = new ArrayList<>();
    private @Nullable Word denominator;

    ExactState(List<String> names, List<Fraction> initial) {
      for (int i = 0; i < initial.size(); i++) {
        entries.add(hold(names.get(i), initial.get(i)));
      }
    }

    Fraction get(int entry) {
      return entries.get(entry);
    }

    /** Returns a value as a numerator over the shared denominator. */
    Fraction lift(Fraction value) {
      return ring.dividesCheaply() ? value : multiply(value, Fraction.of(sharedDenominator()));
    }

    Fraction result(int entry) {
      return denominator == null
          ? get(entry)
          : new Fraction(get(entry).top(), BigInteger.ONE, List.of(denominator));
    }

    void advance(List<Fraction> next) {
      Fraction common = value(Step.Constant.ZERO);
      for (Fraction value : next) {
        common = ring.dividesCheaply() ? common : widen(common, value);
      }
      List<Fraction> targets = new ArrayList<>();
      List<Fraction> values = new ArrayList<>();
      for (int i = 0; i < next.size(); i++) {
        Fraction value =
            common.isWhole() ? next.get(i) : Fraction.of(widen(next.get(i), common).top());
        if (!value.isWhole() || !value.top().code().isSameAs(get(i).top().code())) {
          targets.add(get(i));
          values.add(value);
        }
      }
      if (!common.isWhole()) {
        targets.add(Fraction.of(sharedDenominator()));
        values.add(Fraction.of(times(sharedDenominator(), denominator(common))));
      }
      assign(targets, values);
    }

    private Word sharedDenominator() {
      Word shared = denominator;
      if (shared == null) {
        shared = body.before(() -> variable("denominator", ring.constant(BigInteger.ONE)));
        denominator = shared;
      }
      return shared;
    }
  }

  private Word variable(String name, Word initial) {
    Word stored = ring.stored(initial);
    return new Word(body.mutable(name, stored.code().to(long.class)), stored.range());
  }

  private Fraction power(Fraction base, Word exponent) {
    Word top = ring.power(base.top(), exponent);
    return base.isWhole()
        ? Fraction.of(top)
        : new Fraction(top, BigInteger.ONE, List.of(ring.power(denominator(base), exponent)));
  }

  private static Word positivePart(Word value) {
    Expression part = Expression.math("max", value.code(), Expression.of(0L));
    return new Word(part, value.range().greatest(Interval.of(0)));
  }

  /** The divisors become factors, where a zero would go unnoticed. */
  private Fraction reciprocal(Fraction value) {
    value.divisors().forEach(divisor -> ring.require(divisor, true));
    Number literal = value.top().code().number();
    return literal != null && literal.longValue() > 0
        ? new Fraction(denominator(value), BigInteger.valueOf(literal.longValue()), List.of())
        : new Fraction(denominator(value), BigInteger.ONE, List.of(value.top()));
  }

  private Fraction overCommonDivisors(Fraction left, Fraction right, boolean subtracts) {
    if (left.isWhole() && left.top().code().is(0)) {
      return subtracts ? negate(right) : right;
    }
    if (right.isWhole() && right.top().code().is(0)) {
      return left;
    }
    Fraction first = widen(left, right);
    Word second = widen(right, left).top();
    return first.withTop(
        subtracts ? ring.subtract(first.top(), second) : ring.add(first.top(), second));
  }

  /** Returns a value over the least denominator that it plainly shares with another. */
  private Fraction widen(Fraction value, Fraction other) {
    BigInteger number = other.number().divide(other.number().gcd(value.number()));
    Fraction missing = new Fraction(value.top(), number, other.divisorsBeyond(value));
    return multiply(value, missing.withTop(denominator(missing)));
  }

  private Word denominator(Fraction value) {
    Word product = ring.constant(value.number());
    for (Word divisor : value.divisors()) {
      product = times(product, divisor);
    }
    return product;
  }

  private Word integer(Fraction value) {
    return value.isWhole() ? value.top() : ring.divide(value.top(), denominator(value), false);
  }

  private Word times(Word left, Word right) {
    return left.code().is(1) ? right : right.code().is(1) ? left : ring.multiply(left, right);
  }
}
