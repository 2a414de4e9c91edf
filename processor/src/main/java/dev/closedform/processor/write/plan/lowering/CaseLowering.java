package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Choices;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.List;

/** Lowers a formula with cases to statements. A case that has no plan is left to a later way. */
final class CaseLowering {
  /** Keeps a method small enough to read, and for the JIT to compile. */
  private static final int MAX_CASES = 12;

  private final PlanOptions options;
  private int cases;

  CaseLowering(PlanOptions options) {
    this.options = options;
  }

  /** Adds statements that end in an answer, or throws if there is none for any case. */
  void answer(Expr formula, BlockBuilder block) {
    Expr.Choice choice = Choices.first(formula).map(CaseLowering::firstDecided).orElse(null);
    if (choice == null) {
      if (++cases > MAX_CASES) {
        throw new NoPlan("too many cases");
      }
      Step value = new Lowering(options, block).value(formula);
      boolean isExact = options.target() == Target.WORD || options.target() == Target.BIG;
      boolean isInteger =
          (isExact ? Polynomials.of(formula) != null : options.target().isApproximate())
              && block.knowledge().isInteger(formula);
      block.add(new PlanStatement.Return(value, isInteger));
      return;
    }
    PlanTest test = block.settle(choice.condition().accept(new TestLowering(options, block)));
    Expr then = Choices.taking(formula, choice, choice.then());
    Expr otherwise = Choices.taking(formula, choice, choice.otherwise());
    if (test.isAlways(true) || test.isAlways(false)) {
      answer(test.isAlways(true) ? then : otherwise, block);
      return;
    }
    // The ordinary case comes last, and must not be the one that is crowded out.
    List<PlanStatement> second = attempt(otherwise, test.negate(), block);
    List<PlanStatement> first = attempt(then, test, block);
    if (first.isEmpty() && second.isEmpty()) {
      throw new NoPlan("no case has a plan");
    }
    if (first.isEmpty() || second.isEmpty()) {
      block.add(new PlanStatement.Require(first.isEmpty() ? test.negate() : test));
    } else {
      block.add(new PlanStatement.When(test, first));
    }
    (second.isEmpty() ? first : second).forEach(block::add);
  }

  /** A choice inside a test comes before the choice that makes this test. */
  private static Expr.Choice firstDecided(Expr.Choice choice) {
    return Rewriter.operands(choice.condition()).stream()
        .flatMap(operand -> Choices.first(operand).stream())
        .findFirst()
        .map(CaseLowering::firstDecided)
        .orElse(choice);
  }

  private List<PlanStatement> attempt(Expr formula, PlanTest given, BlockBuilder outer) {
    BlockBuilder block = outer.inner();
    block.assume(given);
    try {
      answer(formula, block);
      return block.statements();
    } catch (NoPlan e) {
      return List.of();
    }
  }
}
