package dev.closedform.processor.read.body;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A method that calls itself with one argument lowered by a constant. */
record Recursion(String index, SourcePosition position) implements SelfReference {
  static final Expr ENDLESS = new Expr.Undefined("the recursion does not end");

  @Override
  public List<Expr> thresholds() {
    return List.of();
  }

  @Override
  public int margin() {
    return 0;
  }

  @Override
  public Expr rule(Expr result) {
    return Rewriter.replaceTerms(result, term -> earlier(RecurrenceReader.lag(term, index)));
  }

  @Override
  public Expr valueAt(Expr.SequenceTerm term, Map<Long, Expr> earlier) {
    return earlier.getOrDefault(RecurrenceReader.position(term.index()), ENDLESS);
  }

  @Override
  public Expr valueBelow(Expr result) {
    if (!result.hasSequence()) {
      return result;
    }
    if (Rewriter.contains(result, Expr.Choice.class::isInstance)) {
      throw new BodyRefusal(
          position,
          "The recursion may end below its base cases. Test for them with <=, not with ==.");
    }
    return ENDLESS;
  }

  @Override
  public Optional<SelfReference> and(SelfReference other) {
    return Optional.of(other)
        .filter(any -> other instanceof Recursion && other.index().equals(index));
  }
}
