package dev.closedform.processor.math.translation;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Translates 1 over a divisor. It goes by the divisor's factors, so that possible poles stay sharp.
 */
record DivisorTranslator(Translator translator) {

  /** Returns the reciprocal, which is 0 if a factor is the factorial of a negative integer. */
  Piecewise<Outcome> of(Expr divisor, Region region) {
    if (divisor instanceof Expr.Negation negation) {
      return of(negation.operand(), region).map(operand -> operand.map(TermSum::negate));
    }
    if (divisor instanceof Expr.Product product) {
      return Translator.product(
          region,
          Stream.concat(
              product.factors().stream().map(factor -> of(factor, region)),
              product.divisors().stream().map(inner -> nonZero(inner, region))));
    }
    if (divisor instanceof Expr.Power power) {
      return new PowerTranslator(translator).reciprocal(power, region);
    }
    if (divisor instanceof Expr.Call call) {
      return new CallTranslator(translator).reciprocal(call, region);
    }
    return invert(divisor, translator.value(divisor, region));
  }

  /** Returns the reciprocal of a formula that must itself be defined. */
  Piecewise<Outcome> strict(Expr divisor, Region region) {
    return definedWhere(of(divisor, region), translator.value(divisor, region));
  }

  /** Inverts values, with every generic factor as a possible pole. */
  Piecewise<Outcome> invert(Expr divisor, Piecewise<Outcome> values) {
    return invert(divisor, values, this::genericPoles);
  }

  /** Inverts values, given the possible poles of generic zeros. */
  Piecewise<Outcome> invert(
      Expr divisor, Piecewise<Outcome> values, BiFunction<Term, Region, List<PossiblePole>> zeros) {
    Outcome byZero = new Outcome.Undefined(divisor, "is a divisor and is zero");
    return values.flatMap(
        (region, outcome) -> {
          if (!(outcome instanceof Outcome.Value value)) {
            return Piecewise.of(region, outcome);
          }
          TermSum sum = AtomReduction.reduce(value.sum()).merged();
          if (sum.isZero()) {
            return Piecewise.of(region, byZero);
          }
          if (sum.terms().size() > 1 || !sum.atoms().isEmpty()) {
            throw translator.notHypergeometric(divisor, "it divides by a sum of unlike terms");
          }
          Term term = sum.terms().get(0);
          TermSum inverse = TermSum.of(term.pow(-1));
          Regularity.Split split = translator.regularity().split(inverse, region);
          Outcome result =
              new Outcome.Value(inverse, value.possiblePoles())
                  .with(split.possiblePoles())
                  .with(zeros.apply(term, region));
          return Piecewise.join(
              List.of(
                  Piecewise.of(split.regular(), result), Piecewise.of(split.singular(), byZero)));
        });
  }

  private Piecewise<Outcome> nonZero(Expr node, Region region) {
    return definedWhere(translator.value(node, region), of(node, region));
  }

  private static Piecewise<Outcome> definedWhere(Piecewise<Outcome> own, Piecewise<Outcome> other) {
    return own.combine(other, (left, right) -> left.combine(right, (kept, ignored) -> kept));
  }

  private List<PossiblePole> genericPoles(Term term, Region region) {
    List<PossiblePole> possiblePoles = new ArrayList<>();
    Stream.concat(
            term.coefficient().factored().factors().keySet().stream(),
            term.kernel().powers().keySet().stream())
        .filter(translator.regularity()::isGeneric)
        .forEach(factor -> possiblePoles.add(PossiblePole.of(factor)));
    for (Gamma gamma : term.kernel().gammas().keySet()) {
      Rising rising = new Rising(gamma.offset(), Linear.ZERO, gamma.argument());
      possiblePoles.addAll(rising.zeros(region));
      possiblePoles.addAll(rising.poles(region));
    }
    return possiblePoles;
  }
}
