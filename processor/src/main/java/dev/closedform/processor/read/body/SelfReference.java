package dev.closedform.processor.read.body;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Why a result is a recurrence: its {@link Expr.SequenceTerm}s stand for values not yet known. */
interface SelfReference {
  /** The name of the sequence in the definition. */
  String SEQUENCE = "a";

  /** Returns the place to blame. */
  SourcePosition position();

  /** Returns the parameter that the recurrence steps. */
  String index();

  /** Returns forms in the index at whose zeros the terms change their behaviour. */
  List<Expr> thresholds();

  /** Returns for how many indices past the thresholds the rule may still fail. */
  int margin();

  /** Returns the rule, from the result at large indices. */
  Expr rule(Expr result);

  /** Returns a term of the result at a fixed index, given the results at earlier ones. */
  Expr valueAt(Expr.SequenceTerm term, Map<Long, Expr> earlier);

  /** Returns the result at indices below the thresholds, without its terms. */
  Expr valueBelow(Expr result);

  /** Returns one reference for the terms of this and of another, if they are of one recurrence. */
  default Optional<SelfReference> and(SelfReference other) {
    return Optional.empty();
  }

  /** Returns the result so many indices back. */
  default Expr earlier(long lag) {
    return new Expr.SequenceTerm(
        SEQUENCE, Exprs.subtract(Exprs.name(index()), Exprs.constant(lag)), List.of());
  }
}
