package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Shows that a formula is zero wherever it is defined and some facts hold. It reads it as a
 * rational function of exponentials, logarithms, gamma functions and the like, each in a normal
 * form. Only identities are used, and no digits.
 */
public final class RealForm {
  /** Each exponential is a power of one whose argument is so many times smaller. */
  private static final int ROOT = 12;

  private static final int LARGEST_STEP = 1_200;
  private static final int LARGEST_TRIED_PRIME = 1_000;

  /** A power of a variable is a polynomial in the others. */
  private record Radical(String variable, int degree, Polynomial value) {}

  private final SignCells facts;
  private final NamedParts parts = new NamedParts();
  private final RationalReader reader = new RationalReader(part -> Optional.of(part(part)));
  private final Set<Radical> relations = new LinkedHashSet<>();

  private RealForm(SignCells facts) {
    this.facts = facts;
  }

  public static boolean isZero(Expr formula, SignCells facts) {
    try {
      return Budget.withinSizeLimits(() -> new RealForm(facts).vanishes(formula)).orElse(false);
    } catch (ArithmeticException dividesByZero) {
      return false;
    }
  }

  private boolean vanishes(Expr formula) {
    return reduced(
            read(SpecialConstants.reduce(LinearCombination.tidy(Rewriter.expanded(formula))))
                .numerator())
        .isZero();
  }

  private Polynomial reduced(Polynomial polynomial) {
    List<Radical> latestFirst = new ArrayList<>(relations);
    Collections.reverse(latestFirst);
    Polynomial result = polynomial;
    for (Radical relation : latestFirst) {
      result = SurdFactors.reduced(result, relation.variable, relation.degree, relation.value);
    }
    return result;
  }

  private RationalFunction read(Expr formula) {
    return reader.read(formula).orElseThrow(() -> new ArithmeticException("division by zero"));
  }

  private RationalFunction part(Expr node) {
    if (node instanceof Expr.Power power) {
      return power(node, read(power.base()), read(power.exponent()));
    }
    if (!(node instanceof Expr.Call call)) {
      return parts.variable(node);
    }
    List<RationalFunction> x = call.arguments().stream().map(this::read).toList();
    Optional<RationalFunction> known =
        switch (call.function()) {
          case EXP -> Optional.of(exp(x.get(0)));
          case LOG -> Optional.of(log(x.get(0)));
          case SQRT -> Optional.of(power(call, x.get(0), RationalFunction.of(Rational.of(1, 2))));
          case POW -> Optional.of(power(call, x.get(0), x.get(1)));
          case SIN, COS -> Optional.of(circular(call.function(), x.get(0)));
          case ZETA -> Optional.of(zeta(x.get(0), x.size() > 1 ? x.get(1) : RationalFunction.ONE));
          case ATAN -> arcTangent(x.get(0));
          case GAMMA -> gamma(x.get(0));
          case FACTORIAL -> gamma(x.get(0).add(RationalFunction.ONE));
          case POCHHAMMER ->
              gamma(x.get(0).add(x.get(1))).flatMap(end -> gamma(x.get(0)).map(end::divide));
          default -> Optional.empty();
        };
    return known.orElseGet(() -> atom(call.function(), x));
  }

  private RationalFunction atom(Builtin function, List<RationalFunction> arguments) {
    return parts.variable(new Expr.Call(function, arguments.stream().map(this::normal).toList()));
  }

  private Expr normal(RationalFunction value) {
    return Exprs.divide(
        parts.write(value.numerator()), parts.write(value.denominator().numerator()));
  }

  private boolean isPositive(RationalFunction value) {
    return facts.proves(Conditions.less(Exprs.ZERO, normal(value)));
  }

  private RationalFunction power(Expr node, RationalFunction base, RationalFunction exponent) {
    if (isPositive(base)) {
      return exp(exponent.multiply(log(base)));
    }
    if (node.isPower()
        && exponent.isPolynomial()
        && facts.proves(Conditions.not(Conditions.equal(normal(base), Exprs.ZERO)))) {
      Rational steps = exponent.numerator().constantTerm();
      if (steps.isInteger()) {
        return base.pow(Numbers.bounded(steps, Limit.DEGREE))
            .multiply(
                atom(Builtin.POW, List.of(base, exponent.subtract(RationalFunction.of(steps)))));
      }
    }
    RationalFunction atom = atom(Builtin.POW, List.of(base, exponent));
    if (exponent.equals(RationalFunction.of(Rational.of(1, 2))) && base.isPolynomial()) {
      relations.add(new Radical(atom.variables().first(), 2, base.numerator()));
    }
    return atom;
  }

  /** Each monomial of the argument has an exponential of its own. That of a logarithm is a root. */
  private RationalFunction exp(RationalFunction argument) {
    RationalFunction product = RationalFunction.ONE;
    for (Polynomial.Monomial term : argument.numerator().monomials()) {
      RationalFunction monomial = argument.denominator().pow(-1);
      for (Map.Entry<String, Integer> power : term.exponents().entrySet()) {
        monomial = monomial.multiply(Polynomial.variable(power.getKey()).pow(power.getValue()));
      }
      Rational steps = term.coefficient().multiply(Rational.of(ROOT));
      if (!steps.isInteger() || steps.abs().compareTo(Rational.of(LARGEST_STEP)) > 0) {
        product = product.multiply(atom(Builtin.EXP, List.of(monomial.scale(term.coefficient()))));
        continue;
      }
      RationalFunction root = atom(Builtin.EXP, List.of(monomial.scale(Rational.of(1, ROOT))));
      int count = steps.numerator().intValue();
      Optional<RationalFunction> radicand =
          argumentOf(monomial, Builtin.LOG).filter(RationalFunction::isPolynomial);
      radicand.ifPresent(
          value -> relations.add(new Radical(root.variables().first(), ROOT, value.numerator())));
      product =
          product.multiply(
              radicand
                  .map(
                      value ->
                          value
                              .pow(Math.floorDiv(count, ROOT))
                              .multiply(root.pow(Math.floorMod(count, ROOT))))
                  .orElseGet(() -> root.pow(count)));
    }
    return product;
  }

