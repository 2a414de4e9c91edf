package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plans a formula that cannot be derived as a whole, by its parts. */
public record Parts(Strategy strategy, Scope scope, boolean mustBeDefined) {

  /** Rethrows the failure of the whole if the parts do not help. */
  Candidate plan(Expr formula, RuntimeException failure) {
    if (formula instanceof Expr.Sum sum) {
      Optional<Candidate> held =
          PowerSums.of(sum, scope)
              .or(() -> FixedParts.of(sum, scope).map(values -> values.plan(this)));
      if (held.isPresent() || Definitions.hasSum(sum.summand())) {
        return held.orElseGet(() -> outerLoop(sum, failure));
      }
      throw failure;
    }
    List<Expr> withSums = Rewriter.children(formula).stream().filter(Definitions::hasSum).toList();
    if (withSums.isEmpty()) {
      if (failure instanceof LimitExceeded) {
        throw failure;
      }
      IntegerArguments.require(formula, scope);
      return Candidate.of(formula, Branch.Role.GENERAL, Verdict.CLOSED);
    }
    IntegerArguments.require(formula, scope);
    if (withSums.size() == 1 && !(formula instanceof Expr.Choice)) {
      Candidate part = planPart(withSums.get(0), scope);
      return part.with(part.verdict().ofPart())
          .mapValues(
              value ->
                  Rewriter.mapChildren(formula, child -> Definitions.hasSum(child) ? value : child))
          .remarking(List.of());
    }
    List<Verdict> verdicts = new ArrayList<>();
    Expr whole =
        Rewriter.mapChildren(
            formula,
            child -> {
              if (!Definitions.hasSum(child)) {
                return child;
              }
              Candidate plan = strategy.plan(new Definition.Formula(child), scope);
              verdicts.add(plan.verdict().ofPart());
              return plan.asFormula();
            });
    return Candidate.of(
        whole, Branch.Role.GENERAL, verdicts.stream().reduce(Verdict.CLOSED, Verdict::and));
  }

  Candidate planPart(Expr part, Scope own) {
    Definition definition = new Definition.Formula(part);
    return mustBeDefined ? strategy.planDefined(definition, own) : strategy.plan(definition, own);
  }

  /** Adds the outer terms one by one, each by the best plan for the inner sums. */
  private Candidate outerLoop(Expr.Sum given, RuntimeException failure) {
    if (strategy.log().allow() != Form.RUNNING_SUM) {
      throw failure instanceof Refusal refusal && refusal.tag() == Tag.UNSUPPORTED
          ? new Refusal(
              Tag.UNSUPPORTED,
              failure.getMessage() + " With allow = Form.RUNNING_SUM the outer sum becomes a loop.",
              given)
          : failure;
    }
    String index = Names.fresh(given.index(), scope.names());
    Expr summand = Names.substitute(given.summand(), Map.of(given.index(), Exprs.name(index)));
    Candidate inner = strategy.plan(new Definition.Formula(summand), scope.with(index, true));
    Classification classification =
        Classification.open(
            Classification.Kind.NO_TELESCOPER, "The sum over " + index + " is a loop.");
    return Candidate.of(
        new Expr.Sum(index, given.lower(), given.upper(), inner.asFormula()),
        Branch.Role.GENERAL,
        new Verdict(classification, 0));
  }

  /** Returns the formula with its added sums under one index, where similar terms can cancel. */
  public static Optional<Expr> merged(Expr formula, Scope scope) {
    if (!(formula instanceof Expr.Addition addition)) {
      return Optional.empty();
    }
    Expr k = Exprs.name(Names.fresh("k", scope.names()));
    List<Expr> outside = new ArrayList<>();
    List<Expr> inside = new ArrayList<>();
    List<Expr> lowers = new ArrayList<>();
    List<Expr> uppers = new ArrayList<>();
    for (Expr term : addition.terms()) {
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
      return Optional.of(sum).filter(ignored -> !Definitions.hasSum(sum.summand()));
    }
    List<Expr> withSums = Rewriter.children(term).stream().filter(Definitions::hasSum).toList();
    boolean multiple =
        term instanceof Expr.Negation
            || (term instanceof Expr.Product product && product.factors().containsAll(withSums));
    return multiple && withSums.size() == 1 ? soleFactor(withSums.get(0)) : Optional.empty();
  }

  private static Expr replace(Expr node, Expr.Sum sum, Expr value) {
    return node.equals(sum)
        ? value
        : Rewriter.mapChildren(node, child -> replace(child, sum, value));
  }
}
