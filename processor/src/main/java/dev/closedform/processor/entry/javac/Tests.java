package dev.closedform.processor.entry.javac;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.read.body.BodyRefusal;
import dev.closedform.processor.read.body.BodyTest;
import dev.closedform.processor.read.body.BodyValue;
import java.util.Map;

/** Translates boolean expressions. */
final class Tests {
  private static final Map<Tree.Kind, Relation> RELATIONS =
      Map.of(
          Tree.Kind.LESS_THAN, Relation.LESS,
          Tree.Kind.LESS_THAN_EQUAL, Relation.AT_MOST,
          Tree.Kind.EQUAL_TO, Relation.EQUAL,
          Tree.Kind.NOT_EQUAL_TO, Relation.NOT_EQUAL,
          Tree.Kind.GREATER_THAN_EQUAL, Relation.AT_LEAST,
          Tree.Kind.GREATER_THAN, Relation.GREATER);

  private static final BodyValue ZERO = new BodyValue.Literal(Rational.ZERO);

  private Tests() {}

  static BodyTest test(ExpressionTree written, LocalScope scope) {
    ExpressionTree tree = Expressions.withoutParentheses(written);
    if (tree instanceof UnaryTree unary && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return new BodyTest.Opposite(test(unary.getExpression(), scope));
    }
    if (tree instanceof BinaryTree binary) {
      if (tree.getKind() == Tree.Kind.CONDITIONAL_AND) {
        return new BodyTest.Both(
            test(binary.getLeftOperand(), scope), test(binary.getRightOperand(), scope));
      }
      if (tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
        return BodyTest.either(
            test(binary.getLeftOperand(), scope), test(binary.getRightOperand(), scope));
      }
      return comparison(binary, binary.getLeftOperand(), scope);
    }
    throw unreadable(tree, scope);
  }

  static boolean isComparison(BinaryTree tree) {
    return RELATIONS.containsKey(tree.getKind());
  }

  private static BodyRefusal unreadable(Tree condition, LocalScope scope) {
    return scope.refuse(
        condition,
        "This condition cannot be read. Comparisons of numbers, with &&, || and !, can.");
  }

  /** Translates a comparison, with the given expression as its left side. */
  static BodyTest comparison(BinaryTree tree, ExpressionTree leftSide, LocalScope scope) {
    Relation relation = RELATIONS.get(tree.getKind());
    if (relation == null) {
      throw unreadable(tree, scope);
    }
    Typed right = Expressions.value(tree.getRightOperand(), scope);
    if (right.value().equals(ZERO)
        && leftSide instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && scope.owner(select.getExpression()).isEmpty()) {
      if (select.getIdentifier().contentEquals("signum")) {
        return new BodyTest.Compare(
            Expressions.value(select.getExpression(), scope).value(), relation, ZERO);
      }
      if (select.getIdentifier().contentEquals("compareTo") && call.getArguments().size() == 1) {
        return new BodyTest.Compare(
            Expressions.value(select.getExpression(), scope).value(),
            relation,
            Expressions.value(call.getArguments().get(0), scope).value());
      }
    }
    Typed left = Expressions.value(leftSide, scope);
    if (!left.isPrimitive() || !right.isPrimitive()) {
      throw scope.refuse(tree, "This compares objects, not their values. Use compareTo.");
    }
    return new BodyTest.Compare(left.value(), relation, right.value());
  }
}
