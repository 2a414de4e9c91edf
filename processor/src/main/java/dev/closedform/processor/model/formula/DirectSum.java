package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.runtime.IntegerRoots;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a formula: its terms added one by one, in exact arithmetic.
 *
 * <p>An {@code ArithmeticException} means that the value is undefined, and nothing else. A number
 * too large to build is a {@code LimitExceeded}; an infinite limit of a sum, a real function, or a
 * name with no value, is an {@code IllegalArgumentException}.
 *
 * <p>This is the oracle. It shares no algebra, expansion or stepper with what it is held against.
 */
public final class DirectSum implements Expr.Visitor<Rational>, Condition.Visitor<Boolean> {
  /** Gives the terms of named sequences. */
  @FunctionalInterface
  public interface Sequences {
    /** Returns one term, or throws {@code ArithmeticException} if it is undefined. */
    Rational term(String sequence, BigInteger index, List<Rational> arguments);
  }

  private static final Sequences NO_SEQUENCES =
      (sequence, index, arguments) -> {
        throw new IllegalArgumentException("no sequence is called " + sequence);
      };

  private final Map<String, Rational> values;
  private final Sequences sequences;
  private final boolean roundsReals;

  private DirectSum(Map<String, Rational> values, Sequences sequences, boolean roundsReals) {
    this.roundsReals = roundsReals;
    this.values = values;
    this.sequences = sequences;
  }

  /** Returns the value of a formula. */
  public static Rational evaluate(Expr formula, Map<String, Rational> values) {
    return evaluate(formula, values, NO_SEQUENCES);
  }

  /** Returns the value of a formula that names sequences. */
  public static Rational evaluate(Expr formula, Map<String, Rational> values, Sequences sequences) {
    return new DirectSum(values, sequences, false).value(formula);
  }

  /** Returns the value of a formula, or the term of a recurrence by taking each step. */
  public static Rational evaluate(Definition definition, Map<String, Rational> values) {
    return new DirectSum(values, NO_SEQUENCES, false).value(definition);
  }

  /**
   * Does the same, with each value of a real function rounded to a fraction. Two formulas that
   * differ only in their arithmetic then still agree exactly.
   */
  public static Rational roundingReals(Definition definition, Map<String, Rational> values) {
    return new DirectSum(values, NO_SEQUENCES, true).value(definition);
  }

  /** Returns whether a condition holds. */
  public static boolean holds(Condition condition, Map<String, Rational> values) {
    return Conditions.isReal(condition)
        ? RealValue.holds(condition, values)
        : holds(condition, values, NO_SEQUENCES);
  }

  /** Returns whether a condition that names sequences holds. */
  public static boolean holds(
      Condition condition, Map<String, Rational> values, Sequences sequences) {
    return new DirectSum(values, sequences, false).test(condition);
  }

  private Rational value(Definition definition) {
    if (!(definition instanceof Definition.Recurrence recurrence)) {
      return value(((Definition.Formula) definition).value());
    }
    BigInteger wanted = integer(Exprs.name(recurrence.index()));
    return recurrence.divides()
        ? descend(recurrence, wanted, new HashMap<>())
        : step(recurrence, wanted);
  }

  private Rational descend(
      Definition.Recurrence recurrence, BigInteger wanted, Map<BigInteger, Rational> known) {
    Budget.checkpoint();
    BigInteger offset = offset(recurrence, wanted);
    Rational term = known.get(wanted);
    if (term == null) {
      Map<String, Rational> inside = new HashMap<>(values);
      inside.put(recurrence.index(), Rational.of(wanted));
      boolean isGiven = offset.doubleValue() < recurrence.initial().size();
      term =
          new DirectSum(
                  inside,
                  (sequence, index, arguments) -> descend(recurrence, index, known),
                  roundsReals)
              .value(isGiven ? recurrence.initial().get(offset.intValue()) : recurrence.rule());
      known.put(wanted, term);
    }
    return term;
  }

  private static BigInteger offset(Definition.Recurrence recurrence, BigInteger index) {
    BigInteger offset = index.subtract(BigInteger.valueOf(recurrence.first()));
    if (offset.signum() < 0) {
      throw new ArithmeticException(
          recurrence.sequence() + " is undefined below " + recurrence.first());
    }
    return offset;
  }

  private Rational step(Definition.Recurrence recurrence, BigInteger wanted) {
    BigInteger first = wanted.subtract(offset(recurrence, wanted));
    int given = recurrence.initial().size();
    Map<BigInteger, Rational> recent = new HashMap<>();
    Map<String, Rational> inside = new HashMap<>(values);
    DirectSum rule =
        new DirectSum(
            inside,
            (sequence, index, arguments) -> lookUp(recent, index, "an earlier term of " + sequence),
            roundsReals);
    for (long i = 0; ; i++) {
      Budget.checkpoint();
      BigInteger index = first.add(BigInteger.valueOf(i));
      inside.put(recurrence.index(), Rational.of(index));
      Rational term = rule.value(i < given ? recurrence.initial().get((int) i) : recurrence.rule());
      if (index.equals(wanted)) {
        return term;
      }
      recent.put(index, term);
      recent.remove(index.subtract(BigInteger.valueOf(given)));
    }
  }

  private static <K> Rational lookUp(Map<K, Rational> known, K key, String what) {
    Rational value = known.get(key);
    if (value == null) {
      throw new IllegalArgumentException("no value for " + what + ": " + key);
    }
    return value;
  }

