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
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads a loop that sets one entry of an array in each pass, from entries at fixed distances
 * before.
 */
final class TableLoop {
  private TableLoop() {}

  static void advance(
      SymbolicRun run, BodyStatement.Loop loop, BodyValue.Element target, SymbolicState state) {
    Counting counting = Counting.of(loop, state, run);
    Counting.assignments(loop, state).stream()
        .filter(assign -> !counting.counters().containsKey(assign.variable()))
        .findFirst()
        .ifPresent(
            assign -> {
              throw new BodyRefusal(
                  assign.position(),
                  "A loop that fills an array may change nothing else but its counters.");
            });
    SymbolicState pass = state.with(counting.during(state.knowledge()));
    pass.tables.startPass(target);
    counting.counters().forEach(pass::set);
    loop.body().forEach(statement -> run.execute(statement, pass));
    Map<Expr, Expr> set = pass.tables.entries(target.table());
    Expr k = Exprs.name(counting.index());
    Expr place = set.size() == 1 ? set.keySet().iterator().next() : Exprs.ZERO;
    Expr offset = LinearCombination.minus(place, k);
    if (offset.literal() == null
        || counting.first().literal() == null
        || !counting.ends().equals(Condition.ALWAYS)) {
      throw refusal(target);
    }
    long first = RecurrenceReader.position(Exprs.add(counting.first(), offset));
    Map<Expr, Expr> before = state.tables.entries(target.table());
    Expr blank = run.value(target.blank(), state);
    Expr written =
        Names.substitute(
            set.values().iterator().next(), Map.of(counting.index(), Exprs.subtract(k, offset)));
    Expr step =
        LinearCombination.tidy(
            Rewriter.replaceTerms(
                written,
                term -> {
                  Rational fixed = LinearCombination.number(term.index()).orElse(null);
                  int lag =
                      LinearCombination.number(Exprs.subtract(k, term.index()))
                          .map(Rational::signum)
                          .orElse(-1);
                  if (fixed != null
                      && fixed.signum() >= 0
                      && fixed.compareTo(Rational.of(first)) < 0) {
                    return before.getOrDefault(Exprs.constant(fixed), blank);
                  }
                  if (lag < 0
                      || (lag == 0
                          && before.keySet().stream()
                              .anyMatch(index -> RecurrenceReader.position(index) >= first))) {
                    throw refusal(target);
                  }
                  return lag == 0 ? blank : term;
                }));
    if (first < 0 || Rewriter.find(step, Expr.Binder.class).stream().anyMatch(Expr::hasSequence)) {
      throw refusal(target);
    }
    Expr last = LinearCombination.tidy(Exprs.add(counting.last(), offset));
    Knowledge known = state.knowledge();
    Function<Expr, SteppedSequence> readAt =
        wanted ->
            new SteppedSequence(
                new SteppedSequence.StepFormula(counting.index(), first, step),
                // An entry matters only if it is not past the one that is returned.
                at ->
                    at < 0
                        ? SymbolicTables.outOfBounds()
                        : known
                            .assume(Conditions.atLeast(wanted, Exprs.constant(at)))
                            .simplify(before.getOrDefault(Exprs.constant(at), blank)),
                wanted,
                target.position());
    Condition overruns =
        Exprs.all(
            List.of(
                Conditions.atLeast(last, state.get(target.table())),
                Conditions.atLeast(last, Exprs.constant(first))));
    state.tables.finish(target.table(), new SymbolicTables.Filled(readAt, first, last, overruns));
    counting.finish(state);
  }

  private static BodyRefusal refusal(BodyValue.Element target) {
    return new BodyRefusal(
        target.position(),
        "Each pass must set the next entry of the array, from a fixed first one on, and read only entries a fixed distance before it.");
  }
}
