package dev.closedform.processor.solve.claim;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.proof.ZeroTest;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Attempts;
import dev.closedform.processor.solve.derivation.Derivation;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.strategy.MergedSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Decides a claim. */
public final class ClaimProver {
  private static final int FIRST_LOOK = 24;
  private static final int LONG_LOOK = 1_500;

  private final Claim claim;
  private final Derivations derivations;
  private final DerivationLog log = new DerivationLog(false);

  public ClaimProver(Claim claim, Derivations derivations) {
    this.claim = claim;
    this.derivations = derivations;
  }

  /** Returns only if the claim is proved. */
  public void require() {
    Scope scope = claim.domain();
    ClaimRefuter refuter = new ClaimRefuter(claim, derivations);
    refuter.search(Suspect.of(scope.admitted()), FIRST_LOOK);
    List<Suspect> suspects = suspects(claim.definition(), claim.formula(), scope);
    derivations.check(log);
    if (!suspects.isEmpty()) {
      refuter.search(suspects, LONG_LOOK);
      Condition where = RegionTests.write(suspects.get(0).region().simplified());
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The claim was neither proved nor refuted"
              + (where.equals(Condition.ALWAYS) ? "" : " when " + Printer.print(where))
              + ". Narrow it with where, write it with sums that this processor solves, or remove it.");
    }
  }

  /**
   * Returns regions outside which the claim is proved, by the choice of roles that leaves least
   * open.
   */
  private List<Suspect> suspects(Definition left, Expr right, Scope scope) {
    Optional<SpecialValue> pinned = scope.pinned(left);
    if (pinned.isPresent()) {
      return atSpecialValue(left, right, scope, pinned.get());
    }
    Attempts<List<Suspect>> attempts = new Attempts<>(log.identities());
    attempts.offer(() -> Suspect.of(scope.admitted()), (regions, old) -> true);
    for (ParameterRoles roles :
        ParameterRoles.all(List.of(left, new Definition.Formula(right)), scope)) {
      if (attempts
          .offer(() -> suspects(left, right, roles), (regions, old) -> true)
          .orElseThrow()
          .isEmpty()) {
        break;
      }
    }
    return attempts.best();
  }

  private List<Suspect> suspects(Definition left, Expr right, ParameterRoles roles) {
    Scope scope = roles.scope();
    Set<String> variables = new TreeSet<>(scope.integers());
    variables.removeAll(roles.generic());
    Region outline = scope.outline(variables);
    Derivation derivation = new Derivation(roles, log);
    Piecewise<Outcome> values = values(left, derivation, outline);
    Piecewise<Outcome> claimed = derivation.everywhere(new Definition.Formula(right), outline);
    ZeroTest test = new ZeroTest(derivation.context(Optional.empty()));
    List<Region> open = new ArrayList<>();
    List<Suspect> suspects = new ArrayList<>();
    for (Region admitted : scope.admitted()) {
      Region cases =
          Region.of(
              Lattice.ALL,
              admitted.constraints().stream()
                  .filter(wall -> variables.containsAll(wall.variables()))
                  .toList());
      for (Piece<List<Outcome>> piece :
          values.restrict(cases).combine(claimed, List::of).pieces()) {
        Region region = piece.region().intersect(admitted);
        if (piece.value().get(0) instanceof Outcome.Value value
            && piece.value().get(1) instanceof Outcome.Value other) {
          test.suspects(value.sum().subtract(other.sum()), piece.region()).stream()
              .flatMap(part -> underOneSum(left, right, derivation, part).stream())
              .forEach(part -> open.add(part.intersect(admitted)));
          // Where both sides are defined, the generic identity holds; so only the claim's own
          // possible poles matter.
          Set<PossiblePole> possiblePoles = new LinkedHashSet<>(other.possiblePoles());
          value.possiblePoles().stream()
              .filter(possiblePole -> !roles.regularity().isGeneric(possiblePole.polynomial()))
              .forEach(possiblePoles::add);
          for (PossiblePole possiblePole : PoleTests.possible(possiblePoles, roles, region)) {
            suspects.addAll(atPole(left, right, scope.within(region), possiblePole));
          }
        } else if (!(piece.value().get(0) instanceof Outcome.Undefined)) {
          open.add(region);
        }
      }
    }
    suspects.addAll(Suspect.of(Region.nonEmpty(open)));
    return suspects;
  }

  /** The method's own definition is derived as for its solution, and only the gaps in that anew. */
  private Piecewise<Outcome> values(Definition left, Derivation derivation, Region domain) {
    ParameterRoles roles = derivation.roles();
    Piecewise<Outcome> shared =
        left.equals(claim.definition())
            ? derivations.values(
                left, new ParameterRoles(claim.scope(), roles.generic(), roles.frozen()), log)
            : Piecewise.empty();
    return shared
        .orElse(domain, Outcome.unknown())
        .flatMap(
            (part, outcome) ->
                outcome instanceof Outcome.Unknown
                    ? derivation.everywhere(left, part)
                    : Piecewise.of(part, outcome));
  }

  /**
   * Tries again, where both sides are defined, with their difference as one sum, as for two tails.
   */
  private static List<Region> underOneSum(
      Definition left, Expr right, Derivation derivation, Region region) {

    Optional<Expr> difference =
        left instanceof Definition.Formula formula
            ? MergedSums.merged(
                Exprs.add(
                    formula.value(), Exprs.add(right.terms().stream().map(Exprs::negate).toList())),
                derivation.roles().scope())
            : Optional.empty();
    if (difference.isEmpty()) {
      return List.of(region);
    }
    DerivationContext context = derivation.context(Optional.empty());
    List<Region> open = new ArrayList<>();
    for (Piece<Outcome> piece :
        derivation.everywhere(new Definition.Formula(difference.get()), region).pieces()) {
      open.addAll(
          piece.value() instanceof Outcome.Value value
                  && value.possiblePoles().stream()
                      .allMatch(
                          possiblePole -> context.regularity().isGeneric(possiblePole.polynomial()))
              ? new ZeroTest(context).suspects(value.sum(), piece.region())
              : List.of(piece.region()));
    }
    return open;
  }

  private List<Suspect> atPole(
      Definition left, Expr right, Scope scope, PossiblePole possiblePole) {
    Polynomial polynomial = possiblePole.polynomial();
    if (possiblePole.isRanged()) {
      // The root becomes one more integer parameter, within the pole's limits.
      String root = Names.fresh("j", scope.names());
      Linear j = Linear.variable(root);
      Region run =
          Region.ALL
              .nonNegative(j.subtract(possiblePole.first().orElse(j)))
              .nonNegative(possiblePole.last().orElse(j).subtract(j));
      PossiblePole named =
          PossiblePole.of(polynomial.substitute(Map.of(PossiblePole.ROOT, j.toPolynomial())));
      boolean solvable = !Collections.disjoint(polynomial.variables(), scope.fractions());
      return solvable
          ? atPole(left, right, scope.with(root, true).within(run), named).stream()
              .map(suspect -> suspect.over(root))
              .toList()
          : Suspect.of(List.of(scope.region()));
    }
    return SpecialValue.of(polynomial, scope)
        .filter(special -> special.appliesTo(left))
        .map(special -> atSpecialValue(left, right, scope, special))
        .orElse(Suspect.of(List.of(scope.region())));
  }

  private List<Suspect> atSpecialValue(
      Definition left, Expr right, Scope scope, SpecialValue special) {
    Map<String, Expr> values = special.substitution();
    return scope.at(special).stream()
        .flatMap(
            rest ->
                suspects(
                    Definitions.substitute(left, values), Names.substitute(right, values), rest)
                    .stream())
        .map(suspect -> suspect.pinning(special))
        .toList();
  }
}
