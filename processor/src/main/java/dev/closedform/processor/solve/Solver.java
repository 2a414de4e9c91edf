package dev.closedform.processor.solve;

import dev.closedform.Form;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.analysis.Positions;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.proof.SpotCheck;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.claim.Claims;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.InfiniteLimits;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.result.CertificateWriter;
import dev.closedform.processor.solve.result.SequenceTable;
import dev.closedform.processor.solve.strategy.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The entry to the mathematics. Call it inside {@link Budget#run}. */
public final class Solver {
  /** About a second's work for a point. */
  private static final double MOST_CHECKED_TERMS = 1e7;

  private Solver() {}

  /**
   * Returns a checked solution of an allowed form, having proved the claim if there is one.
   *
   * @throws Refusal if there is none, or none was found
   * @throws LimitExceeded if the search went past a limit
   */
  public static Solution solve(Problem problem) {
    Scope scope = Scope.of(problem.parameters(), problem.where());
    Definition definition = prepare(problem.definition(), scope);
    problem.claim().ifPresent(claim -> prove(problem, claim));
    Solution solution = deriveChecked(problem, definition, scope);
    List<String> remarks = new ArrayList<>(solution.remarks());
    problem
        .claim()
        .ifPresent(claim -> remarks.add("Proved equal to " + Printer.print(claim) + "."));
    return new Solution(
        solution.form(),
        solution.order(),
        solution.branches(),
        solution.sequences(),
        solution.certificates(),
        remarks);
  }

  /**
   * Returns if the definition is proved equal to a formula, on the domain of {@code equalTo}.
   *
   * @throws Refusal with a counterexample, or if the claim is not decided
   */
  public static void prove(Problem problem, Expr claim) {
    Scope scope = Scope.of(problem.parameters(), problem.where());
    DerivationLog log = new DerivationLog(Form.RUNNING_SUM);
    Expr finiteClaim = Definitions.formulas(prepare(new Definition.Formula(claim), scope)).get(0);
    new Claims(problem, prepare(problem.definition(), scope), finiteClaim, log).require(scope);
    log.check();
  }

  /**
   * If {@code where} admits only long sums, a result that does not assume it is cheaper to check.
   */
  private static Solution deriveChecked(Problem problem, Definition definition, Scope scope) {
    Solution solution = derive(definition, scope, new DerivationLog(problem.allow()), true);
    if (SpotCheck.passes(solution, problem, definition, SpotCheck.CHEAP)
        || problem.where().equals(Condition.ALWAYS)) {
      return solution;
    }
    try {
      return solve(
          new Problem(
              problem.definition(),
              problem.parameters(),
              Condition.ALWAYS,
              Optional.empty(),
              solution.form()));
    } catch (Refusal refusal) {
      if (refusal.tag() == Tag.INTERNAL) {
        throw refusal;
      }
    } catch (LimitExceeded tooLarge) {
      Budget.checkpoint();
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

  public static Solution derive(
      Definition definition, Scope scope, DerivationLog log, boolean mustBeDefined) {
    Strategy strategy = new Strategy(log);
    Candidate plan =
        mustBeDefined ? strategy.planDefined(definition, scope) : strategy.plan(definition, scope);
    List<Identity> identities = log.check();
    requireAllowed(plan.verdict(), log.allow());

    List<Certificate> certificates = new ArrayList<>(log.certificates());
    identities.forEach(
        identity -> certificates.add(CertificateWriter.write(identity, log.sequences())));
    List<Expr> formulas = new ArrayList<>(List.of(plan.asFormula()));
    certificates.forEach(
        certificate ->
            CertificateWriter.map(
                certificate,
                formula -> {
                  formulas.add(formula);
                  return formula;
                }));
    SequenceTable.Selection selection = log.sequences().select(formulas, scope.names());
    certificates.replaceAll(
        certificate -> CertificateWriter.map(certificate, selection.renaming()));

    Verdict verdict = plan.verdict();
    List<String> remarks = new ArrayList<>(plan.remarks());
    if (verdict.form() != Form.CLOSED) {
      Classification classification = verdict.classification();
      remarks.add(
          (classification.proved()
                  ? "There is no stronger form. "
                  : "A stronger form is not excluded. ")
              + classification.reason());
    }
    return new Solution(
        verdict.form(),
        verdict.form() == Form.RECURRENCE ? verdict.order() : 0,
        plan.map(selection.renaming(), selection.renaming()).branches(),
        selection.sequences(),
        certificates.stream().distinct().toList(),
        remarks);
  }

  private static Definition prepare(Definition definition, Scope scope) {
    Definitions.formulas(definition)
        .forEach(formula -> Positions.requireIntegers(formula, scope.fractions()));
    DerivationLog log = new DerivationLog(Form.RUNNING_SUM);
    Definition finite =
        Definitions.map(definition, formula -> InfiniteLimits.replace(formula, scope, log));
    log.check();
    return finite;
  }

  private static void requireAllowed(Verdict verdict, Form allow) {
    if (verdict.form().compareTo(allow) <= 0) {
      return;
    }
    Classification classification = verdict.classification();
    String cure =
        verdict.form() == Form.RECURRENCE
            ? "It has a recurrence of order "
                + verdict.order()
                + ", which allow = Form.RECURRENCE accepts."
            : "With allow = Form.RUNNING_SUM it compiles, and each term is computed from the one before.";
    String opening =
        classification.proved()
            ? "There is no closed form. "
            : "No closed form was found, and none is ruled out. ";
    throw new Refusal(
        classification.proved() ? Tag.NO_CLOSED_FORM : Tag.UNSUPPORTED,
        opening + classification.reason() + " " + cure);
  }
}
