package dev.closedform.processor.write.plan;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Kinds;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lowers formulas to steps, and adds to a block what must come before them. */
record Lowering(PlanOptions options, BlockBuilder block) {
  /** Up to this size, a power or a product of consecutive numbers is multiplied out. */
  private static final int MAX_WRITTEN_OUT = 12;

  /** Past this, the general path's series for a harmonic number beats adding its terms. */
  private static final int MAX_HARMONIC_TERMS = 2_000;

  /** At five roundings a step, plain doubles keep the promise for about so long. */
  private static final int MAX_PLAIN_STEPS = 160;

  Step value(Expr node) {
    Budget.checkpoint();
    Rational number = Polynomials.number(node);
    if (number != null) {
      return new Step.Constant(number);
    }
    if (block.isIntegerForm(node) && !isFactored(node)) {
      return polynomial(block.form(node));
    }
    if (node instanceof Expr.Name name) {
      if (!options.target().isApproximate()) {
        throw new NoPlan("a parameter is no integer");
      }
      return new Step.Argument(name.name());
    }
    if (node instanceof Expr.Negation negation) {
      return Steps.negate(value(negation.operand()));
    }
    if (node instanceof Expr.Addition addition) {
      return addition(addition);
    }
    if (node instanceof Expr.Product product) {
      return Steps.quotient(values(product.factors()), values(product.divisors()));
    }
    if (node instanceof Expr.Power power) {
      return power(power.base(), block.integer(power.exponent()));
    }
    if (node instanceof Expr.Call call) {
      return call(call);
    }
    if (node instanceof Expr.Sum sum) {
      return new SumLowering(this).sum(sum);
    }
    if (node instanceof Expr.SequenceTerm term) {
      return new SequenceLowering(this).term(term);
    }
    throw new NoPlan("there is no step for this kind of formula");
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
    Rational denominator = Polynomials.denominator(form);
    Polynomial whole = form.scale(denominator);
    Step above = new Step.Whole(whole, block.facts().sign(whole));
    return Steps.quotient(List.of(above), List.of(new Step.Constant(denominator)));
  }

  /** Makes sure that a formula is defined, for a place that may not use its value. */
  void requireDefined(Expr node) {
    if (!Kinds.isTotal(node)) {
      block.add(new PlanStatement.Defined(value(node), false));
    }
  }

  void requireNonZero(Expr node) {
    if (block.isIntegerForm(node)) {
      for (Factor factor : Factor.of(node)) {
        Polynomial form = block.form(factor.base());
        block.require(new PlanTest.Multiple(form.scale(Polynomials.denominator(form)), 0, false));
      }
    } else {
      block.add(new PlanStatement.Defined(value(node), true));
    }
  }

  Step power(Expr base, Polynomial exponent) {
    if (exponent.isZero()) {
      requireDefined(base);
      return Step.Constant.ONE;
    }
    Step value = value(base);
    if (isSmall(exponent)) {
      int count = exponent.constantTerm().numerator().intValue();
      List<Step> copies = Collections.nCopies(Math.abs(count), value);
      return count > 0 ? Steps.quotient(copies, List.of()) : Steps.quotient(List.of(), copies);
    }
    return value.is(1) ? value : new Step.Power(value, exponent, block.facts().sign(exponent));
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

  private static boolean mayLoop(Expr node, String index) {
    boolean isCostly =
        node instanceof Expr.Sum
            || node instanceof Expr.SequenceTerm
            || (node instanceof Expr.Call && !Kinds.isTotal(node));
    return isCostly && Names.free(node).contains(index);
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
            (node instanceof Expr.Product || node instanceof Expr.Power)
                && Rewriter.contains(node, Expr.Addition.class::isInstance));
  }

  private static boolean isSmall(Polynomial count) {
    return count.isConstant()
        && count.constantTerm().abs().compareTo(Rational.of(MAX_WRITTEN_OUT)) <= 0;
  }

