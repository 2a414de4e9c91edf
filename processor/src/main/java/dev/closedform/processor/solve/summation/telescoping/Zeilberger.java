package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Zeilberger's algorithm: the least order at which some combination of shifts telescopes. */
public final class Zeilberger {
  /** With poles off the integer lines a telescoper is an accident, so the search is short. */
  private static final int ACCIDENTAL_ORDER = 3;

  /** Chyzak's systems grow fast with the order. */
  private static final int ORDER_WITH_SEQUENCES = 6;

  private Zeilberger() {}

  /** The operator, applied to the summand, is the difference of the antidifference. */
  public record Telescoper(Operator operator, TermSum antidifference) {}

  /** Tries the variables in turn at each order. */
  public static Optional<Telescoper> find(TermSum summand, String k, List<String> variables) {
    List<String> hopeful =
        variables.stream().filter(n -> obstruction(summand, k, n).isEmpty()).toList();
    for (int order = 1; ; order++) {
      int wanted = order;
      List<String> open =
          hopeful.stream().filter(n -> wanted <= highestOrder(summand, k, n)).toList();
      if (open.isEmpty()) {
        return Optional.empty();
      }
      Budget.require(Limit.ORDER, order);
      for (String n : open) {
        Optional<Telescoper> found =
            ofOrder(summand, k, n, order).map(result -> normalize(result, n));
        if (found.isPresent()) {
          return found;
        }
      }
    }
  }

  /**
   * Abramov's criterion: returns a pole that rules out every telescoper. It is not a function of an
   * integer combination of n and k, and no shift of it in k is there to cancel it.
   */
  public static Optional<Polynomial> obstruction(TermSum summand, String k, String n) {
    if (summand.terms().size() > 1) {
      return Optional.empty();
    }
    return ShiftClass.of(summand.terms().get(0).coefficient().denominator(), k).stream()
        .filter(family -> family.exponents().size() == 1)
        .map(family -> family.member(family.exponents().firstKey()))
        .filter(pole -> !isIntegerLinear(pole, k, n))
        .findFirst();
  }

  private static int highestOrder(TermSum summand, String k, String n) {
    boolean proper =
        summand.terms().stream()
            .flatMap(term -> term.coefficient().poles().keySet().stream())
            .allMatch(pole -> isIntegerLinear(pole, k, n));
    return !proper
        ? ACCIDENTAL_ORDER
        : isHypergeometric(summand, k, n) ? Integer.MAX_VALUE : ORDER_WITH_SEQUENCES;
  }

  private static boolean isHypergeometric(TermSum summand, String k, String n) {
    return summand.terms().size() == 1
        && summand.atoms().stream()
            .noneMatch(atom -> atom.argument().mentions(k) || atom.argument().mentions(n));
  }

  private static Optional<Telescoped> ofOrder(TermSum summand, String k, String n, int order) {
    if (!isHypergeometric(summand, k, n)) {
      return Chyzak.telescope(
          IntStream.rangeClosed(0, order).mapToObj(i -> summand.shift(n, i)).toList(), k);
    }
    Term term = summand.terms().get(0);
    return WeightedGosper.telescope(term.kernel(), shifts(term, n, order), k);
  }

  /** Returns the shifts of a term up to an order, each over the term's own kernel. */
  static List<RationalFunction> shifts(Term term, String n, int order) {
    RationalFunction ratio = term.kernel().ratio(n);
    List<RationalFunction> shifts = new ArrayList<>(List.of(term.coefficient()));
    for (int i = 0; i < order; i++) {
      shifts.add(shifts.get(i).shift(n, 1).multiply(ratio));
    }
    return shifts;
  }

  private static Telescoper normalize(Telescoped found, String n) {
    List<RationalFunction> weights = new ArrayList<>(found.weights());
    while (weights.get(weights.size() - 1).isZero()) {
      weights.remove(weights.size() - 1);
    }
    Operator operator = new Operator(n, weights).withFactoredEnds();
    Telescoped scaled =
        new Telescoped(operator.coefficients(), found.antidifference())
            .scale(operator.normalizer());
    return new Telescoper(new Operator(n, scaled.weights()), scaled.antidifference());
  }

  /** Such a polynomial has derivatives in n and in k that are in a constant ratio. */
  private static boolean isIntegerLinear(Polynomial polynomial, String k, String n) {
    Polynomial alongK = polynomial.derivative(k);
    Polynomial alongN = polynomial.derivative(n);
    return alongK.isZero() || alongN.isZero() || alongK.primitive().equals(alongN.primitive());
  }
}
