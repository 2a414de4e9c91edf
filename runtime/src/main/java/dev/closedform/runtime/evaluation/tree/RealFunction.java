package dev.closedform.runtime.evaluation.tree;

/** The functions whose values are mostly irrational. */
public enum RealFunction {
  PI,
  EXP,
  LOG,
  SQRT,
  SIN,
  COS,
  ATAN,
  GAMMA,
  DIGAMMA,
  /** Hurwitz's, of an order and a first base. */
  ZETA;

  /** Returns what a call throws for an argument at which a function has no real value. */
  public static ArithmeticException outsideDomain(String function) {
    return new ArithmeticException(function + " has no real value at this argument");
  }
}
