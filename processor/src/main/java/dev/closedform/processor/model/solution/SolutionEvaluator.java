package dev.closedform.processor.model.solution;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.runtime.Result;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The meaning of a solution, by plain interpretation. It fails as {@link DirectSum} does. It steps
 * what was written out, and so is independent of the stepper in the derivation that it checks. An
 * instance remembers how far it has stepped each sequence, which makes a run of values cheap.
 */
public final class SolutionEvaluator {
  private final Solution solution;
  private final boolean needsRuntime;

  /** By the name of a sequence and its arguments. */
  private final Map<List<Object>, SequenceState> walks = new HashMap<>();

  /** Prepares to evaluate one solution many times, on one thread. */
  public SolutionEvaluator(Solution solution) {
    this.solution = solution;
    this.needsRuntime = solution.hasReals() || solution.rule().isPresent();
  }

  /** Returns the value, or throws {@code ArithmeticException} if it is undefined. */
  public static Rational evaluate(Solution solution, Map<String, Rational> arguments) {
    return new SolutionEvaluator(solution).at(arguments);
  }

  /** Returns the value, or throws {@code ArithmeticException} if it is undefined or no fraction. */
  public Rational at(Map<String, Rational> arguments) {
    if (needsRuntime) {
      try {
        return Result.asRational().of(new RealEvaluator(solution).at(arguments));
      } catch (ArithmeticException failure) {
        throw RealValue.isUndecided(failure)
            ? new LimitExceeded(Limit.CONSTANT_BITS, Budget.limit(Limit.CONSTANT_BITS))
            : failure;
      }
    }
    for (Branch branch : solution.branches()) {
      if (DirectSum.holds(branch.guard(), arguments, this::term)) {
        return value(branch.value(), arguments);
      }
    }
    throw new IllegalStateException("no branch applies at " + arguments);
  }

  private Rational value(Expr formula, Map<String, Rational> arguments) {
    return DirectSum.evaluate(formula, arguments, this::term);
  }

  private Rational term(String name, BigInteger index, List<Rational> arguments) {
    List<Object> key = List.of(name, arguments);
    SequenceState walk = walks.get(key);
    if (walk == null) {
      walk = new SequenceState(solution.sequence(name), arguments);
      walks.put(key, walk);
    }
    return walk.term(index);
  }

  /** One sequence at fixed arguments. */
  private final class SequenceState {
    private final Sequence sequence;
    private final Map<String, Rational> arguments = new HashMap<>();
    private final IdentityHashMap<Sequence.StepPolynomial, List<Rational>> coefficients =
        new IdentityHashMap<>();
    private final Rational start;
    private List<Rational> state = List.of();
    private Rational position;

    SequenceState(Sequence sequence, List<Rational> values) {
      this.sequence = sequence;
      for (int i = 0; i < values.size(); i++) {
        arguments.put(sequence.parameters().get(i), values.get(i));
      }
      start = value(sequence.start(), arguments);
      position = start;
    }

    Rational term(BigInteger index) {
      Rational offset = Rational.of(index).subtract(start);
      if (offset.signum() < 0 || !offset.isInteger()) {
        throw new ArithmeticException(sequence.name() + " is undefined at " + index);
      }
      Rational target = Rational.of(index).subtract(Rational.of(sequence.order() - 1L));
      if (target.compareTo(start) <= 0) {
        return value(sequence.initial().get(offset.numerator().intValue()), arguments);
      }
      if (state.isEmpty() || position.compareTo(target) > 0) {
        state = values(sequence.initial());
        position = start;
      }
      while (position.compareTo(target) < 0) {
        step();
      }
      return state.get(sequence.order() - 1);
    }

    private void step() {
      Budget.checkpoint();
      Rational denominator = here(sequence.denominator());
      List<Rational> next = new ArrayList<>();
      for (List<Sequence.StepPolynomial> row : sequence.matrix()) {
        Rational sum = Rational.ZERO;
        for (int k = 0; k < row.size(); k++) {
          sum = sum.add(here(row.get(k)).multiply(state.get(k)));
        }
        next.add(sum.divide(denominator));
      }
      state = next;
      position = position.add(Rational.ONE);
    }

    private Rational here(Sequence.StepPolynomial polynomial) {
      List<Rational> known =
          coefficients.computeIfAbsent(polynomial, unknown -> values(unknown.coefficients()));
      Rational value = Rational.ZERO;
      for (int i = known.size() - 1; i >= 0; i--) {
        value = value.multiply(position).add(known.get(i));
      }
      return value;
    }

    private List<Rational> values(List<Expr> formulas) {
      List<Rational> values = new ArrayList<>();
      for (Expr formula : formulas) {
        values.add(value(formula, arguments));
      }
      return values;
    }
  }
}
