package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.RealEvaluator;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spot check of a real result or a series. A series is cut off at a few lengths, and compared
 * only if its partial sums settle, within what they still move by.
 */
final class RealCheck {
  private static final Value TOLERANCE = Value.of(10).pow(-25);
  private static final int SHORTEST = 24;
  private static final int LONGEST = 400;

  /** An argument with a longer denominator may lie next to the edge of convergence. */
  private static final int MOST_DENOMINATOR_BITS = 5;

  /** A series gets so many times the terms of a finite sum. */
  private static final int SERIES_ALLOWANCE = 10;

  /** Just above 1/sqrt(2), by which the rest of k^(-3/2) shrinks when the length doubles. */
  private static final double SLOWEST_DECAY = 0.72;

  /** A move that is no more than the tolerance that is added to it. */
  private static final double STANDSTILL = 1e-24;

  private final RealEvaluator derived;
  private final Definition definition;
  private final double mostTerms;

  RealCheck(Solution solution, Definition definition, double mostTerms) {
    this.derived = new RealEvaluator(solution);
    this.definition = definition;
    this.mostTerms = mostTerms;
  }

  /** Throws an internal error if the two differ, and returns whether they could be compared. */
  boolean compares(Map<String, Rational> point) {
    boolean isEndless = Definitions.isEndless(definition);
    int length = isEndless ? horizon(point) : 0;
    // Next to the edge of convergence, a part that is still far from its limit may hide behind
    // others.
    boolean isNearEdge =
        isEndless
            && point.values().stream()
                .anyMatch(value -> value.denominator().bitLength() > MOST_DENOMINATOR_BITS);
    if (isNearEdge
        || length > LONGEST
        || Workload.of(cut(4 * length), point) > (isEndless ? SERIES_ALLOWANCE : 1) * mostTerms) {
      return false;
    }
    List<RealNumber> partial = new ArrayList<>();
    for (int end :
        isEndless ? List.of(4 * length, 2 * length, length, 4 * length + 1) : List.of(0)) {
      RealNumber.of(() -> RealValue.evaluate(cut(end), point)).ifPresent(partial::add);
    }
    if (partial.size() < (isEndless ? 4 : 1)) {
      return false;
    }
    RealNumber direct = partial.get(0);
    Optional<Value> tolerance =
        isEndless && direct.value().isPresent() ? settled(partial) : Optional.of(TOLERANCE);
    Optional<RealNumber> value =
        tolerance.flatMap(unused -> RealNumber.of(() -> derived.at(point)));
    if (value.isEmpty()
        || (isEndless && value.get().value().isEmpty() && !standsStill(direct, length, point))) {
      return false;
    }
    if (direct.differs(value.get(), tolerance.orElseThrow())) {
      throw SpotCheck.mismatch(point, direct.describe(value.get()), value.get().describe(direct));
    }
    return true;
  }

  /** Sums that swing may agree at some lengths, but not at neighbouring ones too. */
  private boolean standsStill(RealNumber sum, int length, Map<String, Rational> point) {
    return IntStream.of(length, 4 * length + 1, 4 * length + 2)
        .allMatch(
            other ->
                RealNumber.of(() -> RealValue.evaluate(cut(other), point))
                    .filter(near -> !sum.differs(near, TOLERANCE))
                    .isPresent());
  }

  /** Terms can grow again until the index is past each number in them. */
  private int horizon(Map<String, Rational> point) {
    Rational largest =
        Stream.concat(
                point.values().stream(),
                Definitions.formulas(definition).stream()
                    .flatMap(formula -> Rewriter.find(formula, Expr.Constant.class).stream())
                    .map(Expr.Constant::value))
            .map(Rational::abs)
            .max(Comparator.naturalOrder())
            .orElse(Rational.ZERO);
    return SHORTEST + 4 * (int) Math.min(LONGEST, largest.ceil().doubleValue());
  }

  private Definition cut(int length) {
    return Definitions.map(
        definition,
        formula ->
            Rewriter.mapAll(
                formula,
                node ->
                    node instanceof Expr.Binder binder
                        ? binder.with(
                            binder.index(),
                            cut(binder.lower(), -length),
                            cut(binder.upper(), length),
                            binder.body())
                        : node));
  }

  private static Expr cut(Expr limit, int at) {
    return limit.equals(new Expr.Infinity(at > 0)) ? Exprs.constant(at) : limit;
  }

  /**
   * Returns how far the limit can be, if each doubling of the length moves the sum clearly less.
   */
  private static Optional<Value> settled(List<RealNumber> cuts) {
    List<Value> sums = cuts.stream().flatMap(sum -> sum.value().stream()).toList();
    try {
      double next =
          sums.size() < cuts.size()
              ? Double.NaN
              : Math.abs(Result.asDouble().of(sums.get(3).minus(sums.get(0)).plus(TOLERANCE)));
      double last = Math.abs(Result.asDouble().of(sums.get(0).minus(sums.get(1)).plus(TOLERANCE)));
      double before =
          Math.abs(Result.asDouble().of(sums.get(1).minus(sums.get(2)).plus(TOLERANCE)));
      return Double.isFinite(before + next)
              && (last <= SLOWEST_DECAY * before || last + before < STANDSTILL)
          ? Optional.of(Value.of(4 * (last + before + next)).plus(TOLERANCE))
          : Optional.empty();
    } catch (ArithmeticException undecided) {
      Budget.checkpoint();
      return Optional.empty();
    }
  }
}
