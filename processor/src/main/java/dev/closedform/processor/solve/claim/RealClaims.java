package dev.closedform.processor.solve.claim;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.RealEvaluator;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.proof.Counterexamples;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.proof.RealNumber;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.RealForm;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.strategy.Strategy;
import dev.closedform.runtime.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides a claim about a real formula or a series, from the closed forms of both sides. In each
 * case of them the difference must vanish identically. Digits only ever refute.
 */
public final class RealClaims {
  private static final int POINTS = 200;
  private static final int MOST_SPLITS = 4;
  private static final Value TOLERANCE = Value.of(10).pow(-120);

  private final Claim claim;
  private final Solution left;
  private final Solution right;

  public RealClaims(Claim claim, Derivations derivations) {
    this.claim = claim;
    left =
        new Strategy(derivations, Form.RUNNING_SUM).solve(claim.definition(), claim.scope(), true);
    right =
        new Strategy(derivations, Form.RUNNING_SUM)
            .solve(new Definition.Formula(claim.formula()), claim.scope(), false);
  }

  /** Returns only if the claim is proved. */
  public void require() {
    if (claim.definition().equals(new Definition.Formula(claim.formula()))) {
      return;
    }
    Expr claimed = claim.formula().hasSum() ? Branch.asFormula(right.branches()) : claim.formula();
    if (agree(
        Branch.asFormula(left.branches()), claimed, SignCells.of(claim.domain()), MOST_SPLITS)) {
      return;
    }
    for (Region region : claim.domain().admitted()) {
      Counterexamples.smallest(
              region,
              claim.parameters(),
              point -> sides(point).isPresent(),
              POINTS,
              Optional.empty())
          .ifPresent(
              point -> {
                List<RealNumber> sides = sides(point).orElseThrow();
                throw claim.falseAt(
                    point,
                    sides.get(0).describe(sides.get(1)),
                    sides.get(1).describe(sides.get(0)));
              });
    }
    throw new Refusal(
        Tag.UNSUPPORTED,
        "The claim was neither proved nor refuted: it does not follow from the closed forms that were found, and digits that agree prove nothing. Narrow it with where, or remove it.");
  }

  /** Returns both values, if the true one exists and the claimed one is another. */
  private Optional<List<RealNumber>> sides(Map<String, Rational> point) {
    return Optional.of(point)
        .filter(inside -> PartialValues.satisfies(claim.scope().where(), inside))
        .flatMap(inside -> RealNumber.of(() -> new RealEvaluator(left).at(inside)))
        .filter(value -> value.value().isPresent())
        .flatMap(
            value ->
                RealNumber.of(() -> new RealEvaluator(right).at(point))
                    .filter(claimed -> value.differs(claimed, TOLERANCE))
                    .map(claimed -> List.of(value, claimed)));
  }

  private boolean agree(Expr value, Expr claimed, SignCells facts, int splits) {
    if (!facts.admits(Condition.ALWAYS)) {
      return true;
    }
    for (Expr side : List.of(value, claimed)) {
      Optional<Expr.Choice> choice = Choices.first(side);
      if (choice.isPresent()) {
        Expr.Choice open = choice.get();
        // Only the true value may be taken to be defined, and so only its guards.
        boolean isDecided =
            side.equals(value)
                || Rewriter.operands(open.condition()).stream()
                    .allMatch(operand -> operand.isInfinite() || isDefined(operand, facts));
        return isDecided
            && agree(
                Choices.taking(value, open, open.then()),
                Choices.taking(claimed, open, open.then()),
                facts.assuming(open.condition()),
                splits)
            && agree(
                Choices.taking(value, open, open.otherwise()),
                Choices.taking(claimed, open, open.otherwise()),
                facts.assuming(Conditions.not(open.condition())),
                splits);
      }
    }
    if (!value.hasSum() && Rewriter.contains(value, Expr.Undefined.class::isInstance)) {
      return true;
    }
    // The two solutions name their sequences independently.
    if (value.hasSequence() || claimed.hasSequence()) {
      return false;
    }
    if (value.equals(claimed)
        || (isDefined(claimed, facts) && RealForm.isZero(Exprs.subtract(value, claimed), facts))) {
      return true;
    }
    return splits > 0
        && edge(facts)
            .filter(
                edge -> {
                  Map<String, Expr> there = edge.substitution();
                  return agree(
                          LinearCombination.tidy(Names.substitute(value, there)),
                          Names.substitute(claimed, there),
                          facts.substitute(there),
                          splits - 1)
                      && agree(
                          value, claimed, facts.assuming(Conditions.not(edge.test())), splits - 1);
                })
            .isPresent();
  }

  /** Returns a value of a parameter at which a comparison among the facts turns. */
  private Optional<SpecialValue> edge(SignCells facts) {
    List<SpecialValue> edges =
        Conditions.comparisons(facts.known())
            .flatMap(
                comparison ->
                    new NamedParts()
                            .reader()
                            .read(Exprs.subtract(comparison.left(), comparison.right()))
                            .stream())
            .filter(difference -> !difference.isZero())
            .flatMap(difference -> difference.factored().factors().keySet().stream())
            .filter(factor -> claim.scope().names().containsAll(factor.variables()))
            .distinct()
            .flatMap(factor -> SpecialValue.of(factor, claim.scope()).stream())
            .filter(edge -> edge.form().isPresent() && facts.admits(edge.test()))
            .toList();
    return edges.stream()
        .filter(edge -> facts.proves(edge.test()))
        .findFirst()
        .or(() -> edges.stream().findFirst());
  }

  private boolean isDefined(Expr formula, SignCells facts) {
    boolean isConstant = Names.free(formula).isEmpty() && !formula.hasSequence();
    return isConstant
        ? RealNumber.of(() -> RealValue.evaluate(formula, Map.of()))
            .flatMap(RealNumber::value)
            .isPresent()
        : facts.provesDefined(formula, claim.scope().knowledge());
  }
}
