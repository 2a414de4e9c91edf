package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Definedness;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.math.analysis.RunningProduct;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Finds the variables after a counted loop. One symbolic pass gives each variable's next value in
 * terms of the present ones. A variable that depends only on itself and on solved ones is a sum of
 * running products; the rest are a linear system.
 */
final class LoopSolver {
  /** A variable that the loop changes; the unknown is its value at the start of a pass. */
  private record Update(BodyStatement.Assign assign, String unknown, Expr initial, Expr next) {}

  /** The update {@code next = ratio*present + addend}; the product is absent for a ratio of 0. */
  private record Affine(
      Expr initial, Expr ratio, Optional<BinaryOperator<Expr>> product, Expr addend) {}

  private final SymbolicRun run;
  private final BodyStatement.Loop loop;
  private final SymbolicState state;
  private final Counting counting;
  private final Knowledge during;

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
    List<Update> pending = new ArrayList<>(solver.onePass());
    for (Optional<Update> next = independent(pending);
        next.isPresent();
        next = independent(pending)) {
      pending.remove(next.get());
      solver.solve(next.get());
    }
    if (!pending.isEmpty()) {
      solver.solveTogether(pending);
    }
    solver.finishCounters();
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
    Expr next = during.simplify(Names.substitute(update.next(), solved));
    return LinearParts.of(next, unknowns)
        .orElseThrow(
            () ->
                new BodyRefusal(
                    update.assign().position(),
                    "The next value of %s is not linear in the variables that the loop changes. For a result modulo a number, leave out the %% and set modulus."
                        .formatted(SymbolicState.displayName(update.assign().variable()))));
  }

  private void solve(Update update) {
    Expr unknown = Exprs.name(update.unknown());
    LinearParts parts = linearParts(update, List.of(unknown));
    Expr ratio = parts.coefficient(unknown);
    Optional<BinaryOperator<Expr>> product =
        ratio.equals(Exprs.ZERO) ? Optional.empty() : Optional.of(product(ratio));
    Affine affine = new Affine(update.initial(), ratio, product, parts.rest());
    Expr index = Exprs.name(counting.index());
    solved.put(update.unknown(), before(index, affine, during));
    solvedUpdates.put(update.next(), before(LinearCombination.plus(index, 1), affine, during));
    state.set(update.assign().variable(), before(counting.end(), affine, state.knowledge()));
  }

  /** Returns the product of a ratio, from an index on and over so many. */
  private BinaryOperator<Expr> product(Expr ratio) {
    Optional<RunningProduct> split = RunningProduct.of(ratio, counting.index());
    return split.isPresent()
        ? split.get()::over
        : (from, count) ->
            new Expr.IndexedProduct(
                counting.index(), from, LinearCombination.plus(Exprs.add(from, count), -1), ratio);
  }

  /** Returns a variable after the passes below an index, which may be below the first. */
  private Expr before(Expr end, Affine affine, Knowledge knowledge) {
    Expr first = counting.first();
    Expr last = LinearCombination.plus(end, -1);
    if (affine.product().isEmpty()) {
      return knowledge.choice(
          Conditions.atLeast(last, first), at(affine.addend(), last), affine.initial());
    }
    BinaryOperator<Expr> product = affine.product().get();
    Expr growth =
        knowledge.choice(
            Conditions.atLeast(end, first),
            product.apply(first, LinearCombination.minus(end, first)),
            Exprs.ONE);
    boolean staysZero =
        affine.initial().equals(Exprs.ZERO) && !Definedness.mayDivideByZero(affine.ratio());
    Expr grown = staysZero ? Exprs.ZERO : LinearCombination.times(affine.initial(), growth);
    if (affine.addend().equals(Exprs.ZERO)) {
      return grown;
    }
    String index =
        knowledge.names().contains(counting.index())
            ? Names.fresh("j", knowledge.names())
            : counting.index();
    Expr pass = Exprs.name(index);
    Expr later =
        product.apply(LinearCombination.plus(pass, 1), LinearCombination.minus(last, pass));
    Expr summand = LinearCombination.times(at(affine.addend(), pass), later);
    return LinearCombination.tidy(Exprs.add(grown, new Expr.Sum(index, first, last, summand)));
  }

  private Expr at(Expr formula, Expr index) {
    return LinearCombination.tidy(Names.substitute(formula, Map.of(counting.index(), index)));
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

  private void finishCounters() {
    Expr first = counting.first();
    Expr end =
        state.knowledge().choice(Conditions.atLeast(counting.end(), first), counting.end(), first);
    counting.counters().forEach((variable, value) -> state.set(variable, at(value, end)));
  }
}
