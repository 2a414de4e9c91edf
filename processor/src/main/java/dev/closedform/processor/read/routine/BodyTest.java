package dev.closedform.processor.read.routine;

import dev.closedform.processor.model.formula.Relation;

/** A Java condition without side effects. */
public sealed interface BodyTest {
  /** Two numbers, compared. */
  record Compare(BodyValue left, Relation relation, BodyValue right) implements BodyTest {}

  /** {@code left && right}. */
  record Both(BodyTest left, BodyTest right) implements BodyTest {}

  /** {@code !operand}. */
  record Opposite(BodyTest operand) implements BodyTest {}

  /** Returns {@code left || right}. */
  static BodyTest either(BodyTest left, BodyTest right) {
    return new Opposite(new Both(new Opposite(left), new Opposite(right)));
  }
}
