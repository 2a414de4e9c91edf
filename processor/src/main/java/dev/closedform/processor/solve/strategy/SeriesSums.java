package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.real.ReachableBranches;
import dev.closedform.processor.solve.real.SignCells;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.series.Tail;
import dev.closedform.processor.solve.series.TailPart;
import dev.closedform.processor.solve.series.TailSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Sums a series with a finite lower limit: a finite head, and a tail by cases of convergence. */
final class SeriesSums {
  private final Goal goal;
  private final List<Verdict> verdicts = new ArrayList<>();

  private SeriesSums(Goal goal) {
    this.goal = goal;
  }

  static List<Supplier<Candidate>> attempts(Goal goal) {
    return goal.sum().filter(sum -> !sum.isFinite() || sum.summand().isEndless()).stream()
        .<Supplier<Candidate>>map(sum -> () -> new SeriesSums(goal).candidate(sum))
        .toList();
  }

  private Candidate candidate(Expr.Sum given) {
    Scope scope = goal.scope();
    Expr.Sum renamed = given.avoiding(scope.names());
    Expr.Sum sum =
        Rewriter.find(renamed.summand(), Expr.Sum.class).isEmpty()
            ? renamed
            : renamed.of(goal.solved(renamed.summand(), inside(renamed), verdicts));
    if (sum.isFinite()) {
      Candidate outer = goal.bestInstead(sum, scope);
      return outer.with(verdicts.stream().reduce(outer.verdict(), Verdict::and));
    }
    Set<String> unbounded = new TreeSet<>(scope.integers());
    unbounded.removeIf(
        name ->
            !Names.free(sum).contains(name)
                || scope.region().range(Linear.variable(name)).highest().isPresent());
    List<Branch> branches = new ArrayList<>();
    List<Branch> ordinary = new ArrayList<>();
    for (Tail tail : Tail.of(sum, scope)) {
      boolean isLarge = tail.scope().region().isLarge(unbounded);
      for (Branch branch : branches(tail, isLarge)) {
        branches.add((isLarge ? branch : branch.asSpecial()).under(RegionTests.write(tail.base())));
        if (isLarge && branch.role() != Branch.Role.TERM_BY_TERM) {
          ordinary.add(branch);
        }
      }
    }
    if (goal.mustBeDefined()
        && !ordinary.isEmpty()
        && ordinary.stream().allMatch(branch -> branch.value().isUndefined())) {
      String fault =
          ordinary.stream().anyMatch(branch -> branch.value().equals(TailSum.DIVERGES))
              ? "The series diverges"
              : "The series has an undefined term";
      throw new Refusal(
          Tag.UNDEFINED,
          fault
              + (Names.free(sum).isEmpty() ? "" : " at all ordinary arguments")
              + ". Give it a finite limit, or correct the summand.",
          given);
    }
    return Candidate.of(branches, verdicts).pruned(scope);
  }

  private Scope inside(Expr.Sum sum) {
    Scope scope = goal.scope().with(sum.index(), true);
    Optional<Linear> first =
        scope
            .knowledge()
            .linear(sum.lower())
            .filter(form -> scope.integers().containsAll(form.variables()));
    return first
        .map(
            form ->
                scope.within(Region.ALL.nonNegative(Linear.variable(sum.index()).subtract(form))))
        .orElse(scope);
  }

