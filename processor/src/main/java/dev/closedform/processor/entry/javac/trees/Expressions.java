package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.List;
import java.util.Optional;

/** Translates numeric expressions. */
final class Expressions {
  private Expressions() {}

  static Typed value(ExpressionTree written, LocalScope scope) {
    ExpressionTree tree = withoutParentheses(written);
    if (tree instanceof LiteralTree literal) {
      return Typed.constant(literal.getValue())
          .orElseThrow(() -> scope.refuse(tree, "This is not a number."));
    }
    if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      return named(tree, scope);
    }
    if (tree instanceof ArrayAccessTree access) {
      return Tables.entry(access, scope);
    }
    if (tree instanceof SwitchExpressionTree choice) {
      return Statements.ofSwitch(choice, scope);
    }
    if (tree instanceof BinaryTree binary) {
      List<Typed> sides = values(List.of(binary.getLeftOperand(), binary.getRightOperand()), scope);
      return binary(tree.getKind(), sides.get(0), sides.get(1), tree, scope);
    }
    if (tree instanceof UnaryTree unary
        && tree.getKind().name().endsWith("CREMENT")
        && scope.mayIncrement()) {
      return increment(unary, scope);
    }
    if (tree instanceof UnaryTree unary && tree.getKind().name().startsWith("UNARY_")) {
      Typed operand = value(unary.getExpression(), scope);
      return tree.getKind() == Tree.Kind.UNARY_PLUS
          ? operand.cast(operand.type())
          : new Typed(Library.operation("-a", operand), operand.type());
    }
    if (tree instanceof TypeCastTree cast) {
      return value(cast.getExpression(), scope)
          .cast(numberType(cast.getType(), scope))
          .declaredAs(scope.typeName(cast.getType()));
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      BodyTest test = Tests.testOrFault(choice.getCondition(), scope);
      List<Typed> arms =
          values(List.of(choice.getTrueExpression(), choice.getFalseExpression()), scope.nested());
      return new Typed(
          new BodyValue.Conditional(test, arms.get(0).value(), arms.get(1).value()),
          Typed.wider(arms.get(0).type(), arms.get(1).type()),
          arms.stream().allMatch(Typed::isBoxed));
    }
    if (tree instanceof MethodInvocationTree call) {
      return Streams.reduction(call, scope).orElseGet(() -> Calls.invocation(call, scope));
    }
    if (tree instanceof NewClassTree creation && creation.getClassBody() == null) {
      return Calls.creation(creation, scope);
    }
    boolean assigns =
        tree instanceof AssignmentTree
            || tree instanceof CompoundAssignmentTree
            || tree.getKind().name().endsWith("CREMENT");
    throw scope.refuse(
        tree,
        assigns
            ? "This side effect is inside an expression. Make it a statement of its own."
            : "This expression cannot be read as arithmetic.");
  }

  static List<Typed> values(List<? extends ExpressionTree> trees, LocalScope scope) {
    return scope.faults().<ExpressionTree, Typed>each(trees, tree -> value(tree, scope));
  }

  private static Typed named(ExpressionTree tree, LocalScope scope) {
    Optional<Typed> length =
        tree instanceof MemberSelectTree select && select.getIdentifier().contentEquals("length")
            ? scope.local(select.getExpression(), LocalScope.Table.class).map(Tables::length)
            : Optional.empty();
    return length
        .or(
            () ->
                scope
                    .local(tree, LocalScope.Scalar.class)
                    .map(local -> scope.increments().read(local.variable())))
        .or(() -> scope.field(tree).map(field -> scope.translation().field(field, tree)))
        .orElseThrow(
            () ->
                scope.refuse(tree, "This is neither a local number nor a constant.").unresolved());
  }

  private static Typed increment(UnaryTree unary, LocalScope scope) {
    Typed variable = scope.target(unary.getExpression(), LocalScope.Scalar.class).variable();
    Typed before = scope.increments().read(variable);
    String kind = unary.getKind().name();
    scope.increments().move(variable, kind.endsWith("_INCREMENT") ? 1 : -1, unary);
    return kind.startsWith("POSTFIX_") ? before : scope.increments().read(variable);
  }

  static Typed binary(Tree.Kind operator, Typed left, Typed right, Tree where, LocalScope scope) {
    NumberType type = Typed.wider(left.type(), right.type());
    SourcePosition position = scope.position(where);
    String template =
        switch (operator) {
          case PLUS -> "a + b";
          case MINUS -> "a - b";
          case MULTIPLY -> "a*b";
          default -> operator == Tree.Kind.DIVIDE && !type.isIntegral() ? "a/b" : "";
        };
    if (!template.isEmpty()) {
      return new Typed(Library.operation(template, left, right), type);
    }
    if (type.isIntegral() && (operator == Tree.Kind.DIVIDE || operator == Tree.Kind.REMAINDER)) {
      boolean isRemainder = operator == Tree.Kind.REMAINDER;
      return new Typed(
          new BodyValue.Division(left.value(), right.value(), false, isRemainder, position), type);
    }
    if (operator == Tree.Kind.LEFT_SHIFT) {
      return new Typed(Library.operation("a*2^b if b >= 0", left, right), left.type());
    }
    if (operator == Tree.Kind.RIGHT_SHIFT) {
      // Java takes a longer distance modulo the width of the type.
      int width = left.type() == NumberType.INT ? Integer.SIZE : Long.SIZE;
      BodyValue divisor = Library.operation("2^a if 0 <= a < " + width, right);
      return new Typed(
          new BodyValue.Division(left.value(), divisor, true, false, position), left.type());
    }
    if (operator == Tree.Kind.AND && right.value() instanceof BodyValue.Literal mask) {
      Rational modulus = mask.value().add(Rational.ONE);
      if (modulus.signum() > 0 && modulus.numerator().bitCount() == 1) {
        return new Typed(
            new BodyValue.Division(
                left.value(), new BodyValue.Literal(modulus), true, true, position),
            type);
      }
    }
    throw scope.refuse(where, "This operator cannot be read as arithmetic on these operands.");
  }

  static NumberType numberType(Tree written, LocalScope scope) {
    return Signatures.numberOrBox(scope.typeName(written))
        .orElseThrow(
            () ->
                scope.refuse(
                    written,
                    "The type %s cannot be read. Use int, long, double, BigInteger, BigDecimal or Rational."
                        .formatted(written)));
  }

  static ExpressionTree withoutParentheses(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree group
        ? withoutParentheses(group.getExpression())
        : tree;
  }
}
