package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.recurrence.RuleShapes;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Takes a recurrence that the algebra does not solve. Its real numbers may become parameters;
 * otherwise it is evaluated as it was given. A solution has one such rule, so this is not tried at
 * special values.
 */
final class GivenRules {
  private GivenRules() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    RuntimeException failure = goal.failure();
    return goal.definition() instanceof Definition.Recurrence recurrence
            && failure instanceof Refusal
            && goal.mustBeDefined()
        ? List.of(() -> candidate(recurrence, goal, failure))
        : List.of();
  }

  /** Returns the term of a goal's recurrence, for arguments at which its solution may not hold. */
  static Expr term(Goal goal) {
    Definition definition =
        Definitions.map(
            goal.definition(),
            formula ->
                formula.isEndless() ? withSumsSolved(formula, goal, new ArrayList<>()) : formula);
    return RuleShapes.of((Definition.Recurrence) definition, goal.scope().knowledge())
        .map(goal.strategy().sequences()::term)
        .orElseThrow(
            () ->
                new Refusal(
                    Tag.UNSUPPORTED,
                    "The special values of the parameters in this recurrence cannot be described."));
  }

  private static Candidate candidate(
      Definition.Recurrence recurrence, Goal goal, RuntimeException failure) {
    Map<String, Expr> held = new TreeMap<>();
    Definition general =
        Definitions.map(
            recurrence, formula -> hold(formula, recurrence.index(), goal.scope(), held));
    Scope scope = goal.scope();
    for (String name : held.keySet()) {
      scope = scope.with(name, false);
    }
    Optional<Candidate> solved =
        held.isEmpty()
            ? Optional.empty()
            : goal.strategy().ifAsStrong(general, scope, Form.RECURRENCE);
    if (solved.isEmpty()) {
      return asGiven(recurrence, goal, failure);
    }
    UnaryOperator<Expr> restore = formula -> Names.substitute(formula, held);
    Candidate restored =
        solved
            .get()
            .map(restore, restore)
            .remarking(List.of())
            .with(
                solved
                    .get()
                    .verdict()
                    .unproved(
                        "That was only shown for arbitrary values in place of its real numbers."));
    List<Condition> failures =
        goal
            .scope()
            .knowledge()
            .failures(Exprs.add(List.copyOf(held.values())))
            .orElseThrow()
            .stream()
            .filter(SignCells.of(goal.scope())::admits)
            .toList();
    return failures.isEmpty()
        ? restored
        : restored.unless(
            new Branch(
                Exprs.any(failures),
                asGiven(recurrence, goal, failure).asFormula(),
                Branch.Role.TERM_BY_TERM));
  }

  private static Expr hold(Expr node, String index, Scope scope, Map<String, Expr> held) {
    if (!node.isReal() || node.bindsIndex()) {
      return node;
    }
    if (Names.free(node).contains(index)
        || node.hasSequence()
        || scope.knowledge().failures(node).isEmpty()
        || Rewriter.contains(node, part -> part.calls(Builtin.FACTORIAL))) {
      return Rewriter.mapChildren(node, child -> hold(child, index, scope, held));
    }
    Set<String> taken = scope.names();
    taken.addAll(held.keySet());
    String name =
        held.entrySet().stream()
            .filter(entry -> entry.getValue().equals(node))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(Names.fresh("h", taken));
    held.put(name, node);
    return Exprs.name(name);
  }

  private static Candidate asGiven(
      Definition.Recurrence written, Goal goal, RuntimeException failure) {
    Definitions.formulas(written)
        .forEach(formula -> IntegerOperands.requireValues(formula, goal.scope()));
    List<Verdict> verdicts = new ArrayList<>();
    Definition.Recurrence recurrence =
        (Definition.Recurrence)
            Definitions.map(written, formula -> withSumsSolved(formula, goal, verdicts));
    GivenRule rule = RuleShapes.of(recurrence, goal.scope().knowledge()).orElseThrow(() -> failure);
    String reason =
        switch (rule.kind()) {
          case LINEAR -> "A rule of this kind is stepped, and not solved.";
          case FRACTIONAL -> "A fractional-linear rule is stepped, and not solved.";
          case DIVIDING -> "A rule that divides its index is followed, and not solved.";
        };
    Verdict verdict =
        new Verdict(
            Classification.open(Classification.Kind.RECURRENCE, reason), RuleShapes.order(rule));
    return Candidate.of(
        goal.strategy().sequences().term(rule),
        Branch.Role.GENERAL,
        verdicts.stream().reduce(verdict, Verdict::and));
  }

  private static Expr withSumsSolved(Expr node, Goal goal, List<Verdict> verdicts) {
    return node.hasSequence()
        ? Rewriter.mapChildren(node, child -> withSumsSolved(child, goal, verdicts))
        : goal.solved(node, goal.scope(), verdicts);
  }
}
