package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import java.math.BigInteger;
import java.util.function.BinaryOperator;

/**
 * Residues modulo a constant below 2^31. A value is any long of its class, and shrinks only when
 * the next operation could overflow.
 */
public final class LazyResidueRing extends ResidueRing {
  private final long size;

  /** What {@link Modular#shrink} leaves. */
  private final Interval shrunk;

  public LazyResidueRing(JavaBody body, long modulus) {
    super(body, Word.of(modulus));
    size = modulus;
    shrunk = new Interval(-Math.ceil(0.5 * (double) modulus), Math.ceil(1.5 * (double) modulus));
  }

  @Override
  public Word constant(BigInteger number) {
    return Word.of(number.remainder(BigInteger.valueOf(size)).longValue());
  }

  @Override
  public Word word(Word value) {
    return value.fits() ? value : shrink(value);
  }

  @Override
  public Word negate(Word operand) {
    return operand.negate();
  }

  @Override
  public Word add(Word left, Word right) {
    return apply(left, right, Word::plus);
  }

  @Override
  public Word subtract(Word left, Word right) {
    return apply(left, right, Word::minus);
  }

  @Override
  public Word multiply(Word left, Word right) {
    return apply(left, right, Word::times);
  }

  @Override
  public Word stored(Word value) {
    return new Word((isShrunk(value) ? value : shrink(value)).code(), shrunk);
  }

  @Override
  public Expression result(Word value) {
    return reduce(value).code();
  }

  /** Two residues proper have a product that fits, so this ends. */
  private Word apply(Word left, Word right, BinaryOperator<Word> operation) {
    Word result = operation.apply(left, right);
    if (result.fits()) {
      return result.let(body, "part");
    }
    boolean isLeftLarger = left.range().size() >= right.range().size();
    Word larger = isLeftLarger ? left : right;
    Word smaller = isShrunk(larger) ? reduce(larger) : shrink(larger);
    return apply(isLeftLarger ? smaller : left, isLeftLarger ? right : smaller, operation);
  }

  private boolean isShrunk(Word value) {
    return value.range().low() >= shrunk.low() && value.range().high() <= shrunk.high();
  }

  private Word shrink(Word value) {
    Expression call = call("shrink", value.code(), modulus.code(), reciprocal);
    return new Word(body.let("residue", call), shrunk);
  }

  private Word reduce(Word value) {
    return isResidue(value)
        ? value
        : residue(call("reduce", value.code(), modulus.code(), reciprocal));
  }
}
