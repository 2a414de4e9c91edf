package dev.closedform.processor.write.java.backend;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.Loop;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.WalkedTerms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Writes steps in one arithmetic. What needs only a field's operations is written here, once.
 *
 * @param <V> a value in the code, with what the arithmetic knows of it
 */
public abstract class Backend<V> implements Step.Visitor<V> {
  public final Frame frame;
  public final JavaBody body;
  public final Integers integers;

  protected Backend(Frame frame) {
    this.frame = frame;
    body = frame.body();
    integers = frame.integers();
  }

  /** Returns the most bits of an integer that {@link #word} takes. */
  protected abstract int wordBits();

  protected abstract V word(Word value, Sign sign);

  protected abstract V negate(V operand);

  protected abstract V add(V left, V right);

  protected abstract V subtract(V left, V right);

  protected abstract V multiply(V left, V right);

  protected abstract V divide(V dividend, V divisor);

  /** Returns a value in the form that is cheapest to multiply by many times. */
  protected abstract V settle(V value);

  /** Returns a variable that starts with a value. */
  protected abstract V hold(String name, V initial);

  /** Gives new values to variables from {@link #hold}, all at once. */
  protected abstract void assign(List<V> variables, List<V> values);

  protected abstract void requireDefined(V value, boolean isNonZero);

  protected abstract void answer(V value, boolean isInteger);

  public Expression compare(V left, Relation relation, V right) {
    throw new NoPlan("this arithmetic has no order");
  }

  /** Returns the index of a largest term. */
  public Expression peak(WalkedTerms terms) {
    throw new NoPlan("this arithmetic takes no walks");
  }

  public final V value(Step step) {
    Budget.checkpoint();
    return step.accept(this);
  }

  public final List<V> values(List<Step> steps) {
    List<V> values = new ArrayList<>();
    for (Step step : steps) {
      values.add(value(step));
    }
    return values;
  }

  /** Answers with a decimal, which is null where there is no answer. */
  public final void answerUnlessNull(Expression decimal) {
    Expression rounded = body.let("rounded", decimal);
    body.require(rounded.with("!=", Expression.field(BigDecimal.class, null, "null")));
    body.answer(rounded);
  }

  /** Writes a loop, whose turn is given a test for whether it is the last. */
  public final void loop(Loop loop, Consumer<Expression> turn) {
    integers.loop(
        loop,
        isLast -> {
          new StatementWriter<>(this).write(loop.opening());
          turn.accept(isLast);
        });
  }

  /** Returns the number of turns that a loop takes. */
  public final Expression turns(Loop loop) {
    Word length = integers.of(loop.last().subtract(loop.first()).add(1));
    Expression zero = Expression.of(0L);
    return body.let(
        "turns",
        length.range().low() >= 0 ? length.code() : Expression.math("max", length.code(), zero));
  }

  /** Returns the sum of the products that are not zero as they stand, plus a first value. */
  public final V combine(
      V first, List<Step> coefficients, List<V> entries, UnaryOperator<V> adjust) {
    V sum = first;
    for (int i = 0; i < entries.size(); i++) {
      Step coefficient = coefficients.get(i);
      if (isSubtracted(coefficient)) {
        sum = subtract(sum, multiply(adjust.apply(opposite(coefficient)), entries.get(i)));
      } else if (!coefficient.is(0)) {
        sum = add(sum, multiply(adjust.apply(value(coefficient)), entries.get(i)));
      }
    }
    return sum;
  }

  /** A polynomial that is too large for a word is put together in the arithmetic itself. */
  @Override
  public final V whole(Step.Whole step) {
    Polynomial value = step.value();
    Word word = integers.within(value, wordBits());
    if (word != null || (value.degree() <= 1 && wordBits() < Long.SIZE - 1)) {
      return word(word == null ? integers.of(value, wordBits()) : word, step.sign());
    }
    String name = value.variables().first();
    Polynomial variable = Polynomial.variable(name);
    Polynomial rest = value.coefficient(name, 0);
    V multiple = polynomial(value.subtract(rest).divide(variable).orElseThrow());
    return add(multiply(multiple, polynomial(variable)), polynomial(rest));
  }

  @Override
  public final V negation(Step.Negation step) {
    return negate(value(step.operand()));
  }

  @Override
  public final V addition(Step.Addition step) {
    V sum = value(step.terms().get(0));
    for (Step term : step.terms().subList(1, step.terms().size())) {
      sum = isSubtracted(term) ? subtract(sum, opposite(term)) : add(sum, value(term));
    }
    return sum;
  }

