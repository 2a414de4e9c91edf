package dev.closedform.processor.solve.claim;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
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
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.proof.Counterexamples;
import dev.closedform.processor.proof.PartialValues;
import dev.closedform.processor.proof.Workload;
import dev.closedform.processor.proof.ZeroTest;
import dev.closedform.processor.solve.Solver;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Attempts;
import dev.closedform.processor.solve.derivation.Derivation;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.strategy.Parts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides whether a definition equals a formula wherever the definition has a value. */
public record Claims(Problem problem, Definition definition, Expr claim, DerivationLog log) {
  private static final int FIRST_LOOK = 24;
  private static final int LONG_LOOK = 1_500;
  private static final double DIRECT_TERMS = 200_000;

  /**
   * Points at which the claim is not proved.
   *
   * @param roots further integer variables of the region, which name the zero of a divisor
   * @param pins the parameters that have special values there, each in terms of later ones
   */
  private record Suspect(Region region, List<String> roots, List<SpecialValue> pins) {

    static List<Suspect> of(List<Region> regions) {
      return regions.stream().map(region -> new Suspect(region, List.of(), List.of())).toList();
    }

    Suspect pinning(SpecialValue pin) {
      return new Suspect(region, roots, Stream.concat(pins.stream(), Stream.of(pin)).toList());
    }

    Suspect over(String root) {
      return new Suspect(region, Stream.concat(roots.stream(), Stream.of(root)).toList(), pins);
    }

    List<Parameter> free(List<Parameter> parameters) {
      return Stream.concat(
              parameters.stream(), roots.stream().map(root -> new Parameter(root, NumberType.LONG)))
          .filter(parameter -> pins.stream().noneMatch(pin -> pin.name().equals(parameter.name())))
          .toList();
    }

    Optional<Map<String, Rational>> complete(
        Map<String, Rational> free, List<Parameter> parameters) {
      Map<String, Rational> known = new HashMap<>(free);
      for (SpecialValue pin : pins) {
        Optional<Rational> value = PartialValues.of(() -> DirectSum.evaluate(pin.value(), known));
        if (value.isEmpty()) {
          return Optional.empty();
        }
        known.put(pin.name(), value.get());
      }
      Map<String, Rational> point = new LinkedHashMap<>();
      parameters.forEach(
          parameter ->
              point.put(parameter.name(), known.getOrDefault(parameter.name(), Rational.ZERO)));
      return Optional.of(point);
    }
  }

  /** Returns only if the claim is proved. */
  public void require(Scope given) {
    Scope scope =
        problem.where().equals(Condition.ALWAYS)
            ? given.within(Scope.natural(given.integers()))
            : given;
    refute(Suspect.of(scope.admitted()), FIRST_LOOK, scope);
    List<Suspect> suspects = suspects(definition, claim, scope);
    if (!suspects.isEmpty()) {
      refute(suspects, LONG_LOOK, scope);
      Condition where = RegionTests.write(suspects.get(0).region().simplified());
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The claim was neither proved nor refuted"
              + (where.equals(Condition.ALWAYS) ? "" : " when " + Printer.print(where))
              + ". Narrow it with where, write it with sums that this processor solves, or remove it.");
    }
  }

  private void refute(List<Suspect> suspects, int visits, Scope scope) {
    Function<Map<String, Rational>, Optional<Rational>> left = evaluator(definition, scope);
    Function<Map<String, Rational>, Optional<Rational>> right =
        evaluator(new Definition.Formula(claim), scope);
    Predicate<Map<String, Rational>> refutes =
        point -> {
          try {
            Optional<Rational> value =
                PartialValues.satisfies(problem.where(), point)
                    ? left.apply(point)
                    : Optional.empty();
            return value.isPresent() && !value.equals(right.apply(point));
          } catch (LimitExceeded tooLarge) {
            Budget.checkpoint();
            return false;
          }
        };
    Set<String> named = Definitions.names(definition);
    named.addAll(Names.free(claim));
    named.addAll(Names.free(problem.where()));
    List<Parameter> parameters =
        problem.parameters().stream()
            .filter(parameter -> named.contains(parameter.name()))
            .toList();
    Optional<Map<String, Rational>> found = Optional.empty();
    for (Suspect suspect : suspects) {
      Optional<Map<String, Rational>> own =
          Counterexamples.smallest(
                  suspect.region(),
                  suspect.free(parameters),
                  free -> suspect.complete(free, parameters).filter(refutes).isPresent(),
                  visits,
                  found)
              .flatMap(free -> suspect.complete(free, parameters));
      found = Stream.concat(found.stream(), own.stream()).min(Counterexamples::compare);
    }
    if (found.isPresent()) {
      throw new Refusal(
          Tag.FALSE_CLAIM,
          "The claim is false%s: the true value is %s, but %s is %s. Correct the claim, or exclude such arguments with where."
              .formatted(
                  found.get().isEmpty() ? "" : " at " + PartialValues.describe(found.get()),
                  PartialValues.describe(left.apply(found.get())),
                  Printer.print(claim),
                  PartialValues.describe(right.apply(found.get()))));
    }
  }

  /** Far out, where direct summation is too slow, the derived evaluator gives the value. */
  private Function<Map<String, Rational>, Optional<Rational>> evaluator(
      Definition side, Scope scope) {
    List<Solution> derived = new ArrayList<>();
    return point -> {
      if (Workload.of(side, point) <= DIRECT_TERMS) {
        return PartialValues.of(() -> DirectSum.evaluate(side, point));
      }
      if (derived.isEmpty()) {
        derived.add(Solver.derive(side, scope, new DerivationLog(Form.RUNNING_SUM), false));
      }
      return PartialValues.of(() -> SolutionEvaluator.evaluate(derived.get(0), point));
    };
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
    Piecewise<Outcome> values = derivation.everywhere(left, outline, true);
    Piecewise<Outcome> claimed =
        derivation.everywhere(new Definition.Formula(right), outline, true);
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

  /**
   * Tries again, where both sides are defined, with their difference as one sum, as for two tails.
   */
  private static List<Region> underOneSum(
      Definition left, Expr right, Derivation derivation, Region region) {
    List<Expr> subtracted =
        right instanceof Expr.Addition addition ? addition.terms() : List.of(right);
    Optional<Expr> difference =
        left instanceof Definition.Formula formula
            ? Parts.merged(
                Exprs.add(
                    formula.value(), Exprs.add(subtracted.stream().map(Exprs::negate).toList())),
                derivation.roles().scope())
            : Optional.empty();
    if (difference.isEmpty()) {
      return List.of(region);
    }
    DerivationContext context = derivation.context(Optional.empty());
    List<Region> open = new ArrayList<>();
    for (Piece<Outcome> piece :
        derivation.everywhere(new Definition.Formula(difference.get()), region, true).pieces()) {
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
