package dev.closedform.processor.solve.strategy;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.cases.SpecialValue;
import dev.closedform.processor.solve.derivation.Attempts;
import dev.closedform.processor.solve.derivation.Derivation;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Verdict;
import dev.closedform.processor.solve.result.Candidate;
import dev.closedform.processor.solve.result.Remarks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Chooses the best way to evaluate a definition. */
public record Strategy(DerivationLog log) {
  /** A wider strip is derived as if it had no far side. */
  private static final int MOST_LAYERS = 12;

  /** Plans a method's own definition, which must be defined at some large arguments. */
  public Candidate planDefined(Definition definition, Scope scope) {
    return plan(definition, scope, true);
  }

  public Candidate plan(Definition definition, Scope scope) {
    return plan(definition, scope, false);
  }

  /** Returns a plan only if there is one of at least this form. */
  Optional<Candidate> planIfAsStrong(Definition definition, Scope scope, Form form) {
    Attempts<Optional<Candidate>> attempts = new Attempts<>(log.identities());
    attempts.offer(Optional::empty, (plan, old) -> false);
    attempts.offer(
        () ->
            Optional.of(plan(definition, scope))
                .filter(plan -> plan.verdict().form().compareTo(form) <= 0),
        (plan, old) -> plan.isPresent());
    return attempts.best();
  }

  /** Returns whether a region holds points at which all the variables are as large as one likes. */
  public static boolean isLarge(Region region, Set<String> variables) {
    Region natural = region.intersect(Scope.natural(variables));
    return !natural.isEmpty()
        && variables.stream()
            .allMatch(name -> natural.range(Linear.variable(name)).highest().isEmpty());
  }

  private Candidate plan(Definition definition, Scope scope, boolean mustBeDefined) {
    Optional<SpecialValue> pinned = scope.pinned(definition);
    Optional<Scope> rest = pinned.flatMap(scope::at);
    if (rest.isPresent()) {
      return plan(
          Definitions.substitute(definition, pinned.orElseThrow().substitution()),
          rest.get(),
          mustBeDefined);
    }
    Attempts<Candidate> attempts = new Attempts<>(log.identities());
    boolean isClosed =
        attempts
            .offer(() -> bestPlan(definition, scope, mustBeDefined), this::improves)
            .filter(found -> found.verdict().form() == Form.CLOSED)
            .isPresent();
    if (!isClosed && definition instanceof Definition.Formula) {
      scope
          .region()
          .narrowDirection(MOST_LAYERS - 1)
          .filter(form -> !scope.region().range(form).isWithin(0))
          .ifPresent(
              form ->
                  attempts.offer(
                      () -> byLayers(definition, scope, form),
                      (layered, old) ->
                          layered.verdict().form().compareTo(old.verdict().form()) < 0));
    }
    Candidate plan = attempts.best();
    return scope.hasEquation()
        ? plan.with(plan.verdict().unproved("The equation in where could not be used."))
        : plan;
  }

