package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.NoPlan;
import java.math.BigInteger;
import java.util.function.BinaryOperator;

/** {@code BigInteger}s, and longs for as long as nothing can overflow. */
public record BigRing(JavaBody body) implements Ring {
  private static final long MAX_BASE_BITS = 256;

  /** Past this, the general path multiplies faster, and knows the limit on a number's size. */
  private static final long MAX_EXPONENT = 2_000;

  static Expression big(Expression integer) {
    if (integer.is(1)) {
      return Expression.field(BigInteger.class, BigInteger.class, "ONE");
    }
    return integer.type().isPrimitive()
        ? Expression.call(BigInteger.class, BigInteger.class, "valueOf", integer)
        : integer;
  }

  @Override
  public Word constant(BigInteger number) {
    return new WordRing(body, false).constant(number);
  }

  @Override
  public Word word(Word value) {
    return value;
  }

  @Override
  public Word negate(Word operand) {
    return operand.fits() ? operand.negate() : apply(operand, "negate");
  }

  @Override
  public Word add(Word left, Word right) {
    return smallOrBig(left, right, Word::plus, "add");
  }

  @Override
  public Word subtract(Word left, Word right) {
    return smallOrBig(left, right, Word::minus, "subtract");
  }

  @Override
  public Word multiply(Word left, Word right) {
    return smallOrBig(left, right, Word::times, "multiply");
  }

  @Override
  public Word power(Word base, Word exponent) {
    if (base.code().is(1)) {
      return base;
    }
    if (!base.code().type().isPrimitive()) {
      body.require(
          base.code().invoke(int.class, "bitLength").with("<", Expression.of(MAX_BASE_BITS)));
    }
    body.require(exponent.code().with("<=", Expression.of(MAX_EXPONENT)));
    Expression count = exponent.code().to(int.class);
    return base.code().is(2) ? apply(Word.of(1), "shiftLeft", count) : apply(base, "pow", count);
  }

  @Override
  public Fraction falling(Word top, Word count, boolean isBinomial) {
    throw new NoPlan("no products of big integers");
  }

  @Override
  public Word divide(Word dividend, Word divisor, boolean isKnownExact) {
    require(divisor, true);
    if (isKnownExact) {
      return apply(dividend, "divide", big(divisor.code()));
    }
    Expression both =
        big(dividend.code()).invoke(BigInteger[].class, "divideAndRemainder", big(divisor.code()));
    Expression parts = body.let("parts", both);
    body.require(parts.element(1).invoke(int.class, "signum").with("==", Expression.of(0L)));
    return new Word(parts.element(0), Interval.LONG);
  }

  @Override
  public boolean dividesCheaply() {
    return true;
  }

  @Override
  public void require(Word value, boolean isNonZero) {
    boolean isSmall = value.code().type().isPrimitive();
    if (isNonZero && !(isSmall && value.range().low() > 0)) {
      Expression sign = isSmall ? value.code() : value.code().invoke(int.class, "signum");
      body.require(sign.with("!=", Expression.of(0L)));
    }
  }

  @Override
  public Word stored(Word value) {
    throw new NoPlan("no loops on big integers");
  }

  @Override
  public Expression result(Word value) {
    return value.code();
  }

  private Word smallOrBig(Word left, Word right, BinaryOperator<Word> small, String method) {
    Word result = left.fits() && right.fits() ? small.apply(left, right) : null;
    return result != null && result.fits()
        ? result.let(body, "part")
        : apply(left, method, big(right.code()));
  }

  private Word apply(Word receiver, String method, Expression... arguments) {
    Expression call = big(receiver.code()).invoke(BigInteger.class, method, arguments);
    return new Word(body.let("value", call), Interval.LONG);
  }
}
