package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The passes of a loop, numbered by an index from {@code first} to {@code last}; there are none if
 * the last is below the first.
 *
 * @param counters each variable that moves by a fixed step, at the start of a pass
 * @param ends whether the loop does, which a test with != need not
 */
record Counting(String index, Expr first, Expr last, Map<String, Expr> counters, Condition ends) {
  private record Increment(String variable, Rational size) {}

  /** Finds how often a loop runs, or refuses it. */
  static Counting of(BodyStatement.Loop loop, SymbolicState before, SymbolicRun run) {
    List<BodyStatement.Assign> assignments = assignments(loop, before);
    SymbolicState atTest = before.with(before.knowledge());
    Knowledge knowledge = before.knowledge();
    for (BodyStatement.Assign assign : assignments) {
      String pending = run.newUnknown(assign.variable());
      knowledge = knowledge.declare(pending, assign.isIntegral());
      atTest.set(assign.variable(), Exprs.name(pending));
    }
    atTest = atTest.with(knowledge);
    Map<String, Increment> steps = new LinkedHashMap<>();
    for (BodyStatement.Assign assign : assignments) {
      String pending = Printer.print(atTest.get(assign.variable()));
      step(assign, loop, atTest, run).ifPresent(step -> steps.put(pending, step));
    }
    Condition test = run.condition(loop.test(), atTest);
    Optional<Increment> lead =
        Names.free(test).stream().filter(steps::containsKey).findFirst().map(steps::get);
    String wanted = lead.map(step -> SymbolicState.displayName(step.variable())).orElse("k");
    Set<String> taken = before.knowledge().names();
    String index = taken.contains(wanted) ? Names.fresh("k", taken) : wanted;
    Expr first =
        lead.filter(step -> step.size().equals(Rational.ONE))
            .map(step -> before.get(step.variable()))
            .orElse(Exprs.ZERO);
    Map<String, Expr> counters = new LinkedHashMap<>();
    Map<String, Expr> pendingCounters = new HashMap<>();
    steps.forEach(
        (pending, step) -> {
          Expr moved =
              Exprs.multiply(Exprs.constant(step.size()), Exprs.subtract(Exprs.name(index), first));
          Expr value = LinearCombination.tidy(Exprs.add(before.get(step.variable()), moved));
          counters.put(step.variable(), value);
          pendingCounters.put(pending, value);
        });
    Condition counted = Names.substitute(test, pendingCounters);
    Optional<Condition> approach = approach(counted, index, before.knowledge());
    Expr last = last(approach.orElse(counted), index, first, before.knowledge(), loop);
    Condition ends =
        approach.isEmpty()
            ? Condition.ALWAYS
            : before
                .knowledge()
                .simplify(Conditions.atLeast(LinearCombination.plus(last, 1), first));
    return new Counting(index, first, last, counters, ends);
  }

  /**
   * A counter that moves by 1 until it equals an integer is, while the loop can end, on one side of
   * it.
   */
  private static Optional<Condition> approach(Condition test, String index, Knowledge knowledge) {
    if (!(test instanceof Condition.Comparison comparison)
        || comparison.relation() != Relation.NOT_EQUAL) {
      return Optional.empty();
    }
    Expr gap = LinearCombination.minus(comparison.left(), comparison.right());
    Rational slope =
        LinearCombination.of(gap).terms().getOrDefault(Exprs.name(index), Rational.ZERO);
    return Optional.<Condition>of(
            new Condition.Comparison(
                gap, slope.signum() > 0 ? Relation.LESS : Relation.GREATER, Exprs.ZERO))
        .filter(
            any ->
                slope.abs().equals(Rational.ONE) && knowledge.declare(index, true).isInteger(gap));
  }

  /** Returns one assignment in the loop for each variable that has a value before it. */
  static List<BodyStatement.Assign> assignments(BodyStatement.Loop loop, SymbolicState before) {
    Map<String, BodyStatement.Assign> last = new LinkedHashMap<>();
    allAssignments(loop)
        .filter(assign -> before.has(assign.variable()))
        .forEach(assign -> last.put(assign.variable(), assign));
    return List.copyOf(last.values());
  }

  /** Returns the facts inside a pass. */
  Knowledge during(Knowledge before) {
    return before.declare(index, true).assume(Conditions.between(first, Exprs.name(index), last));
  }

