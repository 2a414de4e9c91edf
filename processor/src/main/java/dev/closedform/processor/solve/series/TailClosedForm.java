package dev.closedform.processor.solve.series;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.SpecialConstants;
import dev.closedform.processor.solve.real.SurdFactors;
import dev.closedform.processor.solve.summation.telescoping.RatioGosper;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Finds the sum of a hypergeometric tail: what telescopes, plus multiples of known series. It is
 * derived for arbitrary parameters. The series converges locally uniformly wherever the test says
 * that it does, so the result holds at all such points at which it is defined.
 */
final class TailClosedForm {
  private final HypergeometricTail tail;
  private final List<Identity> log;
  private final String j;
  private final NamedParts parts = new NamedParts();
  private final Set<Polynomial> divisors = new TreeSet<>();
  private Condition condition = Condition.ALWAYS;

  TailClosedForm(HypergeometricTail tail, List<Identity> log) {
    this.tail = tail;
    this.log = log;
    this.j = tail.j();
  }

  Optional<TailPart.ClosedTail> find() {
    return Budget.withinSizeLimits(() -> byTelescoping().or(this::byPartialFractions))
        .flatMap(Function.identity())
        .map(
            sum -> {
              RationalFunction value =
                  withoutSquaredRoots(
                          parts.reader().read(SpecialConstants.reduce(sum)).orElseThrow())
                      .multiply(tail.content());
              value.poles().keySet().stream()
                  .filter(pole -> pole.variables().stream().noneMatch(NamedParts::isPart))
                  .forEach(divisors::add);
              return new TailPart.ClosedTail(
                  Exprs.multiply(tail.scale(), parts.write(value)), divisors, condition);
            });
  }

  /** The root of pi comes from gamma(1/2), mostly twice. */
  private RationalFunction withoutSquaredRoots(RationalFunction value) {
    Expr pi = Exprs.call(Builtin.PI);
    RationalFunction root = parts.variable(Exprs.call(Builtin.SQRT, pi));
    UnaryOperator<Polynomial> reduce =
        side ->
            SurdFactors.reduced(side, root.variables().first(), 2, parts.variable(pi).numerator());
    return value.mentions(root.variables().first())
        ? RationalFunction.of(reduce.apply(value.numerator()))
            .divide(RationalFunction.of(reduce.apply(value.denominator().numerator())))
        : value;
  }

  /**
   * At z = -1 a known series may diverge where this one does not. Its value there is still its Abel
   * sum, and that of a difference is what the first term leaves.
   */
  private Optional<Expr> byTelescoping() {
    boolean isSlow = tail.ratio().degree(j) == 0 && tail.leading().equals(RationalFunction.ONE);
    List<KnownSeries> families = new ArrayList<>();
    List<RationalFunction> known = new ArrayList<>();
    for (KnownSeries family : isSlow ? List.<KnownSeries>of() : KnownSeries.like(tail)) {
      withRatio(family.ratio().divide(tail.ratio()))
          .ifPresent(
              quotient -> {
                families.add(family);
                known.add(quotient);
              });
    }
    RationalFunction wanted = RationalFunction.of(tail.weight());
    Optional<RatioGosper> found = RatioGosper.of(tail.ratio(), wanted, known, j);
    Optional<Expr> limit =
        found.flatMap(split -> isSlow ? limit(split.multiplier()) : Optional.of(Exprs.ZERO));
    if (limit.isEmpty()) {
      return limit;
    }
    RationalFunction multiplier = found.orElseThrow().multiplier();
    List<Expr> terms =
        new ArrayList<>(
            List.of(
                limit.get(),
                parts.write(multiplier.substitute(Map.of(j, Polynomial.ZERO)).negate())));
    RationalFunction rest = wanted;
    for (int i = 0; i < families.size(); i++) {
      RationalFunction weight = found.orElseThrow().weights().get(i);
      if (!weight.isZero()) {
        rest = rest.subtract(weight.multiply(known.get(i)));
        terms.add(Exprs.multiply(parts.write(weight), families.get(i).value()));
        divisors.addAll(families.get(i).divisors());
      }
    }
    if (!multiplier.isZero() || !rest.isZero()) {
      log.add(
          new Identity.Recurrence(
              TermSum.of(multiplier),
              j,
              List.of(RationalFunction.of(-1), tail.ratio()),
              TermSum.of(rest)));
    }
    return Optional.of(Exprs.add(terms));
  }

  /** Returns the limit of a multiple of u, which is not 0 only if their growths cancel. */
  private Optional<Expr> limit(RationalFunction multiplier) {
    if (multiplier.isZero()
        || !tail.exponent().equals(RationalFunction.of(-multiplier.degree(j)))) {
      return Optional.of(Exprs.ZERO);
    }
    Optional<RationalFunction> rational = withRatio(tail.ratio());
    if (rational.isPresent()) {
      return Optional.of(parts.write(leading(multiplier.multiply(rational.get()))));
    }
    List<Factor> factors =
        new ArrayList<>(List.of(new Factor(parts.write(leading(multiplier)), 1)));
    for (Map.Entry<Polynomial, Integer> factor : tail.ratio().factors().entrySet()) {
      Optional<Polynomial> offset = PolygammaSums.offset(factor.getKey(), j);
      if (offset.isEmpty()) {
        return Optional.empty();
      }
      boolean isWhole = PolygammaSums.isWhole(offset.get(), tail.scope());
      factors.add(
          new Factor(
              isWhole
                  ? LinearCombination.tidy(
                      Exprs.call(Builtin.FACTORIAL, parts.write(offset.get().add(-1))))
                  : Exprs.call(Builtin.GAMMA, parts.write(offset.get())),
              -factor.getValue()));
    }
    condition = Conditions.not(tail.ends());
    return Optional.of(Factor.product(factors));
  }

  private RationalFunction leading(RationalFunction function) {
    return RationalFunction.of(function.numerator().leadingCoefficient(j))
        .divide(RationalFunction.of(function.denominator().numerator().leadingCoefficient(j)));
  }

  /** Terms that alternate and tend to 0 may be taken in pairs. */
  private Optional<Expr> byPartialFractions() {
    RationalFunction z = tail.leading();
    if (!z.pow(2).equals(RationalFunction.ONE)) {
      return Optional.empty();
    }
    Polynomial even = Polynomial.variable(j).scale(Rational.of(2));
    return withRatio(tail.ratio().divide(z))
        .map(u -> u.multiply(tail.weight()))
        .map(
            term ->
                z.equals(RationalFunction.ONE)
                    ? term
                    : term.substitute(Map.of(j, even))
                        .subtract(term.substitute(Map.of(j, even.add(1)))))
        .flatMap(term -> PolygammaSums.from(Polynomial.ZERO, term, j, tail.scope()))
        .filter(split -> split.rest().isZero())
        .map(PolygammaSums.Split::sum);
  }

  /** Returns the rational function with a ratio that is 1 at 0, if there is one. */
  private Optional<RationalFunction> withRatio(RationalFunction ratio) {
    RationalFunction product = RationalFunction.ONE;
    for (ShiftClass family : ShiftClass.of(ratio, j)) {
      BigInteger lowest = family.exponents().firstKey();
      for (Map.Entry<BigInteger, Integer> member : family.exponents().entrySet()) {
        product = product.multiply(family.product(lowest, member.getKey()).pow(member.getValue()));
      }
    }
    RationalFunction found = product;
    return found.shift(j, 1).divide(found).equals(ratio)
        ? Optional.of(found.divide(found.substitute(Map.of(j, Polynomial.ZERO))))
        : Optional.empty();
  }
}
