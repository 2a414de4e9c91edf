package dev.closedform.processor;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * The oracle for real formulas: each term in decimals of 80 digits, with each function from its
 * Taylor series. It shares no code with the runtime. The rational parts are exact.
 */
final class PlainDecimals implements ArithmeticVisitor<BigDecimal> {
  static final MathContext DIGITS = new MathContext(80);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal PI = pi();

  private static final Map<BigDecimal, BigDecimal> GAMMAS = new ConcurrentHashMap<>();

  private final Map<String, Rational> point;

  private PlainDecimals(Map<String, Rational> point) {
    this.point = point;
  }

  /** Throws {@code ArithmeticException} where a formula with finite limits is undefined. */
  static BigDecimal of(Expr formula, Map<String, Rational> point) {
    if (formula.isReal()) {
      return formula.accept(new PlainDecimals(point));
    }
    Rational exact = DirectSum.evaluate(formula, point);
    return new BigDecimal(exact.numerator()).divide(new BigDecimal(exact.denominator()), DIGITS);
  }

  static Map<String, Rational> with(Map<String, Rational> point, String index, long value) {
    Map<String, Rational> inside = new HashMap<>(point);
    inside.put(index, Rational.of(value));
    return inside;
  }

  private BigDecimal of(Expr formula) {
    return of(formula, point);
  }

  @Override
  public BigDecimal negation(Expr.Negation node) {
    return of(node.operand()).negate();
  }

  @Override
  public BigDecimal addition(Expr.Addition node) {
    return node.terms().stream().map(this::of).reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
  }

  @Override
  public BigDecimal product(Expr.Product node) {
    BigDecimal product =
        node.factors().stream()
            .map(this::of)
            .reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, DIGITS));
    for (Expr divisor : node.divisors()) {
      product =
          divisor.isReal()
              ? product.divide(of(divisor), DIGITS)
              : product.multiply(of(Exprs.divide(Exprs.ONE, divisor)), DIGITS);
    }
    return product;
  }

  @Override
  public BigDecimal power(Expr.Power node) {
    return of(node.base()).pow(of(node.exponent()).intValueExact(), DIGITS);
  }

  @Override
  public BigDecimal opaque(Expr node) {
    Expr.Binder binder = (Expr.Binder) node;
    BigDecimal total = node instanceof Expr.Sum ? BigDecimal.ZERO : BigDecimal.ONE;
    long last = DirectSum.evaluate(binder.upper(), point).floor().longValue();
    for (long k = DirectSum.evaluate(binder.lower(), point).ceil().longValue(); k <= last; k++) {
      BigDecimal term = of(binder.body(), with(point, binder.index(), k));
      total = node instanceof Expr.Sum ? total.add(term, DIGITS) : total.multiply(term, DIGITS);
    }
    return total;
  }

  @Override
  public BigDecimal call(Expr.Call node) {
    BigDecimal x = node.arguments().isEmpty() ? PI : of(node.first());
    return switch (node.function()) {
      case PI -> x;
      case EXP -> exp(x);
      case LOG -> log(x);
      case SQRT -> x.sqrt(DIGITS);
      case SIN -> circular(x, 1);
      case COS -> circular(x, 0);
      case GAMMA -> gamma(x);
      case POW -> pow(x, of(node.last()));
      default -> throw new IllegalArgumentException("no oracle for " + node);
    };
  }

  private static BigDecimal pow(BigDecimal base, BigDecimal exponent) {
    if (exponent.stripTrailingZeros().scale() <= 0) {
      return base.pow(exponent.intValueExact(), DIGITS);
    }
    return base.signum() == 0 && exponent.signum() > 0
        ? base
        : exp(exponent.multiply(log(base), DIGITS));
  }

  private static BigDecimal exp(BigDecimal x) {
    if (x.abs().doubleValue() > 0.125) {
      return exp(x.divide(TWO)).pow(2, DIGITS);
    }
    return series(BigDecimal.ONE, k -> x.divide(BigDecimal.valueOf(k), DIGITS));
  }

  /** Halley's iteration triples the digits. */
  private static BigDecimal log(BigDecimal x) {
    if (x.signum() <= 0) {
      throw new ArithmeticException("no logarithm");
    }
    BigDecimal log = BigDecimal.valueOf(Math.log(x.doubleValue()));
    for (int i = 0; i < 2; i++) {
      BigDecimal power = exp(log);
      log = log.add(TWO.multiply(x.subtract(power)).divide(x.add(power), DIGITS), DIGITS);
    }
    return log;
  }

  private static BigDecimal circular(BigDecimal angle, int first) {
    BigDecimal x = angle.remainder(TWO.multiply(PI));
    BigDecimal square = x.multiply(x, DIGITS).negate();
    return series(
        first == 0 ? BigDecimal.ONE : x,
        k -> square.divide(BigDecimal.valueOf((2L * k + first) * (2L * k + first - 1)), DIGITS));
  }

  /** Euler's integral, cut off at 200, is a series (DLMF 8.7.1). */
  private static BigDecimal gamma(BigDecimal x) {
    if (x.doubleValue() > 2 || x.doubleValue() < 1) {
      BigDecimal before = x.subtract(BigDecimal.ONE);
      return x.doubleValue() > 2
          ? gamma(before).multiply(before, DIGITS)
          : gamma(x.add(BigDecimal.ONE)).divide(x, DIGITS);
    }
    return GAMMAS.computeIfAbsent(
        x,
        key -> {
          BigDecimal cut = BigDecimal.valueOf(200);
          return series(
              pow(cut, x).divide(exp(cut).multiply(x), DIGITS),
              k -> cut.divide(x.add(BigDecimal.valueOf(k)), DIGITS));
        });
  }

  /** Twice the sum of k!/(2k + 1)!!. */
  private static BigDecimal pi() {
    return series(TWO, k -> BigDecimal.valueOf(k).divide(BigDecimal.valueOf(2L * k + 1), DIGITS));
  }

  private static BigDecimal series(BigDecimal first, IntFunction<BigDecimal> ratio) {
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal term = first;
    for (int k = 1; sum.add(term, DIGITS).compareTo(sum) != 0; k++) {
      sum = sum.add(term, DIGITS);
      term = term.multiply(ratio.apply(k), DIGITS);
    }
    return sum;
  }
}
