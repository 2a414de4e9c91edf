package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.VariableElement;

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

  static final BodyTest TRUE = new BodyTest.Compare(ZERO, Relation.EQUAL, ZERO);

  private Tests() {}

  /** Returns the test, or notes its fault so that what follows is read too. */
  static BodyTest testOrFault(ExpressionTree written, LocalScope scope) {
    return scope.faults().noting(() -> test(written, scope), TRUE);
  }

  /** Returns 1 where a test holds, and -1 elsewhere. */
  static Typed sign(ExpressionTree written, LocalScope scope) {
    ExpressionTree tree = Expressions.withoutParentheses(written);
    if (tree instanceof UnaryTree unary && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return new Typed(Library.operation("-a", sign(unary.getExpression(), scope)), NumberType.INT);
    }
    return scope
        .local(tree, LocalScope.Flag.class)
        .map(LocalScope.Flag::variable)
        .orElseGet(
            () ->
                new Typed(
                    new BodyValue.Conditional(
                        test(tree, scope),
                        new BodyValue.Literal(Rational.ONE),
                        new BodyValue.Literal(Rational.of(-1))),
                    NumberType.INT));
  }

  static BodyTest test(ExpressionTree written, LocalScope scope) {
    ExpressionTree tree = Expressions.withoutParentheses(written);
    if (tree instanceof UnaryTree unary && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return new BodyTest.Opposite(test(unary.getExpression(), scope));
    }
    boolean isBoth = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
    if (tree instanceof BinaryTree binary
        && (isBoth || tree.getKind() == Tree.Kind.CONDITIONAL_OR)) {
      BodyTest left = testOrFault(binary.getLeftOperand(), scope);
      BodyTest right = test(binary.getRightOperand(), scope.nested());
      return isBoth ? new BodyTest.Both(left, right) : BodyTest.either(left, right);
    }
    if (tree instanceof BinaryTree binary) {
      return comparison(binary, scope);
    }
    Optional<Object> constant =
        tree instanceof LiteralTree literal
            ? Optional.ofNullable(literal.getValue())
            : scope.field(tree).map(VariableElement::getConstantValue);
    if (constant.orElse(null) instanceof Boolean holds) {
      return holds ? TRUE : new BodyTest.Opposite(TRUE);
    }
    return scope
        .local(tree, LocalScope.Flag.class)
        .<BodyTest>map(
            flag -> new BodyTest.Compare(flag.variable().value(), Relation.GREATER, ZERO))
        .or(() -> equality(tree, scope))
        .orElseThrow(() -> unreadable(tree, scope));
  }

  /**
   * Two big integers or two fractions are equal if their values are. Decimals must also have one
   * scale.
   */
  private static Optional<BodyTest> equality(ExpressionTree tree, LocalScope scope) {
    if (!(tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("equals")
        && call.getArguments().size() == 1)) {
      return Optional.empty();
    }
    List<Typed> sides =
        Expressions.values(List.of(select.getExpression(), call.getArguments().get(0)), scope);
    NumberType type = sides.get(0).type();
    return Optional.<BodyTest>of(
            new BodyTest.Compare(sides.get(0).value(), Relation.EQUAL, sides.get(1).value()))
        .filter(
            any ->
                type == sides.get(1).type()
                    && (type == NumberType.BIG_INTEGER || type == NumberType.RATIONAL));
  }

  static boolean isComparison(BinaryTree tree) {
    return RELATIONS.containsKey(tree.getKind());
  }

  private static BodyRefusal unreadable(Tree condition, LocalScope scope) {
    return scope.refuse(
        condition,
        "This condition cannot be read. Comparisons of numbers, with &&, || and !, can.");
  }

  private static BodyTest comparison(BinaryTree tree, LocalScope scope) {
    Relation relation = RELATIONS.get(tree.getKind());
    if (relation == null) {
      throw unreadable(tree, scope);
    }
    // A twin throws for null, so wherever it has a value a variable is not null.
    if (tree.getRightOperand().getKind() == Tree.Kind.NULL_LITERAL
        && scope.local(tree.getLeftOperand(), LocalScope.Scalar.class).isPresent()) {
      return relation == Relation.EQUAL ? new BodyTest.Opposite(TRUE) : TRUE;
    }
    Optional<BodyTest> ofSign = signTest(tree, relation, scope);
    if (ofSign.isPresent()) {
      return ofSign.get();
    }
    List<Typed> sides =
        Expressions.values(List.of(tree.getLeftOperand(), tree.getRightOperand()), scope);
    boolean comparesBoxes =
        relation.holds(-1) == relation.holds(1) && sides.stream().allMatch(Typed::isBoxed);
    if (comparesBoxes || !sides.stream().allMatch(Typed::isPrimitive)) {
      throw scope.refuse(tree, "This compares objects, not their values. Use compareTo.");
    }
    return new BodyTest.Compare(sides.get(0).value(), relation, sides.get(1).value());
  }

  /**
   * Reads a comparison of {@code signum()} or {@code compareTo(x)} with a literal. Only the big
   * numbers promise just -1, 0 or 1.
   */
  private static Optional<BodyTest> signTest(BinaryTree tree, Relation relation, LocalScope scope) {
    if (!(tree.getRightOperand() instanceof LiteralTree literal
        && literal.getValue() instanceof Integer bound
        && tree.getLeftOperand() instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && scope.owner(select.getExpression()).isEmpty()
        && Calls.name(call).equals(call.getArguments().isEmpty() ? "signum" : "compareTo"))) {
      return Optional.empty();
    }
    Typed left = Expressions.value(select.getExpression(), scope);
    BodyValue right =
        call.getArguments().isEmpty()
            ? ZERO
            : Expressions.value(call.getArguments().get(0), scope).value();
    return Arrays.stream(Relation.values())
        .filter(
            same ->
                IntStream.of(-1, 0, 1)
                    .allMatch(
                        sign -> same.holds(sign) == relation.holds(Integer.compare(sign, bound))))
        .filter(
            any ->
                bound == 0
                    || left.type() == NumberType.BIG_INTEGER
                    || left.type() == NumberType.BIG_DECIMAL)
        .findFirst()
        .map(same -> new BodyTest.Compare(left.value(), same, right));
  }
}
