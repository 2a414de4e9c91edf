package dev.closedform.processor.solve.strategy;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where the arguments are confined to a strip, takes each of its lines, which has one parameter
 * fewer.
 */
final class ByLayers {
  /** A wider strip is derived as if it had no far side. */
  private static final int MOST_LAYERS = 12;

  private ByLayers() {}

  static List<Supplier<Candidate>> attempts(Goal goal) {
    Region region = goal.scope().region();
    return goal
        .formula()
        .flatMap(formula -> region.narrowDirection(MOST_LAYERS - 1))
        .filter(form -> !region.range(form).isWithin(0))
        .stream()
        .<Supplier<Candidate>>map(form -> () -> candidate(goal, form))
        .toList();
  }

  private static Candidate candidate(Goal goal, Linear form) {
    Scope scope = goal.scope();
    Range range = scope.region().range(form);
    List<Branch> branches = new ArrayList<>();
    Verdict verdict = Verdict.CLOSED;
    for (Rational value = Rational.of(range.lowest().orElseThrow().ceil());
        value.compareTo(range.highest().orElseThrow()) <= 0;
        value = value.add(Rational.ONE)) {
      Region line = Region.ALL.zero(form.add(value.negate()));
      if (!scope.within(line).admitted().isEmpty()) {
        Candidate own = goal.strategy().best(goal.definition(), scope.within(line), false);
        verdict = verdict.and(own.verdict());
        own.branches()
            .forEach(
                branch ->
                    branches.add(
                        new Branch(
                            Exprs.all(List.of(RegionTests.write(line), branch.guard())),
                            branch.value(),
                            branch.role())));
      }
    }
    Branch last = branches.remove(branches.size() - 1);
    branches.add(new Branch(Condition.ALWAYS, last.value(), last.role()));
    return new Candidate(branches, verdict, false, List.of());
  }
}
