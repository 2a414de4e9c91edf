package dev.closedform.processor.write.java.backend;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;

/** An integer in code, with bounds on its value. */
public record Word(Expression code, Interval range) {
  public static Word of(long number) {
    return new Word(Expression.of(number), Interval.of((double) number));
  }

  /** Returns whether the value is an integer of a primitive type that is safe to negate. */
  public boolean fits() {
    return code.type().isPrimitive() && range.fits(Long.SIZE - 1);
  }

  /** Each of the next three is right only if its result {@link #fits}. */
  public Word plus(Word other) {
    Interval sum = range.plus(other.range);
    return new Word(within(sum, other).plus(other.code), sum);
  }

  public Word minus(Word other) {
    Interval difference = range.plus(other.range.negate());
    return new Word(within(difference, other).minus(other.code), difference);
  }

  public Word times(Word other) {
    if (code.is(-1) || other.code.is(-1)) {
      return (code.is(-1) ? other : this).negate();
    }
    Interval product = range.times(other.range);
    return new Word(within(product, other).times(other.code), product);
  }

  public Word negate() {
    Interval negative = range.negate();
    return new Word((negative.fitsInt() ? code : code.to(long.class)).negate(), negative);
  }

  public Word let(JavaBody body, String name) {
    return new Word(body.let(name, code), range);
  }

  /** Returns this operand in a type that holds a result. */
  private Expression within(Interval result, Word other) {
    return result.fitsInt() || other.code.type() == long.class ? code : code.to(long.class);
  }
}
