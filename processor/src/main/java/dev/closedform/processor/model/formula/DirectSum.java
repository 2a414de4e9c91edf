package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.runtime.IntegerRoots;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a formula: its terms added one by one, in exact arithmetic.
 *
 * <p>An {@code ArithmeticException} means that the value is undefined, and nothing else. A number
 * too large to build is a {@code LimitExceeded}; an infinite limit of a sum, or a name with no
 * value, is an {@code IllegalArgumentException}.
 */
public final class DirectSum {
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

  private DirectSum(Map<String, Rational> values, Sequences sequences) {
    this.values = values;
    this.sequences = sequences;
  }

  /** Returns the value of a formula. */
  public static Rational evaluate(Expr formula, Map<String, Rational> values) {
    return evaluate(formula, values, NO_SEQUENCES);
  }

  /** Returns the value of a formula that names sequences. */
  public static Rational evaluate(Expr formula, Map<String, Rational> values, Sequences sequences) {
    return new DirectSum(values, sequences).value(formula);
  }

  /** Returns the value of a formula, or the term of a recurrence by taking each step. */
  public static Rational evaluate(Definition definition, Map<String, Rational> values) {
    return definition instanceof Definition.Formula formula
        ? evaluate(formula.value(), values)
        : step((Definition.Recurrence) definition, values);
  }

  /** Returns whether a condition holds. */
  public static boolean holds(Condition condition, Map<String, Rational> values) {
    return holds(condition, values, NO_SEQUENCES);
  }

  /** Returns whether a condition that names sequences holds. */
  public static boolean holds(
      Condition condition, Map<String, Rational> values, Sequences sequences) {
    return new DirectSum(values, sequences).test(condition);
  }

  private static Rational step(Definition.Recurrence recurrence, Map<String, Rational> values) {
    BigInteger first = BigInteger.valueOf(recurrence.first());
    BigInteger wanted = ExactFunctions.integer(evaluate(Exprs.name(recurrence.index()), values));
    if (wanted.compareTo(first) < 0) {
      throw new ArithmeticException(recurrence.sequence() + " is undefined below " + first);
    }
    int given = recurrence.initial().size();
    Map<BigInteger, Rational> recent = new HashMap<>();
    Map<String, Rational> inside = new HashMap<>(values);
    DirectSum rule =
        new DirectSum(
            inside,
            (sequence, index, arguments) ->
                lookUp(recent, index, "an earlier term of " + sequence));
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
    if (node instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (node instanceof Expr.Name name) {
      return lookUp(values, name.name(), "a name");
    }
    if (node instanceof Expr.Negation negation) {
      return value(negation.operand()).negate();
    }
    if (node instanceof Expr.Addition addition) {
      Rational total = Rational.ZERO;
      for (Expr term : addition.terms()) {
        total = total.add(value(term));
      }
      return total;
    }
    if (node instanceof Expr.Product product) {
      return quotient(valuesOf(product.factors()), product.divisors());
    }
    if (node instanceof Expr.Power power) {
      return ExactFunctions.power(value(power.base()), integer(power.exponent()));
    }
    if (node instanceof Expr.Call call) {
      return ExactFunctions.apply(call.function(), valuesOf(call.arguments()));
    }
    if (node instanceof Expr.Sum sum) {
      return add(sum);
    }
    if (node instanceof Expr.Choice choice) {
      return value(test(choice.condition()) ? choice.then() : choice.otherwise());
    }
    if (node instanceof Expr.SequenceTerm term) {
      return sequences.term(term.sequence(), integer(term.index()), valuesOf(term.arguments()));
    }
    if (node instanceof Expr.Undefined undefined) {
      throw new ArithmeticException(undefined.reason());
    }
    throw new IllegalArgumentException("an infinite sum cannot be added term by term");
  }

  private Rational quotient(List<Rational> factors, List<Expr> divisors) {
    Rational product = Rational.ONE;
    for (Rational factor : factors) {
      product = ExactFunctions.multiply(product, factor);
    }
    for (Expr divisor : divisors) {
      product = ExactFunctions.multiply(product, reciprocal(divisor));
    }
    return product;
  }

  /** Returns one over a divisor: 0 if a factor of it is the factorial of a negative integer. */
  private Rational reciprocal(Expr divisor) {
    if (divisor instanceof Expr.Negation negation) {
      return reciprocal(negation.operand()).negate();
    }
    if (divisor instanceof Expr.Product product) {
      List<Rational> inverted = valuesOf(product.divisors());
      if (inverted.contains(Rational.ZERO)) {
        throw new ArithmeticException("division by zero");
      }
      return quotient(inverted, product.factors());
    }
    if (divisor instanceof Expr.Power power) {
      BigInteger exponent = integer(power.exponent());
      return exponent.signum() > 0
          ? ExactFunctions.power(reciprocal(power.base()), exponent)
          : Rational.ONE.divide(ExactFunctions.power(value(power.base()), exponent));
    }
    if (divisor instanceof Expr.Call call && call.function() == Builtin.FACTORIAL) {
      Rational argument = Rational.of(integer(call.arguments().get(0)));
      return argument.signum() < 0
          ? Rational.ZERO
          : Rational.ONE.divide(ExactFunctions.apply(Builtin.FACTORIAL, List.of(argument)));
    }
    return Rational.ONE.divide(value(divisor));
  }

  private Rational add(Expr.Sum sum) {
    BigInteger lower = value(sum.lower()).ceil();
    BigInteger upper = value(sum.upper()).floor();
    Map<String, Rational> inside = new HashMap<>(values);
    DirectSum summand = new DirectSum(inside, sequences);
    Rational total = Rational.ZERO;
    for (BigInteger k = lower; k.compareTo(upper) <= 0; k = k.add(BigInteger.ONE)) {
      Budget.checkpoint();
      inside.put(sum.index(), Rational.of(k));
      total = total.add(summand.value(sum.summand()));
    }
    return total;
  }

  private boolean test(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return comparison
          .relation()
          .holds(value(comparison.left()).compareTo(value(comparison.right())));
    }
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(this::test);
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(this::test);
    }
    if (condition instanceof Condition.Not not) {
      return !test(not.operand());
    }
    if (condition instanceof Condition.Congruence congruence) {
      BigInteger modulus = BigInteger.valueOf(congruence.modulus());
      return integer(congruence.value()).mod(modulus).intValue() == congruence.residue();
    }
    Condition.IntegerRoot root = (Condition.IntegerRoot) condition;
    return IntegerRoots.exists(
        valuesOf(root.coefficients()), bound(root.lower(), true), bound(root.upper(), false));
  }

  private @Nullable BigInteger bound(Expr limit, boolean isLower) {
    if (limit instanceof Expr.Infinity) {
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
}
