package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.backend.PossibleOverflow;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.java.syntax.Variable;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.runtime.Words;
import java.math.BigInteger;
import java.util.Set;

/**
 * Longs. A value that does not {@linkplain Word#fits fit} may be {@link Words#NONE}, and so goes
 * through the runtime's checked operations.
 *
 * @param isBoxed whether to narrow the arguments until nothing needs a check
 */
public record WordRing(JavaBody body, boolean isBoxed) implements Ring {
  private static final Expression NONE = Expression.field(long.class, Words.class, "NONE");

  @Override
  public Word constant(BigInteger number) {
    if (number.bitLength() >= Long.SIZE - 1) {
      throw new NoPlan("a number is too large for a word");
    }
    return Word.of(number.longValue());
  }

  @Override
  public Word word(Word value) {
    return value;
  }

  /** The negative of no result is no result. */
  @Override
  public Word negate(Word operand) {
    return operand.negate();
  }

  @Override
  public Word add(Word left, Word right) {
    return plainOrChecked(left.plus(right), "plus", left, right);
  }

  @Override
  public Word subtract(Word left, Word right) {
    return plainOrChecked(left.minus(right), "minus", left, right);
  }

  @Override
  public Word multiply(Word left, Word right) {
    return plainOrChecked(left.times(right), "times", left, right);
  }

  @Override
  public Word power(Word base, Word exponent) {
    if (base.code().is(1)) {
      return base;
    }
    return base.code().is(2) ? checked("powerOfTwo", exponent) : checked("power", base, exponent);
  }

  @Override
  public Fraction falling(Word top, Word count, boolean isBinomial) {
    return Fraction.of(checked(isBinomial ? "binomial" : "falling", top, count));
  }

  @Override
  public Word divide(Word dividend, Word divisor, boolean isKnownExact) {
    if (divisor.code().number() == null || divisor.code().is(0)) {
      return checked("quotient", dividend, divisor);
    }
    Word known = dividend.let(body, "dividend");
    require(known, false);
    if (!isKnownExact) {
      body.require(known.code().with("%", divisor.code()).with("==", Expression.of(0L)));
    }
    double size = Math.ceil(known.range().size() / divisor.range().size());
    return new Word(known.code().with("/", divisor.code()), Interval.within(size));
  }

  @Override
  public boolean dividesCheaply() {
    return true;
  }

  @Override
  public void require(Word value, boolean isNonZero) {
    boolean isStored = value.code() instanceof Variable variable && variable.isMutable();
    if (!value.fits() && !isStored) {
      body.require(value.code().with("!=", NONE));
    }
    if (isNonZero && value.range().low() <= 0) {
      body.require(value.code().with("!=", Expression.of(0L)));
    }
  }

  /** A loop stops at its first overflow. */
  @Override
  public Word stored(Word value) {
    require(value, false);
    return new Word(value.code(), Interval.LONG);
  }

  @Override
  public Expression result(Word value) {
    require(value, false);
    return value.code();
  }

  private Word plainOrChecked(Word plain, String operation, Word left, Word right) {
    return left.fits() && right.fits() && plain.fits()
        ? plain.let(body, "part")
        : checked(operation, left, right);
  }

  private Word checked(String operation, Word... operands) {
    if (isBoxed) {
      throw new PossibleOverflow(Set.of());
    }
    Expression[] codes = new Expression[operands.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = operands[i].code();
    }
    Expression call = Expression.call(long.class, Words.class, operation, codes);
    return new Word(body.let("value", call), Interval.LONG);
  }
}
