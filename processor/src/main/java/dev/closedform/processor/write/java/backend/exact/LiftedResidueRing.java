package dev.closedform.processor.write.java.backend.exact;

import dev.closedform.processor.math.analysis.Interval;
import dev.closedform.processor.write.java.backend.Word;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import dev.closedform.runtime.Modular;
import java.math.BigInteger;

/**
 * Residues modulo a power of the modulus. The spare digits pay for a last division by a number that
 * shares a factor with the modulus, as 6 does with 10^9.
 */
public final class LiftedResidueRing extends ResidueRing {
  private final Expression wanted;
  private boolean hasDivided;

  public LiftedResidueRing(JavaBody body, Word wanted) {
    super(body, lifted(body, wanted));
    this.wanted = wanted.code();
  }

  /** Returns whether the spare digits were of any use. */
  public boolean hasDivided() {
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

  private static Word lifted(JavaBody body, Word wanted) {
    Number literal = wanted.code().number();
    if (literal != null) {
      return Word.of(Modular.lifted(literal.longValue()));
    }
    return new Word(
        body.let("lifted", call("lifted", wanted.code())), new Interval(0x1p31, 0x1p62));
  }
}
