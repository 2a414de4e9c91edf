package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.write.java.backend.floating.Extent.Worst;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.runtime.Doubles;
import dev.closedform.runtime.Powers;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * The four operations on doubles or on pairs of them, each with its bound.
 *
 * <p>A unit is u = 2^-53 for doubles, and 2^-96 = 1024u^2 for pairs. Short of underflow, a product
 * or a quotient is within one unit of its size, and a sum within one unit of its operands' sizes
 * together. For doubles that is the rounding rule. For pairs whose low parts are within Lu and Mu
 * of their high parts, the terms that are dropped or rounded come to under (L + M + 3)^2 u^2, and a
 * factor is made tight again before L or M passes 5.
 *
 * <p>Errors are carried to first order. A relative error is never allowed past 2^-33, or 2^-46 for
 * pairs, so the rest adds a factor near 1 to a bound, which {@link Doubles#TOLERANCE} leaves room
 * for. Only the product of two absolute errors may be large, and it is kept.
 *
 * <p>Underflow is either ruled out by the operands' extents, or covered by a floor on the absolute
 * error. Overflow gives a high part that is not finite, and so do all operations on such a part,
 * but for division by an infinity, which is checked.
 */
record Floats(JavaBody body, boolean isCompensated) {
  /**
   * From this exponent on, neither part of a result can lose anything that matters to underflow.
   */
  static final int LEAST_SAFE = -900;

  /** In either unit, this is more than the operations of a whole method lose to underflow. */
  static final Expression FLOOR = Expression.of(0x1p-950);

  /** The looseness of a sum. */
  static final int TIGHT = 4;

  private static final int MAX_LOOSENESS = 5;
  static final int EXACT_BITS = 53;

  Expression unit() {
    return Expression.of(isCompensated ? 0x1p-96 : 0x1p-53);
  }

  /** Returns the greatest count of roundings. */
  double cap() {
    return isCompensated ? 0x1p50 : 0x1p20;
  }

  Approximation constant(Rational number) {
    BigDecimal above = new BigDecimal(number.numerator());
    BigDecimal below = new BigDecimal(number.denominator());
    boolean isExact =
        number.denominator().bitCount() == 1 && number.numerator().bitLength() <= EXACT_BITS;
    BigDecimal digits = isExact ? above : above.divide(below, new MathContext(40));
    double high = isExact ? above.doubleValue() / below.doubleValue() : digits.doubleValue();
    int exponent = number.signum() == 0 ? 0 : Math.getExponent(high);
    if (Math.abs(exponent) > Doubles.WIDE_EXPONENT) {
      throw new NoPlan("a number is too far from 1");
    }
    int most = Math.abs(high) == Math.scalb(1.0, exponent) ? exponent : exponent + 1;
    Extent extent =
        new Extent(exponent, most, Worst.FINITE, Sign.of(number.signum()), number.isInteger());
    Approximation rounded = Approximation.exact(Expression.of(high), extent);
    if (isExact) {
      return rounded;
    }
    Expression low = Expression.of(digits.subtract(new BigDecimal(high)).doubleValue());
    return rounded
        .withParts(rounded.high(), isCompensated ? low : null, 1)
        .withRoundings(Roundings.of(1), extent);
  }

  Approximation add(Approximation left, Approximation right) {
    if (left.is(0) || right.is(0)) {
      return left.is(0) ? right : left;
    }
    Approximation a = unscaled(left);
    Approximation b = unscaled(right);
    Extent extent = a.extent().plus(b.extent());
    Expression high =
        body.let(b.high().isNegated() ? "difference" : "sum", a.high().plus(b.high()));
    Approximation sum = Approximation.exact(high, extent);
    boolean isExact = a.isExact() && b.isExact();
    if (isExact && extent.isInteger() && extent.most() <= EXACT_BITS) {
      return sum;
    }
    if (isCompensated) {
      Expression lost = doubles("sumError", a.high(), b.high(), high);
      sum = sum.withParts(high, body.let("low", lost.plus(a.lowOrZero().plus(b.lowOrZero()))), 1);
      // If the high parts cancel, the low may be the larger; tightening then rounds it once more.
      sum = isExact ? sum : tightened(sum, TIGHT);
    }
    if (isExact) {
      return sum.withRoundings(Roundings.of(isCompensated ? 0 : 1), extent);
    }
    if (a.isRelative() && b.isRelative() && extent.sign() != Sign.UNKNOWN) {
      return sum.withRoundings(a.roundings().covering(b.roundings()).plus(1), extent);
    }
    Extent wide =
        new Extent(Extent.ANY.least(), extent.most(), extent.worst(), Sign.UNKNOWN, false);
    sum = sum.withError(body.let("error", a.errorAboveFloor(1).plus(b.errorAboveFloor(1))), wide);
    return a.isFloored() || b.isFloored() ? sum.floored(Roundings.NONE) : sum;
  }

  Approximation multiply(Approximation left, Approximation right) {
    if (left.is(1) || left.is(-1)) {
      return left.is(1) ? right : right.negate();
    }
    if (right.is(1) || right.is(-1)) {
      return multiply(right, left);
    }
    Approximation a = loose(left);
    Approximation b = loose(right);
    Extent extent = a.extent().times(b.extent());
    extent = a.high().isSameAs(b.high()) ? extent.with(Sign.NOT_NEGATIVE) : extent;
    Expression high = body.let("product", a.high().times(b.high()));
    Approximation product = Approximation.exact(high, extent).withScale(scale(a, b, false));
    boolean isExact = a.isExact() && b.isExact();
    boolean shifts =
        isPowerOfTwo(a)
            || isPowerOfTwo(b)
            || (isExact && extent.isInteger() && extent.most() <= EXACT_BITS);
    if (isCompensated && !(shifts && a.low() == null && b.low() == null)) {
      Expression lost =
          shifts ? Expression.of(0.0) : doubles("productError", a.high(), b.high(), high);
      Expression low = lost.plus(cross(a, b)).plus(cross(b, a));
      product = product.withParts(high, body.let("low", low), a.looseness() + b.looseness() + 1);
    }
    int own = shifts || (isCompensated && isExact) ? 0 : 1;
    if (a.isRelative() && b.isRelative()) {
      return bounded(product, a.roundings().plus(b.roundings()).plus(own), null);
    }
    if (a.isRelative() || b.isRelative()) {
      Approximation relative = a.isRelative() ? a : b;
      Expression carried = (a.isRelative() ? b : a).errorWith(0).times(relative.size());
      return bounded(product, relative.roundings().plus(own), carried);
    }
    Expression reach = b.size().plus(unit().times(b.errorWith(0)));
    return bounded(
        product,
        Roundings.of(own),
        a.errorWith(0).times(reach).plus(a.size().times(b.errorWith(0))));
  }

  Approximation divide(Approximation dividend, Approximation divisor) {
    if (divisor.is(1) || divisor.is(-1)) {
      return multiply(dividend, divisor);
    }
    Approximation a = loose(dividend);
    Approximation b = relative(loose(divisor));
    b = b.extent().worst() == Worst.INFINITE ? finite(b) : b;
    Extent extent = a.extent().over(b.extent());
    Expression high = body.let("quotient", a.high().with("/", b.high()));
    Approximation quotient = Approximation.exact(high, extent).withScale(scale(a, b, true));
    if (isCompensated && !(isPowerOfTwo(b) && a.low() == null)) {
      Expression rest = doubles("remainder", a.high(), b.high(), high).plus(a.lowOrZero());
      rest = b.low() == null ? rest : rest.minus(high.times(b.low()));
      Expression low = a.is(1) ? rest.times(high) : rest.with("/", b.high());
      low = isPowerOfTwo(b) ? a.lowOrZero().with("/", b.high()) : low;
      quotient = quotient.withParts(high, body.let("low", low), a.looseness() + b.looseness() + 1);
    }
    Roundings own = b.roundings().plus(isPowerOfTwo(b) ? 0 : 1);
    if (a.isRelative() && a.extent().least() >= LEAST_SAFE) {
      return bounded(quotient, a.roundings().plus(own), null);
    }
    // A remainder may underflow, and is then divided.
    return bounded(quotient, own, a.errorAboveFloor(0).plus(FLOOR).with("/", b.size()));
  }

  /** Returns a value with its scale multiplied in. */
  Approximation unscaled(Approximation value) {
    Expression scale = value.scale();
    if (scale == null) {
      return value;
    }
    Expression low = value.low() == null ? null : body.let("low", scaled(value.low(), scale));
    Expression high = body.let("value", scaled(value.high(), scale));
    Approximation plain =
        Approximation.exact(high, Extent.ANY.with(value.extent().sign().orZero()))
            .withParts(high, low, value.looseness());
    return bounded(
        plain, value.roundings(), value.isRelative() ? null : scaled(value.errorWith(0), scale));
  }

  /** Returns a value with a relative bound; there is no answer if that would be large. */
  Approximation relative(Approximation value) {
    if (value.isRelative()) {
      return value;
    }
    Expression count = doubles("relative", value.high(), value.errorWith(0));
    return value.withRoundings(
        capped(count), Extent.within(Doubles.WIDE_EXPONENT, Worst.FINITE, Sign.UNKNOWN));
  }

  /** Returns a count that only a call knows; there is no answer if it is large. */
  Roundings capped(Expression count) {
    Expression known = body.let("roundings", count);
    body.require(known.with("<=", Expression.of(cap())));
    return new Roundings(0, known);
  }

  /** Gives no answer unless a value is finite. */
  Approximation finite(Approximation value) {
    if (!value.extent().isFinite()) {
      body.require(Expression.call(boolean.class, Double.class, "isFinite", value.high()));
    }
    return value.isRelative()
        ? value.withRoundings(value.roundings(), value.extent().finite())
        : value;
  }

  /** Returns a pair with at most this looseness, if that is at least 1. */
  Approximation tight(Approximation value, int looseness) {
    return value.looseness() <= looseness ? value : tightened(value, 1);
  }

  /** Returns a pair made tight exactly, whichever of its parts is the larger. */
  Approximation summed(Approximation pair) {
    Expression low = pair.low();
    if (low == null) {
      return pair;
    }
    Expression high = body.let("high", pair.high().plus(low));
    return pair.withParts(high, body.let("low", doubles("sumError", pair.high(), low, high)), 1);
  }

  static Expression doubles(String method, Expression... arguments) {
    return Expression.call(double.class, Doubles.class, method, arguments);
  }

  static Expression scaled(Expression value, Expression scale) {
    return Expression.call(double.class, Powers.class, "scaled", value, scale);
  }

  /** Gives a result its roundings, and an error that it carries from its operands. */
  private Approximation bounded(
      Approximation result, Roundings count, @Nullable Expression carried) {
    if (count.fixed() > cap()) {
      throw new NoPlan("too many roundings");
    }
    if (carried != null) {
      return result.withError(body.let("error", carried), result.extent()).floored(count);
    }
    Approximation relative = result.withRoundings(count, result.extent());
    return result.extent().least() >= LEAST_SAFE ? relative : relative.floored(count);
  }

  private Approximation loose(Approximation value) {
    return tight(value, MAX_LOOSENESS);
  }

  /** Dekker's sum, which is exact if the low part is the smaller. */
  private Approximation tightened(Approximation value, int looseness) {
    Expression low = value.low();
    if (low == null) {
      return value;
    }
    Expression high = body.let("high", value.high().plus(low));
    return value.withParts(high, body.let("low", low.minus(high.minus(value.high()))), looseness);
  }

  private static Expression cross(Approximation first, Approximation second) {
    return second.low() == null ? Expression.of(0.0) : first.high().times(second.low());
  }

  private @Nullable Expression scale(Approximation left, Approximation right, boolean subtracts) {
    Expression second = right.scale();
    if (second == null) {
      return left.scale();
    }
    Expression signed = subtracts ? second.negate() : second;
    return left.scale() == null ? signed : body.let("scale", left.scale().plus(signed));
  }

  private static boolean isPowerOfTwo(Approximation value) {
    return value.isExact()
        && value.high().number() != null
        && value.extent().least() == value.extent().most();
  }
}
