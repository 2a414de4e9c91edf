package dev.closedform.processor.write.java.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement, with the block that it opens.
 *
 * @param variable what is declared or assigned, or the counter of a loop
 * @param expressions for a loop, the counter's first value, the test and its next value
 */
record Line(
    Kind kind, @Nullable Variable variable, List<Expression> expressions, List<Line> block) {
  /** What a line does. */
  enum Kind {
    DECLARE,
    ASSIGN,
    /** Hands the call to the next way if its test holds. */
    DECLINE,
    BREAK_IF,
    RETURN,
    IF,
    FOR
  }

  Line(Kind kind, @Nullable Variable variable, Expression expression) {
    this(kind, variable, List.of(expression), List.of());
  }

  Expression expression() {
    return expressions.get(0);
  }

  Variable target() {
    if (variable == null) {
      throw new IllegalStateException("a line of kind " + kind + " has no variable");
    }
    return variable;
  }

  /** Returns whether this line, or one in its block, changes one of some variables. */
  boolean assignsAny(List<Variable> variables) {
    for (Line inner : block) {
      if (inner.assignsAny(variables)) {
        return true;
      }
    }
    return kind == Kind.ASSIGN && variables.contains(variable);
  }
}
