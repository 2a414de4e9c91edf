package dev.closedform.processor.summation;

import dev.closedform.processor.region.Linear;
import dev.closedform.processor.term.RecurrentSequence;
import dev.closedform.processor.term.Standing;
import dev.closedform.processor.term.TermSum;
import java.util.List;

/**
 * The summand f(k + gap) - f(k), for an f that is regular at all integers. Its antidifference is
 * the sum of the gap terms from f(k) on, which is too long to write out and is stepped instead.
 */
record FarDifference(TermSum f, String k, int gap) {

  TermSum summand() {
    return f.shift(k, gap).subtract(f);
  }

  TermSum antidifference() {
    Linear step = Linear.variable(RecurrentSequence.INDEX);
    RecurrentSequence.Rule rule =
        new RecurrentSequence.Rule(
            RecurrentSequence.DIFFERENCE,
            f.substitute(k, Linear.variable(k).add(step)),
            List.of(step));
    return new RecurrentSequence(rule, Linear.ZERO, List.of(TermSum.ZERO), Standing.CLOSED)
        .at(Linear.of(gap));
  }
}
