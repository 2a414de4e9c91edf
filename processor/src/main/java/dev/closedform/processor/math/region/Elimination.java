package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Fourier-Motzkin elimination, with each derived inequality rounded to the integers.
 *
 * <p>What it derives is true. It may miss that a narrow set holds no integer point, which costs a
 * needless case and never a wrong one.
 */
final class Elimination {
  private static final int ROWS_PER_CASE = 4;

  private final List<String> variables;
  private Map<Direction, BigInteger> rows = new LinkedHashMap<>();
  private boolean contradictory;

  /** Takes forms that are not negative, in free integer variables. */
  Elimination(List<Linear> inequalities) {
    Set<String> names = new TreeSet<>();
    for (Linear form : inequalities) {
      names.addAll(form.variables());
    }
    variables = List.copyOf(names);
    for (Linear form : inequalities) {
      long[] steps = new long[variables.size()];
      Rational content = form.content();
      Linear whole =
          form.isConstant() || content.equals(Rational.ONE)
              ? form
              : form.scale(Rational.ONE.divide(content));
      for (Map.Entry<String, Rational> term : whole.coefficients().entrySet()) {
        BigInteger coefficient = term.getValue().numerator();
        if (coefficient.bitLength() >= Integer.SIZE) {
          Budget.require(Limit.SHIFT, Numbers.saturated(coefficient));
        }
        steps[variables.indexOf(term.getKey())] = coefficient.longValueExact();
      }
      add(steps, whole.constant().floor());
    }
  }

  boolean isContradictory() {
    eliminateAllBut(-1);
    return contradictory;
  }

  /** Returns bounds on one variable; for an empty set they are arbitrary. */
  Range range(String variable) {
    int kept = variables.indexOf(variable);
    eliminateAllBut(kept);
    if (contradictory) {
      return new Range(Optional.of(Rational.ZERO), Optional.of(Rational.ZERO));
    }
    Optional<Rational> lowest = Optional.empty();
    Optional<Rational> highest = Optional.empty();
    for (Map.Entry<Direction, BigInteger> row : rows.entrySet()) {
      if (row.getKey().steps[kept] > 0) {
        lowest = Optional.of(Rational.of(row.getValue().negate()));
      } else {
        highest = Optional.of(Rational.of(row.getValue()));
      }
    }
    return new Range(lowest, highest);
  }

  private void eliminateAllBut(int kept) {
    for (int next = cheapest(kept); next >= 0 && !contradictory; next = cheapest(kept)) {
      eliminate(next);
    }
  }

  /** Unit coefficients come first, since eliminating those loses no integer information. */
  private int cheapest(int kept) {
    int best = -1;
    long bestCost = Long.MAX_VALUE;
    for (int i = 0; i < variables.size(); i++) {
      long above = 0;
      long below = 0;
      for (Direction row : rows.keySet()) {
        above += Math.max(0, row.steps[i]);
        below += Math.max(0, -row.steps[i]);
      }
      long cost = Math.min(above, 1 << 30) * Math.min(below, 1 << 30);
      if (i != kept && above + below > 0 && cost < bestCost) {
        best = i;
        bestCost = cost;
      }
    }
    return best;
  }

  private void eliminate(int variable) {
    Budget.checkpoint();
    Map<Direction, BigInteger> old = rows;
    rows = new LinkedHashMap<>();
    old.forEach(
        (row, constant) -> {
          if (row.steps[variable] == 0) {
            rows.merge(row, constant, BigInteger::min);
          } else if (row.steps[variable] > 0) {
            old.forEach((other, bound) -> combine(row, constant, other, bound, variable));
          }
        });
    Budget.require(Limit.CASES, rows.size() / ROWS_PER_CASE);
  }

  private void combine(
      Direction lower, BigInteger low, Direction upper, BigInteger high, int variable) {
    long left = -upper.steps[variable];
    long right = lower.steps[variable];
    if (left <= 0) {
      return;
    }
    long[] steps = new long[variables.size()];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = left * lower.steps[i] + right * upper.steps[i];
    }
    add(
        steps,
        low.multiply(BigInteger.valueOf(left)).add(high.multiply(BigInteger.valueOf(right))));
  }

  /** A row too steep to combine without overflow is dropped, which only weakens the bounds. */
  private void add(long[] steps, BigInteger constant) {
    long common = 0;
    for (long step : steps) {
      for (long rest = Math.abs(step); rest != 0; ) {
        long next = common % rest;
        common = rest;
        rest = next;
      }
    }
    if (common == 0) {
      contradictory |= constant.signum() < 0;
      return;
    }
    for (int i = 0; i < steps.length; i++) {
      steps[i] /= common;
      if (Math.abs(steps[i]) > Integer.MAX_VALUE) {
        return;
      }
    }
    BigInteger rounded =
        common == 1 ? constant : Rational.of(constant, BigInteger.valueOf(common)).floor();
    rows.merge(new Direction(steps), rounded, BigInteger::min);
  }

  private static final class Direction {
    private final long[] steps;

    Direction(long[] steps) {
      this.steps = steps;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Direction that && Arrays.equals(steps, that.steps);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(steps);
    }
  }
}
