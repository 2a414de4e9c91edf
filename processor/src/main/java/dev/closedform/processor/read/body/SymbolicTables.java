package dev.closedform.processor.read.body;

import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The local arrays at one point of a symbolic run. An array gets entries at fixed indexes, and then
 * one loop fills it, after which it is a sequence.
 */
final class SymbolicTables {
  static final Expr OUT_OF_BOUNDS = new Expr.Undefined("an index is out of bounds");

  /** An entry, and what it holds until it is set. */
  record Cell(String table, Expr index, Expr unset) {}

  /**
   * An array that a loop has filled from an index on.
   *
   * @param overruns whether that loop has left the array
   */
  record Filled(SteppedSequence.Steps steps, Expr last, Condition overruns) {}

  private final Map<Cell, Expr> cells = new LinkedHashMap<>();
  private final Map<String, Filled> filled = new HashMap<>();

  /** The arrays that the loop around this point fills. */
  private final Set<String> filling = new HashSet<>();

  SymbolicTables copy() {
    SymbolicTables copy = new SymbolicTables();
    copy.cells.putAll(cells);
    copy.filled.putAll(filled);
    copy.filling.addAll(filling);
    return copy;
  }

  /** Returns the entries of an array that are set. */
  Map<Expr, Expr> entries(String table) {
    Map<Expr, Expr> entries = new LinkedHashMap<>();
    cells.forEach(
        (cell, value) -> {
          if (cell.table.equals(table)) {
            entries.put(cell.index, value);
          }
        });
    return entries;
  }

  /** From here on, the entries that this pass has not set are terms of a sequence. */
  void startPass(List<BodyValue.Element> targets) {
    targets.forEach(target -> requireOpen(target, filling.isEmpty()));
    targets.forEach(target -> filling.add(target.table()));
    cells.keySet().removeIf(cell -> filling.contains(cell.table));
  }

  void finish(String table, Filled whole) {
    filled.put(table, whole);
  }

  void store(BodyValue.Element element, Expr index, Expr blank, Expr value) {
    boolean isInPass = filling.contains(element.table());
    requireOpen(element, isInPass || (filling.isEmpty() && index.literal() != null));
    cells.put(
        new Cell(
            element.table(),
            index,
            isInPass ? SteppedSequence.term(element.table(), index) : blank),
        value);
  }

  private void requireOpen(BodyValue.Element element, boolean mayBeSet) {
    if (!mayBeSet || filled.containsKey(element.table())) {
      throw new BodyRefusal(
          element.position(),
          "An array can be read only if it gets some entries at fixed indexes, and the rest from one loop.");
    }
  }

  Expr read(
      BodyValue.Element element, Expr index, Expr blank, SymbolicState state, SymbolicRun run) {
    Map<Expr, Expr> entries = entries(element.table());
    if (filling.contains(element.table())) {
      return entries.getOrDefault(index, SteppedSequence.term(element.table(), index));
    }
    Condition inside =
        Exprs.all(
            List.of(
                Conditions.atLeast(index, Exprs.ZERO),
                Conditions.less(index, state.get(element.table()))));
    Filled whole = filled.get(element.table());
    if (whole == null) {
      Expr value = blank;
      for (Map.Entry<Expr, Expr> entry : entries.entrySet()) {
        value = new Expr.Choice(Conditions.equal(index, entry.getKey()), entry.getValue(), value);
      }
      return state.knowledge().simplify(new Expr.Choice(inside, value, OUT_OF_BOUNDS));
    }
    if (!state
        .knowledge()
        .assume(inside)
        .assume(Conditions.atLeast(index, Exprs.constant(whole.steps.first())))
        .prove(Conditions.atMost(index, whole.last))) {
      throw new BodyRefusal(
          element.position(), "It is not shown that the loop reaches this entry.");
    }
    run.refer(new SteppedSequence(whole.steps, index, element.position()));
    return state
        .knowledge()
        .simplify(
            new Expr.Choice(
                whole.overruns,
                OUT_OF_BOUNDS,
                new Expr.Choice(
                    inside, SteppedSequence.term(element.table(), index), OUT_OF_BOUNDS)));
  }

  void merge(
      Condition condition, SymbolicTables then, SymbolicTables otherwise, Knowledge knowledge) {
    if (!then.filled.equals(otherwise.filled)) {
      throw new BodyRefusal(
          null, "A loop that fills an array cannot stand under a condition. Return early instead.");
    }
    Set<Cell> all = new LinkedHashSet<>(then.cells.keySet());
    all.addAll(otherwise.cells.keySet());
    all.forEach(
        cell ->
            cells.put(
                cell,
                knowledge.choice(
                    condition,
                    then.cells.getOrDefault(cell, cell.unset),
                    otherwise.cells.getOrDefault(cell, cell.unset))));
  }
}
