package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.write.java.backend.Backend;
import dev.closedform.processor.write.java.backend.Frame;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.backend.exact.WordRing;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.runtime.Digits;
import dev.closedform.runtime.ExactDecimal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes steps in {@link Digits}, which carry their own bounds, or without a math context in {@link
 * ExactDecimal}s.
 */
public final class DigitsBackend extends Backend<Expression> {
  private final Class<?> type;

  /** The math context, if there is one. */
  private final List<Expression> context;

  private final Expression zero;
  private final Expression one;

  public DigitsBackend(Frame frame) {
    super(frame);
    context = frame.request().mathContext().map(frame::parameter).stream().toList();
    type = context.isEmpty() ? ExactDecimal.class : Digits.class;

    zero = convert("zero", "of", Expression.of(0L));
    one = convert("one", "of", Expression.of(1L));
  }

  @Override
  protected int wordBits() {
    return Long.SIZE - 1;
  }

  @Override
  protected Expression word(Word value, Sign sign) {
    return convert("whole", "of", value.code());
  }

  @Override
  public Expression constant(Step.Constant step) {
    WordRing words = new WordRing(body, false);
    Expression above = word(words.constant(step.value().numerator()), Sign.UNKNOWN);
    return divide(above, word(words.constant(step.value().denominator()), Sign.UNKNOWN));
  }

  @Override
  public Expression argument(Step.Argument step) {
    Expression parameter = frame.parameter(step.name());
    Class<?> given = parameter.type();
    String method =
        given == double.class ? "ofDouble" : given == Rational.class ? "ofFraction" : "ofDecimal";
    return convert(step.name() + "Digits", method, parameter);
  }

  @Override
  protected Expression negate(Expression operand) {
    return apply("opposite", operand, "negate");
  }

  @Override
  protected Expression add(Expression left, Expression right) {
    return left.isSameAs(zero)
        ? right
        : right.isSameAs(zero) ? left : apply("sum", left, "plus", right);
  }

  @Override
  protected Expression subtract(Expression left, Expression right) {
    return apply("difference", left, "minus", right);
  }

  @Override
  protected Expression multiply(Expression left, Expression right) {
    return left.isSameAs(one)
        ? right
        : right.isSameAs(one) ? left : apply("product", left, "times", right);
  }

  @Override
  protected Expression divide(Expression dividend, Expression divisor) {
    return divisor.isSameAs(one) ? dividend : apply("quotient", dividend, "over", divisor);
  }

  @Override
  protected Expression settle(Expression value) {
    return value;
  }

  @Override
  protected Expression hold(String name, Expression initial) {
    return body.mutable(name, initial);
  }

  @Override
  protected void assign(List<Expression> variables, List<Expression> values) {
    body.assign(variables, values);
  }

  @Override
  protected void requireDefined(Expression value, boolean isNonZero) {
    body.require(
        isNonZero
            ? signum(value).with("!=", Expression.of(0.0))
            : value.invoke(boolean.class, "isKnown"));
  }

  @Override
  public Expression compare(Expression left, Relation relation, Expression right) {
    return signum(right.isSameAs(zero) ? left : subtract(left, right))
        .with(relation.symbol(), Expression.of(0.0));
  }

  @Override
  protected void answer(Expression value, boolean isInteger) {
    answerUnlessNull(
        context.isEmpty()
            ? value.invoke(BigDecimal.class, "toDecimal")
            : value.invoke(BigDecimal.class, "round", context.get(0)));
  }

  @Override
  public Expression power(Step.Power step) {
    return apply("power", value(step.base()), "pow", integers.of(step.exponent()).code());
  }

  @Override
  public Expression falling(Step.Falling step) {
    throw new NoPlan("this arithmetic takes a product factor by factor");
  }

  @Override
  public Expression product(Step.Product step) {
    Expression product = hold("product", one);
    loop(
        step.loop(),
        isLast -> assign(List.of(product), List.of(multiply(product, value(step.factor())))));
    return product;
  }

  @Override
  public Expression series(Step.Series step) {
    Expression start = value(step.start());
    Expression base = value(step.base());
    Expression total = hold("total", zero);
    Expression term = step.base().is(1) && step.ratio().is(1) ? one : hold("term", one);
    loop(
        step.loop(),
        isLast -> {
          assign(List.of(total), List.of(add(total, multiply(term, value(step.weight())))));
          if (!term.isSameAs(one)) {
            assign(List.of(term), List.of(multiply(term, multiply(base, value(step.ratio())))));
          }
        });
    return multiply(start, total);
  }

  @Override
  public Expression stepping(Step.Stepping step) {
    List<Expression> state = new ArrayList<>();
    values(step.initial()).forEach(value -> state.add(hold("term", value)));
    loop(
        step.loop(),
        isLast -> {
          List<Expression> next = new ArrayList<>();
          for (Row row : step.rows()) {
            next.add(
                row.isCopy()
                    ? state.get(row.copied())
                    : divide(
                        combine(value(row.forcing()), row.coefficients(), state, this::settle),
                        value(step.divisor())));
          }
          assign(state, next);
        });
    return state.get(step.entry());
  }

  /** Gives no answer unless the sign is sure. */
  private Expression signum(Expression value) {
    Expression sign = body.let("sign", value.invoke(double.class, "signum"));
    body.require(Expression.call(boolean.class, Double.class, "isNaN", sign).negate());
    return sign;
  }

  private Expression convert(String name, String method, Expression value) {
    Expression[] arguments =
        Stream.concat(Stream.of(value), context.stream()).toArray(Expression[]::new);
    return body.let(name, Expression.call(type, type, method, arguments));
  }

  private Expression apply(
      String name, Expression receiver, String method, Expression... arguments) {
    return body.let(name, receiver.invoke(type, method, arguments));
  }
}
