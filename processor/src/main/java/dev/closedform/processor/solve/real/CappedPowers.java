package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.analysis.Extremes;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Writes a geometric term under a cap, such as {@code min(250*2^k, 8000)}, as a choice by its
 * exponent.
 */
public final class CappedPowers {
  /** A cap that is reached no sooner is left as it is. */
  private static final int LATEST = 4_096;

  private CappedPowers() {}

  /** Returns the formula with that done under each sum and product. */
  public static Expr byExponents(Expr formula) {
    return Rewriter.mapAll(
        formula,
        node ->
            node instanceof Expr.Binder binder
                ? Optional.of(
                        Rewriter.mapAll(
                            binder.body(), part -> choice(part, binder.index()).orElse(part)))
                    .filter(body -> !body.equals(binder.body()))
                    .<Expr>map(binder::of)
                    .orElse(node)
                : node);
  }

  private static Optional<Expr> choice(Expr node, String index) {
    Expr call = Extremes.asCall(node);
    List<Expr> sides = Rewriter.children(call);
    if (!call.calls(Builtin.MIN, Builtin.MAX)
        || sides.size() != 2
        || !Names.free(call).contains(index)) {
      return Optional.empty();
    }
    int moving = Names.free(sides.get(0)).isEmpty() ? 1 : 0;
    Expr term = sides.get(moving);
    Expr cap = sides.get(1 - moving);
    return LinearCombination.number(cap)
        .flatMap(bound -> isBelow(term, bound))
        .map(
            test ->
                call.calls(Builtin.MIN)
                    ? new Expr.Choice(test, term, cap)
                    : new Expr.Choice(test, cap, term));
  }

  /** Returns a test that holds where a term is below a bound, and fails where it is above. */
  private static Optional<Condition> isBelow(Expr term, Rational bound) {
    LinearCombination parts = LinearCombination.of(term);
    if (parts.terms().size() != 1
        || !(parts.terms().keySet().iterator().next() instanceof Expr.Power power)) {
      return Optional.empty();
    }
    Rational scale = parts.terms().values().iterator().next();
    Rational base = LinearCombination.number(power.base()).orElse(Rational.ZERO);
    Rational target = bound.subtract(parts.constant()).divide(scale);
    if (base.signum() <= 0
        || base.equals(Rational.ONE)
        || target.signum() <= 0
        || !Polynomials.isPiecewise(power.exponent())) {
      return Optional.empty();
    }
    boolean grows = base.compareTo(Rational.ONE) > 0;
    Expr exponent = grows ? power.exponent() : Exprs.negate(power.exponent());
    return leastExponent(grows ? base : base.pow(-1), target)
        .map(least -> Conditions.less(exponent, Exprs.constant(least)))
        .map(test -> scale.signum() > 0 ? test : Conditions.not(test));
  }

  /** Returns the least exponent at which a base above 1 reaches a positive target. */
  private static Optional<Integer> leastExponent(Rational base, Rational target) {
    IntPredicate reaches =
        exponent -> {
          Budget.checkpoint();
          return base.pow(exponent).compareTo(target) >= 0;
        };
    int low = -LATEST;
    int high = LATEST;
    if (reaches.test(low) || !reaches.test(high)) {
      return Optional.empty();
    }
    while (high - low > 1) {
      int middle = Math.floorDiv(low + high, 2);
      if (reaches.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Optional.of(high);
  }
}
