package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.analysis.Sign;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.PlanStatement;
import dev.closedform.processor.write.plan.PlanTest;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.WalkedTerms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Lowers a sum to a loop that computes each term from the one before, or to a walk. */
record SumLowering(Lowering lowering) {
  private static final int MAX_PARTS = 4;

  Step sum(Expr.Sum sum) {
    BlockBuilder block = lowering.block();
    List<Expr> terms = sum.summand().terms();
    if (terms.size() > 1
        && terms.size() <= MAX_PARTS
        && Rewriter.contains(sum.summand(), node -> hasRatio(node, sum.index()))) {
      List<Step> parts = new ArrayList<>();
      for (Expr term : terms) {
        parts.add(sum(sum.of(term)));
      }
      return Steps.add(parts);
    }
    Polynomial lower = block.ceiling(block.form(sum.lower()));
    Polynomial upper = block.floor(block.form(sum.upper()));
    String index = block.declare(sum.index());
    Expr written = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    Summand summand = new Summand(written, index, lowering);
    if (lowering.options().walks()) {
      absorbWeights(summand);
    }
    IndexSpan span = clip(summand, new IndexSpan(index, lower, upper));
    if (summand.hasFactorials()) {
      absorbDivisors(summand, span);
    }
    Step fixed = lowering.value(Factor.product(summand.fixed));
    return Steps.multiply(
        fixed, lowering.options().walks() ? walk(summand, span) : series(summand, span));
  }

  /** The values that an index takes. */
  private record IndexSpan(String index, Polynomial first, Polynomial last) {
    /** Returns a form at the end where it is least, given its slope. */
    Polynomial least(Polynomial form, int slope) {
      return form.substitute(Map.of(index, slope >= 0 ? first : last));
    }
  }

  private static boolean hasRatio(Expr node, String index) {
    Expr moving = node instanceof Expr.Power power ? power.exponent() : node;
    return !Operand.integersOf(node).isEmpty() && Names.free(moving).contains(index);
  }

  /** Narrows a range to where the terms are not zero, and makes sure that the rest are defined. */
  private IndexSpan clip(Summand summand, IndexSpan whole) {
    BlockBuilder block = lowering.block();
    for (Polynomial need : summand.needs) {
      block.requireNatural(whole.least(need, summand.slope(need)));
    }
    List<Polynomial> lowers = new ArrayList<>(List.of(whole.first));
    List<Polynomial> uppers = new ArrayList<>(List.of(whole.last));
    boolean maySkip = maySkipTerms(summand);
    for (Polynomial wall : summand.support) {
      int slope = summand.slope(wall);
      Polynomial least = whole.least(wall, slope);
      if (slope == 0 || !maySkip) {
        block.requireNatural(least);
      } else if (!block.knowledge().isNatural(least)) {
        Polynomial root = wall.coefficient(whole.index, 0).scale(Rational.of(-1, slope));
        (slope > 0 ? lowers : uppers).add(slope > 0 ? block.ceiling(root) : block.floor(root));
      }
    }
    requireDefinedThroughout(summand, whole, lowers.size() + uppers.size() > 2);
    return new IndexSpan(
        whole.index, block.extreme("first", true, lowers), block.extreme("last", false, uppers));
  }

  /** Returns whether it can be shown, without computing them, that terms are defined. */
  private static boolean maySkipTerms(Summand summand) {
    for (Factor factor : summand.weight) {
      boolean isSafe =
          factor.exponent() > 0
              ? Polynomials.isPiecewise(factor.base())
              : summand.linear(factor.base()) != null;
      if (!isSafe) {
        return false;
      }
    }
    return summand.hasSafeProducts();
  }

  /** The first term shows that the bases are defined, and the later ones inherit that. */
  private void requireDefinedThroughout(Summand summand, IndexSpan whole, boolean skipsTerms) {
    BlockBuilder block = lowering.block();
    for (Summand.Geometric power : summand.powers) {
      Polynomial least = whole.least(power.exponent(), summand.slope(power.exponent()));
      if (power.times() < 0 || (skipsTerms && !block.knowledge().isNatural(least))) {
        lowering.requireNonZero(power.base());
      }
    }
    for (Factor factor : skipsTerms ? summand.weight : List.<Factor>of()) {
      Polynomial divisor = factor.exponent() < 0 ? summand.linear(factor.base()) : null;
      if (divisor != null) {
        block.requireNatural(whole.least(divisor, summand.slope(divisor)).add(-1));
      }
    }
  }

