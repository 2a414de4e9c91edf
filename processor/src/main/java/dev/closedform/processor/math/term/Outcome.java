package dev.closedform.processor.math.term;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.model.formula.Expr;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** What a formula is on one region. */
public sealed interface Outcome {

  /** A sum that is regular on the region, and is the value except at one of its possible poles. */
  record Value(TermSum sum, Set<PossiblePole> possiblePoles) implements Outcome {

    public Value with(Collection<PossiblePole> more) {
      Set<PossiblePole> all = new LinkedHashSet<>(possiblePoles);
      all.addAll(more);
      return new Value(sum, all);
    }
  }

  /**
   * Undefined at every point.
   *
   * @param culprit the part of the formula at fault
   * @param reason a phrase that follows the culprit in a sentence
   * @param term the values of the indexes at which a sum first meets the fault
   */
  record Undefined(Expr culprit, String reason, Optional<String> term) implements Outcome {

    public Undefined(Expr culprit, String reason) {
      this(culprit, reason, Optional.empty());
    }
  }

  /** Not derived: the definition must be evaluated as it stands. */
  record Unknown() implements Outcome {}

  static Value zero() {
    return of(TermSum.ZERO);
  }

  static Outcome unknown() {
    return new Unknown();
  }

  static Value of(TermSum sum) {
    return new Value(sum, Set.of());
  }

  static Value of(Term term) {
    return of(TermSum.of(term));
  }

  /** Changes a value, and leaves any other outcome. */
  default Outcome map(UnaryOperator<TermSum> change) {
    return this instanceof Value value
        ? new Value(change.apply(value.sum), value.possiblePoles)
        : this;
  }

  /** Applies an operation that is undefined if either operand is. */
  default Outcome combine(Outcome other, BinaryOperator<TermSum> operation) {
    if (this instanceof Value left && other instanceof Value right) {
      return new Value(operation.apply(left.sum, right.sum), left.possiblePoles)
          .with(right.possiblePoles);
    }
    return this instanceof Undefined || other instanceof Value ? this : other;
  }

  default Outcome add(Outcome other) {
    return combine(other, TermSum::add);
  }

  default Outcome multiply(Outcome other) {
    return combine(other, TermSum::multiply);
  }

  default Outcome substitute(Map<String, Linear> values) {
    if (!(this instanceof Value value)) {
      return this;
    }
    return of(value.sum.substitute(values))
        .with(
            value.possiblePoles.stream()
                .map(possiblePole -> possiblePole.substitute(values))
                .toList());
  }

  /** Returns whether this is no value, or a value without a weaker atom than a closed form. */
  default boolean isClosed() {
    return !(this instanceof Value value) || value.sum.isClosed();
  }
}