  /** Gives the counters their values after the loop. */
  void finish(SymbolicState state) {
    Expr after = state.knowledge().choice(Conditions.atLeast(end(), first), end(), first);
    counters.forEach(
        (variable, value) ->
            state.set(
                variable, LinearCombination.tidy(Names.substitute(value, Map.of(index, after)))));
  }

  /** Returns the index after the last pass, if there was one. */
  Expr end() {
    return LinearCombination.plus(last, 1);
  }

  private static Stream<BodyStatement.Assign> allAssignments(BodyStatement.Loop loop) {
    return BodyStatement.flatten(loop.body())
        .filter(BodyStatement.Assign.class::isInstance)
        .map(BodyStatement.Assign.class::cast);
  }

  /** A counter is an integer that is assigned once in each pass, to itself plus a number. */
  private static Optional<Increment> step(
      BodyStatement.Assign assign, BodyStatement.Loop loop, SymbolicState atTest, SymbolicRun run) {
    boolean isOnlyAssignment =
        loop.body().contains(assign)
            && allAssignments(loop)
                    .filter(each -> each.variable().equals(assign.variable()))
                    .count()
                == 1;
    if (!assign.isIntegral() || !isOnlyAssignment || !isPlain(assign.value(), atTest)) {
      return Optional.empty();
    }
    return LinearCombination.number(
            Exprs.subtract(run.value(assign.value(), atTest), atTest.get(assign.variable())))
        .map(size -> new Increment(assign.variable(), size));
  }

  /** Returns whether a value is arithmetic on numbers and on variables from before the loop. */
  private static boolean isPlain(BodyValue value, SymbolicState atTest) {
    return value instanceof BodyValue.Literal
        || (value instanceof BodyValue.Variable variable && atTest.has(variable.name()))
        || (value instanceof BodyValue.Operation operation
            && operation.operands().stream().allMatch(operand -> isPlain(operand, atTest)));
  }

  private static Expr last(
      Condition test, String index, Expr first, Knowledge knowledge, BodyStatement.Loop loop) {
    if (test.equals(Condition.NEVER)) {
      return LinearCombination.plus(first, -1);
    }
    List<Expr> bounds = new ArrayList<>();
    for (Condition part :
        test.equals(Condition.ALWAYS) ? List.of(test) : Conditions.conjuncts(test)) {
      bounds.add(
          bound(part, index, knowledge)
              .orElseThrow(
                  () ->
                      new BodyRefusal(
                          loop.position(),
                          "This test does not count the passes of its loop. It must hold an integer"
                              + " that moves by a constant step against a bound that it moves"
                              + " towards.")));
    }
    return bounds.size() == 1 ? bounds.get(0) : new Expr.Call(Builtin.MIN, List.copyOf(bounds));
  }

  /** Returns the last index at which a comparison holds, if it holds at all earlier ones. */
  private static Optional<Expr> bound(Condition part, String index, Knowledge knowledge) {
    if (!(part instanceof Condition.Comparison comparison)) {
      return Optional.empty();
    }
    Relation relation = comparison.relation();
    Expr slack =
        relation.holds(-1)
            ? Exprs.subtract(comparison.right(), comparison.left())
            : Exprs.subtract(comparison.left(), comparison.right());
    Rational slope =
        LinearCombination.of(slack).terms().getOrDefault(Exprs.name(index), Rational.ZERO);
    Expr room =
        LinearCombination.minus(slack, Exprs.multiply(Exprs.constant(slope), Exprs.name(index)));
    if (relation.holds(-1) == relation.holds(1)
        || slope.signum() >= 0
        || !knowledge.names().containsAll(Names.free(room))) {
      return Optional.empty();
    }
    Expr scale = Exprs.constant(slope.negate().pow(-1));
    Expr crossing = LinearCombination.times(scale, room);
    if (knowledge.isInteger(crossing)) {
      return Optional.of(LinearCombination.plus(crossing, relation.holds(0) ? 0 : -1));
    }
    return Optional.of(
        relation.holds(0)
            ? LinearCombination.tidy(Exprs.call(Builtin.FLOOR, crossing))
            : LinearCombination.plus(Exprs.call(Builtin.CEIL, crossing), -1));
  }
}
