package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Attempts;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.result.SequenceTable;
import dev.closedform.processor.solve.result.SolutionWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds the best form of a definition by trying methods in turn. An instance serves for one
 * solution.
 */
public final class Strategy {
  /**
   * The methods, in the order in which they are tried. Each makes no attempt where it does not
   * apply.
   */
  private static final List<Method> METHODS =
      List.of(
          new Method(Turn.UNTIL_SATISFIED, AsWhole::attempts),
          new Method(Turn.TO_CLOSE, MergedSums::attempts),
          new Method(Turn.LAST_RESORT, PowerSums::attempts),
          new Method(Turn.LAST_RESORT, ZetaSums::attempts),
          new Method(Turn.LAST_RESORT, LogarithmSums::attempts),
          new Method(Turn.LAST_RESORT, RealSums::attempts),
          new Method(Turn.LAST_RESORT, FixedParts::attempts),
          new Method(Turn.LAST_RESORT, SeriesSums::attempts),
          new Method(Turn.LAST_RESORT, Loops::attempts),
          new Method(Turn.LAST_RESORT, ByParts::attempts),
          new Method(Turn.LAST_RESORT, GivenRules::attempts),
          new Method(Turn.TO_STRENGTHEN, ByLayers::attempts),
          new Method(Turn.TO_CLOSE, RationalSums::attempts));

  private record Method(Turn turn, Function<Goal, List<Supplier<Candidate>>> attempts) {}

  /** When a method is tried, and when its result is kept. */
  private enum Turn {
    /** Until a candidate leaves nothing to wish for; any better one is kept. */
    UNTIL_SATISFIED,
    /** If there is a candidate, but no closed form; only a closed form is kept. */
    TO_CLOSE,
    /**
     * If there is no candidate. The first that applies decides, and its refusal is the one shown.
     */
    LAST_RESORT,
    /** If there is no closed form; only a stronger form is kept. */
    TO_STRENGTHEN
  }

  private final Derivations derivations;
  private final Form allow;
  private final boolean mayTurnReal;
  private final DerivationLog log;
  private final SequenceTable sequences = new SequenceTable();

  /** The definition that is solved, of which each other goal is a case or a part. */
  private Optional<Goal> whole = Optional.empty();

  /** Takes the weakest form that the user accepts. */
  public Strategy(Derivations derivations, Form allow) {
    this(derivations, allow, false);
  }

  /** Also takes whether a finite sum of fractions may be written by real functions. */
  public Strategy(Derivations derivations, Form allow, boolean mayTurnReal) {
    this.mayTurnReal = mayTurnReal;
    this.derivations = derivations;
    this.allow = allow;
    this.log = new DerivationLog(allow == Form.CLOSED);
  }

  /** Returns the best form with its identities checked, or refuses if that form is not allowed. */
  public Solution solve(Definition definition, Scope scope, boolean mustBeDefined) {
    start(definition, scope);
    Candidate candidate = best(definition, scope, mustBeDefined);
    if (mustBeDefined
        && Definitions.isEndless(definition)
        && candidate.branches().stream().allMatch(branch -> branch.value().isUndefined())) {
      throw new Refusal(
          Tag.UNDEFINED,
          "The series diverges, or has an undefined term. Give it a finite limit, or correct the summand.");
    }
    return written(candidate, scope);
  }

  /** Does the same with another definition in some regions, if that has a value in any. */
  public Optional<Solution> solveExcept(
      Definition definition, Scope scope, Definition other, List<Region> regions) {
    start(other, scope);
    List<Branch> exceptions = new ArrayList<>();
    for (Region region : regions.stream().distinct().toList()) {
      List<Branch> own =
          ifAsStrong(other, scope.within(region), Form.RUNNING_SUM)
              .filter(found -> !found.asFormula().isEndless())
              .map(Candidate::branches)
              .orElse(List.of());
      if (own.stream().anyMatch(branch -> !branch.value().isUndefined())) {
        own.forEach(
            branch -> exceptions.add(0, branch.asSpecial().under(RegionTests.write(region))));
      }
    }
    if (exceptions.isEmpty()) {
      return Optional.empty();
    }
    Candidate candidate = best(definition, scope, true);
    for (Branch branch : exceptions) {
      candidate = candidate.unless(branch);
    }
    return Optional.of(written(candidate.pruned(scope), scope));
  }

  private void start(Definition definition, Scope scope) {
    whole = Optional.of(new Goal(this, definition, scope, true, new Attempts<>(log.identities())));
  }

