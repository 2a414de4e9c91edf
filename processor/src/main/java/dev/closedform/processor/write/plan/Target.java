package dev.closedform.processor.write.plan;

/** The arithmetics that a plan can be written in. */
public enum Target {
  /** Fractions of longs. */
  WORD,
  /** Fractions of {@code BigInteger}s, without loops: for those the general path is faster. */
  BIG,
  /** Fractions of residues. */
  RESIDUE,
  /** Fractions of residues modulo a power of the modulus, whose divisors need no inverse. */
  LIFTED,
  /** Doubles with a bound on their error. */
  PLAIN,
  /** Pairs of doubles with a bound on their error. */
  COMPENSATED,
  /**
   * Fractions while they are short, and then as many digits as a math context asks for; without
   * one, all.
   */
  DIGITS;

  public boolean isApproximate() {
    return this == PLAIN || this == COMPENSATED || this == DIGITS;
  }

  public boolean isModular() {
    return this == RESIDUE || this == LIFTED;
  }
}
