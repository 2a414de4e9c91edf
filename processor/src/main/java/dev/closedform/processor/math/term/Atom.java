package dev.closedform.processor.math.term;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.region.Linear;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** A term of a recurrent sequence, as a factor. */
public record Atom(RecurrentSequence sequence, Linear argument) {

  public NavigableSet<String> variables() {
    NavigableSet<String> names = new TreeSet<>(sequence.parameters());
    names.addAll(argument.variables());
    return names;
  }

  /** Returns the forms that must not be negative for the recurrence to reach this term. */
  public List<Linear> requirements() {
    Map<String, Linear> here = Map.of(RecurrentSequence.INDEX, argument);
    return sequence.domain().stream().map(form -> form.substitute(here)).toList();
  }

  Atom substitute(Map<String, Linear> values) {
    return new Atom(sequence.substitute(values), argument.substitute(values));
  }

  /** Steps to the value, if it is within reach of the start or will be a plain number. */
  Optional<TermSum> value(long reach) {
    Linear steps = argument.subtract(sequence.start());
    long limit = Budget.limit(Limit.SHIFT) + TermSum.REACH;
    long allowed = sequence.parameters().isEmpty() ? limit : Math.min(reach, limit);
    if (!steps.isConstant() || Numbers.saturated(steps.constant().numerator()) > allowed) {
      return Optional.empty();
    }
    return Optional.of(sequence.valueAfter(steps.constant().numerator().intValueExact()));
  }
}
