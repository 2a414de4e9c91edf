package dev.closedform.processor.write.report;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.solution.Sequence;
import java.util.ArrayList;
import java.util.List;

/** The equations that a solution's data stands for. */
final class Equations {
  private Equations() {}

  static Expr term(String sequence, Expr index, List<String> parameters) {
    return new Expr.SequenceTerm(sequence, index, parameters.stream().map(Exprs::name).toList());
  }

  static Condition recurrence(Sequence sequence) {
    return Conditions.equal(
        Exprs.applied(
            sequence.coefficients(),
            sequence.index(),
            index -> term(sequence.name(), index, sequence.parameters())),
        sequence.forcing());
  }

  static List<Condition> initialValues(Sequence sequence) {
    List<Condition> values = new ArrayList<>();
    Rational start = sequence.start().literal();
    for (int i = 0; i < sequence.order(); i++) {
      Expr index =
          start != null
              ? Exprs.constant(start.add(Rational.of(i)))
              : Exprs.add(sequence.start(), Exprs.constant(i));
      values.add(
          Conditions.equal(
              term(sequence.name(), index, sequence.parameters()), sequence.initial().get(i)));
    }
    return values;
  }

  /** Returns the rule and then the initial values. */
  static List<Condition> of(Definition.Recurrence recurrence) {
    List<Condition> equations = new ArrayList<>();
    String name = recurrence.sequence();
    equations.add(
        Conditions.equal(term(name, Exprs.name(recurrence.index()), List.of()), recurrence.rule()));
    long index = recurrence.first();
    for (Expr value : recurrence.initial()) {
      equations.add(Conditions.equal(term(name, Exprs.constant(index++), List.of()), value));
    }
    return equations;
  }
}
