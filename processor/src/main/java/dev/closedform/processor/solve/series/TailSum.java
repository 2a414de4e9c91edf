package dev.closedform.processor.solve.series;

import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.List;

/**
 * The sum of a tail, by its unlike terms.
 *
 * @param hasPole holds exactly where a term is undefined, unless the first is
 * @param cancelled is 0, and undefined where a first term that has cancelled is
 */
public record TailSum(Condition hasPole, Expr cancelled, List<TailPart> parts) {
  public static final Expr DIVERGES = new Expr.Undefined("the series diverges");

  /** Reads a tail, and logs the identities that its closed forms rest on. */
  public static TailSum of(Tail tail, List<Identity> log) {
    if (!(tail.translate(tail.sum().summand()) instanceof Outcome.Value)) {
      return new TailSum(Condition.ALWAYS, Exprs.ZERO, List.of());
    }
    TailReader reader = new TailReader(tail);
    List<TailTerm> terms = reader.terms();
    List<TailPart> parts = new ArrayList<>();
    terms.stream()
        .filter(term -> term.sequence().isEmpty())
        .forEach(term -> parts.add(HypergeometricTail.of(term, tail, reader).part(log)));
    List<TailTerm> recurrent = terms.stream().filter(term -> term.sequence().isPresent()).toList();
    if (!recurrent.isEmpty()) {
      parts.add(new RecurrentTail(tail, reader, recurrent).part());
    }
    return new TailSum(reader.hasPole(), reader.cancelled(), parts);
  }

  public static Refusal mayCancel() {
    return new Refusal(
        Tag.UNSUPPORTED,
        "Parts of this series may diverge and cancel. Bound the parameters with where so that each converges, or write them as separate series.");
  }
}