  /** Starts from the end whose term costs less. */
  private Step series(Summand summand, IndexSpan span) {
    boolean isDescending = costAt(summand, span, span.last) < costAt(summand, span, span.first);
    int direction = isDescending ? -1 : 1;
    Expr weight = Factor.product(summand.weight);
    Lowering outer = summand.term.isEmpty() ? lowering : lowering.compounding();
    Lowering.Inside inside = outer.loop(span.index, span.first, span.last, isDescending, weight);
    Lowering turn = inside.lowering();
    List<Step> above = new ArrayList<>(List.of(turn.value(summand.realRatio(direction))));
    List<Step> below = new ArrayList<>();
    Rational number = Rational.ONE;
    for (Map.Entry<Polynomial, Integer> entry : summand.integerRatio(direction).entrySet()) {
      Polynomial factor = entry.getKey();
      int exponent = entry.getValue();
      if (factor.isConstant()) {
        number = number.multiply(factor.constantTerm().pow(exponent));
      } else {
        Step positive = new Step.Whole(factor, Sign.POSITIVE);
        (exponent > 0 ? above : below).addAll(Collections.nCopies(Math.abs(exponent), positive));
      }
    }
    Step base = Steps.multiply(new Step.Constant(number), lowering.value(summand.base(direction)));
    Step start = termAt(summand, span.index, isDescending ? span.last : span.first, lowering);
    return new Step.Series(
        inside.loop(),
        start,
        base,
        Steps.quotient(above, below),
        Steps.multiply(turn.value(Factor.product(summand.lookedUp)), turn.value(weight)));
  }

  private int costAt(Summand summand, IndexSpan span, Polynomial end) {
    Lowering trial = new Lowering(lowering.options(), lowering.block().inner());
    try {
      return new StepCosts(lowering.options().target()).of(termAt(summand, span.index, end, trial));
    } catch (NoPlan e) {
      return Integer.MAX_VALUE;
    }
  }

  private static Step termAt(Summand summand, String index, Polynomial at, Lowering lowering) {
    lowering.block().bind(index, at);
    return lowering.value(Factor.product(summand.term));
  }

  /** One division a turn is enough: a positive linear divisor joins that of the ratio. */
  private void absorbDivisors(Summand summand, IndexSpan span) {
    for (Factor factor : List.copyOf(summand.weight)) {
      Polynomial form = factor.exponent() < 0 ? summand.linear(factor.base()) : null;
      if (form != null
          && lowering
              .block()
              .knowledge()
              .isNatural(span.least(form, summand.slope(form)).add(-1))) {
        summand.absorb(factor, form);
        summand.weight.remove(factor);
      }
    }
  }

  /** A walk has no weights, so each must be a linear form that is positive where it counts. */
  private static void absorbWeights(Summand summand) {
    for (Factor factor : summand.weight) {
      Polynomial form = summand.linear(factor.base());
      if (form == null) {
        throw new NoPlan("a weight is not linear");
      }
      Polynomial positive = form.add(-1);
      if (factor.exponent() < 0) {
        // A divisor must not vanish even in the terms that are zero.
        summand.needs.add(positive);
      } else if (!summand.support.contains(positive)) {
        summand.needs.add(form);
        summand.support.add(positive);
      }
      summand.absorb(factor, form);
    }
    summand.weight.clear();
  }

  private Step walk(Summand summand, IndexSpan span) {
    List<Polynomial> above = new ArrayList<>();
    List<Polynomial> below = new ArrayList<>();
    Rational number = Rational.ONE;
    List<Map.Entry<Polynomial, Integer>> factors =
        new ArrayList<>(summand.integerRatio(1).entrySet());
    // Rising factors come first on both sides, and so are paired with their like.
    factors.sort(
        Comparator.comparingInt(factor -> -Integer.signum(summand.slope(factor.getKey()))));
    for (Map.Entry<Polynomial, Integer> factor : factors) {
      int slope = summand.slope(factor.getKey());
      int exponent = factor.getValue();
      Rational size = slope == 0 ? factor.getKey().constantTerm() : Rational.of(Math.abs(slope));
      number = number.multiply(size.pow(exponent));
      if (slope != 0 && 4 % slope != 0) {
        throw new NoPlan("an offset is not exact");
      }
      for (int i = 0; slope != 0 && i < Math.abs(exponent); i++) {
        Polynomial offset = factor.getKey().coefficient(span.index, 0).scale(Rational.of(1, slope));
        (exponent > 0 ? above : below).add(offset);
      }
    }
    if (!summand.hasOnlyFactorials()
        || Math.max(above.size(), below.size()) > WalkedTerms.MAX_FACTORS
        || (above.isEmpty() && below.isEmpty())) {
      throw new NoPlan("the ratio does not suit a walk");
    }
    BlockBuilder block = lowering.block();
    block.requireNatural(span.last.subtract(span.first));
    Step base = Steps.multiply(new Step.Constant(number), lowering.value(summand.base(1)));
    if (base instanceof Step.Negation
        || (base instanceof Step.Constant constant && constant.value().signum() <= 0)) {
      throw new NoPlan("the terms alternate");
    }
    WalkedTerms terms = new WalkedTerms(span.first, span.last, base, above, below);
    String name = block.declare("peak");
    Polynomial peak = Polynomial.variable(name);
    block.add(new PlanStatement.Peak(name, terms));
    block.assume(new PlanTest.Natural(peak.subtract(span.first)));
    block.assume(new PlanTest.Natural(span.last.subtract(peak)));
    return Steps.multiply(termAt(summand, span.index, peak, lowering), new Step.Walk(terms, name));
  }
}
