package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermSum;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The stretch along which a recurrence is followed.
 *
 * @param region in it the variable runs without a gap from the start, for fixed other variables
 */
public record Window(String variable, Region region, Linear start) {

  /** Returns the value of a sequence some steps after the start. */
  public TermSum valueAt(TermSum sequence, int steps) {
    return sequence.substitute(variable, start.add(steps)).stepping(Long.MAX_VALUE);
  }

  /**
   * Returns the window that starts past the singular points, if those lie within a bounded distance
   * of the start. Singular values of the other variables alone are left to the caller.
   */
  Optional<Window> clearOf(Function<Region, Regularity.Split> singularities) {
    Regularity.Split split = singularities.apply(region);
    Linear elapsed = Linear.variable(variable).subtract(start);
    Rational delay = Rational.ZERO;
    for (Region singular : split.singular()) {
      boolean wholeLine =
          singular.constraints().stream()
              .allMatch(form -> !form.mentions(variable) || region.constraints().contains(form));
      Range range = singular.range(elapsed);
      if (!wholeLine && !range.isWithin(DerivationContext.smallWidth())) {
        return Optional.empty();
      }
      if (!wholeLine) {
        Rational past = range.highest().orElseThrow().add(Rational.ONE);
        delay = Collections.max(List.of(delay, past));
      }
    }
    Window later =
        new Window(variable, region.nonNegative(elapsed.add(delay.negate())), start.add(delay));
    boolean usable =
        split.possiblePoles().isEmpty()
            && Numbers.saturated(delay.numerator()) <= DerivationContext.smallWidth()
            && !later.region.isEmpty();
    return usable ? Optional.of(later) : Optional.empty();
  }

  /** Returns the window on which a rational function is neither zero nor infinite. */
  Optional<Window> clearOf(RationalFunction function, Regularity regularity) {
    return clearOf(part -> regularity.nonZero(function.factored().factors().keySet(), part));
  }

  /** Returns the window on which all the sums are regular. */
  Optional<Window> clearOf(List<TermSum> sums, Regularity regularity) {
    Optional<Window> window = Optional.of(this);
    for (TermSum sum : sums) {
      window = window.flatMap(old -> old.clearOf(part -> regularity.split(sum, part)));
    }
    return window;
  }
}
