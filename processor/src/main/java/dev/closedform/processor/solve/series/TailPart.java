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
 * @param growth absent if the ratio of its terms has no finite limit
 * @param edges at the zeros of these it may converge otherwise than around them
 */
public record TailPart(
    Condition converges,
    Condition diverges,
    Expr exact,
    Optional<ClosedTail> closed,
    Optional<Growth> growth,
    Set<Polynomial> edges) {
  /**
   * The ratios by which terms grow in the limit: the roots of X^2 - trace*X + norm, or only the
   * trace if the norm is 0.
   */
  public record Growth(RationalFunction trace, RationalFunction norm) {
    static Growth by(RationalFunction ratio) {
      return new Growth(ratio, RationalFunction.ZERO);
    }

    /** Returns the resultant, which is zero where the two have a ratio in common. */
    public RationalFunction gap(Growth other) {
      if (norm.isZero()) {
        return other.at(trace);
      }
      if (other.norm.isZero()) {
        return at(other.trace);
      }
      return norm.subtract(other.norm)
          .pow(2)
          .add(
              trace
                  .subtract(other.trace)
                  .multiply(trace.multiply(other.norm).subtract(norm.multiply(other.trace))));
    }

    private RationalFunction at(RationalFunction x) {
      return norm.isZero() ? x.subtract(trace) : x.multiply(x.subtract(trace)).add(norm);
    }
  }

  /**
   * The sum, wherever the series converges by the test, no divisor is zero, and the condition
   * holds. It may have a simpler series in it.
   */
  public record ClosedTail(Expr value, Set<Polynomial> divisors, Condition condition) {}
}