  @Override
  public final V quotient(Step.Quotient step) {
    V above = multiplyAll(step.factors());
    return step.divisors().isEmpty() ? above : divide(above, multiplyAll(step.divisors()));
  }

  @Override
  public V harmonic(Step.Harmonic step) {
    throw new NoPlan("this arithmetic has no harmonic numbers");
  }

  @Override
  public V extreme(Step.Extreme step) {
    throw new NoPlan("this arithmetic has no order");
  }

  @Override
  public V floor(Step.Floor step) {
    throw new NoPlan("this arithmetic has no order");
  }

  @Override
  public V real(Step.Real step) {
    throw new NoPlan("this arithmetic has no real functions");
  }

  @Override
  public V endless(Step.Endless step) {
    throw new NoPlan("this arithmetic has no series");
  }

  @Override
  public V powerSum(Step.PowerSum step) {
    throw new NoPlan("this arithmetic has no series");
  }

  @Override
  public V fractional(Step.Fractional step) {
    throw new NoPlan("this arithmetic takes no fractional steps");
  }

  @Override
  public V walk(Step.Walk step) {
    throw new NoPlan("this arithmetic takes no walks");
  }

  /** Raises x to the index modulo the characteristic polynomial, and reads x^i as term i. */
  @Override
  public final V doubling(Step.Doubling step) {
    int order = step.initial().size();
    List<V> power = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      power.add(hold("weight", value(i == 0 ? Step.Constant.ONE : Step.Constant.ZERO)));
    }
    Expression index = body.let("index", integers.of(step.index()).code().to(long.class));
    Expression zero = Expression.of(0L);
    body.loop(
        "bit",
        Expression.call(long.class, Long.class, "highestOneBit", index),
        bit -> bit.with(">", zero),
        bit -> bit.with(">>", Expression.of(1L)),
        bit -> {
          assign(power, reduce(square(power), step));
          List<V> shifted = new ArrayList<>(List.of(value(Step.Constant.ZERO)));
          shifted.addAll(power);
          body.when(
              index.with("&", bit).with("!=", zero), () -> assign(power, reduce(shifted, step)));
        });
    return combine(value(Step.Constant.ZERO), step.initial(), power, UnaryOperator.identity());
  }

  private List<V> square(List<V> coefficients) {
    List<V> square = new ArrayList<>();
    int last = coefficients.size() - 1;
    for (int degree = 0; degree <= 2 * last; degree++) {
      V cross = value(Step.Constant.ZERO);
      for (int i = Math.max(0, degree - last); 2 * i < degree; i++) {
        cross = add(cross, multiply(coefficients.get(i), coefficients.get(degree - i)));
      }
      V middle = coefficients.get(degree / 2);
      V twice =
          degree == 0 || degree == 2 * last ? cross : multiply(polynomial(Polynomial.of(2)), cross);
      square.add(degree % 2 == 0 ? add(twice, multiply(middle, middle)) : twice);
    }
    return square;
  }

  private List<V> reduce(List<V> polynomial, Step.Doubling step) {
    List<V> rest = new ArrayList<>(polynomial);
    int order = step.coefficients().size();
    while (rest.size() > order) {
      V leading = settle(rest.remove(rest.size() - 1));
      for (int i = 0; i < order; i++) {
        int degree = rest.size() - order + i;
        List<Step> coefficient = List.of(step.coefficients().get(i));
        rest.set(degree, combine(rest.get(degree), coefficient, List.of(leading), this::settle));
      }
    }
    return rest;
  }

  private V polynomial(Polynomial value) {
    if (value.isConstant()) {
      return value(new Step.Constant(value.constantTerm()));
    }
    Word word = integers.within(value, Long.SIZE - 1);
    boolean isNatural = word != null && word.range().low() >= 0;
    return whole(new Step.Whole(value, isNatural ? Sign.NOT_NEGATIVE : Sign.UNKNOWN));
  }

  private V multiplyAll(List<Step> factors) {
    V product = value(Step.Constant.ONE);
    for (Step factor : factors) {
      product = multiply(product, value(factor));
    }
    return product;
  }

  public static boolean isSubtracted(Step term) {
    return term instanceof Step.Negation
        || (term instanceof Step.Constant constant && constant.value().signum() < 0);
  }

  private V opposite(Step subtracted) {
    return value(
        subtracted instanceof Step.Constant constant
            ? new Step.Constant(constant.value().negate())
            : ((Step.Negation) subtracted).operand());
  }
}
