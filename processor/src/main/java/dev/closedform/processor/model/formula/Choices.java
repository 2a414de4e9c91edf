package dev.closedform.processor.model.formula;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes a formula apart at its choices. One under a sum may depend on the index, and stays. */
public final class Choices {
  private Choices() {}

  /** Returns the first choice in reading order. */
  public static Optional<Expr.Choice> first(Expr node) {
    return first(node, Expr.Choice.class::isInstance).map(Expr.Choice.class::cast);
  }

  /** Returns the first node of any kind that has cases. */
  public static Optional<Expr> first(Expr node, Predicate<Expr> hasCases) {
    if (hasCases.test(node)) {
      return Optional.of(node);
    }
    return node.bindsIndex()
        ? Optional.empty()
        : Rewriter.children(node).stream()
            .flatMap(child -> first(child, hasCases).stream())
            .findFirst();
  }

  /** Returns the formula with one of its branches in place of a choice, a minimum or a maximum. */
  public static Expr taking(Expr node, Expr choice, Expr branch) {
    if (node.equals(choice)) {
      return branch;
    }
    return node.bindsIndex()
        ? node
        : Rewriter.mapChildren(node, child -> taking(child, choice, branch));
  }

  /**
   * Returns the formula with the tests that leave a whole sum or product undefined in front of it.
   */
  public static Expr withFailuresFirst(Expr node) {
    Expr.Choice choice = first(node).orElse(null);
    if (choice == null
        || !(choice.equals(node)
            || choice.then().isUndefined()
            || choice.otherwise().isUndefined())) {
      return node;
    }
    UnaryOperator<Expr> with =
        branch -> branch.isUndefined() ? branch : withFailuresFirst(taking(node, choice, branch));
    return new Expr.Choice(
        choice.condition(), with.apply(choice.then()), with.apply(choice.otherwise()));
  }

  /** Returns the formula without the choices whose test one around them has made already. */
  public static Expr withoutRepeats(Expr formula) {
    return withoutRepeats(formula, List.of());
  }

  private static Expr withoutRepeats(Expr node, List<Condition> facts) {
    if (!(node instanceof Expr.Choice choice)) {
      List<Condition> kept =
          node instanceof Expr.Binder binder
              ? facts.stream().filter(fact -> !Names.free(fact).contains(binder.index())).toList()
              : facts;
      return Rewriter.mapChildren(node, child -> withoutRepeats(child, kept));
    }
    List<Condition> holding = Conditions.conjuncts(choice.condition());
    List<Condition> failing = Conditions.conjuncts(Conditions.not(choice.condition()));
    if (facts.containsAll(holding) || facts.containsAll(failing)) {
      return withoutRepeats(facts.containsAll(holding) ? choice.then() : choice.otherwise(), facts);
    }
    return new Expr.Choice(
        choice.condition(),
        withoutRepeats(choice.then(), Stream.concat(facts.stream(), holding.stream()).toList()),
        withoutRepeats(
            choice.otherwise(), Stream.concat(facts.stream(), failing.stream()).toList()));
  }
}
