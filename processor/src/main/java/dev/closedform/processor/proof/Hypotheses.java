package dev.closedform.processor.proof;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.Map;

/** Checks the hypotheses of the theorem by which a term of a sequence has no closed form. */
record Hypotheses(Atom carrier) implements Refutation.Visitor<Boolean> {
  @Override
  public Boolean polygamma(Refutation.Polygamma refutation) {
    return !isSummable(Term.of(refutation.summand()), refutation.index());
  }

  @Override
  public Boolean petkovsek(Refutation.Petkovsek refutation) {
    return ApparentSingularities.areAllNonlinearOnes(
        new Operator(refutation.variable(), refutation.operator()));
  }

  @Override
  public Boolean quadraticPole(Refutation.QuadraticPole refutation) {
    return QuadraticPoles.excludeRecurrence(carrier);
  }

  @Override
  public Boolean reducedOrder(Refutation.ReducedOrder refutation) {
    return RefutationChecker.confirms(refutation.partialSum());
  }

  @Override
  public Boolean ofWhole(Refutation.OfWhole refutation) {
    return refutation.refutation().accept(this);
  }

  @Override
  public Boolean gosper(Refutation.Gosper refutation) {
    String k = refutation.index();
    TermSum summand = AtomReduction.merged(refutation.summand());
    int highest = summand.terms().stream().mapToInt(term -> degree(term, k)).max().orElse(0);
    return summand.atoms().stream()
            .allMatch(
                atom -> !atom.argument().mentions(k) || atom.sequence().harmonicOrder().isPresent())
        && summand.terms().stream()
            .anyMatch(
                term ->
                    degree(term, k) == highest
                        && !isRationalButForSign(term, k)
                        && !isSummable(term, k));
  }

  /** Terms that can still be merged might cancel. */
  @Override
  public Boolean binet(Refutation.Binet refutation) {
    String k = refutation.index();
    TermSum summand = AtomReduction.merged(refutation.summand());
    return !summand.isZero()
        && summand.equals(refutation.summand())
        && summand.atoms().stream()
            .allMatch(atom -> atom.sequence().equals(RecurrentSequence.FIBONACCI))
        && summand.terms().stream().allMatch(term -> degree(term, k) == 1);
  }

  /** Decides by Abramov's universal denominator, where the search used Gosper's normal form. */
  private static boolean isSummable(Term term, String k) {
    Operator difference = new Operator(k, RecurrentSequence.DIFFERENCE);
    return RationalSolutions.particular(
            difference.twist(term.kernel().ratio(k)), term.coefficient())
        .isPresent();
  }

  private static boolean isRationalButForSign(Term term, String k) {
    RationalFunction ratio = term.kernel().ratio(k);
    return Roots.isGeometric(ratio, k)
        && Roots.leading(ratio, k).pow(2).equals(RationalFunction.ONE);
  }

  private static int degree(Term term, String k) {
    return term.kernel().atoms().entrySet().stream()
        .filter(entry -> entry.getKey().argument().mentions(k))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }
}
