package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Attempts;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.List;
import java.util.Optional;

/**
 * A definition to find the best form of, and the attempts on it so far.
 *
 * @param mustBeDefined whether to refuse it if it has no value at any large arguments
 */
record Goal(
    Strategy strategy,
    Definition definition,
    Scope scope,
    boolean mustBeDefined,
    Attempts<Candidate> attempts) {
  /** Returns the definition, unless it is a recurrence. */
  Optional<Expr> formula() {
    return definition instanceof Definition.Formula formula
        ? Optional.of(formula.value())
        : Optional.empty();
  }

  /** Returns the definition, if it is one sum. */
  Optional<Expr.Sum> sum() {
    return formula().filter(Expr.Sum.class::isInstance).map(Expr.Sum.class::cast);
  }

  /** Returns the definition, if it is one sum or one product. */
  Optional<Expr.Binder> binder() {
    return formula().filter(Expr.Binder.class::isInstance).map(Expr.Binder.class::cast);
  }

  /** Returns a formula with each sum in it replaced by its best form, whose verdict joins some. */
  Expr solved(Expr part, Scope own, List<Verdict> verdicts) {
    if (!part.hasSum()) {
      return part;
    }
    Candidate candidate = strategy.best(new Definition.Formula(part), own, false);
    verdicts.add(candidate.verdict().ofPart());
    return candidate.asFormula();
  }

  /** Returns why there is no candidate yet. */
  RuntimeException failure() {
    return attempts.failure().orElseThrow();
  }

  /** Returns the best form of a formula without which the definition has no value. */
  Candidate bestInstead(Expr part, Scope own) {
    return strategy.best(new Definition.Formula(part), own, mustBeDefined);
  }
}