  private List<Branch> branches(Tail tail, boolean isLarge) {
    Scope scope = tail.scope();
    Expr.Sum sum = tail.sum();
    TailSum total = TailSum.of(tail, goal.strategy().log().identities());
    List<TailPart> parts = total.parts();
    Expr start = PolynomialWriter.write(tail.start());
    Expr head =
        Exprs.add(
            total.cancelled(),
            scope.knowledge().prove(Conditions.atMost(start, sum.lower()))
                ? Exprs.ZERO
                : goal.solved(
                    new Expr.Sum(
                        sum.index(), sum.lower(), LinearCombination.plus(start, -1), sum.summand()),
                    scope,
                    verdicts));
    SignCells known = SignCells.of(scope).assuming(Conditions.not(total.hasPole()));
    Condition converges = Exprs.all(parts.stream().map(TailPart::converges).toList());
    List<Branch> branches = new ArrayList<>();
    branches.add(
        new Branch(
            total.hasPole(),
            new Expr.Undefined("a term of the series is undefined"),
            Branch.Role.SPECIAL));
    for (Polynomial collision : collisions(parts, known)) {
      if (!addSpecialValue(collision, tail, Form.RUNNING_SUM, branches)) {
        throw TailSum.mayCancel();
      }
    }
    Expr exact =
        Exprs.add(
            head,
            Exprs.add(
                parts.stream()
                    .map(part -> withSeriesSolved(part.exact(), scope.assuming(part.converges())))
                    .toList()));
    if (known.admits(converges) && !parts.stream().allMatch(part -> part.closed().isPresent())) {
      boolean isExceptional = !isLarge && closesAtNaturals(tail, branches);
      if (!isExceptional) {
        verdicts.add(
            new Verdict(
                Classification.open(
                    Classification.Kind.INDEFINITE,
                    "The series is of no family whose sum is known."),
                0));
      }
      branches.add(
          new Branch(
              Condition.ALWAYS,
              exact,
              isExceptional ? Branch.Role.TERM_BY_TERM : Branch.Role.GENERAL));
      return ReachableBranches.of(branches, SignCells.of(scope));
    }
    List<Condition> regular = new ArrayList<>(List.of(converges));
    List<Expr> values = new ArrayList<>(List.of(head));
    Set<Polynomial> special = new TreeSet<>();
    for (TailPart part : parts) {
      part.edges().stream()
          .filter(edge -> known.admits(Exprs.all(List.of(isZero(edge), Conditions.not(converges)))))
          .forEach(special::add);
      part.closed()
          .ifPresent(
              closed -> {
                closed.divisors().stream()
                    .filter(divisor -> known.admits(Exprs.all(List.of(isZero(divisor), converges))))
                    .forEach(
                        divisor -> {
                          special.add(divisor);
                          regular.add(Conditions.not(isZero(divisor)));
                        });
                regular.add(closed.condition());
                values.add(withSeriesSolved(closed.value(), scope.assuming(converges)));
              });
    }
    special.forEach(polynomial -> addSpecialValue(polynomial, tail, Form.CLOSED, branches));
    branches.add(
        new Branch(
            Exprs.all(regular), LinearCombination.tidy(Exprs.add(values)), Branch.Role.GENERAL));
    branches.add(
        new Branch(
            Exprs.any(parts.stream().map(TailPart::diverges).toList()),
            TailSum.DIVERGES,
            Branch.Role.SPECIAL));
    branches.add(new Branch(Condition.ALWAYS, exact, Branch.Role.TERM_BY_TERM));
    return ReachableBranches.of(branches, SignCells.of(scope));
  }

  /**
   * Terms may be added at negative arguments, so only the few others on this tail need a closed
   * form.
   */
  private boolean closesAtNaturals(Tail tail, List<Branch> branches) {
    Region natural = Region.natural(tail.scope().integers());
    Scope few = tail.scope().within(natural);
    if (few.region().isEmpty()) {
      return !goal.scope().region().intersect(natural).isEmpty();
    }
    if (few.pinned(goal.definition()).isEmpty()) {
      return false;
    }
    return addDerived(
        goal.strategy().ifAsStrong(goal.definition(), few, Form.CLOSED),
        RegionTests.write(natural),
        branches);
  }

  private static boolean addDerived(
      Optional<Candidate> candidate, Condition test, List<Branch> branches) {
    for (Branch branch : candidate.map(Candidate::branches).orElse(List.of())) {
      branches.add(branch.asSpecial().under(test));
    }
    return candidate.isPresent();
  }

  private Expr withSeriesSolved(Expr node, Scope scope) {
    return node.bindsIndex()
        ? goal.solved(node, scope, verdicts)
        : Rewriter.mapChildren(node, child -> withSeriesSolved(child, scope));
  }

  /** Parts that diverge can cancel only where they grow alike, which is at the zeros of these. */
  private Set<Polynomial> collisions(List<TailPart> parts, SignCells known) {
    Set<Polynomial> collisions = new TreeSet<>();
    for (int i = 0; i < parts.size(); i++) {
      TailPart one = parts.get(i);
      for (TailPart other : parts.subList(0, i)) {
        SignCells neither =
            known.assuming(Conditions.not(Exprs.any(List.of(one.converges(), other.converges()))));
        if (neither.admits(Condition.ALWAYS)) {
          RationalFunction gap =
              one.growth()
                  .flatMap(own -> other.growth().map(own::gap))
                  .filter(difference -> !difference.isZero())
                  .orElseThrow(TailSum::mayCancel)
                  .factored();
          gap.factors().keySet().stream()
              .filter(factor -> !gap.poles().containsKey(factor) && neither.admits(isZero(factor)))
              .forEach(collisions::add);
        }
      }
    }
    return collisions;
  }

  /** Derives the series again where a parameter has the value that makes a polynomial zero. */
  private boolean addSpecialValue(
      Polynomial polynomial, Tail tail, Form form, List<Branch> branches) {
    Optional<SpecialValue> special = SpecialValue.of(polynomial, tail.scope());
    Optional<Scope> there = special.flatMap(tail.scope()::at);
    if (there.isEmpty()) {
      return special.isPresent();
    }
    Expr sum = Names.substitute(tail.sum(), special.orElseThrow().substitution());
    return addDerived(
        goal.strategy().ifAsStrong(new Definition.Formula(sum), there.get(), form),
        special.orElseThrow().test(),
        branches);
  }

  private static Condition isZero(Polynomial polynomial) {
    return Conditions.equal(PolynomialWriter.write(polynomial), Exprs.ZERO);
  }
}
