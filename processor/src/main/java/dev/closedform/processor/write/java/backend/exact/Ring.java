package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import java.math.BigInteger;

/** The integers of an exact arithmetic. */
public interface Ring {
  Word constant(BigInteger number);

  /** Takes in an integer of the plan. */
  Word word(Word value);

  Word negate(Word operand);

  Word add(Word left, Word right);

  Word subtract(Word left, Word right);

  Word multiply(Word left, Word right);

  /** Takes an exponent that is not negative. */
  Word power(Word base, Word exponent);

  /** Returns a falling factorial or a binomial coefficient. */
  Fraction falling(Word top, Word count, boolean isBinomial);

  /** Returns a quotient; there is no answer unless the ring has it. */
  Word divide(Word dividend, Word divisor, boolean isKnownExact);

  /** Returns whether a loop had better divide in each turn than keep a denominator. */
  boolean dividesCheaply();

  /** Gives no answer unless a value stands for a number, and if asked, for one that is not 0. */
  void require(Word value, boolean isNonZero);

  /** Returns a value in the form, and with the bounds, that a variable has. */
  Word stored(Word value);

  /** Returns a value as a {@code long} or a {@code BigInteger}. */
  Expression result(Word value);

  /** Returns the same for the last quotient of a method. */
  default Expression answer(Word dividend, Word divisor, boolean isKnownExact) {
    return result(divisor.code().is(1) ? dividend : divide(dividend, divisor, isKnownExact));
  }
}
