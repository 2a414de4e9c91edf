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

/** Inverts values, and finds where that divides by zero. */
record Reciprocals(Translator translator) {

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
