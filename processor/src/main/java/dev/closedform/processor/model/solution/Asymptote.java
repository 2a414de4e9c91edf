package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Printer;
import java.util.List;

/**
 * How a sequence grows, for the reader.
 *
 * @param term what the sequence is asymptotic to, in its index and the constants that are estimated
 * @param estimates such as "C = 0.22"
 */
public record Asymptote(Expr term, List<String> estimates) {
  /** Returns the words that follow the term. */
  public String caveat() {
    return ", with "
        + String.join(" and ", estimates)
        + ". The decimals, and the choice of this solution of the recurrence, are estimated from its first values.";
  }

  /** Returns it all in plain text. */
  public String describe(Sequence sequence) {
    return sequence.name()
        + "("
        + sequence.index()
        + ") grows like "
        + Printer.print(term)
        + caveat();
  }
}
