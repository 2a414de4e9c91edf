package dev.closedform.processor.model.formula;

import java.util.Optional;

/** Takes a formula apart at its choices. One under a sum may depend on the index, and stays. */
public final class Choices {
  private Choices() {}

  /** Returns the first choice in reading order. */
  public static Optional<Expr.Choice> first(Expr node) {
    if (node instanceof Expr.Choice choice) {
      return Optional.of(choice);
    }
    return node instanceof Expr.Binder
        ? Optional.empty()
        : Rewriter.children(node).stream().flatMap(child -> first(child).stream()).findFirst();
  }

  /** Returns the formula with one of its branches in place of a choice, a minimum or a maximum. */
  public static Expr taking(Expr node, Expr choice, Expr branch) {
    if (node.equals(choice)) {
      return branch;
    }
    return node instanceof Expr.Binder
        ? node
        : Rewriter.mapChildren(node, child -> taking(child, choice, branch));
  }
}
