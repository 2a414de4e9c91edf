package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.ProductExpansion;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Writes the logarithms among the terms of a summand as logarithms of products. */
final class LogarithmSums {
  private final Expr.Sum sum;
  private final Knowledge knowledge;
  private final List<Expr> logarithms = new ArrayList<>();
  private final List<Expr> others = new ArrayList<>();

  /** Where these hold, each argument of a logarithm is positive. */
  private final List<Condition> conditions = new ArrayList<>();

  private LogarithmSums(Expr.Sum sum, Knowledge knowledge) {
    this.sum = sum;
    this.knowledge = knowledge;
  }

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal
        .sum()
        .filter(sum -> sum.isReal() && !sum.isEndless())
        .map(sum -> new LogarithmSums(sum.avoiding(goal.scope().names()), goal.scope().knowledge()))
        .filter(LogarithmSums::split)
        .stream()
        .<Supplier<Candidate>>map(parts -> () -> parts.candidate(goal))
        .toList();
  }

  private boolean split() {
    add(sum.summand(), List.of());
    return !logarithms.isEmpty()
        && others.stream()
            .noneMatch(
                term ->
                    Rewriter.contains(
                        term,
                        node -> node.calls(Builtin.LOG) && Names.free(node).contains(sum.index())));
  }

  private void add(Expr term, List<Factor> scale) {
    List<Factor> fixed = new ArrayList<>(Factor.of(term));
    List<Factor> moving = fixed.stream().filter(factor -> factor.mentions(sum.index())).toList();
    fixed.removeAll(moving);
    fixed.addAll(scale);
    Expr only =
        moving.size() == 1 && moving.get(0).exponent() == 1 ? moving.get(0).base() : Exprs.ONE;
    Optional<List<Condition>> positive =
        only.calls(Builtin.LOG) ? positivity(Rewriter.children(only).get(0)) : Optional.empty();
    if (only.terms().size() > 1) {
      only.terms().forEach(part -> add(part, fixed));
    } else if (positive.isPresent()) {
      conditions.addAll(positive.get());
      Expr product =
          new Expr.IndexedProduct(
              sum.index(), sum.lower(), sum.upper(), Rewriter.children(only).get(0));
      logarithms.add(
          Exprs.multiply(
              Factor.product(fixed),
              Exprs.call(Builtin.LOG, ProductExpansion.expand(product, knowledge))));
    } else {
      others.add(Exprs.multiply(Factor.product(scale), term));
    }
  }

  /**
   * Returns tests under which a product of linear factors is positive: one with one sign at both
   * ends has it throughout.
   */
  private Optional<List<Condition>> positivity(Expr argument) {
    String k = sum.index();
    NamedParts parts = new NamedParts();
    RationalReader reader = parts.readerIn(k, knowledge.declare(k, true));
    Optional<RationalFunction> value = reader.read(argument).filter(function -> !function.isZero());
    Set<Polynomial> factors = new TreeSet<>(reader.divisors());
    value.ifPresent(function -> factors.addAll(function.factored().factors().keySet()));
    if (value.isEmpty() || factors.stream().anyMatch(factor -> factor.degree(k) > 1)) {
      return Optional.empty();
    }
    List<Condition> tests = new ArrayList<>();
    for (Polynomial factor : factors) {
      Expr.Sum own = sum.of(parts.write(factor));
      tests.add(
          Conditions.less(
              Exprs.ZERO,
              LinearCombination.times(own.at(knowledge.first(sum)), own.at(knowledge.last(sum)))));
    }
    tests.add(
        Conditions.less(
            Exprs.ZERO, LinearCombination.tidy(sum.of(argument).at(knowledge.first(sum)))));
    return Optional.of(tests);
  }

  private Candidate candidate(Goal goal) {
    Condition isEmpty = Conditions.less(knowledge.last(sum), knowledge.first(sum));
    Knowledge filled = knowledge.assume(Conditions.not(isEmpty));
    List<Verdict> verdicts = new ArrayList<>();
    List<Expr> terms = new ArrayList<>();
    for (Expr term : logarithms) {
      terms.add(goal.solved(filled.simplify(term), goal.scope(), verdicts));
    }
    terms.add(
        others.isEmpty()
            ? Exprs.ZERO
            : goal.solved(sum.of(Exprs.add(others)), goal.scope(), verdicts));
    List<Branch> branches =
        List.of(
            new Branch(isEmpty, Exprs.ZERO, Branch.Role.SPECIAL),
            new Branch(Exprs.all(conditions), Exprs.add(terms), Branch.Role.GENERAL),
            new Branch(Condition.ALWAYS, sum, Branch.Role.TERM_BY_TERM));
    return Candidate.of(branches, verdicts).pruned(goal.scope());
  }
}