  /** The integers among the terms are added first, and so without rounding. */
  private Step addition(Expr.Addition addition) {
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

  private Step call(Expr.Call call) {
    Expr first = call.arguments().get(0);
    Expr last = call.arguments().get(call.arguments().size() - 1);
    return switch (call.function()) {
      case FACTORIAL -> falling(first, first, false);
      case BINOMIAL -> falling(first, last, true);
      case FALLING -> falling(first, last, false);
      case POCHHAMMER -> falling(Exprs.add(first, last, Exprs.constant(-1)), last, first);
      case CATALAN -> catalan(first);
      case FIBONACCI -> new SequenceLowering(this).fibonacci(block.integer(first));
      case HARMONIC -> harmonic(first, call.arguments().size() > 1 ? last : Exprs.ONE);
      case MIN, MAX -> extreme(call);
      case FLOOR, CEIL -> throw new NoPlan("the floor of a real number");
    };
  }

  private Step catalan(Expr n) {
    block.requireNatural(block.integer(n));
    Step central = falling(Exprs.multiply(Exprs.constant(2), n), n, true);
    return Steps.quotient(List.of(central), List.of(value(Exprs.add(n, Exprs.ONE))));
  }

  private Step falling(Expr top, Expr count, boolean isBinomial) {
    Polynomial length = block.integer(count);
    if (!isWhole(top) || isSmall(length)) {
      return consecutive(top, -1, length, isBinomial);
    }
    Polynomial highest = block.form(top);
    if (isBinomial && isSmall(highest.subtract(length))) {
      block.requireNatural(highest);
      return consecutive(top, -1, highest.subtract(length), true);
    }
    if (options.target() == Target.BIG || options.target() == Target.DIGITS) {
      return consecutive(top, -1, length, isBinomial);
    }
    return new Step.Falling(highest, length, isBinomial);
  }

  /** A rising product starts from its lowest factor, which is exact where the top is not. */
  private Step falling(Expr top, Expr count, Expr lowest) {
    return isWhole(lowest)
        ? falling(top, count, false)
        : consecutive(lowest, 1, block.integer(count), false);
  }

  boolean isWhole(Expr node) {
    return block.isIntegerForm(node) && Kinds.isIntegral(block.form(node));
  }

  /** Returns {@code start*(start + step)*...}, over the factorial of its length if asked. */
  private Step consecutive(Expr start, int step, Polynomial length, boolean overFactorial) {
    block.requireNatural(length);
    requireDefined(start);
    String index = block.declare("j");
    Expr j = Exprs.name(index);
    Expr factor =
        Exprs.quotient(
            List.of(Exprs.add(start, step > 0 ? j : Exprs.negate(j))),
            overFactorial ? List.of(Exprs.add(j, Exprs.ONE)) : List.of());
    if (!isSmall(length)) {
      Inside inside = loop(index, Polynomial.ZERO, length.add(-1), false, factor);
      return new Step.Product(inside.loop(), inside.lowering().value(factor));
    }
    List<Step> factors = new ArrayList<>();
    for (int i = 0; i < length.constantTerm().numerator().intValue(); i++) {
      block.bind(index, Polynomial.of(i));
      factors.add(value(factor));
    }
    return Steps.quotient(factors, List.of());
  }

  private Step harmonic(Expr count, Expr order) {
    if (options.target() == Target.PLAIN) {
      return new Step.Harmonic(Polynomial.ZERO, block.integer(count), block.integer(order));
    }
    block.requireNatural(block.integer(count));
    block.integer(order);
    String j = block.declare("j");
    Expr term = Exprs.quotient(List.of(), List.of(Exprs.power(Exprs.name(j), order)));
    return new Lowering(options.limitedTo(MAX_HARMONIC_TERMS), block)
        .value(new Expr.Sum(j, Exprs.ONE, count, term));
  }

  private Step extreme(Expr.Call call) {
    if (options.target() != Target.PLAIN) {
      throw new NoPlan("only plain doubles are compared");
    }
    List<Step> operands = values(call.arguments());
    Step extreme = operands.get(0);
    for (Step next : operands.subList(1, operands.size())) {
      extreme = new Step.Extreme(call.function() == Builtin.MAX, extreme, next);
    }
    return extreme;
  }
}
