package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a loop that sets the next entry of some arrays in each pass, from entries at fixed
 * distances before.
 */
final class TableLoop {
  private final Counting counting;
  private final SourcePosition position;

  /** What an entry of each array is until it is set. */
  private final Map<String, Expr> blanks = new LinkedHashMap<>();

  private final SymbolicTables before;
  private final Knowledge known;

  private TableLoop(Counting counting, SourcePosition position, SymbolicState state) {
    this.counting = counting;
    this.position = position;
    this.before = state.tables.copy();
    this.known = state.knowledge();
  }

  static void advance(
      SymbolicRun run,
      BodyStatement.Loop loop,
      List<BodyValue.Element> targets,
      SymbolicState state) {
    Counting counting = Counting.of(loop, state, run);
    for (BodyStatement.Assign assign : Counting.assignments(loop, state)) {
      if (!counting.counters().containsKey(assign.variable())) {
        throw new BodyRefusal(
            assign.position(),
            "A loop that fills an array may change nothing else but its counters.");
      }
    }
    TableLoop filling = new TableLoop(counting, targets.get(0).position(), state);
    targets.forEach(target -> filling.blanks.put(target.table(), run.value(target.blank(), state)));
    SymbolicState pass = state.with(counting.during(state.knowledge()));
    pass.tables.startPass(targets);
    counting.counters().forEach(pass::set);
    loop.body().forEach(statement -> run.execute(statement, pass));
    filling.repeat(pass.tables, state);
    counting.finish(state);
  }

  /** Makes sequences of the arrays, from what one pass does to them. */
  private void repeat(SymbolicTables after, SymbolicState state) {
    Expr k = Exprs.name(counting.index());
    List<Expr> places =
        blanks.keySet().stream().flatMap(table -> after.entries(table).keySet().stream()).toList();
    Expr place =
        places.size() == blanks.size() && Set.copyOf(places).size() == 1
            ? places.get(0)
            : Exprs.ZERO;
    Expr offset = LinearCombination.minus(place, k);
    require(
        offset.literal() != null
            && counting.first().literal() != null
            && counting.ends().equals(Condition.ALWAYS));
    long first = RecurrenceReader.position(Exprs.add(counting.first(), offset));
    require(first >= 0);
    Expr last = LinearCombination.tidy(Exprs.add(counting.last(), offset));

    Map<String, Expr> formulas = new LinkedHashMap<>();
    List<Condition> overruns = new ArrayList<>();
    for (String table : blanks.keySet()) {
      Expr written =
          Names.substitute(
              after.entries(table).values().iterator().next(),
              Map.of(counting.index(), Exprs.subtract(k, offset)));
      Expr step =
          LinearCombination.tidy(Rewriter.replaceTerms(written, term -> inStep(term, first)));
      require(Rewriter.find(step, Expr.Binder.class).stream().noneMatch(Expr::hasSequence));
      formulas.put(table, step);
      overruns.add(Conditions.atLeast(last, state.get(table)));
    }
    SteppedSequence.Steps steps =
        new SteppedSequence.Steps(counting.index(), first, formulas, this::given);
    Condition leaves =
        Exprs.all(
            List.of(
                Exprs.any(overruns.stream().distinct().toList()),
                Conditions.atLeast(last, Exprs.constant(first))));
    blanks
        .keySet()
        .forEach(
            table -> state.tables.finish(table, new SymbolicTables.Filled(steps, last, leaves)));
  }

  /** Returns an entry that a pass reads: one from before the loop, a blank, or an earlier term. */
  private Expr inStep(Expr.SequenceTerm term, long first) {
    require(blanks.containsKey(term.sequence()));
    Optional<Long> fixed =
        LinearCombination.number(term.index()).map(any -> RecurrenceReader.position(term.index()));
    if (fixed.filter(place -> place >= 0 && place < first).isPresent()) {
      return entryBefore(term.sequence(), fixed.get());
    }
    int lag =
        LinearCombination.number(Exprs.subtract(Exprs.name(counting.index()), term.index()))
            .map(Rational::signum)
            .orElse(-1);
    require(
        lag > 0
            || (lag == 0
                && before.entries(term.sequence()).keySet().stream()
                    .allMatch(index -> RecurrenceReader.position(index) < first)));
    return lag == 0 ? entryBefore(term.sequence(), first) : term;
  }

  private Expr given(String table, long place, Expr furthest) {
    return place < 0
        ? SymbolicTables.OUT_OF_BOUNDS
        : known
            .assume(Conditions.atLeast(furthest, Exprs.constant(place)))
            .simplify(entryBefore(table, place));
  }

  private Expr entryBefore(String table, long place) {
    return before
        .entries(table)
        .getOrDefault(Exprs.constant(place), SymbolicState.lookUp(blanks, table));
  }

  private void require(boolean holds) {
    if (!holds) {
      throw new BodyRefusal(
          position,
          "Each pass must set the next entry of each array, from a fixed first one on, and read only entries a fixed distance before it.");
    }
  }
}
