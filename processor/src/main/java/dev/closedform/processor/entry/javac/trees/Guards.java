package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Translates what throws: a statement, or a call that checks arguments. */
final class Guards {
  private static final Set<String> CHECKS =
      Set.of(
          "com.google.common.base.Preconditions.checkArgument",
          "com.google.common.base.Preconditions.checkState",
          "org.apache.commons.lang3.Validate.isTrue",
          "org.springframework.util.Assert.isTrue");
  private static final Set<String> NULL_CHECKS =
      Set.of(
          "java.util.Objects.requireNonNull", "com.google.common.base.Preconditions.checkNotNull");

  private Guards() {}

  static BodyValue thrown(ThrowTree statement, LocalScope scope) {
    return thrown(
        statement.getExpression() instanceof NewClassTree creation
            ? creation.getArguments()
            : List.of(),
        scope);
  }

  /** Returns the statements of a library's check, or of a helper that returns nothing. */
  static Optional<List<BodyStatement>> call(MethodInvocationTree call, LocalScope scope) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    Optional<TypeElement> owner = Calls.owner(call, scope);
    String name = Calls.name(call);
    String qualified = owner.map(type -> type.getQualifiedName() + "." + name).orElse("");
    if (CHECKS.contains(qualified) && !arguments.isEmpty()) {
      BodyValue failure = thrown(arguments.subList(1, arguments.size()), scope);
      return Optional.of(
          List.of(
              new BodyStatement.If(
                  Tests.test(arguments.get(0), scope),
                  List.of(),
                  List.of(new BodyStatement.Return(failure)))));
    }
    if (NULL_CHECKS.contains(qualified)
        && arguments.stream()
            .allMatch(
                argument ->
                    argument instanceof IdentifierTree || argument instanceof LiteralTree)) {
      return Optional.of(List.of());
    }
    return owner
        .filter(scope.translation()::isInThisFile)
        .map(type -> scope.resolver().methods(type, name))
        .filter(
            overloads ->
                overloads.stream()
                    .allMatch(method -> method.getReturnType().getKind() == TypeKind.VOID))
        .map(
            overloads ->
                scope
                    .translation()
                    .helpers()
                    .check(overloads, Expressions.values(arguments, scope), call));
  }

  private static BodyValue thrown(List<? extends ExpressionTree> arguments, LocalScope scope) {
    return arguments.stream()
        .findFirst()
        .map(text -> message(text, scope))
        .filter(text -> text.replaceAll("\\{.*?}", "").chars().anyMatch(Character::isLetter))
        .<BodyValue>map(BodyValue.Thrown::new)
        .orElse(BodyValue.Thrown.PLAIN);
  }

  /** A part that is not constant stands as its source, in braces. */
  private static String message(ExpressionTree tree, LocalScope scope) {
    if (tree instanceof BinaryTree sum && tree.getKind() == Tree.Kind.PLUS) {
      return message(sum.getLeftOperand(), scope) + message(sum.getRightOperand(), scope);
    }
    if (tree instanceof MethodInvocationTree call
        && Calls.name(call).equals("format")
        && !call.getArguments().isEmpty()) {
      return message(call.getArguments().get(0), scope);
    }
    Optional<Object> constant =
        tree instanceof LiteralTree literal
            ? Optional.ofNullable(literal.getValue())
            : scope.field(tree).map(VariableElement::getConstantValue);
    return constant.map(String::valueOf).orElse("{" + tree + "}");
  }
}
