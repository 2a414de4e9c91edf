package dev.closedform.processor.read.notation;

/** A word of a formula. The text is the one spelling that stands for all of the notations'. */
record Token(Kind kind, String text, Span span) {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean opensGroup() {
    return is("(") || is("[") || is("{") || is("⌊") || is("⌈");
  }

  boolean closesGroup() {
    return is(")") || is("]") || is("}") || is("⌋") || is("⌉");
  }

  /** Returns the bracket that closes this one. */
  String closer() {
    return String.valueOf(")]}⌋⌉".charAt("([{⌊⌈".indexOf(text)));
  }

  /** Returns by how much it changes the number of open brackets. */
  int depthChange() {
    return opensGroup() ? 1 : closesGroup() ? -1 : 0;
  }

  boolean endsOperand() {
    return kind != Kind.SYMBOL || closesGroup() || is("!");
  }
}
