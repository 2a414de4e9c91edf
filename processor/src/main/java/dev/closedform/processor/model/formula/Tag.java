package dev.closedform.processor.model.formula;

/** The searchable word that opens each compile error. */
public enum Tag {
  SYNTAX("Syntax"),
  SIGNATURE("Signature"),
  NOT_HYPERGEOMETRIC("NotHypergeometric"),
  NO_CLOSED_FORM("NoClosedForm"),
  UNDEFINED("Undefined"),
  FALSE_CLAIM("FalseClaim"),
  UNSUPPORTED("Unsupported"),
  LIMIT_EXCEEDED("LimitExceeded"),
  INTERNAL("Internal");

  private final String word;

  Tag(String word) {
    this.word = word;
  }

  /** Returns the tag in its brackets. */
  public String label() {
    return "[" + word + "]";
  }
}
