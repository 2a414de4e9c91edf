package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Puts the sums that a formula adds under one index, where similar terms can cancel. */
public final class MergedSums {
  private MergedSums() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal.formula().flatMap(formula -> merged(formula, goal.scope())).stream()
        .<Supplier<Candidate>>map(
            merged ->
                () -> goal.strategy().best(new Definition.Formula(merged), goal.scope(), false))
        .toList();
  }

  /** Returns the formula with one sum in place of several, if it adds several. */
  public static Optional<Expr> merged(Expr formula, Scope scope) {

    Expr k = Exprs.name(Names.fresh("k", scope.names()));
    List<Expr> outside = new ArrayList<>();
    List<Expr> inside = new ArrayList<>();
    List<Expr> lowers = new ArrayList<>();
    List<Expr> uppers = new ArrayList<>();
    for (Expr term : formula.terms()) {
      Optional<Expr.Sum> found = soleFactor(term);
      outside.add(found.map(sum -> replace(term, sum, Exprs.ZERO)).orElse(term));
      found.ifPresent(
          sum -> {
            Condition within =
                Exprs.all(
                    List.of(
                        new Condition.Comparison(sum.lower(), Relation.AT_MOST, k),
                        new Condition.Comparison(k, Relation.AT_MOST, sum.upper())));
            Expr summand = Names.substitute(sum.summand(), Map.of(sum.index(), k));
            inside.add(new Expr.Choice(within, replace(term, sum, summand), Exprs.ZERO));
            lowers.add(sum.lower());
            uppers.add(sum.upper());
          });
    }
    outside.add(
        new Expr.Sum(
            Printer.print(k),
            new Expr.Call(Builtin.MIN, lowers),
            new Expr.Call(Builtin.MAX, uppers),
            Exprs.add(inside)));
    return inside.size() > 1 ? Optional.of(Exprs.add(outside)) : Optional.empty();
  }

  /** Returns the single sum of which a term is a multiple. */
  private static Optional<Expr.Sum> soleFactor(Expr term) {
    if (term instanceof Expr.Sum sum) {
      return Optional.of(sum).filter(ignored -> sum.isFinite() && !sum.summand().hasSum());
    }
    List<Expr> withSums = Rewriter.children(term).stream().filter(Expr::hasSum).toList();
    boolean multiple = term instanceof Expr.Negation || term.factors().containsAll(withSums);
    return multiple && withSums.size() == 1 ? soleFactor(withSums.get(0)) : Optional.empty();
  }

  private static Expr replace(Expr node, Expr.Sum sum, Expr value) {
    return node.equals(sum)
        ? value
        : Rewriter.mapChildren(node, child -> replace(child, sum, value));
  }
}
