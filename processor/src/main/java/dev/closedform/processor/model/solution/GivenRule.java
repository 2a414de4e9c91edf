package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A recurrence that is evaluated as it was given, by the runtime's {@code Rules}. A term of it has
 * the parameters as its arguments.
 *
 * @param entries what the runtime's method for the kind takes at each index
 */
public record GivenRule(Definition.Recurrence recurrence, Kind kind, List<Expr> entries) {
  /** Each is named as the runtime's method. */
  public enum Kind {
    LINEAR,
    FRACTIONAL,
    DIVIDING
  }

  /** Returns the names in it other than the index. */
  public List<String> parameters() {
    return Definitions.names(recurrence).stream()
        .filter(name -> !name.equals(recurrence.index()))
        .toList();
  }

  /** Returns whether each step is the same. */
  public boolean isFixed() {
    return !Names.free(new Expr.Addition(entries)).contains(recurrence.index());
  }

  public Expr term() {
    return new Expr.SequenceTerm(
        recurrence.sequence(),
        Exprs.name(recurrence.index()),
        parameters().stream().map(Exprs::name).toList());
  }

  public GivenRule map(UnaryOperator<Expr> change) {
    return new GivenRule(
        (Definition.Recurrence) Definitions.map(recurrence, change),
        kind,
        entries.stream().map(change).toList());
  }
}
