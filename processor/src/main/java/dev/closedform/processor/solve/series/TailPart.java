package dev.closedform.processor.solve.series;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of the sum of one of the unlike terms of a tail. The conditions take it that each
 * term is defined.
 *
 * @param converges suffices for that
 * @param diverges suffices for that
 * @param exact its value at all arguments, which may add the terms
 * @param growth the limit of the ratio of its terms, if that is rational and they do not outgrow
 *     all powers
 * @param edges at the zeros of these it may converge otherwise than around them
 */
public record TailPart(
    Condition converges,
    Condition diverges,
    Expr exact,
    Optional<ClosedTail> closed,
    Optional<RationalFunction> growth,
    Set<Polynomial> edges) {
  /**
   * The sum, wherever the series converges by the test, no divisor is zero, and the condition
   * holds. It may have a simpler series in it.
   */
  public record ClosedTail(Expr value, Set<Polynomial> divisors, Condition condition) {}
}
