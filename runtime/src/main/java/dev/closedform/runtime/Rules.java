package dev.closedform.runtime;

import dev.closedform.runtime.bignum.Interrupts;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import dev.closedform.runtime.evaluation.tree.Sizes;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Terms of the recurrences whose steps are no polynomials. Each has so many given values from a
 * first index on, and asks only for those that it needs. It is undefined below them.
 */
public final class Rules {
  /** A longer constant waits like any costly part, so that the limit on sizes holds for it. */
  private static final int EAGER_BITS = 4_096;

  private Rules() {}

  /**
   * Returns a term of a linear recurrence. It is undefined from the first undefined term on.
   *
   * @param rule at an index: the divisor, the forcing, and the weights of the terms 1, 2, ...
   *     places earlier
   * @param isFixed whether that is the same at each index
   */
  public static Value linear(
      Value index,
      long first,
      int given,
      IntFunction<Value> initial,
      Function<Value, Value[]> rule,
      boolean isFixed) {
    return term(
        index,
        first,
        given,
        initial,
        (known, count) -> {
          List<Node> state = new ArrayList<>(known);
          state.add(0, Nodes.ONE);
          return new Node.Stepped(
              BigInteger.valueOf(first + given),
              count,
              n -> companion(rule.apply(Value.of(n)), state.size()),
              isFixed,
              state,
              1);
        });
  }

  /**
   * Returns a term of a recurrence that takes x to {@code (p*x + q)/(r*x + s)}. It is undefined
   * from the first undefined term on.
   *
   * @param rule at an index: p, q, r and s, and then the same two for each further linear form that
   *     must not be zero
   */
  public static Value fractional(
      Value index,
      long first,
      int given,
      IntFunction<Value> initial,
      Function<Value, Value[]> rule) {
    return term(
        index,
        first,
        given,
        initial,
        (known, count) ->
            new Node.Fractional(
                BigInteger.valueOf(first + given),
                count,
                n -> Value.nodes(rule.apply(Value.of(n))),
                latestOf(known)));
  }

  /**
   * Returns a term of a recurrence that divides its index. It is undefined if a term that it needs
   * is.
   *
   * @param rule gives a term from its index and the earlier terms
   */
  public static Value dividing(
      Value index,
      long first,
      int given,
      IntFunction<Value> initial,
      BiFunction<Value, UnaryOperator<Value>, Value> rule) {
    Descent descent = new Descent(first, given, initial, rule);
    Deque<Value> wanted = new ArrayDeque<>(List.of(index));
    while (!wanted.isEmpty()) {
      try {
        descent.term(wanted.peek(), 0);
        wanted.pop();
      } catch (Missing missing) {
        wanted.push(Value.of(missing.index));
      }
    }
    return descent.term(index, 0);
  }

  /** The terms that a dividing rule has needed so far. */
  private static final class Descent {
    private static final int DEEPEST = 64;

    private final Map<BigInteger, Value> known = new HashMap<>();
    private final long first;
    private final int given;
    private final IntFunction<Value> initial;
    private final BiFunction<Value, UnaryOperator<Value>, Value> rule;

    Descent(
        long first,
        int given,
        IntFunction<Value> initial,
        BiFunction<Value, UnaryOperator<Value>, Value> rule) {
      this.first = first;
      this.given = given;
      this.initial = initial;
      this.rule = rule;
    }

    Value term(Value index, int depth) {
      BigInteger n = index.integer();
      Value term = known.get(n);
      if (term != null) {
        return term;
      }
      if (depth > DEEPEST) {
        throw new Missing(n);
      }
      Interrupts.check();
      BigInteger offset = offset(index, BigInteger.valueOf(first));
      term =
          offset.doubleValue() < given
              ? initial.apply(offset.intValue())
              : rule.apply(Value.of(n), earlier -> term(earlier, depth + 1));
      boolean isShort =
          term.node instanceof Node.Constant constant && Sizes.bits(constant.value()) <= EAGER_BITS;
      term = isShort ? term : new Value(new Node.Shared(term.node));
      known.put(n, term);
      return term;
    }
  }

  /** Returns a given term, or what so many steps make of all the given terms, the latest first. */
  private static Value term(
      Value index,
      long first,
      int given,
      IntFunction<Value> initial,
      BiFunction<List<Node>, BigInteger, Node> steps) {
    BigInteger offset = offset(index, BigInteger.valueOf(first));
    List<Node> known = new ArrayList<>();
    for (int i = 0; i < given && i <= offset.doubleValue(); i++) {
      known.add(0, initial.apply(i).node);
    }
    BigInteger count = offset.subtract(BigInteger.valueOf(given - 1L));
    return new Value(count.signum() <= 0 ? latestOf(known) : steps.apply(known, count));
  }

  /**
   * Puts a rule aside until a term is known. A recursion alone would overflow the stack at an index
   * of many digits.
   */
  private static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final BigInteger index;

    Missing(BigInteger index) {
      super(null, null, false, false);
      this.index = index;
    }
  }

  static BigInteger offset(Value index, BigInteger first) {
    BigInteger offset = index.integer().subtract(first);
    if (offset.signum() < 0) {
      throw new ArithmeticException("the sequence is undefined below its first initial value");
    }
    return offset;
  }

  /** Returns the latest of some terms, which is defined only if all are. */
  private static Node latestOf(List<Node> latestFirst) {
    Node value = latestFirst.get(0);
    for (Node earlier : latestFirst.subList(1, latestFirst.size())) {
      value = Nodes.multiply(value, Nodes.power(earlier, BigInteger.ZERO));
    }
    return value;
  }

  /** The state is 1, and then the terms from the latest back. */
  private static List<Node> companion(Value[] rule, int size) {
    Node divisor = rule[0].node;
    List<Node> step = new ArrayList<>(Collections.nCopies(size * size, Nodes.ZERO));
    step.set(0, divisor);
    for (int i = 1; i < rule.length; i++) {
      step.set(size + i - 1, rule[i].node);
    }
    for (int row = 2; row < size; row++) {
      step.set(row * size + row - 1, divisor);
    }
    step.add(divisor);
    return step;
  }
}
