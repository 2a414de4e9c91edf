package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Form;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.LinearRule;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Lowers each of the forms that a method's value is proved to have. */
final class WayBuilder {
  static final String DOUBLING = "Doubling";

  /** Further special cases are left to the general path. */
  private static final int MAX_SPECIAL_CASES = 3;

  /** Up to here, an argument is served well enough by adding the terms. */
  private static final int SMALL = 40;

  private static final Expr NO_CASE = new Expr.Undefined("left to a later way");

  private final Problem problem;
  private final Solution solution;

  WayBuilder(Problem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
  }

  /** The definition as it stands: a formula with its terms added, or a recurrence stepped. */
  Optional<Way> written(Target target, int maxTurns) {
    if (problem.definition() instanceof Definition.Formula formula) {
      String name = formula.value().hasSum() ? "Terms" : "Formula";
      return cases(name, options(target, maxTurns, false), formula.value());
    }
    return recurrence("Steps", options(target, maxTurns, false), false);
  }

  /** The definition, with its sums added outward from their peaks. */
  Optional<Way> walked() {
    return problem.definition() instanceof Definition.Formula formula && formula.value().hasSum()
        ? cases("Walk", options(Target.PLAIN, 1, true), formula.value())
        : Optional.empty();
  }

  /** A given recurrence with constant coefficients, by doubling its index. */
  Optional<Way> doubled(Target target, int maxTurns) {
    return recurrence(DOUBLING, options(target, maxTurns, false), true);
  }

  /**
   * The solution: its general cases, and if asked, those special ones that are worth their code.
   */
  Optional<Way> derived(Target target, int maxTurns, boolean withSpecialCases) {
    PlanOptions options = options(target, maxTurns, false);
    List<Branch> branches = new ArrayList<>();
    boolean hasLoop =
        !withSpecialCases
            || solution.form() != Form.CLOSED
            || !(problem.definition() instanceof Definition.Formula)
            || (isWorthLoop() && written(target, maxTurns).isPresent());
    int special = withSpecialCases ? 0 : MAX_SPECIAL_CASES;
    for (Branch branch : solution.branches()) {
      boolean isWanted =
          branch.role() == Branch.Role.GENERAL
              || (isWorthCode(branch, options, hasLoop) && special++ < MAX_SPECIAL_CASES);
      branches.add(isWanted ? branch : new Branch(branch.guard(), NO_CASE, branch.role()));
    }
    String name =
        solution.form() == Form.CLOSED
            ? "Closed"
            : Definitions.isEndless(problem.definition()) ? "Series" : "Recurrence";
    return cases(name, options, CaseTree.of(branches));
  }

  /** Returns whether adding the terms can be cheaper than the closed form. */
  boolean isWorthLoop() {
    return !Polynomials.isPiecewise(solution.principal().value());
  }

  /**
   * A case is, if it costs next to nothing, or holds for positive arguments that no short loop
   * serves.
   */
  private boolean isWorthCode(Branch branch, PlanOptions options, boolean hasLoop) {
    if (branch.role() == Branch.Role.TERM_BY_TERM
        || Rewriter.contains(branch.value(), Expr.Undefined.class::isInstance)) {
      return false;
    }
    return Polynomials.isPiecewise(branch.value())
        || NoPlan.attempt(() -> admitsIntegers(branch.guard(), options, hasLoop ? SMALL : 0))
            .orElse(false);
  }

  private boolean admitsIntegers(Condition guard, PlanOptions options, int above) {
    BlockBuilder block = new BlockBuilder(integerParameters());
    integerParameters()
        .forEach(name -> block.assume(new PlanTest.Natural(Polynomial.variable(name))));
    Set<String> tested = new TreeSet<>();
    Rewriter.operands(guard).forEach(operand -> tested.addAll(Names.free(operand)));
    block.require(guard.accept(new TestLowering(options, block)));
    return integerParameters().containsAll(tested)
        && tested.stream()
            .anyMatch(
                name ->
                    !block.knowledge().isNatural(Polynomial.variable(name).negate().add(above)));
  }

  private List<String> integerParameters() {
    List<String> integers = new ArrayList<>();
    for (Parameter parameter : problem.parameters()) {
      if (parameter.type().isIntegral()) {
        integers.add(parameter.name());
      }
    }
    return integers;
  }

  private PlanOptions options(Target target, int maxTurns, boolean walks) {
    return new PlanOptions(target, maxTurns, walks, solution);
  }

  private Optional<Way> cases(String name, PlanOptions options, Expr formula) {
    return way(
        name,
        options,
        block ->
            new CaseLowering(options)
                .answer(block.withGrowthNamed(Rewriter.expanded(formula)), block));
  }

  private Optional<Way> recurrence(String name, PlanOptions options, boolean doubles) {
    if (!(problem.definition() instanceof Definition.Recurrence recurrence)) {
      return Optional.empty();
    }
    Optional<GivenRule> fractional =
        solution.rule().filter(rule -> rule.kind() == GivenRule.Kind.FRACTIONAL && !doubles);
    if (fractional.isPresent()) {
      return stepped(
          name,
          options,
          block ->
              block.add(
                  new PlanStatement.Return(
                      new SequenceLowering(new Lowering(options, block))
                          .fractional(fractional.get()),
                      false)));
    }
    return LinearRule.of(recurrence)
        .flatMap(
            rule ->
                stepped(name, options, block -> step(recurrence, rule, doubles, options, block)));
  }

  private Optional<Way> stepped(String name, PlanOptions options, Consumer<BlockBuilder> lowering) {
    return way(
        name,
        options,
        block -> {
          solution.branches().stream()
              .filter(branch -> branch.role() == Branch.Role.OUTSIDE)
              .forEach(
                  branch ->
                      block.require(
                          branch.guard().accept(new TestLowering(options, block)).negate()));
          lowering.accept(block);
        });
  }

  private static void step(
      Definition.Recurrence recurrence,
      LinearRule rule,
      boolean doubles,
      PlanOptions options,
      BlockBuilder block) {
    Lowering lowering = new Lowering(options, block);
    Step term = new SequenceLowering(lowering).given(recurrence, rule, doubles);
    block.add(new PlanStatement.Return(term, false));
  }

  private Optional<Way> way(String name, PlanOptions options, Consumer<BlockBuilder> lowering) {
    String title =
        switch (options.target()) {
          case WORD, RESIDUE, PLAIN -> name;
          case COMPENSATED -> name + "Compensated";
          case BIG -> "Big";
          case LIFTED -> "Lifted";
          case DIGITS -> "Digits";
        };
    return NoPlan.attempt(
        () -> {
          BlockBuilder block = new BlockBuilder(integerParameters());
          block.require(problem.where().accept(new TestLowering(options, block)));
          lowering.accept(block);
          return new Way(title, options.target(), block.statements());
        });
  }
}
