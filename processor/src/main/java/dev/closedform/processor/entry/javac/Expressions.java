package dev.closedform.processor.entry.javac;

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
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.closedform.Rational;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.body.BodyValue;
import dev.closedform.processor.read.body.SourcePosition;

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
      return scope
          .local(tree.toString())
          .or(() -> scope.field(tree).map(field -> scope.translation().field(field, tree)))
          .orElseThrow(() -> scope.refuse(tree, "This is neither a local number nor a constant."));
    }
    if (tree instanceof BinaryTree binary) {
      Typed left = value(binary.getLeftOperand(), scope);
      return binary(tree.getKind(), left, value(binary.getRightOperand(), scope), tree, scope);
    }
    if (tree instanceof UnaryTree unary && tree.getKind().name().startsWith("UNARY_")) {
      Typed operand = value(unary.getExpression(), scope);
      return tree.getKind() == Tree.Kind.UNARY_PLUS
          ? operand
          : new Typed(Library.operation("-a", operand), operand.type());
    }
    if (tree instanceof TypeCastTree cast) {
      return scope.convert(
          value(cast.getExpression(), scope), numberType(cast.getType(), scope), tree);
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      Typed then = value(choice.getTrueExpression(), scope);
      Typed otherwise = value(choice.getFalseExpression(), scope);
      return new Typed(
          new BodyValue.Conditional(
              Tests.test(choice.getCondition(), scope), then.value(), otherwise.value()),
          Typed.wider(then.type(), otherwise.type()));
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
    return Signatures.number(scope.typeName(written))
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
