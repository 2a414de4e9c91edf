package dev.closedform.processor.solve.strategy;

import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.RegionTests;
import java.util.List;
import java.util.Set;

/** Refuses a definition that has no value at any large arguments. */
final class UndefinedSums {
  private UndefinedSums() {}

  static void require(Definition definition, ParameterRoles roles, Piecewise<Outcome> values) {
    Region admitted = roles.scope().region();
    Set<String> unbounded = roles.variables(definition);
    unbounded.removeIf(name -> admitted.range(Linear.variable(name)).highest().isPresent());
    List<Piece<Outcome>> large =
        values.restrict(admitted).filter(piece -> piece.region().isLarge(unbounded)).pieces();
    if (large.isEmpty()
        || !large.stream().allMatch(piece -> piece.value() instanceof Outcome.Undefined)) {
      return;
    }
    Outcome.Undefined undefined = (Outcome.Undefined) large.get(0).value();
    Condition where = RegionTests.write(large.get(0).region().simplified());
    throw new Refusal(
        Tag.UNDEFINED,
        "There is no value "
            + (where.equals(Condition.ALWAYS) ? "at any argument" : "when " + Printer.print(where))
            + ": "
            + Printer.print(roles.restore(undefined.culprit()))
            + " "
            + undefined.reason()
            + undefined.term().map(term -> " in the term " + term).orElse("")
            + ". Move the limits past that term, or bound the arguments with where.",
        undefined.culprit());
  }
}
