package dev.closedform.processor.entry.javac;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import dev.closedform.Rational;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.body.BodyStatement;
import dev.closedform.processor.read.body.BodyTest;
import dev.closedform.processor.read.body.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Translates the statements of one method or lambda. */
final class Statements {
  /** Absent while the first return of a lambda has not yet shown it. */
  private @Nullable NumberType resultType;

  private int openLoops;

  private Statements(@Nullable NumberType resultType) {
    this.resultType = resultType;
  }

  static List<BodyStatement> ofMethod(BlockTree body, LocalScope scope, NumberType resultType) {
    return new Statements(resultType).sequence(body.getStatements(), scope);
  }

  /**
   * Returns the value of a lambda's block, which has the given type or else that of its returns.
   */
  static Typed ofLambda(BlockTree body, LocalScope scope, @Nullable NumberType resultType) {
    Statements translator = new Statements(resultType);
    BodyValue block = new BodyValue.Block(translator.sequence(body.getStatements(), scope));
    if (translator.resultType == null) {
      throw scope.refuse(body, "This block returns no number.");
    }
    return new Typed(block, translator.resultType);
  }

  private List<BodyStatement> sequence(List<? extends StatementTree> trees, LocalScope scope) {
    List<BodyStatement> statements = new ArrayList<>();
    trees.forEach(tree -> statements.addAll(statement(tree, scope)));
    return statements;
  }

  private List<BodyStatement> statement(@Nullable StatementTree tree, LocalScope scope) {
    if (tree == null || tree instanceof EmptyStatementTree) {
      return List.of();
    }
    if (tree instanceof BlockTree block) {
      return sequence(block.getStatements(), scope.nested());
    }
    if (tree instanceof VariableTree variable) {
      return declaration(variable, scope);
    }
    if (tree instanceof ExpressionStatementTree effect) {
      return List.of(assignment(effect.getExpression(), scope));
    }
    if (tree instanceof IfTree branch) {
      return List.of(
          new BodyStatement.If(
              Tests.test(branch.getCondition(), scope),
              statement(branch.getThenStatement(), scope),
              statement(branch.getElseStatement(), scope)));
    }
    if (tree instanceof WhileLoopTree loop) {
      return loop(loop.getCondition(), loop.getStatement(), List.of(), scope);
    }
    if (tree instanceof ForLoopTree loop && loop.getCondition() != null) {
      LocalScope inside = scope.nested();
      List<BodyStatement> statements = sequence(loop.getInitializer(), inside);
      statements.addAll(loop(loop.getCondition(), loop.getStatement(), loop.getUpdate(), inside));
      return statements;
    }
    if (tree instanceof ReturnTree || tree instanceof ThrowTree) {
      return List.of(exit(tree, scope));
    }
    throw scope.refuse(
        tree,
        "This statement cannot be read. Assignments, if, return, throw, and for and while loops"
            + " that count their passes can.");
  }

  private BodyStatement exit(StatementTree tree, LocalScope scope) {
    if (openLoops > 0) {
      throw scope.refuse(tree, "A loop that is left early does not count its passes.");
    }
    if (!(tree instanceof ReturnTree exit) || exit.getExpression() == null) {
      return new BodyStatement.Return(new BodyValue.Thrown());
    }
    Typed value = Expressions.value(exit.getExpression(), scope);
    resultType = resultType == null ? value.type() : resultType;
    return new BodyStatement.Return(scope.convert(value, resultType, exit.getExpression()).value());
  }

  private List<BodyStatement> loop(
      ExpressionTree test,
      StatementTree body,
      List<? extends StatementTree> updates,
      LocalScope scope) {
    ExpressionTree bare = Expressions.withoutParentheses(test);
    List<BodyStatement> step = new ArrayList<>();
    BodyTest condition;
    // In while (n-- > 0), each test is followed by a step: at the start of a pass, and at the end.
    if (bare instanceof BinaryTree comparison
        && comparison.getRightOperand() instanceof LiteralTree
        && comparison.getLeftOperand() instanceof UnaryTree counter
        && counter.getKind().name().startsWith("POSTFIX_")) {
      condition = Tests.comparison(comparison, counter.getExpression(), scope);
      step.add(assignment(counter, scope));
    } else {
      condition = Tests.test(bare, scope);
    }
    openLoops++;
    List<BodyStatement> pass = new ArrayList<>(step);
    pass.addAll(untilContinue(statementsOf(body), scope.nested()));
    pass.addAll(sequence(updates, scope));
    openLoops--;
    step.add(0, new BodyStatement.Loop(condition, pass, scope.position(bare)));
    return step;
  }

