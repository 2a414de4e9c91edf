package dev.closedform.processor.math.analysis;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.stream.Stream;

/** Recognises and decides minima and maxima. */
public final class Extremes {
  private Extremes() {}

  /**
   * Returns the two values of which a formula is the lesser, as a call or a choice; or else none.
   */
  public static List<Expr> sidesOfMinimum(Expr formula) {
    Expr call = asCall(formula);
    return call.calls(Builtin.MIN) && Rewriter.children(call).size() == 2
        ? Rewriter.children(call)
        : List.of();
  }

  /** Returns a choice between the two values that it compares as a minimum or a maximum. */
  public static Expr asCall(Expr formula) {
    if (!(formula instanceof Expr.Choice choice
            && choice.condition() instanceof Condition.Comparison test)
        || test.relation().holds(1) == test.relation().holds(-1)) {
      return formula;
    }
    List<Expr> compared =
        Stream.of(test.left(), test.right()).map(LinearCombination::tidy).toList();
    Expr then = LinearCombination.tidy(choice.then());
    Expr otherwise = LinearCombination.tidy(choice.otherwise());
    boolean takesLeft = compared.equals(List.of(then, otherwise));
    return takesLeft || compared.equals(List.of(otherwise, then))
        ? new Expr.Call(
            takesLeft == test.relation().holds(-1) ? Builtin.MIN : Builtin.MAX, compared)
        : formula;
  }

  /** Returns a formula without those minima and maxima of two forms whose winner is known. */
  public static Expr decided(Expr formula, Knowledge knowledge) {
    if (formula.bindsIndex()) {
      return formula;
    }
    Expr node = Rewriter.mapChildren(formula, child -> decided(child, knowledge));
    List<Expr> sides = Rewriter.children(node);
    if (!node.calls(Builtin.MIN, Builtin.MAX)
        || sides.size() != 2
        || !sides.stream().allMatch(Polynomials::isPiecewise)) {
      return node;
    }
    int lesser =
        knowledge.prove(Conditions.atMost(sides.get(0), sides.get(1)))
            ? 0
            : knowledge.prove(Conditions.atMost(sides.get(1), sides.get(0))) ? 1 : -1;
    return lesser < 0 ? node : sides.get(node.calls(Builtin.MIN) ? lesser : 1 - lesser);
  }
}
