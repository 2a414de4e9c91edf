package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Translates powers, with 0^0 = 1 and no negative power of zero. */
record PowerTranslator(Translator translator) {

  Piecewise<Outcome> value(Expr.Power power, Region region) {
    return byExponent(power, region, false);
  }

  Piecewise<Outcome> reciprocal(Expr.Power power, Region region) {
    return byExponent(power, region, true);
  }

  private Piecewise<Outcome> byExponent(Expr.Power power, Region region, boolean inverted) {
    return translator.then(
        power.exponent(),
        region,
        (part, sum) -> {
          Optional<Polynomial> curved =
              Translator.polynomial(sum)
                  .filter(exponent -> exponent.degree() > 1)
                  .filter(exponent -> !translator.regularity().isGeneric(exponent));
          if (curved.isPresent()) {
            return translator.then(
                power.base(), part, (on, base) -> periodicSign(power, on, base, curved.get()));
          }
          Linear exponent = Translator.integer(translator.linear(sum, power), part, power);
          if (exponent.isConstant()) {
            return fixedPower(power, part, exponent.constant(), inverted);
          }
          Piecewise<Outcome> value =
              translator.then(power.base(), part, (on, base) -> running(power, on, base, exponent));
          return inverted ? new Reciprocals(translator).invert(power, value) : value;
        });
  }

  private Piecewise<Outcome> fixedPower(
      Expr.Power power, Region region, Rational exponent, boolean inverted) {

    Expr base = power.base();
    Piecewise<Outcome> raised;
    if (exponent.signum() < 0) {
      raised = new DivisorTranslator(translator, region).strict(base);
    } else if (inverted && exponent.signum() > 0) {
      raised = base.accept(new DivisorTranslator(translator, region));
    } else {
      raised = translator.value(base, region);
    }
    if (inverted && exponent.signum() < 0) {
      raised = new Reciprocals(translator).invert(base, raised);
    }
    return raised.map(outcome -> outcome.map(sum -> raise(sum, exponent.abs())));
  }

  private TermSum raise(TermSum base, Rational exponent) {
    if (exponent.signum() == 0 || base.isZero()) {
      return exponent.signum() == 0 ? TermSum.ONE : base;
    }
    Optional<RationalFunction> plain =
        base.asRationalFunction()
            .filter(value -> translator.regularity().generic().containsAll(value.variables()));
    if (plain.isPresent() && !plain.get().isZero()) {
      return TermSum.of(new TermBuilder().power(plain.get(), Linear.of(exponent)).build());
    }
    TermSum power = base.pow(Numbers.bounded(exponent, Limit.DEGREE));
    for (Term term : power.terms()) {
      RationalFunction coefficient = term.coefficient();
      coefficient
          .factors()
          .forEach(
              (factor, e) -> Budget.require(Limit.DEGREE, Math.abs((long) e) * factor.degree()));
    }
    return power;
  }

  private Piecewise<Outcome> running(
      Expr.Power power, Region region, TermSum sum, Linear exponent) {
    if (!Collections.disjoint(sum.variables(), translator.indexes())) {
      throw translator.notHypergeometric(power, "it is a varying base to a varying power");
    }
    RationalFunction base =
        sum.asRationalFunction().orElseThrow(() -> unsupportedBase(power)).factored();
    if (base.isZero()) {
      return ofZero(power, region, exponent);
    }
    Regularity regularity = translator.regularity();
    Regularity.Split split = regularity.nonZero(base.factors().keySet(), region);
    List<PossiblePole> possiblePoles = new ArrayList<>(split.possiblePoles());
    if (!region.implies(exponent)) {
      base.factors().keySet().stream()
          .filter(regularity::isGeneric)
          .forEach(factor -> possiblePoles.add(PossiblePole.of(factor)));
    }
    Outcome value = Outcome.of(new TermBuilder().power(base, exponent).build()).with(possiblePoles);
    return Piecewise.join(
        List.of(
            Piecewise.of(split.regular(), value),
            Piecewise.of(split.singular(), exponent)
                .flatMap((part, form) -> ofZero(power, part, form))));
  }

  private static Piecewise<Outcome> ofZero(Expr.Power power, Region region, Linear exponent) {
    return Piecewise.<Outcome>of(region.positive(exponent), Outcome.zero())
        .and(region.zero(exponent), Outcome.of(TermSum.ONE))
        .and(region.negative(exponent), new Outcome.Undefined(power, "divides by zero"));
  }

  /** The parity of an integer-valued polynomial repeats after twice its denominator. */
  private Piecewise<Outcome> periodicSign(
      Expr.Power power, Region region, TermSum base, Polynomial exponent) {
    if (!base.equals(TermSum.ONE) && !base.equals(TermSum.ONE.negate())) {
      boolean geometric = translator.indexes().stream().allMatch(k -> exponent.degree(k) <= 1);
      throw geometric && Collections.disjoint(base.variables(), translator.indexes())
          ? unsupportedBase(power)
          : translator.notHypergeometric(power, "its exponent is not linear");
    }
    Rational period = Rational.of(exponent.content().denominator().shiftLeft(1));
    Linear cycle = Linear.ZERO;
    for (String name : exponent.variables()) {
      cycle = cycle.add(Linear.variable(name).scale(Rational.ONE.divide(period)));
    }
    List<Piece<Outcome>> pieces = new ArrayList<>();
    for (Region part : region.fixingFraction(cycle)) {
      Polynomial local = exponent.substitute(Linear.toPolynomials(part.lattice().toLocal()));
      Linear parity = Translator.integer(Linear.of(local.constantTerm()), part, power);
      Term sign = new TermBuilder().sign(base.equals(TermSum.ONE) ? Linear.ZERO : parity).build();
      pieces.add(new Piece<>(part, Outcome.of(sign)));
    }
    return new Piecewise<>(pieces);
  }

  private static Refusal unsupportedBase(Expr.Power power) {
    return new Refusal(
        Tag.UNSUPPORTED,
        "The ratio of consecutive values of "
            + Printer.print(power)
            + " is not a rational function of the parameters. Pass that ratio as a parameter.",
        power);
  }
}
