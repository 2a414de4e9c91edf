package dev.closedform.processor.plan;

import dev.closedform.processor.algebra.Polynomial;
import dev.closedform.processor.analysis.Kinds;
import dev.closedform.processor.analysis.Polynomials;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Relation;
import dev.closedform.processor.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lowers a formula with cases to statements. A case that has no plan is left to a later way. */
final class CaseLowering {
  /** Keeps a method small enough to read, and for the JIT to compile. */
  private static final int MAX_CASES = 12;

  private final Setting setting;
  private int cases;

  CaseLowering(Setting setting) {
    this.setting = setting;
  }

  /** Adds statements that end in an answer, or throws if there is none for any case. */
  void answer(Expr formula, Site site) {
    Expr.Choice choice = firstChoice(formula);
    if (choice == null) {
      if (++cases > MAX_CASES) {
        throw new NoPlan("too many cases");
      }
      Step value = new Lowering(setting, site).value(formula);
      boolean isExact = setting.target() == Target.WORD || setting.target() == Target.BIG;
      site.add(new Statement.Return(value, isExact && Kinds.isIntegerValued(formula)));
      return;
    }
    Test test = site.settle(test(choice.condition(), site));
    Expr then = replace(formula, choice, choice.then());
    Expr otherwise = replace(formula, choice, choice.otherwise());
    if (test.isAlways(true) || test.isAlways(false)) {
      answer(test.isAlways(true) ? then : otherwise, site);
      return;
    }
    // The ordinary case comes last, and must not be the one that is crowded out.
    List<Statement> second = attempt(otherwise, test.negate(), site);
    List<Statement> first = attempt(then, test, site);
    if (first.isEmpty() && second.isEmpty()) {
      throw new NoPlan("no case has a plan");
    }
    if (first.isEmpty() || second.isEmpty()) {
      site.add(new Statement.Require(first.isEmpty() ? test.negate() : test));
    } else {
      site.add(new Statement.When(test, first));
    }
    (second.isEmpty() ? first : second).forEach(site::add);
  }

  Test test(Condition condition, Site site) {
    if (condition instanceof Condition.Comparison comparison) {
      return comparison(comparison, site);
    }
    if (condition instanceof Condition.Not not) {
      return test(not.operand(), site).negate();
    }
    if (condition instanceof Condition.Congruence congruence) {
      Polynomial value = site.integer(congruence.value()).add(-congruence.residue());
      return new Test.Multiple(value, congruence.modulus(), true);
    }
    if (condition instanceof Condition.IntegerRoot root) {
      return root(root, site);
    }
    if (condition instanceof Condition.All all) {
      return conjunction(all.parts(), site);
    }
    List<Test> parts = new ArrayList<>();
    for (Condition part : ((Condition.Any) condition).parts()) {
      parts.add(test(part, site));
    }
    return Test.join(false, parts);
  }

  /** If a part has no test, the plan goes on only where one before it fails. */
  private Test conjunction(List<Condition> conditions, Site site) {
    List<Test> parts = new ArrayList<>();
    for (Condition part : conditions) {
      try {
        parts.add(test(part, site));
      } catch (NoPlan e) {
        break;
      }
    }
    Test known = Test.join(true, parts);
    if (parts.size() == conditions.size()) {
      return known;
    }
    site.require(known.negate());
    return Test.of(false);
  }

  /** Returns the test that a polynomial in integers has a sign. */
  static Test compare(Polynomial difference, Relation relation) {
    Polynomial value = difference.scale(Polynomials.denominator(difference));
    return switch (relation) {
      case AT_LEAST -> new Test.Natural(value);
      case GREATER -> new Test.Natural(value.add(-1));
      case AT_MOST -> new Test.Natural(value.negate());
      case LESS -> new Test.Natural(value).negate();
      case EQUAL, NOT_EQUAL -> new Test.Multiple(value, 0, relation == Relation.EQUAL);
    };
  }

  private List<Statement> attempt(Expr formula, Test given, Site outer) {
    Site site = outer.inner();
    site.assume(given);
    try {
      answer(formula, site);
      return site.statements();
    } catch (NoPlan e) {
      return List.of();
    }
  }

  private Test comparison(Condition.Comparison comparison, Site site) {
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    Relation relation = comparison.relation();
    if (site.isIntegerForm(difference)) {
      return compare(site.form(difference), relation);
    }
    Lowering lowering = new Lowering(setting, site);
    if (setting.target().isApproximate()) {
      // An undefined test makes the value undefined, even where another test settles the case.
      lowering.requireDefined(difference);
      return new Test.Real(
          lowering.value(comparison.left()), relation, lowering.value(comparison.right()));
    }
    if (relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
      throw new NoPlan("fractions are not ordered");
    }
    lowering.requireNonZero(difference);
    return Test.of(relation == Relation.NOT_EQUAL);
  }

  /** A linear function has no root in a range at both ends of which it has one sign. */
  private Test root(Condition.IntegerRoot root, Site site) {
    List<Expr> coefficients = root.coefficients();
    if (coefficients.size() != 2) {
      throw new NoPlan("the roots of a polynomial");
    }
    List<Test> above = new ArrayList<>();
    List<Test> below = new ArrayList<>();
    for (Expr limit : List.of(root.lower(), root.upper())) {
      Expr slope = coefficients.get(1);
      Expr value =
          limit instanceof Expr.Infinity infinity
              ? Exprs.multiply(Exprs.constant(infinity.positive() ? 1 : -1), slope)
              : Exprs.add(coefficients.get(0), Exprs.multiply(slope, limit));
      above.add(comparison(new Condition.Comparison(value, Relation.GREATER, Exprs.ZERO), site));
      below.add(comparison(new Condition.Comparison(value, Relation.LESS, Exprs.ZERO), site));
    }
    site.require(Test.join(false, List.of(Test.join(true, above), Test.join(true, below))));
    return Test.of(false);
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
