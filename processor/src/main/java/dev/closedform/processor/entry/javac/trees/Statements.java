package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates the statements of one method, lambda or switch that yields a value. */
final class Statements {
  private final @Nullable NumberType declaredType;
  private final boolean isMethod;

  /** What the returns give. */
  private final List<Typed> results = new ArrayList<>();

  private int openLoops;

  private Statements(@Nullable NumberType declaredType, boolean isMethod) {
    this.declaredType = declaredType;
    this.isMethod = isMethod;
  }

  /** Returns the statements of a method, which has no type if it returns nothing. */
  static List<BodyStatement> ofMethod(
      BlockTree body, LocalScope scope, @Nullable NumberType resultType) {
    return new Statements(resultType, true).sequence(body.getStatements(), scope);
  }

  /**
   * Returns the value of a lambda's block, which has the given type or else that of its returns.
   */
  static Typed ofLambda(BlockTree body, LocalScope scope, @Nullable NumberType resultType) {
    Statements translator = new Statements(resultType, false);
    return translator.value(
        translator.sequence(
            body.getStatements(), scope.freezing(LocalScope.Table.class::isInstance)),
        body,
        scope);
  }

  static Typed ofSwitch(SwitchExpressionTree choice, LocalScope outer) {
    if (!outer.increments().isEmpty()) {
      throw outer.refuse(
          choice, "A ++ or -- stands before this switch. Make it a statement of its own.");
    }
    Statements translator = new Statements(null, false);
    LocalScope scope = outer.freezing(any -> true);
    return translator.value(
        Switches.chain(
            choice.getExpression(),
            choice.getCases(),
            scope,
            arm -> translator.sequence(arm, scope.nested())),
        choice,
        scope);
  }

  private Typed value(List<BodyStatement> statements, Tree where, LocalScope scope) {
    NumberType type =
        results.stream()
            .map(Typed::type)
            .reduce(Typed::wider)
            .orElseThrow(() -> scope.refuse(where, "This block returns no number."));
    return new Typed(
        new BodyValue.Block(statements), type, results.stream().anyMatch(Typed::isBoxed));
  }

  private List<BodyStatement> sequence(List<? extends Tree> trees, LocalScope scope) {
    List<BodyStatement> statements = new ArrayList<>();
    trees.forEach(
        tree -> statements.addAll(scope.faults().noting(() -> statement(tree, scope), List.of())));
    return statements;
  }

  private List<BodyStatement> statement(Tree tree, LocalScope scope) {
    // An assertion is off by default, and can only take a value away.
    if (tree instanceof EmptyStatementTree || tree instanceof AssertTree) {
      return List.of();
    }
    if (tree instanceof BlockTree block) {
      return sequence(block.getStatements(), scope.nested());
    }
    if (tree instanceof VariableTree variable) {
      return Assignments.declaration(variable, openLoops > 0, scope);
    }
    if (tree instanceof ExpressionStatementTree effect) {
      return Optional.of(effect.getExpression())
          .filter(call -> openLoops == 0 && call instanceof MethodInvocationTree)
          .flatMap(call -> Guards.call((MethodInvocationTree) call, scope))
          .orElseGet(() -> Assignments.effect(effect.getExpression(), openLoops > 0, scope));
    }
    if (tree instanceof IfTree branch) {
      LocalScope moving = scope.moving();
      BodyTest test = Tests.testOrFault(branch.getCondition(), moving);
      List<BodyStatement> moves = moving.increments().statements(scope);
      return List.of(
          new BodyStatement.If(
              test,
              concat(moves, sequence(statementsOf(branch.getThenStatement()), scope.nested())),
              concat(moves, sequence(statementsOf(branch.getElseStatement()), scope.nested()))));
    }
    if (tree instanceof SwitchTree choice) {
      return Switches.chain(
          choice.getExpression(), choice.getCases(), scope, arm -> sequence(arm, scope.nested()));
    }
    if (tree instanceof WhileLoopTree loop) {
      return loop(loop, loop.getCondition(), loop.getStatement(), List.of(), scope);
    }
    if (tree instanceof DoWhileLoopTree loop) {
      return concat(
          pass(statementsOf(loop.getStatement()), List.of(), scope),
          loop(loop, loop.getCondition(), loop.getStatement(), List.of(), scope));
    }
    if (tree instanceof ForLoopTree loop) {
      LocalScope inside = scope.nested();
      return concat(
          sequence(loop.getInitializer(), inside),
          loop(loop, loop.getCondition(), loop.getStatement(), loop.getUpdate(), inside));
    }
    return List.of(exit(tree, scope));
  }

