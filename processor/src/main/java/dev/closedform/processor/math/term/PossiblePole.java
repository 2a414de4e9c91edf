package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A way in which special arguments can make a divisor zero, beyond what regions can express: the
 * polynomial is zero at the arguments, for some integer {@link #ROOT} between the limits.
 *
 * @param first absent if the polynomial does not mention the root, or if there is no lower limit
 */
public record PossiblePole(Polynomial polynomial, Optional<Linear> first, Optional<Linear> last) {
  /** The bound variable. */
  public static final String ROOT = "?";

  public static PossiblePole of(Polynomial polynomial) {
    return new PossiblePole(polynomial, Optional.empty(), Optional.empty());
  }

  /** Returns the pole at which an offset plus one of the integers between two forms is zero. */
  public static PossiblePole ofRun(Polynomial offset, Linear first, Linear last) {
    return new PossiblePole(
        offset.add(Polynomial.variable(ROOT)), Optional.of(first), Optional.of(last));
  }

  public boolean isRanged() {
    return polynomial.mentions(ROOT);
  }

  /** Returns whether the root may lie arbitrarily far out. */
  public boolean isEndless() {
    return isRanged() && (first.isEmpty() || last.isEmpty());
  }

  public boolean mentions(String variable) {
    return polynomial.mentions(variable)
        || Stream.concat(first.stream(), last.stream()).anyMatch(form -> form.mentions(variable));
  }

  public PossiblePole substitute(Map<String, Linear> values) {
    return new PossiblePole(
        polynomial.substitute(Linear.toPolynomials(values)),
        first.map(form -> form.substitute(values)),
        last.map(form -> form.substitute(values)));
  }

  /**
   * Returns a possible pole that covers this one at every value of a variable between two limits.
   */
  public Optional<PossiblePole> over(String variable, Optional<Linear> from, Optional<Linear> to) {
    if (!polynomial.mentions(variable)) {
      return Optional.of(
          new PossiblePole(
              polynomial,
              first.flatMap(form -> extreme(form, variable, from, to)),
              last.flatMap(form -> extreme(form, variable, to, from))));
    }
    if (!isRanged()) {
      Polynomial renamed = polynomial.substitute(Map.of(variable, Polynomial.variable(ROOT)));
      return Optional.of(new PossiblePole(renamed, from, to));
    }
    return withVariableInLimits(variable).flatMap(moved -> moved.over(variable, from, to));
  }

  /** If the polynomial depends on root + c*variable only, that sum becomes the root. */
  private Optional<PossiblePole> withVariableInLimits(String variable) {
    Polynomial slope = polynomial.coefficient(ROOT, 1);
    Optional<Polynomial> c =
        slope.isZero() ? Optional.empty() : polynomial.coefficient(variable, 1).divide(slope);
    if (c.isEmpty() || !c.get().isConstant() || !c.get().constantTerm().isInteger()) {
      return Optional.empty();
    }
    Linear move = Linear.variable(variable).scale(c.get().constantTerm());
    Polynomial moved =
        polynomial.substitute(Map.of(ROOT, Linear.variable(ROOT).subtract(move).toPolynomial()));
    return moved.mentions(variable)
        ? Optional.empty()
        : Optional.of(new PossiblePole(moved, first.map(move::add), last.map(move::add)));
  }

  private static Optional<Linear> extreme(
      Linear form, String variable, Optional<Linear> ifRising, Optional<Linear> ifFalling) {
    int sign = form.coefficient(variable).signum();
    return sign == 0
        ? Optional.of(form)
        : (sign > 0 ? ifRising : ifFalling).map(end -> form.substitute(Map.of(variable, end)));
  }
}
