package dev.closedform.processor.solve;

import dev.closedform.Form;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.region.Region;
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
import dev.closedform.processor.solve.claim.RealClaims;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.derivation.InfiniteLimits;
import dev.closedform.processor.solve.real.CappedPowers;
import dev.closedform.processor.solve.real.CappedSums;
import dev.closedform.processor.solve.real.ProductExpansion;
import dev.closedform.processor.solve.series.OneSidedSeries;
import dev.closedform.processor.solve.strategy.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The entry to the mathematics, for one problem. Use it inside {@link Budget#run}. */
public final class Solver {
  /** About a second's work for a point. */
  private static final double MOST_CHECKED_TERMS = 1e7;

  private static final String SERIES_PROOF =
      "In a recurrence for y, the index counts from the start of the tail, and y times the hypergeometric factor of the terms is an antidifference of what known series leave of them.";

  private final Problem problem;
  private final Scope scope;
  private final Derivations derivations;

  /** What the terms are added by: the same, with the series that end made finite. */
  private final Definition reference;

  /** What is derived: that, with its products expanded and its series one-sided. */
  private final Definition definition;

  /** Where a series that mostly ends does not. */
  private final List<Region> exceptions = new ArrayList<>();

  /** Refuses a problem that does not fit its parameters. */
  public Solver(Problem problem) {
    this.problem = problem;
    this.scope = Scope.of(problem.parameters(), problem.where());
    this.derivations = new Derivations(problem.allow());
    this.reference = ended(problem.definition(), exceptions);
    this.definition = derivable(reference);
  }

  /**
   * Returns a checked solution of an allowed form, having proved the claim if there is one.
   *
   * @throws Refusal if there is none, or none was found
   * @throws LimitExceeded if the search went past a limit
   */
  public Solution solve() {
    problem.claim().ifPresent(this::prove);
    Solution found = extended(spotChecked(strategy().solve(definition, scope, true)));
    Solution solution =
        Definitions.isEndless(definition) && !found.certificates().isEmpty()
            ? found.remarking(SERIES_PROOF)
            : found;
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
    Definition claimed = derivable(ended(new Definition.Formula(claim), new ArrayList<>()));
    Claim whole =
        new Claim(definition, Definitions.formulas(claimed).get(0), problem.parameters(), scope);
    if (Stream.of(definition, claimed)
        .anyMatch(side -> Definitions.isReal(side) || Definitions.isEndless(side))) {
      new RealClaims(whole, derivations).require();
    } else {
      new ClaimProver(whole, derivations).require();
    }
  }

  /** Returns the solver of the same definition under another condition, without a claim. */
  public Solver assuming(Condition where, Form allow) {
    return new Solver(
        new Problem(
            problem.definition(),
            problem.parameters(),
            where,
            Optional.empty(),
            allow,
            problem.admitsReals()));
  }

  /**
   * If {@code where} admits only long sums, a result that does not assume it is cheaper to check.
   */
  private Solution spotChecked(Solution solution) {
    if (SpotCheck.passes(solution, problem, reference, SpotCheck.CHEAP)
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
    if (SpotCheck.passes(solution, problem, reference, MOST_CHECKED_TERMS)) {
      return solution;
    }
    throw new Refusal(
        Tag.UNSUPPORTED,
        "The result could not be checked: too few arguments were found at which "
            + Printer.print(problem.where())
            + " and the terms can be added. Let where admit some small arguments.");
  }

  /**
   * A fraction that may be added exactly is not made real, where a rounding could be undecidable.
   */
  private Strategy strategy() {
    return new Strategy(
        derivations,
        problem.allow(),
        problem.admitsReals()
            && (problem.allow() != Form.RUNNING_SUM || Definitions.isReal(definition)));
  }

  /** Adds the sums of the series in the exceptions, unless a claim was proved without them. */
  private Solution extended(Solution solution) {
    if (exceptions.isEmpty()
        || (problem.claim().isPresent() && !problem.where().equals(Condition.ALWAYS))) {
      return solution;
    }
    Optional<Solution> whole =
        strategy().solveExcept(definition, scope, derivable(problem.definition()), exceptions);
    // A mismatch throws; a series is accepted even if no point can be compared.
    whole.ifPresent(
        found -> SpotCheck.passes(found, problem, problem.definition(), SpotCheck.CHEAP));
    return whole.orElse(solution);
  }

  private Definition ended(Definition given, List<Region> endless) {
    Definitions.formulas(given)
        .forEach(formula -> IntegerOperands.requireTypes(formula, scope.fractions()));
    DerivationLog log = new DerivationLog(false);
    Definition finite =
        Definitions.map(given, formula -> InfiniteLimits.replace(formula, scope, log, endless));
    derivations.check(log);
    return finite;
  }

  private Definition derivable(Definition given) {
    return Definitions.map(
        given,
        formula ->
            ProductExpansion.expand(
                CappedSums.split(
                    CappedPowers.byExponents(OneSidedSeries.of(formula)), scope.knowledge()),
                scope.knowledge()));
  }
}
