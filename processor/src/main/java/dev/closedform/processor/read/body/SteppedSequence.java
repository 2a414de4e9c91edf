package dev.closedform.processor.read.body;

import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * The entries of an array, or the values of a variable after so many passes, each of which a loop
 * makes from earlier ones. The method returns one of them.
 */
final class SteppedSequence implements SelfReference {
  /** The name of the sequence in the result and in the step. */
  static final String TERMS = "entry";

  /**
   * How a loop makes the term at a position from the first on.
   *
   * @param position its name in the formula
   */
  record StepFormula(String position, long first, Expr formula) {}

  private final StepFormula step;
  private final LongFunction<Expr> given;
  private final Expr wanted;
  private final SourcePosition position;
  private final String index;
  private final Stepper<Expr> terms = new Stepper<>(List.of(), this::next);

  /** Takes the terms before the first step, and the position of the one that is returned. */
  SteppedSequence(
      StepFormula step, LongFunction<Expr> given, Expr wanted, SourcePosition position) {
    this.step = step;
    this.given = given;
    this.wanted = wanted;
    this.position = position;
    this.index = Names.free(wanted).stream().findFirst().orElse("");
    if (LinearCombination.number(Exprs.subtract(wanted, Exprs.name(index))).isEmpty()) {
      throw notInParameter();
    }
    requireFreeOfIndex(Names.substitute(step.formula, Map.of(step.position, Exprs.ZERO)));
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
  public SourcePosition position() {
    return position;
  }

  @Override
  public String index() {
    return index;
  }

  @Override
  public List<Expr> thresholds() {
    return List.of(
        LinearCombination.plus(wanted, -step.first), LinearCombination.plus(wanted, -settled()));
  }

  /** Returns a position past which no test in the step compares it with a number any more. */
  private long settled() {
    Expr here = Exprs.name(step.position);
    return Rewriter.find(step.formula, Expr.Choice.class).stream()
        .flatMap(choice -> Conditions.comparisons(choice.condition()))
        .flatMap(
            comparison ->
                RecurrenceReader.turningPoint(
                    Exprs.subtract(comparison.left(), comparison.right()), here)
                    .stream())
        .reduce(step.first, Math::max);
  }

  @Override
  public int margin() {
    return (int)
        Rewriter.find(step.formula, Expr.SequenceTerm.class).stream()
            .mapToLong(term -> RecurrenceReader.lag(term, step.position))
            .max()
            .orElse(0);
  }

  @Override
  public Expr rule(Expr result) {
    if (!(result instanceof Expr.SequenceTerm)) {
      throw new BodyRefusal(
          position, "The last value of this recurrence must be returned as it is.");
    }
    Knowledge late =
        Knowledge.NONE
            .declare(step.position, true)
            .assume(Conditions.less(Exprs.constant(settled()), Exprs.name(step.position)));
    Expr formula =
        Rewriter.replaceTerms(
            late.simplify(step.formula),
            term ->
                new Expr.SequenceTerm(
                    TERMS, Exprs.constant(RecurrenceReader.lag(term, step.position)), List.of()));
    return LinearCombination.tidy(
        Rewriter.replaceTerms(
            Names.substitute(formula, Map.of(step.position, wanted)),
            term -> earlier(RecurrenceReader.position(term.index()))));
  }

  @Override
  public Expr valueAt(Expr.SequenceTerm term, Map<Long, Expr> earlier) {
    return at(RecurrenceReader.position(term.index()));
  }

  @Override
  public Expr valueBelow(Expr result) {
    return LinearCombination.tidy(
        Rewriter.replaceTerms(result, term -> at(Math.min(step.first, 0) - 1)));
  }

  private Expr at(long place) {
    return place < step.first
        ? requireFreeOfIndex(given.apply(place))
        : terms.at((int) (place - step.first));
  }

  private Expr next(List<Expr> known) {
    return RecurrenceReader.valueAt(
        step.formula,
        step.position,
        step.first + known.size(),
        term -> {
          long place = RecurrenceReader.position(term.index());
          return place < step.first ? at(place) : known.get((int) (place - step.first));
        });
  }
}
