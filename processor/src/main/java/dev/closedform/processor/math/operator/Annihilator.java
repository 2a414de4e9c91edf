package dev.closedform.processor.math.operator;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Coordinates;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The closure properties: sums, products and sections of recurrent sequences are recurrent. */
public final class Annihilator {
  private Annihilator() {}

  /**
   * Returns the least operator that the rules of its factors show to take a sum to zero. It does so
   * wherever the sum is regular at each of the shifts.
   */
  public static Operator of(TermSum sum, String variable) {
    List<TermSum> shifts = new ArrayList<>();
    for (int order = 0; ; order++) {
      Budget.require(Limit.ORDER, order);
      shifts.add(sum.shift(variable, order));
      List<List<Polynomial>> relations = Nullspace.of(Coordinates.of(shifts).relations());
      if (!relations.isEmpty()) {
        return Operator.of(variable, relations.get(0));
      }
    }
  }

  /** Estimates order times degree of the operator, as a measure of the work. */
  public static long size(TermSum sum, String variable) {
    long order = 0;
    long degree = 1;
    for (Term term : sum.terms()) {
      long dimension = 1;
      long own = Math.max(0, term.coefficient().denominator().degree(variable));
      own += Math.abs(term.coefficient().degree(variable));
      own += term.kernel().ratio(variable).denominator().degree(variable);
      for (Map.Entry<Atom, Integer> entry : term.kernel().atoms().entrySet()) {
        RecurrentSequence sequence = entry.getKey().sequence();
        long stride =
            Numbers.saturated(entry.getKey().argument().coefficient(variable).numerator());
        Operator operator = new Operator(RecurrentSequence.INDEX, sequence.coefficients());
        long width = (long) sequence.order() + sequence.forcing().terms().size();
        dimension *= stride == 0 ? 1 : width * entry.getValue();
        own += stride * (operator.degree() + size(sequence.forcing(), RecurrentSequence.INDEX));
      }
      order += dimension;
      degree += own;
    }
    // Each further parameter multiplies the points that the interpolation needs.
    int parameters = Math.min(Integer.SIZE / 2, Math.max(0, sum.variables().size() - 2));
    return (order * degree) << (2 * parameters);
  }
}
