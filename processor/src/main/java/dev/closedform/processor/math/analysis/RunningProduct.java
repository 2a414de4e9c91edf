package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The product of a ratio over consecutive indices, as powers, factorials and binomials. */
public final class RunningProduct {
  /** The factor {@code index + offset}, or with a minus sign {@code offset - index}. */
  private record LinearFactor(Expr offset, boolean isFalling, int exponent) {}

  /** A run that starts later would be divided by a huge number. */
  private static final Rational LATEST_START = Rational.of(64);

  private final List<Map.Entry<Expr, Integer>> fixedFactors = new ArrayList<>();
  private final List<LinearFactor> linearFactors = new ArrayList<>();
  private Rational scalar = Rational.ONE;

  private RunningProduct() {}

  /** Factors a ratio, unless it has a factor that is neither linear in the index nor free of it. */
  public static Optional<RunningProduct> of(Expr ratio, String index) {
    Polynomials view = new Polynomials();
    String variable = view.variable(Exprs.name(index));
    RationalFunction fraction = view.fraction(ratio).factored();
    RunningProduct product = new RunningProduct();
    product.scalar = fraction.scalar();
    List<Map.Entry<Polynomial, Integer>> factors = new ArrayList<>(fraction.factors().entrySet());
    // A divisor that cancels can still be zero.
    for (Polynomial divisor : view.divisors()) {
      if (fraction.factors().getOrDefault(divisor, 0) >= 0) {
        factors.addAll(List.of(Map.entry(divisor, 1), Map.entry(divisor, -1)));
      }
    }
    for (Map.Entry<Polynomial, Integer> entry : factors) {
      Polynomial factor = entry.getKey();
      Polynomial slope = factor.coefficient(variable, 1);
      Expr rest = view.formula(factor.coefficient(variable, 0));
      if (factor.degree(variable) > 1 || !slope.isConstant() || Names.free(rest).contains(index)) {
        return Optional.empty();
      }
      product.include(slope.constantTerm(), rest, entry.getValue());
    }
    return Optional.of(product);
  }

  /** Returns whether the factor of a product is a rational function of its index. */
  public static boolean isHypergeometric(Expr.Binder product) {
    Polynomials view = new Polynomials();
    Expr index = Exprs.name(product.index());
    return new RationalReader(
            part ->
                Optional.of(part)
                    .filter(own -> own.equals(index) || !Names.free(own).contains(product.index()))
                    .map(own -> RationalFunction.of(Polynomial.variable(view.variable(own)))))
        .read(product.body())
        .isPresent();
  }

  /** Returns the product over so many indices, which must not be a negative number, from one on. */
  public Expr over(Expr from, Expr count) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();

    // A fixed divisor is raised on its own, so that no steps give 1 even where it is zero.
    for (Map.Entry<Expr, Integer> fixed : fixedFactors) {
      Expr exponent = Exprs.multiply(Exprs.constant(Math.abs(fixed.getValue())), count);
      (fixed.getValue() > 0 ? above : below).add(Exprs.power(fixed.getKey(), exponent));
    }
    for (LinearFactor factor : linearFactors) {
      (factor.exponent() > 0 ? above : below)
          .addAll(Collections.nCopies(Math.abs(factor.exponent()), run(factor, from, count)));
    }
    Rational base = scalar;
    for (int i = 0; i < above.size(); i++) {
      Optional<Expr> central = asCentral(above.get(i), below, count);
      above.set(i, central.orElse(above.get(i)));
      base = central.isPresent() ? base.divide(Rational.of(4)) : base;
    }
    above.replaceAll(factor -> asBinomial(factor, below, count));
    if (!base.equals(Rational.ONE)) {
      above.add(0, Exprs.power(Exprs.constant(base), count));
    }
    return LinearCombination.tidy(Exprs.quotient(above, below));
  }

  private void include(Rational slope, Expr rest, int exponent) {
    if (slope.signum() == 0) {
      fixedFactors.add(Map.entry(rest, exponent));
      return;
    }
    LinearCombination offset =
        LinearCombination.of(Exprs.multiply(Exprs.constant(slope.pow(-1)), rest));
    // A person writes k - n as -(n - k).
    boolean isFalling = offset.terms().values().stream().anyMatch(each -> each.signum() < 0);
    Rational scale = isFalling ? slope.negate() : slope;
    scalar = scalar.multiply(scale.pow(exponent));
    linearFactors.add(
        new LinearFactor(
            LinearCombination.times(Exprs.constant(scale.pow(-1)), rest), isFalling, exponent));
  }

  private static Expr run(LinearFactor factor, Expr from, Expr count) {
    if (factor.isFalling()) {
      Expr top = LinearCombination.minus(factor.offset(), from);
      boolean reachesOne =
          List.of(Exprs.ZERO, Exprs.ONE).contains(LinearCombination.minus(top, count));
      return reachesOne ? factorial(top) : Exprs.call(Builtin.FALLING, top, count);
    }
    return rising(LinearCombination.tidy(Exprs.add(from, factor.offset())), count);
  }

  private static Expr rising(Expr start, Expr count) {
    Rational number = start.literal();
    if (number != null && number.isInteger() && number.signum() > 0) {
      Expr skipped = LinearCombination.plus(start, -1);
      return LinearCombination.tidy(
          Exprs.quotient(
              List.of(factorial(Exprs.add(count, skipped))), List.of(factorial(skipped))));
    }
    return Exprs.call(Builtin.POCHHAMMER, start, count);
  }

  private static Expr factorial(Expr argument) {
    return LinearCombination.tidy(Exprs.call(Builtin.FACTORIAL, argument));
  }

  /**
   * Joins 4^count times a run of halves with a run of integers, which is taken from the divisors.
   * By the duplication formula, pochhammer(1/2, m)*4^m is (2m)!/m!.
   */
  private static Optional<Expr> asCentral(Expr factor, List<Expr> below, Expr count) {
    Optional<Rational> skipped =
        Optional.of(factor)
            .filter(run -> run.calls(Builtin.POCHHAMMER))
            .flatMap(run -> LinearCombination.number(Rewriter.children(run).get(0)))
            .map(start -> start.subtract(Rational.of(1, 2)))
            .filter(
                steps ->
                    steps.isInteger() && steps.signum() >= 0 && steps.compareTo(LATEST_START) <= 0);
    for (int gap = 1; gap <= 2 && skipped.isPresent(); gap++) {
      Expr first = Exprs.constant(skipped.get());
      if (below.remove(rising(LinearCombination.plus(first, gap), count))) {
        UnaryOperator<Expr> term =
            gap == 1
                ? m -> Exprs.call(Builtin.BINOMIAL, Exprs.add(m, m), m)
                : m -> Exprs.call(Builtin.CATALAN, m);
        return Optional.of(
            Exprs.divide(
                term.apply(Exprs.add(count, first)),
                Exprs.constant(DirectSum.evaluate(term.apply(first), Map.of()))));
      }
    }
    return Optional.empty();
  }

  /** Joins a run with the factorial of its length, which is taken from the divisors. */
  private static Expr asBinomial(Expr factor, List<Expr> below, Expr count) {
    if (factor instanceof Expr.Call call
        && call.calls(Builtin.FALLING, Builtin.POCHHAMMER)
        && call.last().equals(count)
        && below.remove(factorial(count))) {
      Expr start = call.first();
      Expr top =
          call.function() == Builtin.FALLING
              ? start
              : LinearCombination.plus(Exprs.add(start, count), -1);
      return Exprs.call(Builtin.BINOMIAL, top, count);
    }
    return factor;
  }
}
