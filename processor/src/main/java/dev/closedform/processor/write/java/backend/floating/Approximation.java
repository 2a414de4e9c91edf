package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.write.java.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * A real number in code: {@code (high + low) * 2^scale}, with a bound on the error of {@code high +
 * low} in the arithmetic's units. If the high part is NaN or infinite, nothing is claimed.
 *
 * @param looseness the low part is at most so many times u the high
 * @param roundings one part of the bound: so many units of the high part
 * @param error another part, which is absolute
 * @param isFloored whether {@link Floats#FLOOR} is a third part
 */
record Approximation(
    Expression high,
    @Nullable Expression low,
    int looseness,
    @Nullable Expression scale,
    Roundings roundings,
    @Nullable Expression error,
    boolean isFloored,
    Extent extent) {
  private static final Expression ZERO = Expression.of(0.0);

  static Approximation exact(Expression value, Extent extent) {
    return new Approximation(value, null, 0, null, Roundings.NONE, null, false, extent);
  }

  boolean isRelative() {
    return error == null && !isFloored;
  }

  /** Returns whether one double holds the number exactly. */
  boolean isExact() {
    return isRelative() && roundings.isNone() && low == null && scale == null;
  }

  boolean is(long number) {
    return isExact() && high.is(number);
  }

  Expression lowOrZero() {
    return low == null ? ZERO : low;
  }

  Expression size() {
    Sign sign = extent.sign();
    return sign.isNeverNegative() ? high : sign.isNeverPositive() ? high.negate() : high.abs();
  }

  /** Returns the whole bound, with that of so many more roundings of this size. */
  Expression errorWith(double more) {
    return errorAboveFloor(more).plus(isFloored ? Floats.FLOOR : ZERO);
  }

  Expression errorAboveFloor(double more) {
    Roundings all = roundings.plus(more);
    return (error == null ? ZERO : error).plus(all.isNone() ? ZERO : all.code().times(size()));
  }

  Approximation withParts(Expression newHigh, @Nullable Expression newLow, int newLooseness) {
    return new Approximation(
        newHigh, newLow, newLooseness, scale, roundings, error, isFloored, extent);
  }

  Approximation withScale(@Nullable Expression other) {
    return new Approximation(high, low, looseness, other, roundings, error, isFloored, extent);
  }

  Approximation withRoundings(Roundings count, Extent known) {
    return new Approximation(high, low, looseness, scale, count, null, false, known);
  }

  /** With an absolute error, the sign of the high part says nothing of the number's. */
  Approximation withError(Expression bound, Extent known) {
    return new Approximation(
        high, low, looseness, scale, Roundings.NONE, bound, false, known.with(Sign.UNKNOWN));
  }

  /** Returns this with an allowance for underflow, and so many roundings of its own size. */
  Approximation floored(Roundings count) {
    return new Approximation(
        high, low, looseness, scale, count, error, true, extent.with(extent.sign().orZero()));
  }

  Approximation negate() {
    return new Approximation(
        high.negate(),
        low == null ? null : low.negate(),
        looseness,
        scale,
        roundings,
        error,
        isFloored,
        extent.with(extent.sign().negate()));
  }
}
