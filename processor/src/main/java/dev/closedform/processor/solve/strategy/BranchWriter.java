package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.TermWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.proof.Coverage;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Writes a function on regions as branches, each after the special values that it excludes. */
final class BranchWriter {
  private final Strategy strategy;
  private final Definition definition;
  private final ParameterRoles roles;
  private final Supplier<Expr> fallback;
  private final List<Branch> branches = new ArrayList<>();
  private Verdict verdict = Verdict.CLOSED;
  private boolean loopsAtIntegers;

  /** The fallback evaluates the definition as it stands. */
  BranchWriter(
      Strategy strategy, Definition definition, ParameterRoles roles, Supplier<Expr> fallback) {
    this.strategy = strategy;
    this.definition = definition;
    this.roles = roles;
    this.fallback = fallback;
  }

  Candidate write(Piecewise<Outcome> function) {
    Region admitted = roles.scope().region();
    Piecewise<Outcome> relevant =
        function.filter(piece -> !piece.region().intersect(admitted).isEmpty());
    Coverage.require(relevant.regions(), admitted);
    verdict = Verdict.checked(relevant, roles.scope());
    List<Piece<Outcome>> pieces = new ArrayList<>(relevant.pieces());
    pieces.sort(Comparator.comparing(this::generality));
    int general = generality(pieces.get(pieces.size() - 1));
    for (int i = 0; i < pieces.size(); i++) {
      Piece<Outcome> piece = pieces.get(i);
      List<Region> later =
          pieces.subList(i + 1, pieces.size()).stream()
              .map(other -> other.region().intersect(admitted))
              .toList();
      Condition guard =
          later.isEmpty() ? Condition.ALWAYS : RegionTests.separating(piece.region(), later);
      if (piece.value() instanceof Outcome.Value value) {
        Branch.Role role = generality(piece) == general ? Branch.Role.GENERAL : Branch.Role.SPECIAL;
        addValue(guard, value, piece.region().intersect(admitted), role);
      } else if (piece.value() instanceof Outcome.Undefined undefined) {
        String reason =
            undefined.culprit() instanceof Expr.Undefined given
                ? given.reason()
                : Printer.print(roles.restore(undefined.culprit())) + " " + undefined.reason();
        add(guard, new Expr.Undefined(reason), Branch.Role.SPECIAL);
      } else {
        requireLoopAllowed(piece.region().intersect(admitted));
        add(guard, fallback.get(), Branch.Role.TERM_BY_TERM);
      }
    }
    return new Candidate(List.copyOf(branches), verdict, loopsAtIntegers, List.of());
  }

  /** Ranks the pieces so that the result for large arguments comes last. */
  private int generality(Piece<Outcome> piece) {
    if (!(piece.value() instanceof Outcome.Value value)) {
      return 0;
    }
    boolean large = piece.region().isLarge(roles.variables(definition));
    boolean wide = piece.region().narrowDirection(TermSum.REACH).isEmpty();
    return 1 + (large ? 4 : 0) + (wide ? 2 : 0) + (value.sum().isZero() ? 0 : 1);
  }

  private void addValue(Condition guard, Outcome.Value value, Region region, Branch.Role role) {
    TermWriter writer = new TermWriter(region, roles.regularity(), strategy.sequences()::term);
    Expr formula = roles.restore(writer.write(value.sum()));
    Set<PossiblePole> possiblePoles = new LinkedHashSet<>(value.possiblePoles());
    possiblePoles.addAll(writer.possiblePoles());
    List<Condition> loops = new ArrayList<>();
    Scope remaining = roles.scope().within(region);
    for (PossiblePole possiblePole : PoleTests.possible(possiblePoles, roles, region)) {
      if (addSpecialValue(guard, possiblePole, remaining)) {
        remaining = remaining.assuming(new Condition.Not(PoleTests.test(possiblePole)));
      } else {
        loops.add(PoleTests.test(possiblePole));
        Set<String> names = possiblePole.polynomial().variables();
        boolean integral = Collections.disjoint(names, roles.scope().fractions());
        Region natural = region.intersect(Region.natural(roles.scope().integers()));
        loopsAtIntegers |=
            integral && !PoleTests.possible(List.of(possiblePole), roles, natural).isEmpty();
      }
    }
    if (!loops.isEmpty()) {
      add(Exprs.all(List.of(guard, Exprs.any(loops))), fallback.get(), Branch.Role.TERM_BY_TERM);
    }
    add(guard, formula, role);
  }

  /** Derives the definition again where a parameter has the value that makes a divisor zero. */
  private boolean addSpecialValue(Condition guard, PossiblePole possiblePole, Scope outer) {
    Set<String> names = possiblePole.polynomial().variables();
    boolean fixed = names.size() == 1 || Collections.disjoint(names, roles.variables(definition));
    Optional<SpecialValue> special =
        Optional.of(possiblePole)
            .filter(ignored -> fixed && !possiblePole.isRanged())
            .flatMap(ignored -> SpecialValue.of(possiblePole.polynomial(), roles.scope()))
            .filter(value -> value.appliesTo(definition));
    if (special.isEmpty()) {
      return false;
    }
    Optional<Scope> scope = outer.at(special.get());
    if (scope.isEmpty()) {
      return true;
    }
    Definition there = Definitions.substitute(definition, special.get().substitution());
    Optional<Candidate> candidate = strategy.ifAsStrong(there, scope.get(), verdict.form());
    for (Branch branch : candidate.map(Candidate::branches).orElse(List.of())) {

      add(
          Exprs.all(List.of(guard, special.get().test(), branch.guard())),
          branch.value(),
          branch.asSpecial().role());
    }
    return candidate.isPresent();
  }

  private void requireLoopAllowed(Region region) {
    Set<String> variables = roles.variables(definition);
    Region natural = region.intersect(roles.ordinary(definition));
    boolean small =
        variables.stream()
            .allMatch(
                name ->
                    natural.range(Linear.variable(name)).isWithin(DerivationContext.smallWidth()));
    if (!natural.isEmpty() && !small) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The boundary terms could not be proved where "
              + Printer.print(RegionTests.write(natural.simplified()))
              + ". Exclude those arguments with where.");
    }
  }

  private void add(Condition guard, Expr value, Branch.Role role) {
    Branch last = branches.isEmpty() ? null : branches.get(branches.size() - 1);
    if (last == null || !last.value().equals(value)) {
      branches.add(new Branch(guard, value, role));
      return;
    }
    Condition either =
        guard.equals(Condition.ALWAYS) ? guard : Exprs.any(List.of(last.guard(), guard));
    branches.set(branches.size() - 1, new Branch(either, value, role));
  }
}
