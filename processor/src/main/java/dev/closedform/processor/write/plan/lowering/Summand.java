package dev.closedform.processor.write.plan.lowering;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.write.plan.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A summand in three parts: factors without the index, a term whose ratio is plain to see, and a
 * weight that is computed anew at each index.
 */
final class Summand {
  /** The most that the argument of a factorial or an exponent may change in one step. */
  private static final int MAX_SLOPE = 6;

  /** {@code argument!} to a power. */
  private record FactorialPower(Polynomial argument, int exponent) {}

  /** {@code start*(start + step)*...} with so many factors, to a power. */
  private record Consecutive(Expr start, int step, Expr count, int exponent) {}

  /** A base without the index, to an exponent that is linear in it, and that to a power. */
  record Geometric(Expr base, Polynomial exponent, int times) {}

  final List<Factor> fixed = new ArrayList<>();
  final List<Factor> term = new ArrayList<>();
  final List<Factor> weight = new ArrayList<>();

  /** Further weights, which are cheap, and defined wherever the needs are met. */
  final List<Factor> lookedUp = new ArrayList<>();

  final List<Geometric> powers = new ArrayList<>();

  /** The split holds only if none of these linear forms is negative anywhere in the range. */
  final List<Polynomial> needs = new ArrayList<>();

  /** Where one of these linear forms is negative, the summand is zero if it is defined. */
  final List<Polynomial> support = new ArrayList<>();

  private final List<FactorialPower> factorials = new ArrayList<>();
  private final List<Consecutive> products = new ArrayList<>();
  private final Lowering lowering;
  private final BlockBuilder block;
  private final String index;
  private boolean hasFractions;

  Summand(Expr summand, String index, Lowering lowering) {
    this.lowering = lowering;
    this.block = lowering.block();
    this.index = index;
    Factor.of(summand).forEach(this::sort);
  }

  /** Returns the coefficient of the index in a linear form. */
  int slope(Polynomial form) {
    return form.coefficient(index, 1).constantTerm().numerator().intValue();
  }

  /** Returns a formula if it is an integer that is linear in the index, with a modest slope. */
  @Nullable Polynomial linear(Expr formula) {
    boolean hidesIndex =
        Rewriter.find(formula, Expr.Call.class).stream()
            .anyMatch(call -> Names.free(call).contains(index));
    if (hidesIndex || !lowering.isWhole(formula)) {
      return null;
    }
    Polynomial form = block.form(formula);
    Polynomial slope = form.coefficient(index, 1);
    return form.degree(index) <= 1
            && slope.isConstant()
            && slope.constantTerm().abs().compareTo(Rational.of(MAX_SLOPE)) <= 0
        ? form
        : null;
  }

  /** Returns whether the term's ratio takes a division. */
  boolean hasFactorials() {
    return !factorials.isEmpty();
  }

  /** Returns whether the term is made of powers and of the factorials of integers alone. */
  boolean hasOnlyFactorials() {
    return products.isEmpty() && !hasFractions;
  }

  /** Returns whether those products that could be zero are all factors, and none a divisor. */
  boolean hasSafeProducts() {
    return products.stream().allMatch(product -> product.exponent > 0);
  }

  /** Moves a weight into the term, as {@code form!/(form - 1)!}; the form must be positive. */
  void absorb(Factor factor, Polynomial form) {
    term.add(factor);
    factorials.add(new FactorialPower(form, factor.exponent()));
    factorials.add(new FactorialPower(form.add(-1), -factor.exponent()));
  }

  /** Returns the product of the powers' ratios, for a step of 1 or -1. */
  Expr base(int direction) {
    List<Factor> bases = new ArrayList<>();
    for (Geometric power : powers) {
      int exponent = slope(power.exponent) * direction * power.times;
      if (exponent != 0) {
        bases.add(new Factor(power.base, exponent));
      }
    }
    return Factor.product(bases);
  }

  /**
   * Returns the factors of the factorials' ratio, with their exponents. All are positive wherever
   * the step stays in the range, and so they may cancel.
   */
  Map<Polynomial, Integer> integerRatio(int direction) {
    Map<Polynomial, Integer> ratio = new LinkedHashMap<>();
    for (FactorialPower factorial : factorials) {
      int change = slope(factorial.argument) * direction;
      for (int i = Math.min(change, 0) + 1; i <= Math.max(change, 0); i++) {
        Polynomial factor = factorial.argument.add(i);
        Rational content = factor.content().abs();
        int exponent = Integer.signum(change) * factorial.exponent;
        ratio.merge(factor.scale(Rational.ONE.divide(content)), exponent, Integer::sum);
        ratio.merge(Polynomial.of(content), exponent, Integer::sum);
      }
    }
    ratio.values().removeIf(exponent -> exponent == 0);
    return ratio;
  }

  /** Returns the ratio of the products of consecutive numbers. */
  Expr realRatio(int direction) {
    List<Factor> ratio = new ArrayList<>();
    for (Consecutive product : products) {
      int change = slope(block.form(product.count)) * direction;
      for (int i = Math.min(change, 0); i < Math.max(change, 0); i++) {
        Expr offset = Exprs.add(product.count, Exprs.constant(i));
        Expr factor = Exprs.add(product.start, product.step > 0 ? offset : Exprs.negate(offset));
        ratio.add(new Factor(factor, Integer.signum(change) * product.exponent));
      }
    }
    return Factor.product(ratio);
  }

