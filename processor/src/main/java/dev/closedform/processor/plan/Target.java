package dev.closedform.processor.plan;

/** The arithmetics that a plan can be written in. */
public enum Target {
  /** Fractions of longs. */
  WORD,
  /** Fractions of {@code BigInteger}s, without loops: for those the general path is faster. */
  BIG,
  /** Fractions of residues. */
  RESIDUE,
  /** Doubles with a bound on their error. */
  PLAIN,
  /** Pairs of doubles with a bound on their error. */
  COMPENSATED;

  public boolean isApproximate() {
    return this == PLAIN || this == COMPENSATED;
  }
}
