package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import dev.closedform.Rational;
import dev.closedform.processor.entry.javac.members.Signatures;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates declarations, and the expressions that stand as statements. */
final class Assignments {
  private Assignments() {}

  static List<BodyStatement> declaration(
      VariableTree variable, boolean isInLoop, LocalScope scope) {
    try {
      return declare(variable, isInLoop, scope);
    } catch (BodyRefusal refusal) {
      scope.bind(variable.getName().toString(), new LocalScope.Unreadable(refusal));
      throw refusal;
    }
  }

  private static List<BodyStatement> declare(
      VariableTree variable, boolean isInLoop, LocalScope scope) {
    String name = variable.getName().toString();
    Optional<ExpressionTree> initializer = Optional.ofNullable(variable.getInitializer());
    if (initializer.filter(scope::isMathContext).isPresent()) {
      scope.bind(name, new LocalScope.Precision());
      return List.of();
    }
    if (variable.getInitializer() instanceof NewArrayTree creation) {
      if (isInLoop) {
        throw scope.refuse(variable, "An array that is made in a loop cannot be read.");
      }
      return Tables.declare(variable, creation, scope);
    }
    Optional<Tree> written =
        Optional.ofNullable(variable.getType()).filter(type -> !type.toString().equals("var"));
    if (written.filter(type -> scope.typeName(type).equals("boolean")).isPresent()) {
      Optional<Typed> sign = initializer.map(test -> Tests.sign(test, scope));
      Typed flag = scope.declare(name, NumberType.INT);
      scope.bind(name, new LocalScope.Flag(flag));
      return sign.map(first -> scope.assign(flag, first, variable)).stream().toList();
    }
    Optional<NumberType> declared = written.map(type -> Expressions.numberType(type, scope));
    LocalScope moving = scope.moving();
    Optional<Typed> value = initializer.map(tree -> Expressions.value(tree, moving));
    NumberType type =
        declared
            .or(() -> value.map(Typed::type))
            .orElseThrow(() -> scope.refuse(variable, "This variable has no type."));
    boolean isBoxed =
        written
            .map(tree -> Signatures.box(scope.typeName(tree)).isPresent())
            .orElseGet(() -> value.orElseThrow().isBoxed());
    Typed local = scope.declare(name, type, isBoxed);
    return Stream.concat(
            value.map(first -> scope.assign(local, first, variable)).stream(),
            moving.increments().statements(scope).stream())
        .toList();
  }

  static List<BodyStatement> effect(ExpressionTree tree, boolean isInLoop, LocalScope outer) {
    ExpressionTree target =
        tree instanceof AssignmentTree plain
            ? plain.getVariable()
            : tree instanceof CompoundAssignmentTree compound
                ? compound.getVariable()
                : tree instanceof UnaryTree unary ? unary.getExpression() : null;
    if (target == null) {
      throw outer.refuse(
          tree, "This is here only for its side effect, which a twin would not have.");
    }
    if (tree instanceof AssignmentTree plain
        && outer.local(target, LocalScope.Flag.class).isPresent()) {
      return List.of(
          outer.assign(
              outer.target(target, LocalScope.Flag.class).variable(),
              Tests.sign(plain.getExpression(), outer),
              tree));
    }
    LocalScope scope = outer.moving();
    List<BodyStatement> statements = new ArrayList<>();
    if (Expressions.withoutParentheses(target) instanceof ArrayAccessTree access) {
      scope.target(Tables.array(access), LocalScope.Table.class);
      Typed entry = Tables.entry(access, scope);
      BodyValue.Element element = (BodyValue.Element) entry.value();
      if (!isInLoop) {
        statements.add(Tables.boundsCheck(element));
      }
      statements.add(
          new BodyStatement.Store(
              element, scope.convert(next(tree, entry, scope), entry.type(), tree).value()));
    } else {
      Typed local = scope.target(target, LocalScope.Scalar.class).variable();
      statements.add(scope.assign(local, next(tree, local, scope), tree));
      if (scope.increments().moves(local)) {
        throw scope.refuse(tree, "This changes one variable twice. Make two statements of it.");
      }
    }
    statements.addAll(scope.increments().statements(scope));
    return statements;
  }

  /** A compound assignment casts its result, without saying so. */
  private static Typed next(ExpressionTree tree, Typed present, LocalScope scope) {
    if (tree instanceof AssignmentTree plain) {
      return Expressions.value(plain.getExpression(), scope);
    }
    if (tree instanceof CompoundAssignmentTree compound) {
      Tree.Kind operator = Tree.Kind.valueOf(tree.getKind().name().replace("_ASSIGNMENT", ""));
      return Expressions.binary(
              operator, present, Expressions.value(compound.getExpression(), scope), tree, scope)
          .cast(present.type());
    }
    Tree.Kind operator =
        tree.getKind().name().endsWith("_INCREMENT") ? Tree.Kind.PLUS : Tree.Kind.MINUS;
    return Expressions.binary(
        operator, present, Typed.of(Rational.ONE, NumberType.INT), tree, scope);
  }
}
