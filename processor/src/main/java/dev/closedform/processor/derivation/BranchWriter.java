package dev.closedform.processor.derivation;

import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Printer;
import dev.closedform.processor.formula.Refusal;
import dev.closedform.processor.formula.Tag;
import dev.closedform.processor.proof.Coverage;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.solution.Branch;
import dev.closedform.processor.term.Hazard;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.term.Workspace;
import dev.closedform.processor.translation.TermWriter;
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
  private final Planner planner;
  private final Definition definition;
  private final Reading reading;
  private final Supplier<Expr> fallback;
  private final List<Branch> branches = new ArrayList<>();
  private Verdict verdict = Verdict.CLOSED;
  private boolean loopsAtIntegers;

  /** The fallback evaluates the definition as it stands. */
  BranchWriter(Planner planner, Definition definition, Reading reading, Supplier<Expr> fallback) {
    this.planner = planner;
    this.definition = definition;
    this.reading = reading;
    this.fallback = fallback;
  }

  Plan write(Piecewise<Outcome> function) {
    Region admitted = reading.scope().region();
    Piecewise<Outcome> relevant =
        function.filter(piece -> !piece.region().intersect(admitted).isEmpty());
    Coverage.require(relevant.regions(), admitted);
    verdict = Verdict.checked(relevant, reading.scope());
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
          later.isEmpty() ? Condition.ALWAYS : Guards.separating(piece.region(), later);
      if (piece.value() instanceof Outcome.Value value) {
        Branch.Role role = generality(piece) == general ? Branch.Role.GENERAL : Branch.Role.SPECIAL;
        addValue(guard, value, piece.region().intersect(admitted), role);
      } else if (piece.value() instanceof Outcome.Undefined undefined) {
        String reason =
            Printer.print(reading.restore(undefined.culprit())) + " " + undefined.reason();
        add(guard, new Expr.Undefined(reason), Branch.Role.SPECIAL);
      } else {
        requireLoopAllowed(piece.region().intersect(admitted));
        add(guard, fallback.get(), Branch.Role.TERM_BY_TERM);
      }
    }
    return new Plan(List.copyOf(branches), verdict, loopsAtIntegers, List.of());
  }

  /** Ranks the pieces so that the result for large arguments comes last. */
  private int generality(Piece<Outcome> piece) {
    if (!(piece.value() instanceof Outcome.Value value)) {
      return 0;
    }
    boolean large = Planner.isLarge(piece.region(), reading.variables(definition));
    boolean wide = piece.region().narrowDirection(TermSum.REACH).isEmpty();
    return 1 + (large ? 4 : 0) + (wide ? 2 : 0) + (value.sum().isZero() ? 0 : 1);
  }

  private void addValue(Condition guard, Outcome.Value value, Region region, Branch.Role role) {
    TermWriter writer =
        new TermWriter(region, reading.regularity(), planner.notebook().sequences()::term);
    Expr formula = reading.restore(writer.write(value.sum()));
    Set<Hazard> hazards = new LinkedHashSet<>(value.hazards());
    hazards.addAll(writer.hazards());
    List<Condition> loops = new ArrayList<>();
    Scope remaining = reading.scope().within(region);
    for (Hazard hazard : Hazards.possible(hazards, reading, region)) {
      if (addSpecialValue(guard, hazard, remaining)) {
        remaining = remaining.assuming(new Condition.Not(Hazards.test(hazard)));
      } else {
        loops.add(Hazards.test(hazard));
        Set<String> names = hazard.polynomial().variables();
        boolean integral = Collections.disjoint(names, reading.scope().fractions());
        Region natural = region.intersect(Scope.natural(reading.scope().integers()));
        loopsAtIntegers |=
            integral && !Hazards.possible(List.of(hazard), reading, natural).isEmpty();
      }
    }
    if (!loops.isEmpty()) {
      add(Exprs.all(List.of(guard, Exprs.any(loops))), fallback.get(), Branch.Role.TERM_BY_TERM);
    }
    add(guard, formula, role);
  }

  /** Derives the definition again where a parameter has the value that makes a divisor zero. */
  private boolean addSpecialValue(Condition guard, Hazard hazard, Scope outer) {
    Set<String> names = hazard.polynomial().variables();
    boolean fixed = names.size() == 1 || Collections.disjoint(names, reading.variables(definition));
    Optional<SpecialValue> special =
        Optional.of(hazard)
            .filter(ignored -> fixed && !hazard.isRanged())
            .flatMap(ignored -> SpecialValue.of(hazard.polynomial(), reading.scope()))
            .filter(value -> value.appliesTo(definition));
    if (special.isEmpty()) {
      return false;
    }
    Optional<Scope> scope = outer.at(special.get());
    if (scope.isEmpty()) {
      return true;
    }
    Definition there = Definitions.substitute(definition, special.get().substitution());
    Optional<Plan> plan = planner.planIfAsStrong(there, scope.get(), verdict.form());
    for (Branch branch : plan.map(Plan::branches).orElse(List.of())) {
      Branch.Role role = branch.role() == Branch.Role.GENERAL ? Branch.Role.SPECIAL : branch.role();
      add(Exprs.all(List.of(guard, special.get().test(), branch.guard())), branch.value(), role);
    }
    return plan.isPresent();
  }

  private void requireLoopAllowed(Region region) {
    Set<String> variables = reading.variables(definition);
    Region natural = region.intersect(reading.ordinary(definition));
    boolean small =
        variables.stream()
            .allMatch(
                name -> natural.range(Linear.variable(name)).isWithin(Workspace.smallWidth()));
    if (!natural.isEmpty() && !small) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The boundary terms could not be proved where "
              + Printer.print(Guards.write(natural.simplified()))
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