  private Solution written(Candidate candidate, Scope scope) {
    if (candidate.asFormula().isEndless()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "At special values of the parameters this series would have to be added term by term. Exclude them with where.");
    }
    List<Identity> identities = derivations.check(log);
    candidate.verdict().requireAllowed(allow);
    return new SolutionWriter(sequences, scope.names())
        .write(candidate, log.certificates(), identities);
  }

  Candidate best(Definition definition, Scope scope, boolean mustBeDefined) {
    Optional<SpecialValue> pinned = scope.pinned(definition);
    Optional<Scope> rest = pinned.flatMap(scope::at);
    if (rest.isPresent()) {
      return best(
          Definitions.substitute(definition, pinned.orElseThrow().substitution()),
          rest.get(),
          mustBeDefined);
    }
    Candidate best =
        tryMethods(
            new Goal(this, definition, scope, mustBeDefined, new Attempts<>(log.identities())));
    return scope.hasEquation()
        ? best.with(best.verdict().unproved("The equation in where could not be used."))
        : best;
  }

  /** Returns a candidate only if there is one of at least this form. */
  Optional<Candidate> ifAsStrong(Definition definition, Scope scope, Form form) {
    Attempts<Optional<Candidate>> attempts = new Attempts<>(log.identities());
    attempts.offer(Optional::empty, (candidate, old) -> false);
    attempts.offer(
        () ->
            Optional.of(best(definition, scope, false))
                .filter(candidate -> candidate.form().compareTo(form) <= 0),
        (candidate, old) -> candidate.isPresent());
    return attempts.best();
  }

  Piecewise<Outcome> derive(Definition definition, ParameterRoles roles) {
    return derivations.values(definition, roles, log);
  }

  /**
   * Returns the term of the method's own recurrence, stepped as given. That is right also where a
   * pole is only possible.
   */
  Expr ownTerm() {
    return GivenRules.term(whole.orElseThrow());
  }

  boolean mayTurnReal() {
    return mayTurnReal;
  }

  Form allow() {
    return allow;
  }

  DerivationLog log() {
    return log;
  }

  SequenceTable sequences() {
    return sequences;
  }

  private Candidate tryMethods(Goal goal) {
    Attempts<Candidate> attempts = goal.attempts();
    boolean hasResorted = false;
    for (Method method : METHODS) {
      if (!isDue(method.turn, attempts.found(), hasResorted)) {
        continue;
      }
      for (Supplier<Candidate> attempt : method.attempts.apply(goal)) {
        if (!isDue(method.turn, attempts.found(), hasResorted)) {
          break;
        }
        if (method.turn == Turn.LAST_RESORT) {
          hasResorted = true;
          attempts.forgetFailure();
        }
        attempts.offer(attempt, (candidate, old) -> isKept(method.turn, candidate, old));
      }
    }
    return attempts.best();
  }

  private boolean isDue(Turn turn, Optional<Candidate> best, boolean hasResorted) {
    return switch (turn) {
      case UNTIL_SATISFIED -> best.isEmpty() || !isSatisfying(best.get());
      case TO_CLOSE -> best.isPresent() && best.get().form() != Form.CLOSED;
      case LAST_RESORT -> best.isEmpty() && !hasResorted;
      case TO_STRENGTHEN -> best.isEmpty() || best.get().form() != Form.CLOSED;
    };
  }

  private boolean isKept(Turn turn, Candidate candidate, Candidate old) {
    int weaker = candidate.form().compareTo(old.form());
    return switch (turn) {
      case UNTIL_SATISFIED -> weaker < 0 || (weaker == 0 && isBetterOfOneForm(candidate, old));
      case TO_CLOSE -> candidate.form() == Form.CLOSED;
      case LAST_RESORT, TO_STRENGTHEN -> weaker < 0;
    };
  }

  /** Integer parameters add only harmonic numbers, which hardly close a recurrence past order 1. */
  private boolean isSatisfying(Candidate candidate) {
    boolean accepted =
        candidate.form() == Form.RECURRENCE
            && candidate.verdict().order() > 1
            && allow != Form.CLOSED;
    return (candidate.form() == Form.CLOSED || accepted) && !candidate.loopsAtIntegers();
  }

  /** A later choice of roles has more derived branches, but a proof is never given up. */
  private boolean isBetterOfOneForm(Candidate candidate, Candidate old) {
    boolean refused = candidate.form() == Form.RUNNING_SUM || candidate.form().compareTo(allow) > 0;
    return refused
        ? candidate.verdict().classification().proved() || !old.verdict().classification().proved()
        : old.loopsAtIntegers() && !candidate.loopsAtIntegers();
  }
}
