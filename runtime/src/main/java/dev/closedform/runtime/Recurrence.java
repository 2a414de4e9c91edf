package dev.closedform.runtime;

import dev.closedform.Rational;
import dev.closedform.runtime.evaluation.steps.Steps;
import dev.closedform.runtime.evaluation.tree.Node;
import dev.closedform.runtime.evaluation.tree.Nodes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A linear recurrence, as a system: the state at x + 1 is {@code matrix(x)*state/denominator(x)}.
 * The state at x starts with as many terms, from x on, as the order.
 */
public final class Recurrence {
  private final int order;
  private final int size;

  /** The matrix by rows, and then the denominator. */
  private final List<Polynomial> polynomials = new ArrayList<>();

  /** Null if the coefficients depend on parameters. */
  private final @Nullable Steps fixed;

  private Recurrence(int order, List<String> variables, String text) {
    this.order = order;
    String[] rows = text.split(";", -1);
    size = rows.length - 1;
    for (String row : rows) {
      for (String entry : row.split(",", -1)) {
        polynomials.add(new Polynomial(variables, entry));
      }
    }
    fixed =
        variables.size() == 1 ? steps(size, polynomials, new Polynomial.ArgumentPowers()) : null;
  }

  /**
   * Reads a system.
   *
   * @param variables the index and then the parameters, with commas between them
   * @param text pieces that join to the rows, each with commas between its entries and a semicolon
   *     after it, and then the denominator
   */
  public static Recurrence parse(int order, String variables, String... text) {
    return new Recurrence(order, Polynomial.names(variables), String.join("", text));
  }

  /**
   * Returns a term.
   *
   * @param initial the entries of the state at the start; only those that matter are asked for
   * @param arguments the values of the parameters
   */
  public Value term(Value index, Value start, IntFunction<Value> initial, Value... arguments) {
    Polynomial.ArgumentPowers powers = new Polynomial.ArgumentPowers(arguments);
    BigInteger first = start.integer();
    BigInteger offset = Rules.offset(index, first);
    BigInteger count = offset.subtract(BigInteger.valueOf(order - 1L));
    if (count.signum() <= 0) {
      return initial.apply(offset.intValue());
    }
    List<Node> state = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      state.add(initial.apply(i).node);
    }
    if (fixed == null
        && powers.hasReal()
        && !polynomials.stream().allMatch(entry -> entry.isRational(powers, 1))) {
      return new Value(withRealSteps(first, count, state, arguments));
    }
    Steps steps = fixed == null ? steps(size, polynomials, powers) : fixed;
    return new Value(new Node.Term(new Node.Orbit(steps, first, state), count, order - 1));
  }

  /** Estimates a term, given the whole state at the start and the values of the parameters. */
  public Estimate estimate(long index, long start, Estimate[] initial, Estimate... arguments) {
    long offset = index - start;
    boolean defined = index >= start && offset >= 0;
    for (Estimate value : initial) {
      defined &= value.isDefined();
    }
    for (Estimate value : arguments) {
      defined &= value.isDefined();
    }
    if (!defined || offset < order) {
      return defined ? initial[(int) offset] : Estimate.UNKNOWN;
    }
    Estimate[][] coefficients = new Estimate[polynomials.size()][];
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = polynomials.get(i).inFirstVariable(arguments);
    }
    return new EstimateStepper(coefficients).advance(start, offset - order + 1, initial, order - 1);
  }

  private static Steps steps(
      int size, List<Polynomial> polynomials, Polynomial.ArgumentPowers powers) {
    List<Rational[]> exact = new ArrayList<>();
    for (Polynomial polynomial : polynomials) {
      exact.add(polynomial.inFirstVariable(powers));
    }
    return Steps.of(size, exact);
  }

  private Node withRealSteps(
      BigInteger first, BigInteger count, List<Node> state, Value[] arguments) {
    List<List<Node>> entries =
        polynomials.stream().map(entry -> entry.collectReal(arguments, 1)).toList();
    return new Node.Stepped(
        first,
        count,
        x -> entries.stream().map(entry -> Nodes.polynomial(entry, x)).toList(),
        entries.stream().allMatch(entry -> entry.size() == 1),
        state,
        order - 1);
  }
}
