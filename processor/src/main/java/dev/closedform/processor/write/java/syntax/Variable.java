package dev.closedform.processor.write.java.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter or a local variable. A local gets its name only when its body is printed. */
public final class Variable extends Expression {
  final int id;

  /** How many blocks lie around its declaration. */
  final int depth;

  final boolean isMutable;
  String name;
  boolean isParameter;
  int uses;

  /** The value that is printed in its place. */
  @Nullable Expression inlined;

  Variable(Class<?> type, String name, int id, int depth, boolean isMutable) {
    super(type, List.of());
    this.name = name;
    this.id = id;
    this.depth = depth;
    this.isMutable = isMutable;
  }

  public boolean isMutable() {
    return isMutable;
  }

  @Override
  Expression shown() {
    return inlined == null ? this : inlined.shown();
  }

  @Override
  String label() {
    return "v" + id;
  }

  @Override
  int precedence() {
    return PRIMARY;
  }

  @Override
  void print(Sink sink) {
    sink.text(name);
  }
}
