package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Holds a finished solution against direct summation: at small arguments, on both sides of each
 * threshold, and inside each case. This catches faults in the derivation; it is never the proof.
 */
public final class SpotCheck {
  /** The work at one point that is not worth a thought, in terms. */
  public static final double CHEAP = 3_000;

  private static final int POINTS_PER_PARAMETER = 16;
  private static final int POINTS_PER_GENERAL_CASE = 6;
  private static final int POINTS_PER_SPECIAL_CASE = 2;
  private static final int ENOUGH_POINTS = 3;
  private static final List<Rational> FRACTIONS =
      Stream.of("7/3", "1", "0", "-1", "2", "-3/2", "1/2", "-2").map(Rational::parse).toList();

  private final Problem problem;
  private final Definition definition;
  private final double mostTerms;
  private final SolutionEvaluator evaluator;
  private final Optional<RealCheck> reals;
  private final Set<Map<String, Rational>> tried = new HashSet<>();
  private final List<Map<String, Rational>> compared = new ArrayList<>();
  private boolean hasSkipped;

  private SpotCheck(Solution solution, Problem problem, Definition definition, double mostTerms) {
    this.problem = problem;
    this.definition = definition;
    this.mostTerms = mostTerms;
    evaluator = new SolutionEvaluator(solution);
    reals =
        Definitions.isReal(definition) || Definitions.isEndless(definition) || solution.hasReals()
            ? Optional.of(new RealCheck(solution, definition, mostTerms))
            : Optional.empty();
  }

  /**
   * Throws an internal error if the two differ, and returns whether enough points inside {@code
   * where} could be compared. A series counts as checked: where its partial sums do not settle,
   * there is nothing to compare.
   */
  public static boolean passes(
      Solution solution, Problem problem, Definition definition, double mostTerms) {
    SpotCheck check = new SpotCheck(solution, problem, definition, mostTerms);
    points(solution, problem.parameters()).forEach(check::compareAt);
    check.fillCases(solution.branches());
    return Definitions.isEndless(definition)
        || check.compared.size() >= (check.hasSkipped ? ENOUGH_POINTS : 1);
  }

  private void fillCases(List<Branch> branches) {
    List<Condition> reached = new ArrayList<>(List.of(problem.where()));
    List<Map<String, Rational>> left = new ArrayList<>(compared);
    for (Branch branch : branches) {
      Condition guard = branch.guard();
      if (!Witnesses.canSearch(guard)) {
        fill(Exprs.all(reached), POINTS_PER_GENERAL_CASE - left.size());
        return;
      }
      int before = left.size();
      left.removeIf(point -> PartialValues.satisfies(guard, point));
      int wanted =
          branch.role() == Branch.Role.GENERAL ? POINTS_PER_GENERAL_CASE : POINTS_PER_SPECIAL_CASE;
      fill(Exprs.all(List.of(guard, Exprs.all(reached))), wanted - (before - left.size()));
      reached.add(new Condition.Not(guard));
    }
  }

  private void fill(Condition inside, int count) {
    Witnesses.of(inside, problem.parameters(), count).forEach(this::compareAt);
  }

  private void compareAt(Map<String, Rational> point) {
    try {
      if (!tried.add(point) || !PartialValues.satisfies(problem.where(), point)) {
        return;
      }
      if (reals.isPresent()) {
        if (reals.get().compares(point)) {
          compared.add(point);
        } else {
          hasSkipped = true;
        }
        return;
      }
      if (Workload.of(definition, point) > mostTerms) {
        hasSkipped = true;
        return;
      }
      compare(
          PartialValues.of(() -> DirectSum.evaluate(definition, point)),
          PartialValues.of(() -> evaluator.at(point)),
          point);
      compared.add(point);
    } catch (LimitExceeded tooLarge) {
      Budget.checkpoint();
      hasSkipped = true;
    }
  }

  private static void compare(
      Optional<Rational> direct, Optional<Rational> derived, Map<String, Rational> point) {
    if (!direct.equals(derived)) {
      throw mismatch(point, PartialValues.describe(direct), PartialValues.describe(derived));
    }
  }

  static Refusal mismatch(Map<String, Rational> point, String direct, String derived) {
    return new Refusal(
        Tag.INTERNAL,
        "A self-check failed, so nothing was generated: at %s the terms add up to %s, but the derived form gives %s. Please report this formula."
            .formatted(Printer.point(point), direct, derived));
  }

  private static Set<Map<String, Rational>> points(Solution solution, List<Parameter> parameters) {
    SortedSet<Rational> wanted = new TreeSet<>();
    LongStream.of(-1, 0, 1, 2, 3, 4, 5, 6, 9).forEach(value -> wanted.add(Rational.of(value)));
    int order = solution.sequences().stream().mapToInt(Sequence::order).max().orElse(0);
    for (Rational threshold : thresholds(solution)) {
      LongStream.of(-1, 0, 1, order + 1L, order + 2L)
          .forEach(step -> wanted.add(threshold.add(Rational.of(step))));
    }
    List<Rational> integers = List.copyOf(wanted);
    SplittableRandom random = new SplittableRandom(0);
    Set<Map<String, Rational>> points = new LinkedHashSet<>();
    int count = Math.max(integers.size(), POINTS_PER_PARAMETER * parameters.size());
    for (int i = 0; i < count; i++) {
      Map<String, Rational> point = new LinkedHashMap<>();
      for (Parameter parameter : parameters) {
        List<Rational> values = parameter.type().isIntegral() ? integers : FRACTIONS;
        point.put(
            parameter.name(),
            values.get(point.isEmpty() ? i % values.size() : random.nextInt(values.size())));
      }
      points.add(point);
    }
    return points;
  }

  private static Set<Rational> thresholds(Solution solution) {
    Set<Rational> thresholds = new TreeSet<>(Set.of(Rational.ZERO));
    for (Branch branch : solution.branches()) {
      for (Expr operand : Rewriter.operands(branch.guard())) {
        if (Names.free(operand).isEmpty()
            && !operand.isInfinite()
            && !operand.isReal()
            && !operand.hasSequence()) {
          PartialValues.of(() -> Rational.of(DirectSum.evaluate(operand, Map.of()).floor()))
              .ifPresent(thresholds::add);
        }
      }
    }
    return thresholds;
  }
}
