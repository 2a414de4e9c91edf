package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.ArrayList;
import java.util.List;

/** Lowers conditions to tests, and adds to a block what must come before them. */
record TestLowering(PlanOptions options, BlockBuilder block)
    implements Condition.Visitor<PlanTest> {
  @Override
  public PlanTest not(Condition.Not node) {
    return node.operand().accept(this).negate();
  }

  @Override
  public PlanTest congruence(Condition.Congruence node) {
    return new PlanTest.Multiple(
        block.integer(node.value()).add(-node.residue()), node.modulus(), true);
  }

  @Override
  public PlanTest any(Condition.Any node) {
    List<PlanTest> parts = new ArrayList<>();
    for (Condition part : node.parts()) {
      parts.add(part.accept(this));
    }
    return PlanTest.join(false, parts);
  }

  /** If a part has no test, the plan goes on only where one before it fails. */
  @Override
  public PlanTest all(Condition.All node) {
    List<Condition> conditions = node.parts();
    List<PlanTest> parts = new ArrayList<>();
    for (Condition part : conditions) {
      try {
        parts.add(part.accept(this));
      } catch (NoPlan e) {
        break;
      }
    }
    PlanTest known = PlanTest.join(true, parts);
    if (parts.size() == conditions.size()) {
      return known;
    }
    block.require(known.negate());
    return PlanTest.of(false);
  }

  /** Returns the test that a polynomial in integers has a sign. */
  private static PlanTest compare(Polynomial difference, Relation relation) {
    Polynomial value = difference.scale(difference.denominator());
    return switch (relation) {
      case AT_LEAST -> new PlanTest.Natural(value);
      case GREATER -> new PlanTest.Natural(value.add(-1));
      case AT_MOST -> new PlanTest.Natural(value.negate());
      case LESS -> new PlanTest.Natural(value).negate();
      case EQUAL, NOT_EQUAL -> new PlanTest.Multiple(value, 0, relation == Relation.EQUAL);
    };
  }

  @Override
  public PlanTest comparison(Condition.Comparison comparison) {
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    Relation relation = comparison.relation();
    if (block.isIntegerForm(difference)) {
      return compare(block.form(difference), relation);
    }
    Lowering lowering = new Lowering(options, block);
    if (options.target().isApproximate()) {
      // An undefined test makes the value undefined, even where another test settles the case.
      lowering.requireDefined(difference);
      if (difference.isReal()) {
        return new PlanTest.Real(lowering.value(difference), relation, Step.Constant.ZERO);
      }
      return new PlanTest.Real(
          lowering.value(comparison.left()), relation, lowering.value(comparison.right()));
    }
    if (relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
      if (options.target() != Target.WORD) {
        throw new NoPlan("only words are ordered");
      }
      return new PlanTest.Real(lowering.value(difference), relation, Step.Constant.ZERO);
    }
    lowering.requireNonZero(difference);
    return PlanTest.of(relation == Relation.NOT_EQUAL);
  }

  /** A linear function has no root in a range at both ends of which it has one sign. */
  @Override
  public PlanTest integerRoot(Condition.IntegerRoot root) {
    List<Expr> coefficients = root.coefficients();
    if (coefficients.size() != 2) {
      throw new NoPlan("the roots of a polynomial");
    }
    List<PlanTest> above = new ArrayList<>();
    List<PlanTest> below = new ArrayList<>();
    for (Expr limit : List.of(root.lower(), root.upper())) {
      Expr slope = coefficients.get(1);
      Expr value =
          limit instanceof Expr.Infinity infinity
              ? Exprs.multiply(Exprs.constant(infinity.positive() ? 1 : -1), slope)
              : Exprs.add(coefficients.get(0), Exprs.multiply(slope, limit));
      above.add(comparison(new Condition.Comparison(value, Relation.GREATER, Exprs.ZERO)));
      below.add(comparison(new Condition.Comparison(value, Relation.LESS, Exprs.ZERO)));
    }
    block.require(
        PlanTest.join(false, List.of(PlanTest.join(true, above), PlanTest.join(true, below))));
    return PlanTest.of(false);
  }
}
