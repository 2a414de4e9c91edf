package dev.closedform.processor.write.plan;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Kinds;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    Expr.Choice choice = firstChoice(formula);
    if (choice == null) {
      if (++cases > MAX_CASES) {
        throw new NoPlan("too many cases");
      }
      Step value = new Lowering(options, block).value(formula);
      boolean isExact = options.target() == Target.WORD || options.target() == Target.BIG;
      block.add(new PlanStatement.Return(value, isExact && Kinds.isIntegerValued(formula)));
      return;
    }
    PlanTest test = block.settle(test(choice.condition(), block));
    Expr then = replace(formula, choice, choice.then());
    Expr otherwise = replace(formula, choice, choice.otherwise());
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

  PlanTest test(Condition condition, BlockBuilder block) {
    if (condition instanceof Condition.Comparison comparison) {
      return comparison(comparison, block);
    }
    if (condition instanceof Condition.Not not) {
      return test(not.operand(), block).negate();
    }
    if (condition instanceof Condition.Congruence congruence) {
      Polynomial value = block.integer(congruence.value()).add(-congruence.residue());
      return new PlanTest.Multiple(value, congruence.modulus(), true);
    }
    if (condition instanceof Condition.IntegerRoot root) {
      return root(root, block);
    }
    if (condition instanceof Condition.All all) {
      return conjunction(all.parts(), block);
    }
    List<PlanTest> parts = new ArrayList<>();
    for (Condition part : ((Condition.Any) condition).parts()) {
      parts.add(test(part, block));
    }
    return PlanTest.join(false, parts);
  }

  /** If a part has no test, the plan goes on only where one before it fails. */
  private PlanTest conjunction(List<Condition> conditions, BlockBuilder block) {
    List<PlanTest> parts = new ArrayList<>();
    for (Condition part : conditions) {
      try {
        parts.add(test(part, block));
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
  static PlanTest compare(Polynomial difference, Relation relation) {
    Polynomial value = difference.scale(Polynomials.denominator(difference));
    return switch (relation) {
      case AT_LEAST -> new PlanTest.Natural(value);
      case GREATER -> new PlanTest.Natural(value.add(-1));
      case AT_MOST -> new PlanTest.Natural(value.negate());
      case LESS -> new PlanTest.Natural(value).negate();
      case EQUAL, NOT_EQUAL -> new PlanTest.Multiple(value, 0, relation == Relation.EQUAL);
    };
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

  private PlanTest comparison(Condition.Comparison comparison, BlockBuilder block) {
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    Relation relation = comparison.relation();
    if (block.isIntegerForm(difference)) {
      return compare(block.form(difference), relation);
    }
    Lowering lowering = new Lowering(options, block);
    if (options.target().isApproximate()) {
      // An undefined test makes the value undefined, even where another test settles the case.
      lowering.requireDefined(difference);
      return new PlanTest.Real(
          lowering.value(comparison.left()), relation, lowering.value(comparison.right()));
    }
    if (relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
      throw new NoPlan("fractions are not ordered");
    }
    lowering.requireNonZero(difference);
    return PlanTest.of(relation == Relation.NOT_EQUAL);
  }

  /** A linear function has no root in a range at both ends of which it has one sign. */
  private PlanTest root(Condition.IntegerRoot root, BlockBuilder block) {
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
      above.add(comparison(new Condition.Comparison(value, Relation.GREATER, Exprs.ZERO), block));
      below.add(comparison(new Condition.Comparison(value, Relation.LESS, Exprs.ZERO), block));
    }
    block.require(
        PlanTest.join(false, List.of(PlanTest.join(true, above), PlanTest.join(true, below))));
    return PlanTest.of(false);
  }

  /** A choice in a summand is left to its sum. */
  private static Expr.@Nullable Choice firstChoice(Expr node) {
    if (node instanceof Expr.Choice choice) {
      return choice;
    }
    for (Expr child : node instanceof Expr.Sum ? List.<Expr>of() : Rewriter.children(node)) {
      Expr.Choice found = firstChoice(child);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality") // One node is replaced, and not its equals under a sum.
  private static Expr replace(Expr node, Expr.Choice choice, Expr value) {
    if (node == choice || node instanceof Expr.Sum) {
      return node == choice ? value : node;
    }
    return Rewriter.mapChildren(node, child -> replace(child, choice, value));
  }
}
