package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Translates the built-in functions, cutting the region wherever an argument changes sign. */
record CallTranslator(Translator translator) {

  Piecewise<Outcome> value(Expr.Call call, Region region) {
    return switch (call.function().family()) {
      case CONSECUTIVE -> product(call, region, false);
      case FACTORIAL -> ofNatural(call, region, k -> new TermBuilder().factorial(k, 1));
      case CATALAN ->
          ofNatural(
              call,
              region,
              k ->
                  new TermBuilder()
                      .factorial(k.scale(2), 1)
                      .factorial(k, -1)
                      .factorial(k.add(1), -1));
      case HARMONIC -> harmonic(call, region);
      case FIBONACCI ->
          translator.thenInteger(
              call.first(),
              call,
              region,
              (part, k) -> Piecewise.of(part, term(RecurrentSequence.FIBONACCI.at(k))));
      case ROUNDING ->
          translator.thenLinear(call.first(), call, region, (part, x) -> round(call, part, x));
      case EXTREME ->
          translator.thenLinear(call.first(), call, region, (part, x) -> extreme(call, 1, part, x));
      case GROWTH -> throw translator.notHypergeometric(call, "it is a logarithm");
      case EXPANDED -> expanded(call, 0, region);
      case CHEBYSHEV -> translator.then(call.last(), region, (part, x) -> chebyshev(call, part, x));
      case REAL ->
          throw translator.notHypergeometric(
              call, "it is a real function that does not reduce to powers and factorials");
    };
  }

  Piecewise<Outcome> reciprocal(Expr.Call call, Region region) {
    return switch (call.function().family()) {
      case CONSECUTIVE -> product(call, region, true);
      case FACTORIAL ->
          translator.thenInteger(
              call.first(),
              call,
              region,
              (part, k) -> Rising.on(part, new TermBuilder().factorial(k, -1)));
      case CATALAN, FIBONACCI, HARMONIC, CHEBYSHEV, GROWTH, ROUNDING, EXTREME, REAL, EXPANDED ->
          new Reciprocals(translator).invert(call, value(call, region));
    };
  }

  /** The arguments are read first, so that a refusal names the call that the user wrote. */
  private Piecewise<Outcome> expanded(Expr.Call call, int next, Region region) {
    if (next == call.arguments().size()) {
      return translator.value(call.expansion(), region);
    }
    Expr argument = call.arguments().get(next);
    Operand.Need need = call.function().arguments().need(next);
    BiFunction<Region, Linear, Piecewise<Outcome>> rest =
        (part, x) -> expanded(call, next + 1, part);
    if (need.isInteger()) {
      return translator.thenInteger(argument, call, region, rest);
    }
    return need.decidesCases()
        ? translator.thenLinear(argument, call, region, rest)
        : expanded(call, next + 1, region);
  }

  private Piecewise<Outcome> ofNatural(
      Expr.Call call, Region region, Function<Linear, TermBuilder> term) {
    return translator.thenInteger(
        call.first(),
        call,
        region,
        (part, k) ->
            Rising.on(part.nonNegative(k), term.apply(k))
                .map(outcome -> outcome.map(sum -> sum.stepping(TermSum.REACH)))
                .and(part.negative(k), new Outcome.Undefined(call, "has a negative argument")));
  }

  private Piecewise<Outcome> harmonic(Expr.Call call, Region region) {
    Expr orderNode = call.arguments().size() > 1 ? call.last() : Exprs.ONE;
    return translator.thenInteger(
        orderNode,
        call,
        region,
        (part, form) -> {
          if (!form.isConstant()) {
            throw translator.notHypergeometric(call, "its order is not a constant");
          }
          int order = Numbers.bounded(form.constant(), Limit.DEGREE);
          if (order > 0) {
            RecurrentSequence numbers = RecurrentSequence.harmonic(order);
            return ofNatural(call, part, k -> new TermBuilder().atom(new Atom(numbers, k), 1));
          }
          Expr argument = call.first();
          String j = Names.fresh("j", Names.free(call));
          Expr powers = Exprs.power(Exprs.name(j), Exprs.constant(-order));
          return ofNatural(call, part, k -> new TermBuilder())
              .combine(
                  translator.value(new Expr.Sum(j, Exprs.ONE, argument, powers), part),
                  Outcome::multiply);
        });
  }

  private Piecewise<Outcome> chebyshev(Expr.Call call, Region region, TermSum argument) {
    Polynomial x =
        Translator.polynomial(argument)
            .filter(value -> translator.regularity().generic().containsAll(value.variables()))
            .orElseThrow(
                () -> translator.notHypergeometric(call, "its second argument is not fixed"));
    if (x.pow(2).equals(Polynomial.ONE)) {
      return ofNatural(
          call,
          region,
          k ->
              new TermBuilder()
                  .power(RationalFunction.of(x), k)
                  .times(Term.of(RationalFunction.of(k.add(1).toPolynomial())), 1));
    }
    return ofNatural(
        call, region, k -> new TermBuilder().atom(new Atom(RecurrentSequence.chebyshev(x), k), 1));
  }

