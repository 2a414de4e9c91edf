package dev.closedform.processor.solve.claim;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.proof.Counterexamples;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.proof.Workload;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.strategy.Strategy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Looks for the smallest arguments at which a claim is false. */
final class ClaimRefuter {
  private static final double DIRECT_TERMS = 200_000;

  private final Claim claim;
  private final Definition claimed;
  private final Derivations derivations;
  private final Map<Definition, SolutionEvaluator> evaluators = new HashMap<>();

  ClaimRefuter(Claim claim, Derivations derivations) {
    this.claim = claim;
    this.claimed = new Definition.Formula(claim.formula());
    this.derivations = derivations;
  }

  /** Refuses the claim if it fails at one of the first so many points of a suspect. */
  void search(List<Suspect> suspects, int visits) {
    Set<String> named = Definitions.names(claim.definition());
    named.addAll(Names.free(claim.formula()));
    named.addAll(Names.free(claim.scope().where()));
    List<Parameter> parameters =
        claim.parameters().stream().filter(parameter -> named.contains(parameter.name())).toList();
    Optional<Map<String, Rational>> found = Optional.empty();
    for (Suspect suspect : suspects) {
      Optional<Map<String, Rational>> own =
          Counterexamples.smallest(
                  suspect.region(),
                  suspect.free(parameters),
                  free -> suspect.complete(free, parameters).filter(this::refutes).isPresent(),
                  visits,
                  found)
              .flatMap(free -> suspect.complete(free, parameters));
      found = Stream.concat(found.stream(), own.stream()).min(Counterexamples::compare);
    }
    if (found.isPresent()) {
      throw claim.falseAt(
          found.get(),
          PartialValues.describe(value(claim.definition(), found.get())),
          PartialValues.describe(value(claimed, found.get())));
    }
  }

  private boolean refutes(Map<String, Rational> point) {
    return Budget.withinSizeLimits(
            () -> PartialValues.satisfies(claim.scope().where(), point) && differs(point))
        .orElse(false);
  }

  private boolean differs(Map<String, Rational> point) {
    Optional<Rational> value = value(claim.definition(), point);
    return value.isPresent() && !value.equals(value(claimed, point));
  }

  /** Far out, where direct summation is too slow, the derived form gives the value. */
  private Optional<Rational> value(Definition side, Map<String, Rational> point) {
    if (Workload.of(side, point) <= DIRECT_TERMS) {
      return PartialValues.of(() -> DirectSum.evaluate(side, point));
    }
    SolutionEvaluator evaluator =
        evaluators.computeIfAbsent(
            side,
            key ->
                new SolutionEvaluator(
                    new Strategy(derivations, Form.RUNNING_SUM).solve(key, claim.scope(), false)));
    return PartialValues.of(() -> evaluator.at(point));
  }
}
