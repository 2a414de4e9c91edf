package dev.closedform.processor.read.routine;

import java.util.List;
import java.util.stream.Stream;

/** The few statements that all readable Java comes down to. */
public sealed interface BodyStatement {
  /** Gives a variable a value. */
  record Assign(String variable, boolean isIntegral, BodyValue value, SourcePosition position)
      implements BodyStatement {}

  /** Gives an entry of an array a value. */
  record Store(BodyValue.Element target, BodyValue value) implements BodyStatement {}

  /** Runs one of two lists. */
  record If(BodyTest test, List<BodyStatement> then, List<BodyStatement> otherwise)
      implements BodyStatement {}

  /** A {@code while} loop, with no return inside; the position is that of its test. */
  record Loop(BodyTest test, List<BodyStatement> body, SourcePosition position)
      implements BodyStatement {}

  /** Ends the routine or the block. */
  record Return(BodyValue value) implements BodyStatement {}

  /** Returns the statements and all statements inside them. */
  static Stream<BodyStatement> flatten(List<BodyStatement> statements) {
    return statements.stream()
        .flatMap(
            statement -> {
              Stream<BodyStatement> inside = Stream.empty();
              if (statement instanceof If branch) {
                inside = Stream.concat(flatten(branch.then()), flatten(branch.otherwise()));
              } else if (statement instanceof Loop loop) {
                inside = flatten(loop.body());
              }
              return Stream.concat(Stream.of(statement), inside);
            });
  }
}
