package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.Loop;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lowers formulas to steps, and adds to a block what must come before them. */
record Lowering(PlanOptions options, BlockBuilder block) implements Expr.Visitor<Step> {
  /** Up to this size, a power or a product of consecutive numbers is multiplied out. */
  private static final int MAX_WRITTEN_OUT = 12;

  /** At five roundings a step, plain doubles keep the promise for about so long. */
  private static final int MAX_PLAIN_STEPS = 160;

  Step value(Expr node) {
    Budget.checkpoint();
    Rational number = node.literal();
    if (number != null) {
      return new Step.Constant(number);
    }
    return block.isIntegerForm(node) && !isFactored(node)
        ? polynomial(block.form(node))
        : node.accept(this);
  }

  @Override
  public Step constant(Expr.Constant node) {
    return new Step.Constant(node.value());
  }

  @Override
  public Step name(Expr.Name node) {
    if (!options.target().isApproximate()) {
      throw new NoPlan("a parameter is no integer");
    }
    return new Step.Argument(node.name());
  }

  @Override
  public Step negation(Expr.Negation node) {
    return Steps.negate(value(node.operand()));
  }

  @Override
  public Step product(Expr.Product node) {
    return Steps.quotient(values(node.factors()), values(node.divisors()));
  }

  @Override
  public Step sum(Expr.Sum node) {
    return new SumLowering(this).sum(node);
  }

  @Override
  public Step indexedProduct(Expr.IndexedProduct node) {
    Polynomial first = block.ceiling(block.form(node.lower()));
    Polynomial last = block.floor(block.form(node.upper()));
    String index = block.declare(node.index());
    Expr factor = node.at(Exprs.name(index));
    Inside inside = loop(index, first, last, false, factor);
    return new Step.Product(inside.loop(), inside.lowering().value(factor));
  }

  @Override
  public Step series(Expr.Series node) {
    return new RealLowering(this).series(node);
  }

  @Override
  public Step infinity(Expr.Infinity node) {
    throw new NoPlan("a limit is infinite");
  }

  @Override
  public Step choice(Expr.Choice node) {
    throw new NoPlan("a summand has cases");
  }

  @Override
  public Step sequenceTerm(Expr.SequenceTerm node) {
    return new SequenceLowering(this).term(node);
  }

  @Override
  public Step undefined(Expr.Undefined node) {
    throw new NoPlan("there is no value");
  }

  List<Step> values(List<Expr> nodes) {
    List<Step> steps = new ArrayList<>();
    for (Expr node : nodes) {
      steps.add(value(node));
    }
    return steps;
  }

  /** Returns a polynomial in integers, whose coefficients may be fractions. */
  Step polynomial(Polynomial form) {
    if (form.isConstant()) {
      return new Step.Constant(form.constantTerm());
    }
    Rational denominator = form.denominator();
    Polynomial whole = form.scale(denominator);
    Step above = new Step.Whole(whole, block.knowledge().sign(whole));
    return Steps.quotient(List.of(above), List.of(new Step.Constant(denominator)));
  }

  /** Makes sure that a formula is defined, for a place that may not use its value. */
  void requireDefined(Expr node) {
    if (!Polynomials.isPiecewise(node)) {
      block.add(new PlanStatement.Defined(value(node), false));
    }
  }

  void requireNonZero(Expr node) {
    if (block.isIntegerForm(node)) {
      for (Factor factor : Factor.of(node)) {
        Polynomial form = block.form(factor.base());
        block.require(new PlanTest.Multiple(form.scale(form.denominator()), 0, false));
      }
    } else {
      block.add(new PlanStatement.Defined(value(node), true));
    }
  }

  @Override
  public Step power(Expr.Power node) {
    Expr base = node.base();
    Polynomial exponent = block.integer(node.exponent());
    if (exponent.isZero()) {
      requireDefined(base);
      return Step.Constant.ONE;
    }
    Step value = value(base);
    if (value instanceof Step.Real real && real.kind() == Step.Real.Kind.EXP) {
      return real.with(real.kind(), Steps.multiply(polynomial(exponent), real.operand()));
    }
    if (isSmall(exponent)) {
      int count = exponent.constantTerm().numerator().intValue();
      List<Step> copies = Collections.nCopies(Math.abs(count), value);
      return count > 0 ? Steps.quotient(copies, List.of()) : Steps.quotient(List.of(), copies);
    }
    return value.is(1) ? value : new Step.Power(value, exponent, block.knowledge().sign(exponent));
  }

  /** Returns a loop, and the lowering for its turns, in which any loop is a nested one. */
  Inside loop(String index, Polynomial first, Polynomial last, boolean isDescending, Expr body) {
    if (options.target() == Target.BIG) {
      throw new NoPlan("no loops on big integers");
    }
    boolean nests = Rewriter.contains(body, node -> mayLoop(node, index));
    int maxTurns = (nests ? options.nested() : options).maxTurns();
    BlockBuilder.Turns turns = block.loop(index, first, last, isDescending, maxTurns);
    return new Inside(turns.loop(), new Lowering(options.nested(), turns.block()));
  }

  /** Returns the lowering for a loop whose turns pass their rounding errors on. */
  Lowering compounding() {
    return options.target() == Target.PLAIN
        ? new Lowering(options.limitedTo(MAX_PLAIN_STEPS), block)
        : this;
  }

  /** A loop, and the lowering of what it holds. */
  record Inside(Loop loop, Lowering lowering) {}

  /** A power takes too few steps to count as a loop. */
  private static boolean mayLoop(Expr node, String index) {
    return !node.isPower() && takesSteps(node) && Names.free(node).contains(index);
  }

  /** Returns whether a node's own work grows with an operand. */
  static boolean takesSteps(Expr node) {
    return Operand.of(node).stream()
        .anyMatch(operand -> operand.need().isInteger() || operand.index().isPresent());
  }

  /** Multiplying out a product of sums would cost operations, and its signs. */
  private static boolean isFactored(Expr form) {
    Polynomial polynomial = Polynomials.of(form);
    if (polynomial != null && polynomial.degree() <= 1) {
      return false;
    }
    return Rewriter.contains(
        form,
        node ->
            (node instanceof Expr.Product || node.isPower())
                && Rewriter.contains(node, Expr.Addition.class::isInstance));
  }

  static boolean isSmall(Polynomial count) {
    return count.isConstant()
        && count.constantTerm().abs().compareTo(Rational.of(MAX_WRITTEN_OUT)) <= 0;
  }

  /** The integers among the terms are added first, and so without rounding. */
  @Override
  public Step addition(Expr.Addition addition) {
    List<Step> terms = new ArrayList<>();
    Polynomial integers = Polynomial.ZERO;
    int place = -1;
    for (Expr term : addition.terms()) {
      if (block.isIntegerForm(term) && !isFactored(term)) {
        integers = integers.add(block.form(term));
        place = place < 0 ? terms.size() : place;
      } else {
        terms.add(value(term));
      }
    }
    terms.add(Math.max(place, 0), polynomial(integers));
    return Steps.add(terms);
  }

  @Override
  public Step call(Expr.Call node) {
    return new CallLowering(this).call(node);
  }

  boolean isWhole(Expr node) {
    return block.isIntegerForm(node) && block.form(node).isIntegral();
  }
}
