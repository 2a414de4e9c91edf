package dev.closedform.processor.model.formula;

import java.util.List;

/** What a method computes. */
public sealed interface Definition {
  /** The value of a formula. */
  record Formula(Expr value) implements Definition {}

  /**
   * The term {@code sequence(index)}, where the index is a parameter. The initial values stand at
   * {@code first, first + 1, ...}. Past them each term is {@code rule}, which names earlier terms
   * as {@link Expr.SequenceTerm}s at the index minus a positive constant, never reaching below
   * {@code first}. The term is undefined below {@code first}, and from the first undefined term on.
   */
  record Recurrence(String sequence, String index, Expr rule, long first, List<Expr> initial)
      implements Definition {
    /**
     * Returns whether the rule names terms at fractions of the index instead, as divide and conquer
     * does. A term is then undefined only if one that it needs is.
     */
    public boolean divides() {
      return Rewriter.find(rule, Expr.SequenceTerm.class).stream()
          .anyMatch(Expr.SequenceTerm::isAtFraction);
    }
  }
}
