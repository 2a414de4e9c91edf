package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes values of zeta, digamma and gamma at fractions by pi, logarithms and square roots. */
public final class SpecialConstants {
  private static final int FARTHEST = 200;
  private static final Expr PI = Exprs.call(Builtin.PI);
  private static final Rational HALF = Rational.of(1, 2);

  /** For a denominator q: cot(pi/q), and the weights of log(2) and log(3). */
  private record GaussTerms(Expr cotangent, int twos, Rational threes) {}

  private SpecialConstants() {}

  public static Expr reduce(Expr formula) {
    return Rewriter.mapAll(
        formula, node -> node instanceof Expr.Call call ? reduce(call).orElse(node) : node);
  }

  private static Optional<Expr> reduce(Expr.Call call) {
    List<Rational> x =
        call.arguments().stream()
            .flatMap(argument -> LinearCombination.number(argument).stream())
            .filter(value -> value.abs().compareTo(Rational.of(FARTHEST)) <= 0)
            .toList();
    if (x.size() < call.arguments().size()) {
      return Optional.empty();
    }
    return switch (call.function()) {
      case ZETA ->
          x.get(0).isInteger() && x.get(0).compareTo(Rational.ONE) > 0
              ? shifted(x.size() > 1 ? x.get(1) : Rational.ONE, x.get(0).numerator().intValue())
              : Optional.empty();
      case DIGAMMA -> shifted(x.get(0), 1).map(Exprs::negate);
      case GAMMA -> gamma(x.get(0));
      case ATAN ->
          x.get(0).abs().equals(Rational.ONE)
              ? Optional.of(times(x.get(0).divide(Rational.of(4)), PI))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Returns the sum of 1/(a + j)^order from j = 0 on, which for order 1 stands for -digamma(a). */
  private static Optional<Expr> shifted(Rational a, int order) {
    if (a.isInteger() && a.signum() <= 0) {
      return Optional.empty();
    }
    Rational base = a.subtract(Rational.of(a.ceil())).add(Rational.ONE);
    Rational between = Rational.ZERO;
    for (Rational j = Collections.min(List.of(a, base));
        j.compareTo(Collections.max(List.of(a, base))) < 0;
        j = j.add(Rational.ONE)) {
      between = between.add(j.pow(-order));
    }
    Expr rest = order == 1 ? Exprs.negate(digamma(base)) : zeta(order, base);
    return Optional.of(
        Exprs.add(rest, Exprs.constant(a.compareTo(base) < 0 ? between : between.negate())));
  }

  /** Gauss's digamma theorem, for the denominators at which it needs no further roots. */
  private static Expr digamma(Rational a) {
    Expr root = Exprs.call(Builtin.SQRT, Exprs.constant(3));
    GaussTerms terms =
        Map.of(
                Rational.of(2), new GaussTerms(Exprs.ZERO, -2, Rational.ZERO),
                Rational.of(3),
                    new GaussTerms(times(Rational.of(1, 3), root), 0, Rational.of(-3, 2)),
                Rational.of(4), new GaussTerms(Exprs.ONE, -3, Rational.ZERO),
                Rational.of(6), new GaussTerms(root, -2, Rational.of(-3, 2)))
            .get(Rational.of(a.denominator()));
    if (terms == null) {
      return Exprs.call(Builtin.DIGAMMA, Exprs.constant(a));
    }
    return Exprs.add(
        Exprs.call(Builtin.DIGAMMA, Exprs.ONE),
        times(Rational.of(a.subtract(HALF).signum(), 2), Exprs.multiply(terms.cotangent, PI)),
        times(Rational.of(terms.twos), log(2)),
        times(terms.threes, log(3)));
  }

  private static Expr zeta(int order, Rational a) {
    if (a.equals(HALF)) {
      return times(Rational.of(2).pow(order).subtract(Rational.ONE), zeta(order, Rational.ONE));
    }
    if (!a.equals(Rational.ONE)) {
      return Exprs.call(Builtin.ZETA, Exprs.constant(order), Exprs.constant(a));
    }
    return order % 2 == 1
        ? Exprs.call(Builtin.ZETA, Exprs.constant(order))
        : times(evenZetaOverPi(order / 2), Exprs.power(PI, Exprs.constant(order)));
  }

  /** By Euler, (m + 1/2)*zeta(2m) is the sum of zeta(2i)*zeta(2m - 2i) for i from 1 to m - 1. */
  private static Rational evenZetaOverPi(int half) {
    List<Rational> values = new ArrayList<>(List.of(Rational.ZERO, Rational.of(1, 6)));
    for (int m = 2; m <= half; m++) {
      Rational total = Rational.ZERO;
      for (int i = 1; i < m; i++) {
        total = total.add(values.get(i).multiply(values.get(m - i)));
      }
      values.add(total.divide(Rational.of(m).add(HALF)));
    }
    return values.get(half);
  }

  private static Optional<Expr> gamma(Rational a) {
    Rational steps = a.subtract(HALF);
    return steps.isInteger()
        ? Optional.of(
            Exprs.multiply(
                LinearCombination.tidy(
                    Exprs.call(Builtin.POCHHAMMER, Exprs.constant(HALF), Exprs.constant(steps))),
                Exprs.call(Builtin.SQRT, PI)))
        : Optional.empty();
  }

  private static Expr log(int prime) {
    return Exprs.call(Builtin.LOG, Exprs.constant(prime));
  }

  private static Expr times(Rational number, Expr value) {
    return LinearCombination.times(Exprs.constant(number), value);
  }
}
