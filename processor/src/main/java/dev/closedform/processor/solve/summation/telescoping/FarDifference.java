package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;

/**
 * The summand f(k + gap) - f(k), for an f that is regular at all integers. Its antidifference is
 * the sum of the gap terms from f(k) on, which is too long to write out and is stepped instead.
 */
public record FarDifference(TermSum f, String k, int gap) {

  public TermSum summand() {
    return f.shift(k, gap).subtract(f);
  }

  public TermSum antidifference() {
    Linear step = Linear.variable(RecurrentSequence.INDEX);
    RecurrentSequence.Rule rule =
        new RecurrentSequence.Rule(
            RecurrentSequence.DIFFERENCE,
            f.substitute(k, Linear.variable(k).add(step)),
            List.of(step));
    return new RecurrentSequence(rule, Linear.ZERO, List.of(TermSum.ZERO), Classification.CLOSED)
        .at(Linear.of(gap));
  }
}
