package dev.closedform.processor.plan;

import dev.closedform.Rational;
import dev.closedform.processor.algebra.Polynomial;
import dev.closedform.processor.analysis.Factor;
import dev.closedform.processor.analysis.Kinds;
import dev.closedform.processor.analysis.Sign;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Names;
import dev.closedform.processor.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Lowers a sum to a loop that computes each term from the one before, or to a walk. */
record SumLowering(Lowering lowering) {
  private static final int MAX_PARTS = 4;

  Step sum(Expr.Sum sum) {
    Site site = lowering.site();
    if (sum.summand() instanceof Expr.Addition addition
        && addition.terms().size() <= MAX_PARTS
        && Rewriter.contains(addition, node -> hasRatio(node, sum.index()))) {
      List<Step> parts = new ArrayList<>();
      for (Expr term : addition.terms()) {
        parts.add(sum(new Expr.Sum(sum.index(), sum.lower(), sum.upper(), term)));
      }
      return Steps.add(parts);
    }
    Polynomial lower = site.ceiling(site.form(sum.lower()));
    Polynomial upper = site.floor(site.form(sum.upper()));
    String index = site.declare(sum.index());
    Expr written = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    Summand summand = new Summand(written, index, lowering);
    if (lowering.setting().walks()) {
      absorbWeights(summand);
    }
    Span span = clip(summand, new Span(index, lower, upper));
    if (summand.hasFactorials()) {
      absorbDivisors(summand, span);
    }
    Step fixed = lowering.value(Factor.product(summand.fixed));
    return Steps.multiply(
        fixed, lowering.setting().walks() ? walk(summand, span) : series(summand, span));
  }

  /** The values that an index takes. */
  private record Span(String index, Polynomial first, Polynomial last) {
    /** Returns a form at the end where it is least, given its slope. */
    Polynomial least(Polynomial form, int slope) {
      return form.substitute(Map.of(index, slope >= 0 ? first : last));
    }
  }

  private static boolean hasRatio(Expr node, String index) {
    Expr moving = node instanceof Expr.Power power ? power.exponent() : node;
    return (node instanceof Expr.Power || (node instanceof Expr.Call && !Kinds.isTotal(node)))
        && Names.free(moving).contains(index);
  }

  /** Narrows a range to where the terms are not zero, and makes sure that the rest are defined. */
  private Span clip(Summand summand, Span whole) {
    Site site = lowering.site();
    for (Polynomial need : summand.needs) {
      site.requireNatural(whole.least(need, summand.slope(need)));
    }
    List<Polynomial> lowers = new ArrayList<>(List.of(whole.first));
    List<Polynomial> uppers = new ArrayList<>(List.of(whole.last));
    boolean maySkip = maySkipTerms(summand);
    for (Polynomial wall : summand.support) {
      int slope = summand.slope(wall);
      Polynomial least = whole.least(wall, slope);
      if (slope == 0 || !maySkip) {
        site.requireNatural(least);
      } else if (!site.facts().implies(least)) {
        Polynomial root = wall.coefficient(whole.index, 0).scale(Rational.of(-1, slope));
        (slope > 0 ? lowers : uppers).add(slope > 0 ? site.ceiling(root) : site.floor(root));
      }
    }
    requireDefinedThroughout(summand, whole, lowers.size() + uppers.size() > 2);
    return new Span(
        whole.index, site.extreme("first", true, lowers), site.extreme("last", false, uppers));
  }

  /** Returns whether it can be shown, without computing them, that terms are defined. */
  private static boolean maySkipTerms(Summand summand) {
    for (Factor factor : summand.weight) {
      boolean isSafe =
          factor.exponent() > 0
              ? Kinds.isTotal(factor.base())
              : summand.linear(factor.base()) != null;
      if (!isSafe) {
        return false;
      }
    }
    return summand.hasSafeProducts();
  }

  /** The first term shows that the bases are defined, and the later ones inherit that. */
  private void requireDefinedThroughout(Summand summand, Span whole, boolean skipsTerms) {
    Site site = lowering.site();
    for (Summand.Geometric power : summand.powers) {
      Polynomial least = whole.least(power.exponent(), summand.slope(power.exponent()));
      if (power.times() < 0 || (skipsTerms && !site.facts().implies(least))) {
        lowering.requireNonZero(power.base());
      }
    }
    for (Factor factor : skipsTerms ? summand.weight : List.<Factor>of()) {
      Polynomial divisor = factor.exponent() < 0 ? summand.linear(factor.base()) : null;
      if (divisor != null) {
        site.requireNatural(whole.least(divisor, summand.slope(divisor)).add(-1));
      }
    }
  }

  /** Starts from the end whose term costs less. */
  private Step series(Summand summand, Span span) {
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

  private int costAt(Summand summand, Span span, Polynomial end) {
    Lowering trial = new Lowering(lowering.setting(), lowering.site().inner());
    try {
      return new Costs(lowering.setting().target()).of(termAt(summand, span.index, end, trial));
    } catch (NoPlan e) {
      return Integer.MAX_VALUE;
    }
  }

  private static Step termAt(Summand summand, String index, Polynomial at, Lowering lowering) {
    lowering.site().bind(index, at);
    return lowering.value(Factor.product(summand.term));
  }

  /** One division a turn is enough: a positive linear divisor joins that of the ratio. */
  private void absorbDivisors(Summand summand, Span span) {
    for (Factor factor : List.copyOf(summand.weight)) {
      Polynomial form = factor.exponent() < 0 ? summand.linear(factor.base()) : null;
      if (form != null
          && lowering.site().facts().implies(span.least(form, summand.slope(form)).add(-1))) {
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

  private Step walk(Summand summand, Span span) {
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
        || Math.max(above.size(), below.size()) > Terms.MAX_FACTORS
        || (above.isEmpty() && below.isEmpty())) {
      throw new NoPlan("the ratio does not suit a walk");
    }
    Site site = lowering.site();
    site.requireNatural(span.last.subtract(span.first));
    Step base = Steps.multiply(new Step.Constant(number), lowering.value(summand.base(1)));
    if (base instanceof Step.Negation
        || (base instanceof Step.Constant constant && constant.value().signum() <= 0)) {
      throw new NoPlan("the terms alternate");
    }
    Terms terms = new Terms(span.first, span.last, base, above, below);
    String name = site.declare("peak");
    Polynomial peak = Polynomial.variable(name);
    site.add(new Statement.Peak(name, terms));
    site.assume(new Test.Natural(peak.subtract(span.first)));
    site.assume(new Test.Natural(span.last.subtract(peak)));
    return Steps.multiply(termAt(summand, span.index, peak, lowering), new Step.Walk(terms, name));
  }
}