  /** Reads what follows {@code if (test) continue;} as its else branch. */
  private List<BodyStatement> untilContinue(List<? extends StatementTree> trees, LocalScope scope) {
    List<BodyStatement> statements = new ArrayList<>();
    for (int i = 0; i < trees.size(); i++) {
      if (trees.get(i) instanceof IfTree branch && isSkip(branch)) {
        statements.add(
            new BodyStatement.If(
                Tests.test(branch.getCondition(), scope),
                List.of(),
                untilContinue(trees.subList(i + 1, trees.size()), scope)));
        break;
      }
      statements.addAll(statement(trees.get(i), scope));
    }
    return statements;
  }

  private static boolean isSkip(IfTree branch) {
    List<? extends StatementTree> then = statementsOf(branch.getThenStatement());
    return branch.getElseStatement() == null
        && then.size() == 1
        && then.get(0) instanceof ContinueTree skip
        && skip.getLabel() == null;
  }

  private static List<? extends StatementTree> statementsOf(StatementTree tree) {
    return tree instanceof BlockTree block ? block.getStatements() : List.of(tree);
  }

  private static List<BodyStatement> declaration(VariableTree variable, LocalScope scope) {
    String name = variable.getName().toString();
    Optional<ExpressionTree> initializer = Optional.ofNullable(variable.getInitializer());
    if (initializer.filter(scope::isMathContext).isPresent()) {
      scope.declareMathContext(name);
      return List.of();
    }
    Tree written = variable.getType();
    Optional<NumberType> declared =
        written == null || written.toString().equals("var")
            ? Optional.empty()
            : Optional.of(Expressions.numberType(written, scope));
    Optional<Typed> value = initializer.map(tree -> Expressions.value(tree, scope));
    NumberType type =
        declared
            .or(() -> value.map(Typed::type))
            .orElseThrow(() -> scope.refuse(variable, "This variable has no type."));
    Typed local = scope.declare(name, type);
    return value.map(first -> scope.assign(local, first, variable)).stream().toList();
  }

  private static BodyStatement assignment(ExpressionTree tree, LocalScope scope) {
    if (tree instanceof AssignmentTree plain) {
      Typed local = target(plain.getVariable(), scope);
      return scope.assign(local, Expressions.value(plain.getExpression(), scope), tree);
    }
    if (tree instanceof CompoundAssignmentTree compound) {
      Typed local = target(compound.getVariable(), scope);
      Tree.Kind operator = Tree.Kind.valueOf(tree.getKind().name().replace("_ASSIGNMENT", ""));
      Typed operand = Expressions.value(compound.getExpression(), scope);
      return scope.assign(local, Expressions.binary(operator, local, operand, tree, scope), tree);
    }
    boolean increments = tree.getKind().name().endsWith("_INCREMENT");
    if (tree instanceof UnaryTree unary
        && (increments || tree.getKind().name().endsWith("_DECREMENT"))) {
      Typed local = target(unary.getExpression(), scope);
      Tree.Kind operator = increments ? Tree.Kind.PLUS : Tree.Kind.MINUS;
      Typed one = Typed.of(Rational.ONE, NumberType.INT);
      return scope.assign(local, Expressions.binary(operator, local, one, tree, scope), tree);
    }
    throw scope.refuse(tree, "This is here only for its side effect, which a twin would not have.");
  }

  private static Typed target(ExpressionTree variable, LocalScope scope) {
    return scope
        .local(Expressions.withoutParentheses(variable).toString())
        .orElseThrow(
            () ->
                scope.refuse(
                    variable, "Only a local number may be assigned; a twin has no side effects."));
  }
}