  private Rational value(Expr node) {
    return node.accept(this);
  }

  @Override
  public Rational constant(Expr.Constant node) {
    return node.value();
  }

  @Override
  public Rational name(Expr.Name node) {
    return lookUp(values, node.name(), "a name");
  }

  @Override
  public Rational negation(Expr.Negation node) {
    return value(node.operand()).negate();
  }

  @Override
  public Rational addition(Expr.Addition node) {
    Rational total = Rational.ZERO;
    for (Expr term : node.terms()) {
      total = total.add(value(term));
    }
    return total;
  }

  @Override
  public Rational product(Expr.Product node) {
    return quotient(valuesOf(node.factors()), node.divisors());
  }

  @Override
  public Rational power(Expr.Power node) {
    return ExactFunctions.power(value(node.base()), integer(node.exponent()));
  }

  @Override
  public Rational call(Expr.Call node) {
    List<Rational> arguments = valuesOf(node.arguments());
    return roundsReals && node.function().family() == Builtin.Family.REAL
        ? RealValue.rounded(node.function(), arguments)
        : ExactFunctions.apply(node.function(), arguments);
  }

  @Override
  public Rational infinity(Expr.Infinity node) {
    throw new IllegalArgumentException("an infinite sum cannot be added term by term");
  }

  @Override
  public Rational choice(Expr.Choice node) {
    return value(test(node.condition()) ? node.then() : node.otherwise());
  }

  @Override
  public Rational sequenceTerm(Expr.SequenceTerm node) {
    return sequences.term(node.sequence(), integer(node.index()), valuesOf(node.arguments()));
  }

  @Override
  public Rational undefined(Expr.Undefined node) {
    throw new ArithmeticException(node.reason());
  }

  private Rational quotient(List<Rational> factors, List<Expr> divisors) {
    Rational product = Rational.ONE;
    for (Rational factor : factors) {
      product = ExactFunctions.multiply(product, factor);
    }
    for (Expr divisor : divisors) {
      product = ExactFunctions.multiply(product, divisor.accept(new Reciprocal()));
    }
    return product;
  }

  @Override
  public Rational sum(Expr.Sum node) {
    return fold(node, Rational.ZERO, Rational::add);
  }

  @Override
  public Rational indexedProduct(Expr.IndexedProduct node) {
    return fold(node, Rational.ONE, ExactFunctions::multiply);
  }

  @Override
  public Rational series(Expr.Series node) {
    return value(node.asSum());
  }

  private Rational fold(Expr.Binder node, Rational empty, BinaryOperator<Rational> operation) {
    BigInteger lower = value(node.lower()).ceil();
    BigInteger upper = value(node.upper()).floor();
    Map<String, Rational> inside = new HashMap<>(values);
    DirectSum body = new DirectSum(inside, sequences, roundsReals);
    Rational total = empty;
    for (BigInteger k = lower; k.compareTo(upper) <= 0; k = k.add(BigInteger.ONE)) {
      Budget.checkpoint();
      inside.put(node.index(), Rational.of(k));
      total = operation.apply(total, body.value(node.body()));
    }
    return total;
  }

  private boolean test(Condition condition) {
    return condition.accept(this);
  }

  @Override
  public Boolean comparison(Condition.Comparison node) {
    return node.relation().holds(value(node.left()).compareTo(value(node.right())));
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
    return integer(node.value()).mod(BigInteger.valueOf(node.modulus())).intValue()
        == node.residue();
  }

  @Override
  public Boolean integerRoot(Condition.IntegerRoot node) {
    return IntegerRoots.exists(
        valuesOf(node.coefficients()), bound(node.lower(), true), bound(node.upper(), false));
  }

  private @Nullable BigInteger bound(Expr limit, boolean isLower) {
    if (limit.isInfinite()) {
      return null;
    }
    return isLower ? value(limit).ceil() : value(limit).floor();
  }

  private BigInteger integer(Expr node) {
    return ExactFunctions.integer(value(node));
  }

  private List<Rational> valuesOf(List<Expr> nodes) {
    List<Rational> results = new ArrayList<>(nodes.size());
    for (Expr node : nodes) {
      results.add(value(node));
    }
    return results;
  }

  /** One over a divisor: 0 if a factor of it is the factorial of a negative integer. */
  private final class Reciprocal implements ArithmeticVisitor<Rational> {
    @Override
    public Rational negation(Expr.Negation node) {
      return node.operand().accept(this).negate();
    }

    @Override
    public Rational addition(Expr.Addition node) {
      return opaque(node);
    }

    @Override
    public Rational product(Expr.Product node) {
      List<Rational> inverted = valuesOf(node.divisors());
      if (inverted.contains(Rational.ZERO)) {
        throw new ArithmeticException("division by zero");
      }
      return quotient(inverted, node.factors());
    }

    @Override
    public Rational power(Expr.Power node) {
      BigInteger exponent = integer(node.exponent());
      return exponent.signum() > 0
          ? ExactFunctions.power(node.base().accept(this), exponent)
          : opaque(node);
    }

    @Override
    public Rational call(Expr.Call node) {
      return node.calls(Builtin.FACTORIAL) && integer(node.first()).signum() < 0
          ? Rational.ZERO
          : opaque(node);
    }

    @Override
    public Rational opaque(Expr node) {
      return Rational.ONE.divide(value(node));
    }
  }
}