  /** Where the arguments are confined to a strip, each of its lines has one parameter fewer. */
  private Candidate byLayers(Definition definition, Scope scope, Linear form) {
    Range range = scope.region().range(form);
    List<Branch> branches = new ArrayList<>();
    Verdict verdict = Verdict.CLOSED;
    for (Rational value = Rational.of(range.lowest().orElseThrow().ceil());
        value.compareTo(range.highest().orElseThrow()) <= 0;
        value = value.add(Rational.ONE)) {
      Region line = Region.ALL.zero(form.add(value.negate()));
      if (!scope.within(line).admitted().isEmpty()) {
        Candidate own = plan(definition, scope.within(line));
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

  private Candidate bestPlan(Definition definition, Scope scope, boolean mustBeDefined) {
    Attempts<Candidate> attempts = new Attempts<>(log.identities());
    Optional<Candidate> best = Optional.empty();
    for (ParameterRoles roles : ParameterRoles.all(List.of(definition), scope)) {
      best = attempts.offer(() -> plan(definition, roles, mustBeDefined), this::improves);
      if (best.filter(this::isSatisfying).isPresent()) {
        break;
      }
    }
    if (definition instanceof Definition.Formula formula) {
      if (best.isEmpty()) {
        return new Parts(this, scope, mustBeDefined)
            .plan(formula.value(), attempts.failure().orElseThrow());
      }
      if (best.get().verdict().form() != Form.CLOSED) {
        Parts.merged(formula.value(), scope)
            .ifPresent(
                merged ->
                    attempts.offer(
                        () -> plan(new Definition.Formula(merged), scope),
                        (plan, old) -> plan.verdict().form() == Form.CLOSED));
      }
    }
    return attempts.best();
  }

  /** Integer parameters add only harmonic numbers, which hardly close a recurrence past order 1. */
  private boolean isSatisfying(Candidate plan) {
    Verdict verdict = plan.verdict();
    boolean accepted = verdict.form() == Form.RECURRENCE && verdict.order() > 1 && !log.thorough();
    return (verdict.form() == Form.CLOSED || accepted) && !plan.loopsAtIntegers();
  }

  /**
   * Among equal forms a later choice of roles has more derived branches, but a proof is never given
   * up.
   */
  private boolean improves(Candidate plan, Candidate old) {
    Form form = plan.verdict().form();
    if (form != old.verdict().form()) {
      return form.compareTo(old.verdict().form()) < 0;
    }
    boolean refused = form == Form.RUNNING_SUM || form.compareTo(log.allow()) > 0;
    return refused
        ? plan.verdict().classification().proved() || !old.verdict().classification().proved()
        : old.loopsAtIntegers() && !plan.loopsAtIntegers();
  }

  private Candidate plan(Definition definition, ParameterRoles roles, boolean mustBeDefined) {
    Derivation derivation = new Derivation(roles, log);
    Piecewise<Outcome> values = derivation.values(definition);
    if (mustBeDefined) {
      UndefinedSums.require(definition, roles, values);
    }
    Supplier<Expr> fallback =
        () ->
            definition instanceof Definition.Formula formula
                ? formula.value()
                : unsolved(definition, derivation);
    Candidate plan =
        new BranchWriter(this, definition, roles, fallback)
            .write(values)
            .remarking(
                mustBeDefined ? Remarks.generatingFunction(definition, roles, values) : List.of());
    boolean specialised =
        !roles.frozen().isEmpty() || !roles.scope().fractions().containsAll(roles.generic());
    return specialised
            && plan.verdict().form() != Form.CLOSED
            && !Verdict.of(values).classification().kind().equals(Classification.Kind.NO_TELESCOPER)
        ? plan.with(
            plan.verdict()
                .unproved(
                    "That was only shown with an integer parameter taken as an arbitrary number."))
        : plan;
  }

  /** Steps a given recurrence as it stands, where a step that divides by zero has no value. */
  private Expr unsolved(Definition definition, Derivation derivation) {
    ParameterRoles roles = derivation.roles();
    boolean plainDivisors =
        Definitions.formulas(definition).stream()
            .noneMatch(formula -> hidesPoles(formula, roles.generic(), false));
    if (!plainDivisors) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The special values of the parameters in this recurrence cannot be described.");
    }
    Region outline = roles.scope().outline(roles.variables(definition));
    Expr undefined = new Expr.Undefined("a step of the recurrence divides by zero");
    return new BranchWriter(this, definition, roles, () -> undefined)
        .write(derivation.everywhere(definition, outline, false))
        .asFormula();
  }

  /** Stepping such a factor can divide by zero where the factor itself does not. */
  private static boolean hidesPoles(Expr node, Set<String> generic, boolean below) {
    if (node instanceof Expr.Call call && !Collections.disjoint(Names.free(call), generic)) {
      boolean harmless =
          call.function() == Builtin.BINOMIAL
              && generic.containsAll(Names.free(call.arguments().get(0)))
              && call.arguments().get(1) instanceof Expr.Name;
      return below || !harmless;
    }
    List<Expr> divisors = node instanceof Expr.Product product ? product.divisors() : List.of();
    return Rewriter.children(node).stream()
        .anyMatch(
            child ->
                hidesPoles(
                    child,
                    generic,
                    below || node instanceof Expr.Power || divisors.contains(child)));
  }
}
