package dev.closedform.processor.solve.series;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.SignCells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The sum of {@code scale*content*weight(j)*u(j)} from j = 0 on, where u starts as 1 and has a
 * rational ratio. Its convergence is decided by Gauss's test: with the ratio {@code z*(1 + s/j +
 * ...)}, the terms are like {@code z^j*j^(s + degree)}.
 */
record HypergeometricTail(
    String j,
    Expr scale,
    RationalFunction content,
    Polynomial weight,
    RationalFunction ratio,
    Scope scope) {
  static HypergeometricTail of(TailTerm term, Tail tail, TailReader reader) {
    String j = tail.index();
    RationalFunction weight = tail.fromStart(term.weight()).factored();
    RationalFunction content = RationalFunction.of(weight.scalar());
    RationalFunction above = RationalFunction.ONE;
    RationalFunction ratio = tail.fromStart(term.ratio());
    for (Map.Entry<Polynomial, Integer> entry : weight.factors().entrySet()) {
      RationalFunction power = RationalFunction.ofFactors(Map.ofEntries(entry));
      if (entry.getKey().mentions(j) && entry.getValue() > 0) {
        above = above.multiply(power);
      } else {
        content = content.multiply(power.substitute(Map.of(j, Polynomial.ZERO)));
        ratio = ratio.multiply(power.shift(j, 1)).divide(power);
      }
    }
    List<Factor> scale = new ArrayList<>();
    for (Factor factor : term.kernel()) {
      Factor first = new Factor(tail.at(factor.base(), 0), factor.exponent());
      Optional<RationalFunction> value = reader.rational(first.formula());
      content = content.multiply(value.orElse(RationalFunction.ONE));
      if (value.isEmpty()) {
        scale.add(first);
      }
    }
    return new HypergeometricTail(
        j, Factor.product(scale), content, above.numerator(), ratio.factored(), tail.scope());
  }

  Polynomial above() {
    return ratio.numerator().scale(Rational.of(ratio.scalar().denominator()));
  }

  Polynomial below() {
    return ratio.denominator().numerator().scale(Rational.of(ratio.scalar().denominator()));
  }

  /** Returns z. */
  RationalFunction leading() {
    return RationalFunction.of(above().leadingCoefficient(j))
        .divide(RationalFunction.of(below().leadingCoefficient(j)));
  }

  /** Returns s. */
  RationalFunction exponent() {
    return second(above()).subtract(second(below()));
  }

  private RationalFunction second(Polynomial side) {
    int degree = side.degree(j);
    return degree == 0
        ? RationalFunction.ZERO
        : RationalFunction.of(side.coefficient(j, degree - 1))
            .divide(RationalFunction.of(side.leadingCoefficient(j)));
  }

  /** Returns the test that the terms end. */
  Condition ends() {
    return PoleTests.anyMet(
        List.of(
            PossiblePole.of(above())
                .over(j, Optional.of(Linear.ZERO), Optional.empty())
                .orElseThrow()),
        scope);
  }

  TailPart part(List<Identity> log) {
    NamedParts writer = new NamedParts();
    Expr factor = Exprs.multiply(writer.write(content), scale);
    Condition regular = Conditions.nonZero(writer.write(below().leadingCoefficient(j)));
    int excess = ratio.degree(j);
    RationalFunction z = leading();
    Condition converges = excess < 0 ? Condition.ALWAYS : Condition.NEVER;
    Condition grows = Conditions.not(converges);
    Set<Polynomial> edges =
        new TreeSet<>(factors(RationalFunction.of(weight.leadingCoefficient(j))));
    if (excess == 0 && z.isConstant() && z.scalar().abs().equals(Rational.ONE)) {
      converges =
          Conditions.less(
              writer.write(exponent()),
              Exprs.constant((z.scalar().signum() > 0 ? -1L : 0L) - weight.degree(j)));
      grows = Conditions.not(converges);
    } else if (excess == 0) {
      Expr limit = writer.write(z);
      converges =
          Exprs.all(
              List.of(
                  Conditions.less(Exprs.constant(-1), limit), Conditions.less(limit, Exprs.ONE)));
      grows = Conditions.not(Conditions.between(Exprs.constant(-1), limit, Exprs.ONE));
      edges.addAll(factors(z.pow(2).subtract(RationalFunction.ONE)));
    }
    Condition diverges =
        Exprs.all(
            List.of(
                regular,
                grows,
                Conditions.nonZero(writer.write(above().leadingCoefficient(j))),
                Conditions.nonZero(writer.write(weight.leadingCoefficient(j))),
                Conditions.nonZero(factor),
                Conditions.not(ends())));
    Condition certain = Exprs.all(List.of(regular, converges));
    Optional<TailPart.ClosedTail> closed =
        SignCells.of(scope).admits(certain)
            ? new TailClosedForm(this, log).find()
            : Optional.empty();
    return new TailPart(
        certain,
        diverges,
        new Expr.Series(factor, coefficients(weight), coefficients(above()), coefficients(below())),
        closed,
        Optional.of(excess < 0 ? RationalFunction.ZERO : z)
            .filter(limit -> excess <= 0)
            .map(TailPart.Growth::by),
        edges);
  }

  /** Returns the irreducible factors of a numerator. */
  static List<Polynomial> factors(RationalFunction value) {
    RationalFunction factored = value.factored();
    return factored.factors().keySet().stream()
        .filter(factor -> !factored.poles().containsKey(factor))
        .toList();
  }

  private List<Expr> coefficients(Polynomial polynomial) {
    return polynomial.coefficients(j).stream().map(PolynomialWriter::write).toList();
  }
}
