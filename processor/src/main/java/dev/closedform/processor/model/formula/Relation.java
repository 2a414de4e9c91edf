package dev.closedform.processor.model.formula;

/** The comparison operators. */
public enum Relation {
  LESS("<"),
  AT_MOST("<="),
  EQUAL("=="),
  NOT_EQUAL("!="),
  AT_LEAST(">="),
  GREATER(">");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** Returns the operator as Java spells it. */
  public String symbol() {
    return symbol;
  }

  /** Returns the relation that holds exactly where this one does not. */
  public Relation opposite() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case AT_LEAST -> LESS;
      case GREATER -> AT_MOST;
    };
  }

  /** Returns whether the relation holds, given the sign of left minus right. */
  public boolean holds(int sign) {
    return switch (this) {
      case LESS -> sign < 0;
      case AT_MOST -> sign <= 0;
      case EQUAL -> sign == 0;
      case NOT_EQUAL -> sign != 0;
      case AT_LEAST -> sign >= 0;
      case GREATER -> sign > 0;
    };
  }
}
