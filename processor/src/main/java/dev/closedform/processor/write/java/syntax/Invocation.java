package dev.closedform.processor.write.java.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A member of a class or of an object. */
final class Invocation extends Expression {
  /** For the last two, the first operand is the object. */
  enum Kind {
    FIELD,
    STATIC,
    OVERLOADED,
    INSTANCE,
    ELEMENT
  }

  private final @Nullable Class<?> owner;
  private final String name;
  private final Kind kind;

  Invocation(
      Class<?> type, @Nullable Class<?> owner, String name, Kind kind, List<Expression> operands) {
    super(type, operands);
    this.owner = owner;
    this.name = name;
    this.kind = kind;
  }

  boolean isMath() {
    return kind == Kind.OVERLOADED;
  }

  @Override
  String label() {
    return owner == null ? name : owner.getName() + "." + name;
  }

  @Override
  int precedence() {
    return PRIMARY;
  }

  @Override
  void print(Sink sink) {
    int first = kind == Kind.INSTANCE || kind == Kind.ELEMENT ? 1 : 0;
    if (owner != null) {
      sink.type(owner);
    } else if (first == 1) {
      operands.get(0).print(sink, PRIMARY);
    }
    sink.text(owner != null || kind == Kind.INSTANCE ? "." + name : name);
    if (kind == Kind.FIELD || kind == Kind.ELEMENT) {
      return;
    }
    boolean picksOverload = kind == Kind.OVERLOADED;
    for (Expression operand : operands) {
      picksOverload &= Conversion.isWidening(operand.shown());
    }
    sink.text("(");
    for (int i = first; i < operands.size(); i++) {
      if (i > first) {
        sink.text(",");
        sink.space();
      }
      (picksOverload && i == 0 ? operands.get(i) : operands.get(i).bare()).print(sink, 0);
    }
    sink.text(")");
  }
}
