package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import dev.closedform.processor.write.plan.Way;
import java.util.List;

/** Rough costs of steps at ordinary arguments, in multiplications. Only speed depends on them. */
final class StepCosts implements Step.Visitor<Integer> {
  /** The turns that a loop is taken to have. */
  private static final int ORDINARY_TURNS = 50;

  private final Target target;

  StepCosts(Target target) {
    this.target = target;
  }

  int of(Step step) {
    return step.accept(this);
  }

  /** Returns the cost of the ordinary case, which is the last. */
  int of(Way way) {
    return of(((PlanStatement.Return) way.statements().get(way.statements().size() - 1)).value());
  }

  /** Returns about how many turns of one plan cost as much as all of another. */
  int turnsWorth(Way looping, Way other) {
    return (int) ((long) ORDINARY_TURNS * of(other) / Math.max(1, of(looping)));
  }

  private int sum(List<Step> steps) {
    int total = 0;
    for (Step step : steps) {
      total += of(step);
    }
    return total;
  }

  @Override
  public Integer constant(Step.Constant step) {
    return 0;
  }

  @Override
  public Integer whole(Step.Whole step) {
    return step.value().degree() - 1;
  }

  @Override
  public Integer argument(Step.Argument step) {
    return 0;
  }

  @Override
  public Integer negation(Step.Negation step) {
    return of(step.operand());
  }

  @Override
  public Integer addition(Step.Addition step) {
    return sum(step.terms()) + step.terms().size() / 2;
  }

  @Override
  public Integer quotient(Step.Quotient step) {
    boolean divides =
        step.divisors().stream().anyMatch(divisor -> !(divisor instanceof Step.Constant));
    int division = target.isModular() ? 30 : 2;
    int products = step.factors().size() + step.divisors().size() - 1;
    return sum(step.factors()) + sum(step.divisors()) + products + (divides ? division : 0);
  }

  @Override
  public Integer power(Step.Power step) {
    return of(step.base())
        + (step.base().is(-1) ? 1 : target.isApproximate() && target != Target.DIGITS ? 20 : 6);
  }

  @Override
  public Integer falling(Step.Falling step) {
    return target.isModular() || target == Target.DIGITS ? ORDINARY_TURNS : 6;
  }

  @Override
  public Integer harmonic(Step.Harmonic step) {
    return 2;
  }

  @Override
  public Integer extreme(Step.Extreme step) {
    return of(step.left()) + of(step.right()) + 1;
  }

  @Override
  public Integer floor(Step.Floor step) {
    return of(step.operand()) + 8;
  }

  @Override
  public Integer real(Step.Real step) {
    return of(step.operand())
        + switch (step.kind()) {
          case PI -> 0;
          case SQRT -> 4;
          default -> 20;
        };
  }

  @Override
  public Integer product(Step.Product step) {
    return ORDINARY_TURNS * (1 + of(step.factor()));
  }

  @Override
  public Integer series(Step.Series step) {
    return of(step.start())
        + of(step.base())
        + ORDINARY_TURNS * (2 + of(step.ratio()) + of(step.weight()));
  }

  @Override
  public Integer endless(Step.Endless step) {
    return 10 * ORDINARY_TURNS;
  }

  @Override
  public Integer powerSum(Step.PowerSum step) {
    return 8 * ORDINARY_TURNS;
  }

  @Override
  public Integer fractional(Step.Fractional step) {
    return of(step.initial()) + ORDINARY_TURNS * (sum(step.forms()) + 8);
  }

  @Override
  public Integer walk(Step.Walk step) {
    return 10 * ORDINARY_TURNS;
  }

  @Override
  public Integer stepping(Step.Stepping step) {
    int turn = of(step.divisor());
    for (Row row : step.rows()) {
      turn += sum(row.coefficients()) + of(row.forcing()) + row.coefficients().size();
    }
    return sum(step.initial()) + ORDINARY_TURNS * turn;
  }

  @Override
  public Integer doubling(Step.Doubling step) {
    int order = step.initial().size();
    return sum(step.initial()) + sum(step.coefficients()) + 8 * order * order;
  }
}