  private BodyStatement exit(Tree tree, LocalScope scope) {
    ExpressionTree given =
        tree instanceof ReturnTree exit
            ? exit.getExpression()
            : tree instanceof YieldTree exit
                ? exit.getValue()
                : tree instanceof ExpressionTree arm ? arm : null;
    if (given == null
        && !(tree instanceof ThrowTree)
        && !(tree instanceof BreakTree && openLoops > 0)) {
      throw scope.refuse(
          tree,
          "This statement cannot be read. Assignments, if, switch, return, throw, and loops that count their passes can.");
    }
    if (openLoops > 0) {
      throw scope.refuse(tree, "A loop that is left early does not count its passes.");
    }
    if (given == null) {
      return new BodyStatement.Return(Guards.thrown((ThrowTree) tree, scope));
    }
    Typed value = Expressions.value(given, tree instanceof ReturnTree ? scope.moving() : scope);
    if (tree instanceof ReturnTree && isMethod) {
      scope.translation().noteReturn(Scales.of(given, scope));
    }
    results.add(declaredType == null ? value : scope.convert(value, declaredType, given));
    return new BodyStatement.Return(value.value());
  }

  /**
   * What a test moves is moved at the start of a pass, and at the end. A first {@code if (c)
   * break;} is part of the test.
   */
  private List<BodyStatement> loop(
      Tree whole,
      @Nullable ExpressionTree test,
      StatementTree body,
      List<? extends StatementTree> updates,
      LocalScope scope) {
    LocalScope moving = scope.moving();
    BodyTest condition = test == null ? Tests.TRUE : Tests.testOrFault(test, moving);
    List<? extends StatementTree> rest = statementsOf(body);
    while (!rest.isEmpty()
        && rest.get(0) instanceof IfTree branch
        && only(branch) instanceof BreakTree exit
        && exit.getLabel() == null) {
      condition =
          new BodyTest.Both(
              condition,
              new BodyTest.Opposite(Tests.testOrFault(branch.getCondition(), moving.nested())));
      rest = rest.subList(1, rest.size());
    }
    List<BodyStatement> moves = moving.increments().statements(scope);
    SourcePosition position =
        scope.position(test == null ? whole : Expressions.withoutParentheses(test));
    return concat(
        List.of(
            new BodyStatement.Loop(condition, concat(moves, pass(rest, updates, scope)), position)),
        moves);
  }

  private List<BodyStatement> pass(
      List<? extends StatementTree> body, List<? extends StatementTree> updates, LocalScope scope) {
    openLoops++;
    List<BodyStatement> pass =
        concat(untilContinue(body, scope.nested()), sequence(updates, scope));
    openLoops--;
    return pass;
  }

  /** Reads what follows {@code if (test) continue;} as its else branch. */
  private List<BodyStatement> untilContinue(List<? extends StatementTree> trees, LocalScope scope) {
    for (int i = 0; i < trees.size(); i++) {
      if (trees.get(i) instanceof IfTree branch
          && only(branch) instanceof ContinueTree skip
          && skip.getLabel() == null) {
        return concat(
            sequence(trees.subList(0, i), scope),
            List.of(
                new BodyStatement.If(
                    Tests.testOrFault(branch.getCondition(), scope),
                    List.of(),
                    untilContinue(trees.subList(i + 1, trees.size()), scope))));
      }
    }
    return sequence(trees, scope);
  }

  /** Returns the one statement of an if without else. */
  private static @Nullable StatementTree only(IfTree branch) {
    List<? extends StatementTree> then = statementsOf(branch.getThenStatement());
    return branch.getElseStatement() == null && then.size() == 1 ? then.get(0) : null;
  }

  private static List<? extends StatementTree> statementsOf(@Nullable StatementTree tree) {
    return tree == null
        ? List.of()
        : tree instanceof BlockTree block ? block.getStatements() : List.of(tree);
  }

  private static List<BodyStatement> concat(List<BodyStatement> first, List<BodyStatement> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }
}