  private void sort(Factor factor) {
    if (!factor.mentions(index)) {
      fixed.add(factor);
    } else if (isLookedUp(factor)) {
      lookedUp.add(factor);
    } else if (joinsTerm(factor)) {
      term.add(factor);
    } else if (!clips(factor)) {
      weight.add(factor);
    }
  }

  /** In words, a binomial coefficient comes from a table for less than a division costs. */
  private boolean isLookedUp(Factor factor) {
    if (lowering.options().target() != Target.WORD
        || factor.exponent() < 0
        || !factor.base().calls(Builtin.BINOMIAL)) {
      return false;
    }
    List<Expr> arguments = Rewriter.children(factor.base());
    Polynomial top = linear(arguments.get(0));
    Polynomial bottom = linear(arguments.get(1));
    return top != null
        && bottom != null
        && needs.add(top)
        && support.addAll(List.of(bottom, top.subtract(bottom)));
  }

  private boolean joinsTerm(Factor factor) {
    int times = factor.exponent();
    if (factor.base() instanceof Expr.Power power) {
      Polynomial exponent = linear(power.exponent());
      return exponent != null
          && !Names.free(power.base()).contains(index)
          && powers.add(new Geometric(power.base(), exponent, times));
    }
    if (!(factor.base() instanceof Expr.Call call)
        || call.function().family() == Builtin.Family.REAL) {
      return false;
    }
    Expr last = call.last();
    Polynomial count = linear(last);
    if (count == null) {
      return false;
    }
    return switch (call.function().family()) {
      case FACTORIAL -> addFactorial(count, times, times < 0);
      case CATALAN ->
          addFactorial(count.add(count), times, false)
              && addFactorial(count, -times, false)
              && addFactorial(count.add(1), -times, false);
      case CONSECUTIVE ->
          addFalling(
              call.calls(Builtin.POCHHAMMER)
                  ? Exprs.add(call.first(), last, Exprs.constant(-1))
                  : call.first(),
              last,
              count,
              times,
              call.calls(Builtin.BINOMIAL));
      case FIBONACCI, HARMONIC, CHEBYSHEV, GROWTH, ROUNDING, EXTREME, REAL, EXPANDED -> false;
    };
  }

  private boolean addFactorial(Polynomial argument, int exponent, boolean vanishes) {
    (vanishes ? support : needs).add(argument);
    return factorials.add(new FactorialPower(argument, exponent));
  }

  private boolean addFalling(
      Expr top, Expr count, Polynomial length, int times, boolean isBinomial) {
    Polynomial whole = linear(top);
    if (whole != null) {
      addFactorial(whole, times, false);
      addFactorial(whole.subtract(length), -times, times > 0);
    } else if (!Names.free(top).contains(index)) {
      products.add(new Consecutive(top, -1, count, times));
    } else {
      Expr lowest = withoutIndex(Exprs.add(top, Exprs.negate(count), Exprs.ONE));
      if (lowest == null) {
        return false;
      }
      addRising(lowest, count, length, times);
    }
    return isBinomial ? addFactorial(length, -times, times > 0) : needs.add(length);
  }

  /** A product of positive fractions has the ratio of a factorial, though it is none. */
  private void addRising(Expr lowest, Expr count, Polynomial length, int times) {
    Polynomial start = Polynomials.of(lowest);
    if (start != null && start.isConstant() && start.constantTerm().signum() > 0) {
      factorials.add(new FactorialPower(length.add(start).add(-1), times));
      hasFractions = true;
    } else {
      products.add(new Consecutive(lowest, 1, count, times));
    }
  }

  /** Returns a polynomial in which the index cancels, written without it. */
  private @Nullable Expr withoutIndex(Expr formula) {
    Polynomial polynomial = Polynomials.of(formula);
    if (polynomial == null || polynomial.mentions(index)) {
      return null;
    }
    List<Expr> terms = new ArrayList<>();
    for (Polynomial.Monomial monomial : polynomial.monomials()) {
      List<Factor> factors = new ArrayList<>();
      factors.add(new Factor(Exprs.constant(monomial.coefficient()), 1));
      monomial
          .exponents()
          .forEach((name, power) -> factors.add(new Factor(Exprs.name(name), power)));
      terms.add(Factor.product(factors));
    }
    return Exprs.add(terms);
  }

  /** Reads {@code max(form, 0)} as the form, on the part of the range where that is positive. */
  private boolean clips(Factor factor) {
    List<Expr> arguments = Rewriter.children(factor.base());
    if (!factor.base().calls(Builtin.MAX)
        || arguments.size() != 2
        || !arguments.contains(Exprs.ZERO)
        || factor.exponent() < 0) {
      return false;
    }
    Expr operand = arguments.get(1 - arguments.indexOf(Exprs.ZERO));
    Polynomial form = linear(operand);
    return form != null
        && support.add(form.add(-1))
        && weight.add(new Factor(operand, factor.exponent()));
  }
}
