package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Owners;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.lang.model.element.VariableElement;

/** Translates the methods of {@code BigDecimal} that round to a number of places. */
final class Scales {
  private static final int LARGEST = 1_000;

  private Scales() {}

  /**
   * Returns the value of {@code setScale(scale, mode)} or {@code divide(divisor, scale, mode)}, if
   * it is one.
   */
  static Optional<Typed> call(Typed receiver, MethodInvocationTree call, LocalScope scope) {
    if (receiver.type() != NumberType.BIG_DECIMAL || !setsScale(call)) {
      return Optional.empty();
    }
    List<? extends ExpressionTree> arguments = call.getArguments();
    Typed exact =
        arguments.size() == 2
            ? receiver
            : new Typed(
                Library.operation("a/b", receiver, Expressions.value(arguments.get(0), scope)),
                receiver.type());
    Typed unit = Typed.of(Rational.of(10).pow(scale(call, scope)), receiver.type());
    BodyValue units =
        new BodyValue.Rounded(
            Library.operation("a*b", exact, unit),
            mode(arguments.get(arguments.size() - 1), scope));
    return Optional.of(
        new Typed(
            Library.operation("a/b", new Typed(units, receiver.type()), unit), receiver.type()));
  }

  /** Returns the scale that an expression surely has. */
  static OptionalInt of(ExpressionTree tree, LocalScope scope) {
    return Expressions.withoutParentheses(tree) instanceof MethodInvocationTree call
            && Calls.owner(call, scope).isEmpty()
            && setsScale(call)
        ? OptionalInt.of(scale(call, scope))
        : OptionalInt.empty();
  }

  private static boolean setsScale(MethodInvocationTree call) {
    return Calls.name(call)
        .equals(
            call.getArguments().size() == 2
                ? "setScale"
                : call.getArguments().size() == 3 ? "divide" : "");
  }

  private static int scale(MethodInvocationTree call, LocalScope scope) {
    ExpressionTree written = call.getArguments().get(call.getArguments().size() - 2);
    if (Expressions.value(written, scope.nested()).value() instanceof BodyValue.Literal places
        && places.value().abs().compareTo(Rational.of(LARGEST)) <= 0) {
      return places.value().numerator().intValue();
    }
    throw scope.refuse(written, "A scale must be a constant of at most " + LARGEST + ".");
  }

  private static Rounding mode(ExpressionTree written, LocalScope scope) {
    Optional<VariableElement> field = scope.field(written);
    Optional<Rounding> named =
        field
            .filter(
                constant ->
                    Owners.declaringType(constant)
                        .getQualifiedName()
                        .toString()
                        .matches("java\\.math\\.(RoundingMode|BigDecimal)"))
            .map(constant -> constant.getSimpleName().toString().replace("ROUND_", ""))
            .flatMap(
                name ->
                    Arrays.stream(Rounding.values())
                        .filter(mode -> mode.name().equals(name))
                        .findFirst());
    return named
        .or(
            () ->
                field
                    .filter(Owners::isStatic)
                    .flatMap(
                        constant ->
                            scope.translation().fromInitializer(constant, written, Scales::mode)))
        .orElseThrow(
            () -> scope.refuse(written, "This must be a constant RoundingMode that rounds."));
  }
}
