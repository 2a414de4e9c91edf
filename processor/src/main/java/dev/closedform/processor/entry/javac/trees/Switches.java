package dev.closedform.processor.entry.javac.trees;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.YieldTree;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.read.routine.BodyStatement;
import dev.closedform.processor.read.routine.BodyTest;
import dev.closedform.processor.read.routine.BodyValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Translates a switch on an integer to a chain of tests. */
final class Switches {
  private Switches() {}

  /** Returns the chain, given how to translate what runs from one label on. */
  static List<BodyStatement> chain(
      ExpressionTree selector,
      List<? extends CaseTree> cases,
      LocalScope scope,
      Function<List<Tree>, List<BodyStatement>> translate) {
    BodyValue value = Expressions.value(selector, scope).value();
    List<List<BodyStatement>> arms =
        IntStream.range(0, cases.size())
            .mapToObj(i -> translate.apply(reached(cases.subList(i, cases.size()))))
            .toList();
    // A default is taken last wherever it stands. In a switch on an integer no other case lacks
    // constants.
    List<BodyStatement> chain =
        IntStream.range(0, cases.size())
            .filter(i -> isDefault(cases.get(i)))
            .mapToObj(arms::get)
            .findFirst()
            .orElse(List.of());
    for (int i = cases.size() - 1; i >= 0; i--) {
      CaseTree label = cases.get(i);
      if (!isDefault(label)) {
        BodyTest test =
            Expressions.values(label.getExpressions(), scope).stream()
                .<BodyTest>map(
                    constant -> new BodyTest.Compare(value, Relation.EQUAL, constant.value()))
                .reduce(BodyTest::either)
                .orElseThrow(() -> scope.refuse(label, "Only a switch on constants can be read."));
        chain = List.of(new BodyStatement.If(test, arms.get(i), chain));
      }
    }
    return chain;
  }

  private static boolean isDefault(CaseTree label) {
    return label.toString().strip().startsWith("default");
  }

  /**
   * Returns the body of an arrow, or else the statements up to the first break, through later
   * labels.
   */
  private static List<Tree> reached(List<? extends CaseTree> cases) {
    List<Tree> reached = new ArrayList<>();
    for (CaseTree label : cases) {
      boolean isArrow = label.getCaseKind() == CaseTree.CaseKind.RULE;
      List<? extends Tree> own = isArrow ? List.of(label.getBody()) : label.getStatements();
      boolean isOneBlock = own.size() == 1 && own.get(0) instanceof BlockTree;
      List<? extends Tree> trees = isOneBlock ? ((BlockTree) own.get(0)).getStatements() : own;
      int end =
          IntStream.range(0, trees.size()).filter(i -> leaves(trees.get(i))).findFirst().orElse(-1);
      if (end >= 0 || isArrow) {
        reached.addAll(
            end < 0
                ? trees
                : trees.subList(0, trees.get(end) instanceof BreakTree ? end : end + 1));
        return reached;
      }
      reached.addAll(own);
    }
    return reached;
  }

  private static boolean leaves(Tree tree) {
    return (tree instanceof BreakTree exit && exit.getLabel() == null)
        || tree instanceof ReturnTree
        || tree instanceof ThrowTree
        || tree instanceof YieldTree;
  }
}
