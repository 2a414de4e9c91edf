package dev.closedform.processor.entry.javac.trees;

import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Constants;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Rounding;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expression with its Java type, which decides what {@code /} means.
 *
 * @param isBoxed whether it may be a box, which {@code ==} compares by identity
 */
record Typed(BodyValue value, NumberType type, boolean isBoxed) {
  private static final List<NumberType> PRIMITIVES =
      List.of(NumberType.INT, NumberType.LONG, NumberType.DOUBLE);

  Typed(BodyValue value, NumberType type) {
    this(value, type, false);
  }

  static Typed of(Rational number, NumberType type) {
    return new Typed(new BodyValue.Literal(number), type);
  }

  /** Returns a compile-time constant, unless it is not a finite number. */
  static Optional<Typed> constant(@Nullable Object constant) {
    NumberType type =
        constant instanceof Double || constant instanceof Float
            ? NumberType.DOUBLE
            : constant instanceof Long ? NumberType.LONG : NumberType.INT;
    return Constants.exact(constant).map(number -> of(number, type));
  }

  /** Returns whether Java converts one type to another without a cast. */
  static boolean widens(NumberType from, NumberType to) {
    return from == to
        || (PRIMITIVES.contains(from) && PRIMITIVES.indexOf(from) < PRIMITIVES.indexOf(to));
  }

  /** Returns the type in which Java computes with two operands. */
  static NumberType wider(NumberType left, NumberType right) {
    return widens(left, right) ? right : left;
  }

  boolean isPrimitive() {
    return PRIMITIVES.contains(type);
  }

  /** Returns it as a cast would; an integer type drops the fraction, and nothing overflows. */
  Typed cast(NumberType to) {
    return new Typed(
        to.isIntegral() && !type.isIntegral() ? new BodyValue.Rounded(value, Rounding.DOWN) : value,
        to);
  }

  /** Returns it as a value of a declared type. */
  Typed declaredAs(String typeName) {
    return new Typed(value, type, Signatures.box(typeName).isPresent());
  }
}
