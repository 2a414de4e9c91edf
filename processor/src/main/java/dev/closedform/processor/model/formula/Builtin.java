package dev.closedform.processor.model.formula;

import java.util.Locale;

/** The functions of the formula language. */
public enum Builtin {
  FACTORIAL,
  BINOMIAL,
  POCHHAMMER,
  FALLING,
  CATALAN,
  FIBONACCI,
  /** With one argument, or with the order as a second. */
  HARMONIC,
  FLOOR,
  CEIL,
  /** With two or more arguments. */
  MIN,
  /** With two or more arguments. */
  MAX;

  /** Returns the name in a formula. */
  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }
}
