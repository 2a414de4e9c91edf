package dev.closedform.processor.solve;

import dev.closedform.Form;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.proof.SpotCheck;
import dev.closedform.processor.solve.cases.IntegerOperands;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.claim.Claim;
import dev.closedform.processor.solve.claim.ClaimProver;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.derivation.InfiniteLimits;
import dev.closedform.processor.solve.strategy.Strategy;
import java.util.Optional;

/** The entry to the mathematics, for one problem. Use it inside {@link Budget#run}. */
public final class Solver {
  /** About a second's work for a point. */
  private static final double MOST_CHECKED_TERMS = 1e7;

  private final Problem problem;
  private final Scope scope;
  private final Derivations derivations;

  /** With finite limits. */
  private final Definition definition;

  /** Refuses a problem that does not fit its parameters, or whose series do not end. */
  public Solver(Problem problem) {
    this.problem = problem;
    this.scope = Scope.of(problem.parameters(), problem.where());
    this.derivations = new Derivations(problem.allow());
    this.definition = prepared(problem.definition());
  }

  /**
   * Returns a checked solution of an allowed form, having proved the claim if there is one.
   *
   * @throws Refusal if there is none, or none was found
   * @throws LimitExceeded if the search went past a limit
   */
  public Solution solve() {
    problem.claim().ifPresent(this::prove);
    Solution solution =
        spotChecked(new Strategy(derivations, problem.allow()).solve(definition, scope, true));
    return problem
        .claim()
        .map(claim -> solution.remarking("Proved equal to " + Printer.print(claim) + "."))
        .orElse(solution);
  }

  /**
   * Returns if the definition is proved equal to a formula, on the domain of {@code equalTo}.
   *
   * @throws Refusal with a counterexample, or if the claim is not decided
   */
  public void prove(Expr claim) {
    Expr finite = Definitions.formulas(prepared(new Definition.Formula(claim))).get(0);
    new ClaimProver(new Claim(definition, finite, problem.parameters(), scope), derivations)
        .require();
  }

  /** Returns the solver of the same definition under another condition, without a claim. */
  public Solver assuming(Condition where, Form allow) {
    return new Solver(
        new Problem(problem.definition(), problem.parameters(), where, Optional.empty(), allow));
  }

  /**
   * If {@code where} admits only long sums, a result that does not assume it is cheaper to check.
   */
  private Solution spotChecked(Solution solution) {
    if (SpotCheck.passes(solution, problem, definition, SpotCheck.CHEAP)
        || problem.where().equals(Condition.ALWAYS)) {
      return solution;
    }
    try {
      Optional<Solution> general =
          Budget.withinSizeLimits(() -> assuming(Condition.ALWAYS, solution.form()).solve());
      if (general.isPresent()) {
        return general.get();
      }
    } catch (Refusal refusal) {
      if (refusal.tag() == Tag.INTERNAL) {
        throw refusal;
      }
    }
    if (SpotCheck.passes(solution, problem, definition, MOST_CHECKED_TERMS)) {
      return solution;
    }
    throw new Refusal(
        Tag.UNSUPPORTED,
        "The result could not be checked: too few arguments were found at which "
            + Printer.print(problem.where())
            + " and the terms can be added. Let where admit some small arguments.");
  }

  private Definition prepared(Definition given) {
    Definitions.formulas(given)
        .forEach(formula -> IntegerOperands.requireTypes(formula, scope.fractions()));
    DerivationLog log = new DerivationLog(false);
    Definition finite =
        Definitions.map(given, formula -> InfiniteLimits.replace(formula, scope, log));
    derivations.check(log);
    return finite;
  }
}
