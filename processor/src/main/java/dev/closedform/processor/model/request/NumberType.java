package dev.closedform.processor.model.request;

/** The Java types of arguments and results. */
public enum NumberType {
  INT,
  LONG,
  BIG_INTEGER,
  RATIONAL,
  DOUBLE,
  BIG_DECIMAL;

  /** Returns whether a result of the type is rounded, and so may be a real number. */
  public boolean rounds() {
    return this == DOUBLE || this == BIG_DECIMAL;
  }

  /** Returns whether every value of the type is an integer. */
  public boolean isIntegral() {
    return this == INT || this == LONG || this == BIG_INTEGER;
  }
}
