package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.derivation.Derivation;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.result.Remarks;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Derives a definition as a whole, once for each choice of roles for its parameters. */
record AsWhole(Goal goal, ParameterRoles roles) {
  static List<Supplier<Candidate>> attempts(Goal goal) {
    return ParameterRoles.all(List.of(goal.definition()), goal.scope()).stream()
        .<Supplier<Candidate>>map(roles -> new AsWhole(goal, roles)::candidate)
        .toList();
  }

  private Candidate candidate() {
    Definition definition = goal.definition();

    Piecewise<Outcome> values = goal.strategy().derive(definition, roles);
    if (goal.mustBeDefined()) {
      UndefinedSums.require(definition, roles, values);
    }
    Candidate candidate =
        new BranchWriter(
                goal.strategy(), definition, roles, () -> goal.formula().orElseGet(this::unsolved))
            .write(values)
            .remarking(
                goal.mustBeDefined()
                    ? Remarks.generatingFunction(definition, roles, values)
                    : List.of());
    boolean specialised =
        !roles.frozen().isEmpty() || !roles.scope().fractions().containsAll(roles.generic());
    return specialised
            && Verdict.of(values).classification().kind() != Classification.Kind.NO_TELESCOPER
        ? candidate.with(
            candidate
                .verdict()
                .unproved(
                    "That was only shown with an integer parameter taken as an arbitrary number."))
        : candidate;
  }

  /** Steps a given recurrence as it stands, where a step that divides by zero has no value. */
  private Expr unsolved() {
    Definition definition = goal.definition();
    if (Definitions.formulas(definition).stream().anyMatch(formula -> hidesPoles(formula, false))) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The special values of the parameters in this recurrence cannot be described.");
    }
    Region outline = roles.scope().outline(roles.variables(definition));
    Expr undefined = new Expr.Undefined("a step of the recurrence divides by zero");
    return new BranchWriter(goal.strategy(), definition, roles, () -> undefined)
        .write(new Derivation(roles, goal.strategy().log()).everywhere(definition, outline, false))
        .asFormula();
  }

  /** Stepping such a factor can divide by zero where the factor itself does not. */
  private boolean hidesPoles(Expr node, boolean below) {
    if (node instanceof Expr.Call call
        && !Collections.disjoint(Names.free(call), roles.generic())) {
      boolean harmless =
          call.calls(Builtin.BINOMIAL)
              && roles.generic().containsAll(Names.free(call.first()))
              && call.last() instanceof Expr.Name;
      return below || !harmless;
    }
    return Rewriter.children(node).stream()
        .anyMatch(
            child -> hidesPoles(child, below || node.isPower() || node.divisors().contains(child)));
  }
}
