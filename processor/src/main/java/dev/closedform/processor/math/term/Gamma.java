package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;

/**
 * For a zero offset, the gamma function of an integer-valued form. Otherwise the offset is a
 * fraction or is generic, and this is the rising factorial of the offset with that form as length.
 */
public record Gamma(Polynomial offset, Linear argument) implements Comparable<Gamma> {

  /** Returns the factorial of a form. */
  public static Gamma factorial(Linear form) {
    return new Gamma(Polynomial.ZERO, form.add(1));
  }

  /** Returns whether this has poles at integer points. */
  public boolean isFactorial() {
    return offset.isZero();
  }

  /** Returns what this is multiplied by when its argument grows by 1. */
  public Polynomial step() {
    return offset.add(argument.toPolynomial());
  }

  public Gamma plus(long amount) {
    return new Gamma(offset, argument.add(amount));
  }

  /** Returns the one member that stands for all whose arguments differ from this by integers. */
  public Gamma family() {
    return new Gamma(offset, argument.modulo1());
  }

  /** Returns how far this lies above another of its family, or a number past every limit. */
  public long above(Gamma other) {
    Rational gap = argument.constant().subtract(other.argument.constant());
    return gap.signum() * Numbers.saturated(gap.numerator());
  }

  @Override
  public int compareTo(Gamma other) {
    int order = offset.compareTo(other.offset);
    return order != 0 ? order : argument.compareTo(other.argument);
  }
}
