package dev.closedform.processor.read.body;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The entries of some arrays, or the values of a variable after so many passes, each of which a
 * loop makes from earlier ones. The result has terms at fixed distances from each other.
 */
final class SteppedSequence implements SelfReference {
  /**
   * How a loop makes the terms at a position from the first on.
   *
   * @param position its name in the formulas
   * @param formulas one for each sequence, by its name
   */
  record Steps(String position, long first, Map<String, Expr> formulas, Given given) {}

  /**
   * Gives a term before the first step, which matters only if it is not past the furthest one that
   * is read.
   */
  @FunctionalInterface
  interface Given {
    Expr term(String sequence, long place, Expr furthest);
  }

  private final Steps steps;
  private final Expr furthest;

  /** How far before the furthest position the result reads. */
  private final long spread;

  private final SourcePosition position;
  private final String index;
  private final Stepper<Map<String, Expr>> terms = new Stepper<>(List.of(), this::next);

  SteppedSequence(Steps steps, Expr wanted, SourcePosition position) {
    this(steps, wanted, 0, position);
  }

  private SteppedSequence(Steps steps, Expr furthest, long spread, SourcePosition position) {
    this.steps = steps;
    this.furthest = furthest;
    this.spread = spread;
    this.position = position;
    this.index = Names.free(furthest).stream().findFirst().orElse("");
    if (LinearCombination.number(Exprs.subtract(furthest, Exprs.name(index))).isEmpty()) {
      throw notInParameter();
    }
    steps
        .formulas
        .values()
        .forEach(
            formula ->
                requireFreeOfIndex(Names.substitute(formula, Map.of(steps.position, Exprs.ZERO))));
  }

  static Expr term(String sequence, Expr place) {
    return new Expr.SequenceTerm(sequence, place, List.of());
  }

  private Expr requireFreeOfIndex(Expr formula) {
    if (Names.free(formula).contains(index)) {
      throw notInParameter();
    }
    return formula;
  }

  private BodyRefusal notInParameter() {
    return new BodyRefusal(
        position,
        "This recurrence must be returned at a parameter n, give or take a constant, on which neither its steps nor its first values depend.");
  }

  @Override
  public Optional<SelfReference> and(SelfReference other) {
    if (!(other instanceof SteppedSequence read
        && read.steps.equals(steps)
        && read.index.equals(index))) {
      return Optional.empty();
    }
    long ahead = RecurrenceReader.position(Exprs.subtract(read.furthest, furthest));
    return ahead > 0
        ? read.and(this)
        : Optional.of(
            new SteppedSequence(steps, furthest, Math.max(spread, read.spread - ahead), position));
  }

  @Override
  public String index() {
    return index;
  }

  @Override
  public List<Expr> thresholds() {
    return LongStream.of(Math.min(steps.first, 0), steps.first, settled())
        .mapToObj(place -> LinearCombination.plus(furthest, -place))
        .toList();
  }

  /** Returns a position past which no test in a step compares it with a number any more. */
  private long settled() {
    Expr here = Exprs.name(steps.position);
    return inSteps(Expr.Choice.class)
        .flatMap(choice -> Conditions.comparisons(choice.condition()))
        .flatMap(
            comparison ->
                RecurrenceReader.turningPoint(
                    Exprs.subtract(comparison.left(), comparison.right()), here)
                    .stream())
        .reduce(steps.first, Math::max);
  }

  private <T extends Expr> Stream<T> inSteps(Class<T> kind) {
    return steps.formulas.values().stream()
        .flatMap(formula -> Rewriter.find(formula, kind).stream());
  }

  /** Returns for how many positions the terms are kept, for the next step or for the result. */
  private long depth() {
    return inSteps(Expr.SequenceTerm.class).mapToLong(this::lag).reduce(spread + 1, Math::max);
  }

  private long lag(Expr.SequenceTerm term) {
    return RecurrenceReader.lag(term, steps.position);
  }

