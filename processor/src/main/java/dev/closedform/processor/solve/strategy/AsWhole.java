package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.result.Remarks;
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
                goal.strategy(),
                definition,
                roles,
                () -> goal.formula().orElseGet(goal.strategy()::ownTerm))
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
}
