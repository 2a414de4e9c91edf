package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.runtime.Modular;
import java.math.BigInteger;
import java.util.List;

/**
 * Residues from 0 to below any modulus. A fraction whose divisors all have inverses is defined, and
 * has the residue that is computed for it.
 */
public class ResidueRing implements Ring {
  final JavaBody body;
  final Word modulus;
  final Expression reciprocal;

  public ResidueRing(JavaBody body, Word modulus) {
    this.body = body;
    this.modulus = modulus;
    Number literal = modulus.code().number();
    reciprocal =
        literal == null
            ? body.let("reciprocal", call("reciprocal", modulus.code()))
            : Expression.of(Modular.reciprocal(literal.longValue()));
  }

  @Override
  public Word constant(BigInteger number) {
    Number literal = modulus.code().number();
    BigInteger reduced =
        literal == null ? number : number.mod(BigInteger.valueOf(literal.longValue()));
    return word(new WordRing(body, false).constant(reduced));
  }

  @Override
  public Word word(Word value) {
    return isResidue(value) ? value : residue(call("of", value.code(), modulus.code()));
  }

  @Override
  public Word negate(Word operand) {
    return subtract(Word.of(0), operand);
  }

  @Override
  public Word add(Word left, Word right) {
    return residue(call("plus", left.code(), right.code(), modulus.code()));
  }

  @Override
  public Word subtract(Word left, Word right) {
    return residue(call("minus", left.code(), right.code(), modulus.code()));
  }

  @Override
  public Word multiply(Word left, Word right) {
    return residue(call("times", left.code(), right.code(), modulus.code(), reciprocal));
  }

  @Override
  public final Word power(Word base, Word exponent) {
    return base.code().is(1)
        ? base
        : residue(call("power", result(base), exponent.code(), modulus.code(), reciprocal));
  }

  @Override
  public final Fraction falling(Word top, Word count, boolean isBinomial) {
    if (!isBinomial) {
      return Fraction.of(
          checked(call("falling", top.code(), count.code(), modulus.code(), reciprocal)));
    }
    body.require(count.code().with(">=", Expression.of(0L)));
    body.require(count.code().with("<=", top.code()));
    Expression fewer = Expression.math("min", count.code(), top.code().minus(count.code()));
    Word factors = new Word(fewer, count.range()).let(body, "factors");
    Word above = falling(top, factors, false).top();
    return new Fraction(above, BigInteger.ONE, List.of(falling(factors, factors, false).top()));
  }

  @Override
  public final Word divide(Word dividend, Word divisor, boolean isKnownExact) {
    Number literal = divisor.code().number();
    Number fixed = modulus.code().number();
    if (literal == null || fixed == null) {
      return multiply(dividend, checked(call("inverse", result(divisor), modulus.code())));
    }
    long m = fixed.longValue();
    long inverse = Modular.inverse(Modular.of(literal.longValue(), m), m);
    if (inverse < 0) {
      throw new NoPlan("a number has no inverse");
    }
    return multiply(dividend, Word.of(inverse));
  }

  @Override
  public final boolean dividesCheaply() {
    return false;
  }

  @Override
  public final void require(Word value, boolean isNonZero) {
    if (isNonZero) {
      body.require(result(value).with("!=", Expression.of(0L)));
    }
  }

  @Override
  public Word stored(Word value) {
    return new Word(value.code(), residues());
  }

  @Override
  public Expression result(Word value) {
    return value.code();
  }

  final boolean isResidue(Word value) {
    return value.range().low() >= 0 && value.range().high() < modulus.range().low() * (1 - 0x1p-50);
  }

  final Word residue(Expression code) {
    return new Word(body.let("residue", code), residues());
  }

  static Expression call(String method, Expression... arguments) {
    return Expression.call(long.class, Modular.class, method, arguments);
  }

  private Interval residues() {
    return new Interval(0, modulus.range().high() - 1);
  }

  final Word checked(Expression call) {
    Word value = residue(call);
    body.require(value.code().with(">=", Expression.of(0L)));
    return value;
  }
}