  @Override
  public int margin() {
    return Math.toIntExact(depth() * steps.formulas.size());
  }

  @Override
  public Expr rule(Expr result) {
    if (result instanceof Expr.SequenceTerm read && needsNoOther(read.sequence())) {
      return ownRule(read);
    }
    return systemRule(result)
        .orElseThrow(
            () ->
                new BodyRefusal(
                    position,
                    "No single recurrence was found for this result. Return one value of the loop as it is, or let the steps have constant coefficients."));
  }

  /** Returns the step at large positions, with the lag of each term as its index. */
  private Expr lateStep(String sequence) {
    Knowledge late =
        Knowledge.NONE
            .declare(steps.position, true)
            .assume(Conditions.less(Exprs.constant(settled()), Exprs.name(steps.position)));
    return Rewriter.replaceTerms(
        late.simplify(SymbolicState.lookUp(steps.formulas, sequence)),
        term -> term(term.sequence(), Exprs.constant(lag(term))));
  }

  private boolean needsNoOther(String sequence) {
    return Rewriter.find(lateStep(sequence), Expr.SequenceTerm.class).stream()
        .allMatch(term -> term.sequence().equals(sequence));
  }

  private Expr ownRule(Expr.SequenceTerm read) {
    return LinearCombination.tidy(
        Rewriter.replaceTerms(
            Names.substitute(lateStep(read.sequence()), Map.of(steps.position, read.index())),
            term -> earlier(RecurrenceReader.position(term.index()))));
  }

  /** The state holds the latest terms of each sequence; a step moves them back by one. */
  private Optional<Expr> systemRule(Expr result) {
    Budget.require(Limit.ORDER, margin());
    long depth = depth();
    List<Expr> state = new ArrayList<>();
    List<Expr> next = new ArrayList<>();
    for (String sequence : steps.formulas.keySet()) {
      for (long lag = 1; lag <= depth; lag++) {
        next.add(lag == 1 ? lateStep(sequence) : state.get(state.size() - 1));
        state.add(term(sequence, Exprs.constant(lag)));
      }
    }
    List<LinearParts> updates =
        next.stream().flatMap(value -> LinearParts.of(value, state).stream()).toList();
    Expr inState =
        Rewriter.replaceTerms(
            result,
            read ->
                term(
                    read.sequence(),
                    Exprs.constant(
                        1 + RecurrenceReader.position(Exprs.subtract(furthest, read.index())))));
    return updates.size() < state.size()
        ? Optional.empty()
        : new ConstantSystem(updates, steps.position).rule(inState, state, furthest, this);
  }

  @Override
  public SourcePosition position() {
    return position;
  }

  @Override
  public Expr valueAt(Expr.SequenceTerm term, Map<Long, Expr> earlier) {
    return termAt(term, terms::at);
  }

  @Override
  public Expr valueBelow(Expr result) {
    return LinearCombination.tidy(
        Rewriter.replaceTerms(result, term -> given(term, Math.min(steps.first, 0) - 1)));
  }

  private Expr given(Expr.SequenceTerm term, long place) {
    return requireFreeOfIndex(steps.given.term(term.sequence(), place, furthest));
  }

  private Expr termAt(Expr.SequenceTerm term, IntFunction<Map<String, Expr>> stepped) {
    long place = RecurrenceReader.position(term.index());
    return place < steps.first
        ? given(term, place)
        : SymbolicState.lookUp(stepped.apply((int) (place - steps.first)), term.sequence());
  }

  private Map<String, Expr> next(List<Map<String, Expr>> known) {
    Map<String, Expr> next = new HashMap<>(steps.formulas);
    next.replaceAll(
        (sequence, formula) ->
            RecurrenceReader.valueAt(
                formula,
                steps.position,
                steps.first + known.size(),
                term -> termAt(term, known::get)));
    return next;
  }
}
