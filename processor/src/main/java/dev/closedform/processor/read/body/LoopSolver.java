package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.FractionalRule;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Finds the variables after a counted loop. One symbolic pass gives each variable's next value in
 * terms of the present ones. A variable that depends only on itself and on solved ones is a sum of
 * running products; the rest are a linear system.
 */
final class LoopSolver {
  /** A variable that the loop changes; the unknown is its value at the start of a pass. */
  private record Update(BodyStatement.Assign assign, String unknown, Expr initial, Expr next) {}

  private static final Expr ENDLESS = new Expr.Undefined("the loop does not end");

  private final SymbolicRun run;
  private final BodyStatement.Loop loop;
  private final SymbolicState state;
  private final Counting counting;
  private final Knowledge during;

  private final List<Update> pending = new ArrayList<>();

  /** The solved unknowns, as formulas in the index. */
  private final Map<String, Expr> solved = new HashMap<>();

  /** The next values of those unknowns, likewise. */
  private final Map<Expr, Expr> solvedUpdates = new HashMap<>();

  private LoopSolver(SymbolicRun run, BodyStatement.Loop loop, SymbolicState state) {
    this.run = run;
    this.loop = loop;
    this.state = state;
    this.counting = Counting.of(loop, state, run);
    this.during = counting.during(state.knowledge());
  }

  /**
   * Moves the state past the loop, and returns what frees a formula of a pass from its unknowns.
   */
  static UnaryOperator<Expr> advance(
      SymbolicRun run, BodyStatement.Loop loop, SymbolicState state) {
    LoopSolver solver = new LoopSolver(run, loop, state);
    List<Update> pending = solver.pending;
    pending.addAll(solver.onePass());
    for (Optional<Update> next = independent(pending);
        next.isPresent();
        next = independent(pending)) {
      pending.remove(next.get());
      solver.solve(next.get());
    }
    if (!pending.isEmpty()) {
      solver.solveTogether(pending);
    }
    solver.counting.finish(state);
    if (!solver.counting.ends().equals(Condition.ALWAYS)) {
      Counting.assignments(loop, state)
          .forEach(
              assign ->
                  state.set(
                      assign.variable(),
                      state
                          .knowledge()
                          .choice(solver.counting.ends(), state.get(assign.variable()), ENDLESS)));
    }
    return formula ->
        solver.solvedUpdates.getOrDefault(formula, Names.substitute(formula, solver.solved));
  }

  private List<Update> onePass() {
    Map<BodyStatement.Assign, String> unknowns = new LinkedHashMap<>();
    Knowledge knowledge = during;
    for (BodyStatement.Assign assign : Counting.assignments(loop, state)) {
      if (!counting.counters().containsKey(assign.variable())) {
        String unknown = run.newUnknown(assign.variable());
        unknowns.put(assign, unknown);
        knowledge = knowledge.declare(unknown, assign.isIntegral());
      }
    }
    SymbolicState pass = state.with(knowledge);
    counting.counters().forEach(pass::set);
    unknowns.forEach((assign, unknown) -> pass.set(assign.variable(), Exprs.name(unknown)));
    loop.body().forEach(statement -> run.execute(statement, pass));
    List<Update> updates = new ArrayList<>();
    unknowns.forEach(
        (assign, unknown) ->
            updates.add(
                new Update(
                    assign, unknown, state.get(assign.variable()), pass.get(assign.variable()))));
    return updates;
  }

  private static Optional<Update> independent(List<Update> pending) {
    return pending.stream()
        .filter(
            update -> {
              Set<String> names = Names.free(update.next());
              return pending.stream()
                  .noneMatch(other -> !other.equals(update) && names.contains(other.unknown()));
            })
        .findFirst();
  }

  private LinearParts linearParts(Update update, List<Expr> unknowns) {
    return LinearParts.of(next(update), unknowns).orElseThrow(() -> notLinear(update));
  }

  private Expr next(Update update) {
    return during.simplify(
        Alternations.byParity(during.simplify(Names.substitute(update.next(), solved))));
  }

  private static BodyRefusal notLinear(Update update) {
    return new BodyRefusal(
        update.assign().position(),
        "The next value of %s is not linear in the variables that the loop changes. Rounding can be read only after the loop. A %% can be read as a modulus only if the result is shown to be reduced and not negative; otherwise leave it out and set modulus."
            .formatted(SymbolicState.displayName(update.assign().variable())));
  }

  /**
   * Solves a variable that grows under a cap, or leaves a fractional-linear one as a recurrence.
   */
  private void solveNonlinear(Update update, Expr unknown) {
    Optional<CappedGrowth> capped =
        CappedGrowth.of(next(update), unknown, counting.index(), during);
    if (capped.isPresent()) {
      Function<Expr, Expr> before =
          end ->
              capped.get().after(LinearCombination.minus(end, counting.first()), update.initial());
      solved.put(update.unknown(), during.simplify(before.apply(Exprs.name(counting.index()))));
      state.set(
          update.assign().variable(), state.knowledge().simplify(before.apply(counting.end())));
      return;
    }
    boolean isUsed =
        pending.stream().anyMatch(other -> Names.free(other.next()).contains(update.unknown()));
    if (isUsed
        || counting.first().literal() == null
        || FractionalRule.of(next(update), unknown).isEmpty()) {
      throw notLinear(update);
    }
    String name = update.assign().variable();
    Expr previous =
        SteppedSequence.term(name, LinearCombination.plus(Exprs.name(counting.index()), -1));
    SteppedSequence.Steps steps =
        new SteppedSequence.Steps(
            counting.index(),
            RecurrenceReader.position(counting.first()),
            Map.of(name, Names.substitute(next(update), Map.of(update.unknown(), previous))),
            (sequence, place, furthest) -> update.initial());
    run.refer(new SteppedSequence(steps, counting.last(), update.assign().position()));
    state.set(name, SteppedSequence.term(name, counting.last()));
  }

  private void solve(Update update) {
    Expr unknown = Exprs.name(update.unknown());
    if (LinearParts.of(next(update), List.of(unknown)).isEmpty()) {
      solveNonlinear(update, unknown);
      return;
    }
    LinearParts parts = linearParts(update, List.of(unknown));
    Expr ratio = parts.coefficient(unknown);
    FirstOrder affine =
        new FirstOrder(counting.index(), counting.first(), update.initial(), ratio, parts.rest());
    Expr index = Exprs.name(counting.index());
    solved.put(update.unknown(), affine.before(index, during));
    solvedUpdates.put(update.next(), affine.before(LinearCombination.plus(index, 1), during));
    state.set(update.assign().variable(), affine.before(counting.end(), state.knowledge()));
  }

  private void solveTogether(List<Update> updates) {
    List<Expr> unknowns = updates.stream().map(update -> Exprs.name(update.unknown())).toList();
    CoupledVariables system =
        new CoupledVariables(
            counting,
            unknowns,
            updates.stream().map(Update::initial).toList(),
            updates.stream().map(update -> linearParts(update, unknowns)).toList(),
            updates.get(0).assign().position());
    run.refer(system);
    for (int i = 0; i < updates.size(); i++) {
      state.set(updates.get(i).assign().variable(), system.result(i));
    }
  }
}
