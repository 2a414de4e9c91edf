package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.runtime.Reals;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Rules;
import dev.closedform.runtime.Value;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A formula that may be real, as a value of the runtime, which finds any digits of it with a proved
 * bound. Sums are added term by term. An {@code ArithmeticException}, now or later, means that it
 * is undefined, unless it {@link #isUndecided}.
 */
public final class RealValue implements Expr.Visitor<Value>, Condition.Visitor<Boolean> {
  /** Gives the terms of named sequences. */
  @FunctionalInterface
  public interface NamedTerms {
    Value term(String sequence, Value index, List<Value> arguments);
  }

  private static final NamedTerms NO_TERMS =
      (sequence, index, arguments) -> {
        throw new IllegalArgumentException("no sequence is called " + sequence);
      };

  private final Map<String, Value> values;
  private final NamedTerms sequences;

  public RealValue(Map<String, Value> values, NamedTerms sequences) {
    this.values = values;
    this.sequences = sequences;
  }

  /** Returns the evaluator at a point. */
  public static RealValue at(Map<String, Rational> point, NamedTerms sequences) {
    Map<String, Value> values = new HashMap<>();
    point.forEach((name, value) -> values.put(name, Value.of(value)));
    return new RealValue(values, sequences);
  }

  /** Returns the value of a formula that names no sequence. */
  public static Value evaluate(Expr formula, Map<String, Rational> point) {
    return at(point, NO_TERMS).of(formula);
  }

  /** Returns the value of a formula, or the term of a recurrence. */
  public static Value evaluate(Definition definition, Map<String, Rational> point) {
    RealValue outside = at(point, NO_TERMS);
    if (!(definition instanceof Definition.Recurrence recurrence)) {
      return outside.of(((Definition.Formula) definition).value());
    }
    List<Expr> initial = recurrence.initial();
    Expr before =
        new Expr.SequenceTerm(
            recurrence.sequence(),
            Exprs.subtract(Exprs.name(recurrence.index()), Exprs.ONE),
            List.of());
    Expr rule = recurrence.divides() ? recurrence.rule() : after(before, recurrence.rule());
    return Rules.dividing(
        outside.of(Exprs.name(recurrence.index())),
        recurrence.first(),
        initial.size(),
        i ->
            outside.of(
                after(Exprs.add(initial.subList(0, recurrence.divides() ? 0 : i)), initial.get(i))),
        (n, earlier) ->
            outside
                .with(recurrence.index(), n)
                .naming((name, index, unused) -> earlier.apply(index))
                .of(rule));
  }

  /** Returns a formula that has no value unless an earlier one has. */
  private static Expr after(Expr earlier, Expr formula) {
    return Exprs.add(formula, Exprs.multiply(Exprs.ZERO, earlier));
  }

  static boolean holds(Condition condition, Map<String, Rational> point) {
    return at(point, NO_TERMS).test(condition);
  }

  /** Returns a real function to 34 digits. */
  public static Rational rounded(Builtin function, List<Rational> arguments) {
    Value value = apply(function, arguments.stream().map(Value::of).toList());
    return Result.asRational().of(Value.of(Result.asBigDecimal(MathContext.DECIMAL128).of(value)));
  }

  /** Returns whether the runtime gave up at one of its limits, which says nothing of the value. */
  public static boolean isUndecided(ArithmeticException failure) {
    Budget.checkpoint();
    return Result.isPastLimit(failure);
  }

  /** Returns the evaluator with one more name. */
  public RealValue with(String name, Value value) {
    Map<String, Value> inside = new HashMap<>(values);
    inside.put(name, value);
    return new RealValue(inside, sequences);
  }

  /** Returns the evaluator with other sequences. */
  public RealValue naming(NamedTerms others) {
    return new RealValue(values, others);
  }

  public Value of(Expr node) {
    Budget.checkpoint();
    return node.accept(this);
  }

  public Value[] of(List<Expr> nodes) {
    return nodes.stream().map(this::of).toArray(Value[]::new);
  }

  public boolean test(Condition condition) {
    return condition.accept(this);
  }

  @Override
  public Value constant(Expr.Constant node) {
    return Value.of(node.value());
  }

  @Override
  public Value name(Expr.Name node) {
    Value value = values.get(node.name());
    if (value == null) {
      throw new IllegalArgumentException("no value for a name: " + node.name());
    }
    return value;
  }

  @Override
  public Value negation(Expr.Negation node) {
    return of(node.operand()).negate();
  }

  @Override
  public Value addition(Expr.Addition node) {
    return node.terms().stream().map(this::of).reduce(Value.of(0), Value::plus);
  }

  @Override
  public Value product(Expr.Product node) {
    Value product = node.factors().stream().map(this::of).reduce(Value.of(1), Value::times);
    return node.divisors().stream().map(this::reciprocal).reduce(product, Value::times);
  }

  /** It is 0 if a factor of the divisor is the factorial of a negative integer. */
  private Value reciprocal(Expr divisor) {
    if (divisor.calls(Builtin.FACTORIAL)) {
      return Value.of(1).overFactorial(of(((Expr.Call) divisor).first()));
    }
    if (divisor instanceof Expr.Negation negation) {
      return reciprocal(negation.operand()).negate();
    }
    if (divisor instanceof Expr.Power power && of(power.exponent()).compare(0) > 0) {
      return reciprocal(power.base()).pow(of(power.exponent()));
    }
    if (divisor.factors().equals(List.of(divisor))) {
      return Value.of(1).over(of(divisor));
    }
    Value product =
        divisor.factors().stream().map(this::reciprocal).reduce(Value.of(1), Value::times);
    for (Value inner : of(divisor.divisors())) {
      product = product.times(inner).plus(Value.of(0).over(inner));
    }
    return product;
  }

  @Override
  public Value power(Expr.Power node) {
    return of(node.base()).pow(of(node.exponent()));
  }

  @Override
  public Value call(Expr.Call node) {
    return node.function().family() == Builtin.Family.EXPANDED
        ? of(node.expansion())
        : apply(node.function(), List.of(of(node.arguments())));
  }

  private static Value apply(Builtin function, List<Value> arguments) {
    Value x = arguments.isEmpty() ? Value.of(0) : arguments.get(0);
    Value y = arguments.size() > 1 ? arguments.get(1) : Value.of(1);
    return switch (function) {
      case FACTORIAL -> Value.factorial(x);
      case BINOMIAL -> Value.binomial(x, y);
      case POCHHAMMER -> Value.pochhammer(x, y);
      case FALLING -> Value.falling(x, y);
      case CATALAN -> Value.catalan(x);
      case FIBONACCI -> Value.fibonacci(x);
      case HARMONIC -> Value.harmonic(x, y);
      case CHEBYSHEV -> Value.chebyshev(x, y);
      case GROWTHSTEPS -> Value.growthsteps(x, y, arguments.get(2));
      case FLOOR -> Value.floor(x);
      case CEIL -> Value.ceil(x);
      case MIN -> Value.min(x, arguments.toArray(Value[]::new));
      case MAX -> Value.max(x, arguments.toArray(Value[]::new));
      case EXP -> Reals.exp(x);
      case LOG -> Reals.log(x);
      case SQRT -> Reals.sqrt(x);
      case SIN -> Reals.sin(x);
      case COS -> Reals.cos(x);
      case ATAN -> Reals.atan(x);
      case GAMMA -> Reals.gamma(x);
      case DIGAMMA -> Reals.digamma(x);
      case ZETA -> Reals.zeta(x, y);
      case POW -> Reals.pow(x, y);
      case PI -> Reals.pi();
      default -> throw new IllegalStateException(function + " stands for other functions");
    };
  }

  @Override
  public Value sum(Expr.Sum node) {
    return Value.sum(
        of(node.lower()), of(node.upper()), k -> with(node.index(), k).of(node.body()));
  }

  @Override
  public Value indexedProduct(Expr.IndexedProduct node) {
    return Value.product(
        of(node.lower()), of(node.upper()), k -> with(node.index(), k).of(node.body()));
  }

  @Override
  public Value series(Expr.Series node) {
    return Reals.series(
        Value.of(0), of(node.scale()), of(node.weight()), of(node.above()), of(node.below()));
  }

  @Override
  public Value infinity(Expr.Infinity node) {
    throw new IllegalArgumentException("an infinite sum cannot be added term by term");
  }

  @Override
  public Value choice(Expr.Choice node) {
    return of(test(node.condition()) ? node.then() : node.otherwise());
  }

  @Override
  public Value sequenceTerm(Expr.SequenceTerm node) {
    return sequences.term(node.sequence(), of(node.index()), List.of(of(node.arguments())));
  }

  @Override
  public Value undefined(Expr.Undefined node) {
    throw new ArithmeticException(node.reason());
  }

  @Override
  public Boolean comparison(Condition.Comparison node) {
    return node.relation().holds(of(node.left()).compare(of(node.right())));
  }

  @Override
  public Boolean all(Condition.All node) {
    return node.parts().stream().allMatch(this::test);
  }

  @Override
  public Boolean any(Condition.Any node) {
    return node.parts().stream().anyMatch(this::test);
  }

  @Override
  public Boolean not(Condition.Not node) {
    return !test(node.operand());
  }

  @Override
  public Boolean congruence(Condition.Congruence node) {
    return of(node.value()).mod(node.modulus()) == node.residue();
  }

  @Override
  public Boolean integerRoot(Condition.IntegerRoot node) {
    return Value.hasIntegerRoot(limit(node.lower()), limit(node.upper()), of(node.coefficients()));
  }

  private @Nullable Value limit(Expr limit) {
    return limit.isInfinite() ? null : of(limit);
  }
}
