package dev.closedform.processor.backend;

import dev.closedform.processor.analysis.Interval;
import dev.closedform.processor.syntax.Body;
import dev.closedform.processor.syntax.Expression;
import dev.closedform.runtime.Modular;
import java.math.BigInteger;

/**
 * Residues modulo a power of the modulus. The spare digits pay for a last division by a number that
 * shares a factor with the modulus, as 6 does with 10^9.
 */
final class LiftedResidueRing extends ResidueRing {
  private final Expression wanted;
  private boolean hasDivided;

  LiftedResidueRing(Body body, Word wanted) {
    super(body, lifted(body, wanted));
    this.wanted = wanted.code();
  }

  /** Returns whether the spare digits were of any use. */
  boolean hasDivided() {
    return hasDivided;
  }

  /** A divisor that is no unit must not be replaced by another of its class. */
  @Override
  public Word constant(BigInteger number) {
    return word(new WordRing(body, false).constant(number));
  }

  @Override
  public Expression answer(Word dividend, Word divisor, boolean isKnownExact) {
    hasDivided |= !divisor.code().is(1);
    return checked(call("quotient", dividend.code(), divisor.code(), modulus.code(), wanted))
        .code();
  }

  private static Word lifted(Body body, Word wanted) {
    Number literal = wanted.code().number();
    if (literal != null) {
      return Word.of(Modular.lifted(literal.longValue()));
    }
    return new Word(
        body.let("lifted", call("lifted", wanted.code())), new Interval(0x1p31, 0x1p62));
  }
}