  private static Piecewise<Outcome> round(Expr.Call call, Region region, Linear form) {
    int sign = call.function() == Builtin.FLOOR ? 1 : -1;
    return Piecewise.of(region.fixingFraction(form), form.scale(sign))
        .flatMap((part, x) -> Piecewise.of(part, term(TermSum.of(part.floor(x).scale(sign)))));
  }

  private Piecewise<Outcome> extreme(Expr.Call call, int next, Region region, Linear best) {
    if (next == call.arguments().size()) {
      return Piecewise.of(region, term(TermSum.of(best)));
    }
    return translator.thenLinear(
        call.arguments().get(next),
        call,
        region,
        (part, rival) -> {
          Linear lead = best.subtract(rival).scale(call.function() == Builtin.MAX ? 1 : -1);
          return Piecewise.of(part.nonNegative(lead), best)
              .and(part.negative(lead), rival)
              .flatMap((chosen, winner) -> extreme(call, next + 1, chosen, winner));
        });
  }

  /** Translates a binomial, a rising or a falling factorial, or its reciprocal. */
  private Piecewise<Outcome> product(Expr.Call call, Region region, boolean inverted) {
    return translator.thenInteger(
        call.last(),
        call,
        region,
        (outer, length) ->
            translator.then(
                call.first(),
                outer,
                (part, top) -> {
                  boolean few =
                      length.isConstant()
                          && length.constant().signum() >= 0
                          && length.constant().compareTo(Rational.of(TermSum.REACH)) <= 0;
                  if (!few) {
                    return byGammas(call, part, top, length, inverted);
                  }
                  Piecewise<Outcome> value = Piecewise.of(part, multiplyOut(call, top, length));
                  return inverted ? new Reciprocals(translator).invert(call, value) : value;
                }));
  }

  private static Outcome multiplyOut(Expr.Call call, TermSum top, Linear length) {
    int step = call.function() == Builtin.POCHHAMMER ? 1 : -1;
    TermSum product = TermSum.ONE;
    for (int i = 0; i < length.constant().numerator().intValue(); i++) {
      product = product.multiply(top.add(TermSum.of(Linear.of((long) step * i))));
    }
    if (call.function() == Builtin.BINOMIAL) {
      product = product.multiply(new TermBuilder().factorial(length, -1).build());
    }
    return Outcome.of(product);
  }

  private Piecewise<Outcome> byGammas(
      Expr.Call call, Region region, TermSum top, Linear length, boolean inverted) {
    boolean rises = call.function() == Builtin.POCHHAMMER;
    Polynomial base =
        Translator.polynomial(rises ? top : top.negate())
            .filter(translator.regularity()::isGammaArgument)
            .orElseThrow(() -> translator.notLinear(top, call));
    Polynomial integerPart = translator.regularity().withoutGeneric(base);
    Polynomial generic = base.subtract(integerPart);
    Linear start = Linear.of(integerPart).orElseThrow();
    return Piecewise.of(region.fixingFraction(start), start)
        .flatMap(
            (part, form) -> {
              Linear whole = part.floor(form);
              Polynomial offset = generic.add(form.subtract(whole).toPolynomial());
              return fromRising(call, part, new Rising(offset, whole, length), inverted);
            });
  }

  /** Uses falling(a, k) = (-1)^k * pochhammer(-a, k) and binomial(a, k) = falling(a, k)/k!. */
  private Piecewise<Outcome> fromRising(
      Expr.Call call, Region region, Rising rising, boolean inverted) {
    boolean binomial = call.function() == Builtin.BINOMIAL;
    TermBuilder factor = new TermBuilder().factorial(rising.length(), binomial ? -1 : 0);
    factor.sign(call.function() == Builtin.POCHHAMMER ? Linear.ZERO : rising.length());
    Outcome scale = Outcome.of(factor.build()).with(binomial ? List.of() : rising.poles(region));
    Outcome atPole = binomial ? Outcome.zero() : new Outcome.Undefined(call, "divides by zero");
    Piecewise<Outcome> value = rising.value(region, atPole).map(scale::multiply);
    return inverted
        ? new Reciprocals(translator).invert(call, value, (term, part) -> rising.zeros(part))
        : value;
  }

  private static Outcome term(TermSum sum) {
    return Outcome.of(sum.stepping(TermSum.REACH));
  }
}
