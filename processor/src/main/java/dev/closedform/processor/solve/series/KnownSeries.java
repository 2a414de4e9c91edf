package dev.closedform.processor.solve.series;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.real.NamedParts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A series that starts with 1, and its sum (DLMF 4.2, 4.6, 4.19, 4.24, 4.38).
 *
 * @param divisors the value needs these not to be zero
 */
record KnownSeries(RationalFunction ratio, Expr value, List<Polynomial> divisors) {
  private static final Rational HALF = Rational.of(1, 2);
  private static final Expr TWO = Exprs.constant(2);

  /** Returns the series whose ratio has the same leading coefficient as that of a tail. */
  static List<KnownSeries> like(HypergeometricTail tail) {
    String j = tail.j();
    RationalFunction z = tail.leading();
    RationalFunction rest = RationalFunction.ONE.subtract(z);
    Function<Rational, RationalFunction> plus =
        offset -> RationalFunction.of(Polynomial.variable(j).add(Polynomial.of(offset)));
    RationalFunction half = plus.apply(HALF);
    RationalFunction one = plus.apply(Rational.ONE);
    RationalFunction threeHalves = half.shift(j, 1);
    List<Polynomial> zeros = HypergeometricTail.factors(z);
    if (tail.ratio().degree(j) == -1) {
      return List.of(
          new KnownSeries(z.divide(one), LinearCombination.call(Builtin.EXP, write(z)), List.of()));
    }
    if (tail.ratio().degree(j) < 0) {
      RationalFunction w = z.scale(Rational.of(4));
      return List.of(
          new KnownSeries(
              z.divide(one.multiply(half)),
              ofRoot(w, x -> exponentials(x, 1), x -> LinearCombination.call(Builtin.COS, x)),
              List.of()),
          new KnownSeries(
              z.divide(one.multiply(threeHalves)),
              ofRoot(
                  w,
                  x -> Exprs.divide(exponentials(x, -1), x),
                  x -> Exprs.divide(LinearCombination.call(Builtin.SIN, x), x)),
              dividedInside(w)));
    }
    List<KnownSeries> known = new ArrayList<>();
    known.add(
        new KnownSeries(
            z.multiply(one).divide(one.shift(j, 1)),
            Exprs.divide(LinearCombination.call(Builtin.LOG, write(rest)), write(z.negate())),
            List.of()));
    known.add(
        new KnownSeries(z.multiply(half).divide(threeHalves), oddReciprocals(z), dividedInside(z)));
    for (ShiftClass family : ShiftClass.of(tail.ratio(), j)) {
      PolygammaSums.offset(family.member(BigInteger.ZERO), j)
          .filter(a -> family.net() == 1)
          .map(
              a ->
                  a.isConstant()
                      ? a
                      : PolygammaSums.offset(family.member(family.exponents().lastKey()), j)
                          .orElseThrow())
          .filter(a -> !a.isZero())
          .ifPresent(
              a ->
                  known.add(
                      new KnownSeries(
                          z.multiply(Polynomial.variable(j).add(a)).divide(one),
                          power(write(rest), a.negate(), tail.scope()),
                          List.of())));
    }
    Expr arc = oddReciprocals(z.divide(rest).negate());
    known.add(
        new KnownSeries(
            z.multiply(half.pow(2)).divide(one.multiply(threeHalves)),
            Exprs.divide(arc, LinearCombination.call(Builtin.SQRT, write(rest))),
            zeros));
    known.add(
        new KnownSeries(
            z.multiply(one).divide(threeHalves), Exprs.divide(arc, write(rest)), zeros));
    return known;
  }

  /** Returns the sum of w^j/(2j + 1). */
  private static Expr oddReciprocals(RationalFunction w) {
    return ofRoot(
        w,
        x ->
            Exprs.divide(
                LinearCombination.call(
                    Builtin.LOG,
                    Exprs.divide(Exprs.add(Exprs.ONE, x), Exprs.subtract(Exprs.ONE, x))),
                Exprs.multiply(TWO, x)),
        x -> Exprs.divide(LinearCombination.call(Builtin.ATAN, x), x));
  }

  /** Returns the hyperbolic cosine or sine. */
  private static Expr exponentials(Expr x, int sign) {
    return Exprs.divide(
        Exprs.add(
            LinearCombination.call(Builtin.EXP, x),
            Exprs.multiply(
                Exprs.constant(sign), LinearCombination.call(Builtin.EXP, Exprs.negate(x)))),
        TWO);
  }

  /** Applies one of two even functions to the square root of the size of w, by its sign. */
  private static Expr ofRoot(
      RationalFunction w, UnaryOperator<Expr> ifPositive, UnaryOperator<Expr> ifNegative) {
    RationalFunction factored = w.factored();
    if (!isSignedSquare(factored)) {
      return new Expr.Choice(
          Conditions.less(Exprs.ZERO, write(w)),
          ifPositive.apply(LinearCombination.call(Builtin.SQRT, write(w))),
          ifNegative.apply(LinearCombination.call(Builtin.SQRT, write(w.negate()))));
    }
    Map<Polynomial, Integer> halved = new TreeMap<>(factored.factors());
    halved.replaceAll((factor, exponent) -> exponent / 2);
    Expr root =
        LinearCombination.times(
            LinearCombination.call(Builtin.SQRT, Exprs.constant(factored.scalar().abs())),
            write(RationalFunction.ofFactors(halved)));
    return (factored.scalar().signum() > 0 ? ifPositive : ifNegative).apply(root);
  }

  /** A division by a root that is rational shows in the coefficients, where it may cancel. */
  private static List<Polynomial> dividedInside(RationalFunction w) {
    return isSignedSquare(w.factored()) ? List.of() : HypergeometricTail.factors(w);
  }

  private static boolean isSignedSquare(RationalFunction factored) {
    return factored.factors().values().stream().allMatch(exponent -> exponent % 2 == 0);
  }

  private static Expr power(Expr base, Polynomial exponent, Scope scope) {
    Expr written = PolynomialWriter.write(exponent);
    if (exponent.equals(Polynomial.of(HALF.negate()))) {
      return Exprs.divide(Exprs.ONE, LinearCombination.call(Builtin.SQRT, base));
    }
    return PolygammaSums.isWhole(exponent, scope)
        ? new Expr.Power(base, written)
        : Exprs.call(Builtin.POW, base, written);
  }

  private static Expr write(RationalFunction value) {
    return new NamedParts().write(value);
  }
}
