package dev.closedform.processor.solve.series;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.real.NamedParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sums a rational function with linear poles to infinity, by digamma and zeta (DLMF 5.7.6,
 * 25.11.1).
 */
public final class PolygammaSums {
  /** The sum of the partial fractions, and the polynomial that they leave. */
  public record Split(Expr sum, RationalFunction rest) {}

  private PolygammaSums() {}

  /**
   * Returns the sum from a start on, at and after which there is no pole. Where the terms are like
   * 1/j it diverges, and this is still a function whose differences they are.
   */
  public static Optional<Split> from(
      Polynomial start, RationalFunction term, String j, Scope scope) {
    NamedParts writer = new NamedParts();
    List<Expr> terms = new ArrayList<>();
    RationalFunction rest = term;
    for (ShiftClass family : ShiftClass.of(term.denominator(), j)) {
      List<Polynomial> offsets =
          family.exponents().keySet().stream()
              .flatMap(h -> offset(family.member(h), j).stream())
              .toList();
      if (offsets.isEmpty()) {
        return Optional.empty();
      }
      for (Polynomial offset : offsets) {
        RationalFunction pole = RationalFunction.of(Polynomial.variable(j).add(offset));
        for (int order = rest.poles().getOrDefault(pole.numerator().primitive(), 0);
            order > 0;
            order--) {
          RationalFunction residue =
              rest.multiply(pole.pow(order)).substitute(Map.of(j, offset.negate()));
          rest = rest.subtract(residue.multiply(pole.pow(-order)));
          terms.add(
              Exprs.multiply(
                  writer.write(residue),
                  powers(
                      order,
                      offset.add(start),
                      offsets.get(offsets.size() - 1).add(start),
                      scope)));
        }
      }
    }
    return rest.denominator().mentions(j)
        ? Optional.empty()
        : Optional.of(new Split(Exprs.add(terms), rest));
  }

  /** Returns a, if a polynomial is a number times j + a. */
  static Optional<Polynomial> offset(Polynomial factor, String j) {
    Polynomial slope = factor.coefficient(j, 1);
    return factor.degree(j) == 1 && slope.isConstant()
        ? Optional.of(factor.coefficient(j, 0).scale(Rational.ONE.divide(slope.constantTerm())))
        : Optional.empty();
  }

  static boolean isWhole(Polynomial value, Scope scope) {
    return value.isIntegral() && scope.integers().containsAll(value.variables());
  }

  /** Returns the sum of 1/(a + j)^order by its value at a later a, which all in a class share. */
  private static Expr powers(int order, Polynomial a, Polynomial later, Scope scope) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < Numbers.bounded(later.subtract(a).constantTerm(), Limit.SHIFT); i++) {
      terms.add(Exprs.power(PolynomialWriter.write(a.add(i)), Exprs.constant(-order)));
    }
    boolean isHarmonic = isWhole(later, scope) && !later.isConstant();
    Expr argument = isHarmonic ? Exprs.ONE : PolynomialWriter.write(later);
    terms.add(
        order == 1
            ? Exprs.negate(Exprs.call(Builtin.DIGAMMA, argument))
            : Exprs.call(Builtin.ZETA, Exprs.constant(order), argument));
    if (isHarmonic) {
      Expr count = PolynomialWriter.write(later.add(-1));
      terms.add(
          Exprs.negate(
              order == 1
                  ? Exprs.call(Builtin.HARMONIC, count)
                  : Exprs.call(Builtin.HARMONIC, count, Exprs.constant(order))));
    }
    return Exprs.add(terms);
  }
}
