package dev.closedform.processor.plan;

import dev.closedform.Form;
import dev.closedform.processor.algebra.Polynomial;
import dev.closedform.processor.analysis.Kinds;
import dev.closedform.processor.analysis.LinearRule;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Names;
import dev.closedform.processor.formula.Rewriter;
import dev.closedform.processor.request.Parameter;
import dev.closedform.processor.request.Problem;
import dev.closedform.processor.solution.Branch;
import dev.closedform.processor.solution.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Lowers each of the forms that a method's value is proved to have. */
final class Sources {
  /** Further special cases are left to the general path. */
  private static final int MAX_SPECIAL_CASES = 3;

  /** Up to here, an argument is served well enough by adding the terms. */
  private static final int SMALL = 40;

  private static final Expr NO_CASE = new Expr.Undefined("left to a later way");

  private final Problem problem;
  private final Solution solution;

  Sources(Problem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
  }

  /** The definition as it stands: a formula with its terms added, or a recurrence stepped. */
  Optional<Way> written(Target target, int maxTurns) {
    if (problem.definition() instanceof Definition.Formula formula) {
      String name = Kinds.hasSum(formula.value()) ? "Terms" : "Formula";
      return cases(name, setting(target, maxTurns, false), formula.value());
    }
    return recurrence("Steps", setting(target, maxTurns, false), false);
  }

  /** The definition, with its sums added outward from their peaks. */
  Optional<Way> walked() {
    return problem.definition() instanceof Definition.Formula formula
            && Kinds.hasSum(formula.value())
        ? cases("Walk", setting(Target.PLAIN, 1, true), formula.value())
        : Optional.empty();
  }

  /** A given recurrence with constant coefficients, by doubling its index. */
  Optional<Way> doubled(Target target, int maxTurns) {
    return recurrence("Doubling", setting(target, maxTurns, false), true);
  }

  /**
   * The solution: its general cases, and if asked, those special ones that are worth their code.
   */
  Optional<Way> derived(Target target, int maxTurns, boolean withSpecialCases) {
    Setting setting = setting(target, maxTurns, false);
    List<Branch> branches = new ArrayList<>();
    int special = withSpecialCases ? 0 : MAX_SPECIAL_CASES;
    for (Branch branch : solution.branches()) {
      boolean isWanted =
          branch.role() == Branch.Role.GENERAL
              || (isWorthCode(branch, setting) && special++ < MAX_SPECIAL_CASES);
      branches.add(isWanted ? branch : new Branch(branch.guard(), NO_CASE, branch.role()));
    }
    String name = solution.form() == Form.CLOSED ? "Closed" : "Recurrence";
    return cases(name, setting, CaseTree.of(branches));
  }

  /**
   * A case is, if it costs next to nothing, or holds for arguments that are large and not negative.
   */
  private boolean isWorthCode(Branch branch, Setting setting) {
    if (branch.role() == Branch.Role.TERM_BY_TERM
        || Rewriter.contains(branch.value(), Expr.Undefined.class::isInstance)) {
      return false;
    }
    return Kinds.isTotal(branch.value())
        || NoPlan.attempt(() -> admitsLargeIntegers(branch.guard(), setting)).orElse(false);
  }

  private boolean admitsLargeIntegers(Condition guard, Setting setting) {
    Site site = new Site(integerParameters());
    integerParameters().forEach(name -> site.assume(new Test.Natural(Polynomial.variable(name))));
    Set<String> tested = new TreeSet<>();
    Rewriter.operands(guard).forEach(operand -> tested.addAll(Names.free(operand)));
    site.require(new CaseLowering(setting).test(guard, site));
    return integerParameters().containsAll(tested)
        && tested.stream()
            .anyMatch(name -> !site.facts().implies(Polynomial.variable(name).negate().add(SMALL)));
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

  private Setting setting(Target target, int maxTurns, boolean walks) {
    return new Setting(target, maxTurns, walks, solution.sequences());
  }

  private Optional<Way> cases(String name, Setting setting, Expr formula) {
    return way(name, setting, site -> new CaseLowering(setting).answer(formula, site));
  }

  private Optional<Way> recurrence(String name, Setting setting, boolean doubles) {
    if (!(problem.definition() instanceof Definition.Recurrence recurrence)) {
      return Optional.empty();
    }
    return LinearRule.of(recurrence)
        .flatMap(
            rule -> way(name, setting, site -> step(recurrence, rule, doubles, setting, site)));
  }

  private static void step(
      Definition.Recurrence recurrence,
      LinearRule rule,
      boolean doubles,
      Setting setting,
      Site site) {
    Lowering lowering = new Lowering(setting, site);
    Step term = new SequenceLowering(lowering).given(recurrence, rule, doubles);
    site.add(new Statement.Return(term, false));
  }

  private Optional<Way> way(String name, Setting setting, Consumer<Site> lowering) {
    String title =
        switch (setting.target()) {
          case WORD, RESIDUE, PLAIN -> name;
          case COMPENSATED -> name + "Compensated";
          case BIG -> "Big";
          case LIFTED -> "Lifted";
          case DIGITS -> "Digits";
        };
    return NoPlan.attempt(
        () -> {
          Site site = new Site(integerParameters());
          site.require(new CaseLowering(setting).test(problem.where(), site));
          lowering.accept(site);
          return new Way(title, setting.target(), site.statements());
        });
  }
}