  /** Returns x, if a value is just the part that is a function of x. */
  private Optional<RationalFunction> argumentOf(RationalFunction value, Builtin function) {
    return parts.parts().entrySet().stream()
        .filter(
            part ->
                part.getValue().calls(function)
                    && value.equals(RationalFunction.of(Polynomial.variable(part.getKey()))))
        .findFirst()
        .flatMap(part -> parts.reader().read(Rewriter.children(part.getValue()).get(0)));
  }

  /** Splits off each factor whose sign is known. */
  private RationalFunction log(RationalFunction argument) {
    if (argument.isZero()) {
      throw new ArithmeticException("the logarithm of zero");
    }
    RationalFunction factored = argument.factored();
    RationalFunction total =
        logOfInteger(factored.scalar().numerator().abs())
            .subtract(logOfInteger(factored.scalar().denominator()));
    RationalFunction rest = RationalFunction.of(factored.scalar().signum());
    for (Map.Entry<Polynomial, Integer> factor : factored.factors().entrySet()) {
      RationalFunction base = RationalFunction.of(factor.getKey());
      Optional<RationalFunction> size =
          Stream.of(base, base.negate()).filter(this::isPositive).findFirst();
      rest = rest.multiply(size.map(base::divide).orElse(base).pow(factor.getValue()));
      if (size.isPresent()) {
        total =
            total.add(
                argumentOf(size.get(), Builtin.EXP)
                    .orElseGet(() -> atom(Builtin.LOG, List.of(size.get())))
                    .scale(Rational.of(factor.getValue())));
      }
    }
    return rest.equals(RationalFunction.ONE) ? total : total.add(atom(Builtin.LOG, List.of(rest)));
  }

  private RationalFunction logOfInteger(BigInteger number) {
    RationalFunction total = RationalFunction.ZERO;
    BigInteger rest = number;
    for (int i = 2; !rest.equals(BigInteger.ONE); i++) {
      BigInteger factor = i > LARGEST_TRIED_PRIME ? rest : BigInteger.valueOf(i);
      for (; rest.mod(factor).signum() == 0; rest = rest.divide(factor)) {
        total = total.add(atom(Builtin.LOG, List.of(RationalFunction.of(Rational.of(factor)))));
      }
    }
    return total;
  }

  private RationalFunction circular(Builtin function, RationalFunction angle) {
    if (angle.isZero()) {
      return function == Builtin.SIN ? angle : RationalFunction.ONE;
    }
    Rational sign = Rational.of(angle.scalar().signum());
    RationalFunction sine = atom(Builtin.SIN, List.of(angle.scale(sign)));
    RationalFunction cosine = atom(Builtin.COS, List.of(angle.scale(sign)));
    relations.add(
        new Radical(
            cosine.variables().first(), 2, Polynomial.ONE.subtract(sine.numerator().pow(2))));
    return function == Builtin.SIN ? sine.scale(sign) : cosine;
  }

  /** The tangent of pi/3 is the root of 3, and that of pi/6 its reciprocal. */
  private Optional<RationalFunction> arcTangent(RationalFunction x) {
    return Stream.of(3, 6)
        .filter(
            share ->
                reduced(
                            x.pow(2)
                                .subtract(
                                    RationalFunction.of(Rational.of(3).pow(share == 3 ? 1 : -1)))
                                .numerator())
                        .isZero()
                    && isPositive(x))
        .findFirst()
        .map(share -> parts.variable(Exprs.call(Builtin.PI)).scale(Rational.of(1, share)));
  }

  /** Takes whole steps out of a positive argument, towards one that is still positive. */
  private Optional<RationalFunction> gamma(RationalFunction x) {
    if (!x.isPolynomial() || !isPositive(x)) {
      return Optional.empty();
    }
    if (x.isConstant()) {
      Expr value =
          SpecialConstants.reduce(
              LinearCombination.tidy(Exprs.call(Builtin.GAMMA, Exprs.constant(x.scalar()))));
      if (!value.calls(Builtin.GAMMA)) {
        return Optional.of(read(value));
      }
    }
    RationalFunction before = x.subtract(RationalFunction.ONE);
    return mayStepDown(x)
        ? gamma(before).map(before::multiply)
        : Optional.of(atom(Builtin.GAMMA, List.of(x)));
  }

  private RationalFunction zeta(RationalFunction order, RationalFunction start) {
    RationalFunction before = start.subtract(RationalFunction.ONE);
    return mayStepDown(start)
        ? zeta(order, before).subtract(exp(order.negate().multiply(log(before))))
        : atom(Builtin.ZETA, List.of(order, start));
  }

  private boolean mayStepDown(RationalFunction x) {
    return x.isPolynomial()
        && Numbers.saturated(x.numerator().constantTerm().floor()) < TermSum.REACH
        && isPositive(x.subtract(RationalFunction.ONE));
  }
}
