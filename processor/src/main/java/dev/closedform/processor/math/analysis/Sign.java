package dev.closedform.processor.math.analysis;

/** What is known of the sign of a number. */
public enum Sign {
  POSITIVE,
  NOT_NEGATIVE,
  NEGATIVE,
  NOT_POSITIVE,
  UNKNOWN;

  /** Returns the sign of a number whose {@code signum} is known. */
  public static Sign of(int signum) {
    return signum == 0 ? NOT_NEGATIVE : signum > 0 ? POSITIVE : NEGATIVE;
  }

  public boolean isNeverNegative() {
    return this == POSITIVE || this == NOT_NEGATIVE;
  }

  public boolean isNeverPositive() {
    return this == NEGATIVE || this == NOT_POSITIVE;
  }

  public boolean isNeverZero() {
    return this == POSITIVE || this == NEGATIVE;
  }

  public Sign negate() {
    return times(NEGATIVE);
  }

  public Sign times(Sign other) {
    return this == UNKNOWN || other == UNKNOWN
        ? UNKNOWN
        : known(isNeverNegative() == other.isNeverNegative(), isNeverZero() && other.isNeverZero());
  }

  /** Returns the sign of a sum, which is unknown exactly where the terms may cancel. */
  public Sign plus(Sign other) {
    return this == UNKNOWN || other == UNKNOWN || isNeverNegative() != other.isNeverNegative()
        ? UNKNOWN
        : known(isNeverNegative(), isNeverZero() || other.isNeverZero());
  }

  /** Returns the sign of a number that has this sign or is zero. */
  public Sign orZero() {
    return times(NOT_NEGATIVE);
  }

  private static Sign known(boolean isAbove, boolean isStrict) {
    if (isAbove) {
      return isStrict ? POSITIVE : NOT_NEGATIVE;
    }
    return isStrict ? NEGATIVE : NOT_POSITIVE;
  }
}
