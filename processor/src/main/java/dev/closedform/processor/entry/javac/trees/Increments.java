package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.Tree;
import dev.closedform.Rational;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code ++} and {@code --} inside one statement. Java evaluates operands from left to right,
 * so each later read sees its variable moved, and the variables themselves follow when the
 * statement is done.
 */
final class Increments {
  private record Moved(Typed variable, long distance, Tree where) {}

  private final Map<BodyValue, Moved> moved = new LinkedHashMap<>();

  /** Returns the present value of a variable. */
  Typed read(Typed variable) {
    Moved move = moved.get(variable.value());
    return move == null
        ? variable
        : new Typed(
            Library.operation(
                "a + b", variable, Typed.of(Rational.of(move.distance), NumberType.INT)),
            variable.type(),
            variable.isBoxed());
  }

  void move(Typed variable, long distance, Tree where) {
    moved.merge(
        variable.value(),
        new Moved(variable, distance, where),
        (old, fresh) -> new Moved(variable, old.distance + distance, where));
  }

  boolean isEmpty() {
    return moved.isEmpty();
  }

  boolean moves(Typed variable) {
    return moved.containsKey(variable.value());
  }

  /** Returns the assignments that catch up with the moves. */
  List<BodyStatement> statements(LocalScope scope) {
    return moved.values().stream()
        .map(move -> scope.assign(move.variable, read(move.variable), move.where))
        .toList();
  }

  Increments copy() {
    Increments copy = new Increments();
    copy.moved.putAll(moved);
    return copy;
  }
}
