package dev.closedform.processor.backend;

import dev.closedform.processor.analysis.Interval;
import dev.closedform.processor.syntax.Body;
import dev.closedform.processor.syntax.Expression;

/** An integer in code, with bounds on its value. */
record Word(Expression code, Interval range) {
  static Word of(long number) {
    return new Word(Expression.of(number), Interval.of((double) number));
  }

  /** Returns whether the value is an integer of a primitive type that is safe to negate. */
  boolean fits() {
    return code.type().isPrimitive() && range.fits(Long.SIZE - 1);
  }

  /** Each of the next three is right only if its result {@link #fits}. */
  Word plus(Word other) {
    Interval sum = range.plus(other.range);
    return new Word(within(sum, other).plus(other.code), sum);
  }

  Word minus(Word other) {
    Interval difference = range.plus(other.range.negate());
    return new Word(within(difference, other).minus(other.code), difference);
  }

  Word times(Word other) {
    if (code.is(-1) || other.code.is(-1)) {
      return (code.is(-1) ? other : this).negate();
    }
    Interval product = range.times(other.range);
    return new Word(within(product, other).times(other.code), product);
  }

  Word negate() {
    Interval negative = range.negate();
    return new Word((negative.fitsInt() ? code : code.to(long.class)).negate(), negative);
  }

  Word let(Body body, String name) {
    return new Word(body.let(name, code), range);
  }

  /** Returns this operand in a type that holds a result. */
  private Expression within(Interval result, Word other) {
    return result.fitsInt() || other.code.type() == long.class ? code : code.to(long.class);
  }
}
