package dev.closedform.processor.write.plan.lowering;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearRule;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.solution.GivenRule;
import dev.closedform.processor.model.solution.Sequence;
import dev.closedform.processor.write.plan.NoPlan;
import dev.closedform.processor.write.plan.Row;
import dev.closedform.processor.write.plan.Step;
import dev.closedform.processor.write.plan.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers the terms of recurrent sequences: by steps, or by doubling where the rule is constant. */
record SequenceLowering(Lowering lowering) {
  /** The code for a step grows with the square of the state. */
  private static final int MAX_STATE = 5;

  Step fibonacci(Polynomial index) {
    return doubling(
        index, List.of(Exprs.ZERO, Exprs.ONE), List.of(Exprs.ONE, Exprs.ONE), Exprs.ONE);
  }

  /** Returns a term of one of the solution's sequences. */
  Step term(Expr.SequenceTerm term) {
    if (lowering.options().solution().rule(term.sequence()).isPresent()) {
      throw new NoPlan("the rule is stepped as it is written");
    }
    Sequence sequence = lowering.options().solution().sequence(term.sequence());
    BlockBuilder block = lowering.block();
    String index = block.declare(sequence.index());
    Map<String, Expr> names = new HashMap<>();
    for (int i = 0; i < sequence.parameters().size(); i++) {
      lowering.requireDefined(term.arguments().get(i));
      names.put(sequence.parameters().get(i), term.arguments().get(i));
    }
    List<Expr> initial = new ArrayList<>();
    sequence.initial().forEach(value -> initial.add(Names.substitute(value, names)));
    List<List<Expr>> matrix = new ArrayList<>();
    for (List<Sequence.StepPolynomial> row : sequence.matrix()) {
      matrix.add(row.stream().map(entry -> expand(entry, index, names)).toList());
    }
    Expr divisor = expand(sequence.denominator(), index, names);
    Polynomial start = block.integer(Names.substitute(sequence.start(), names));
    Polynomial wanted = block.integer(term.index());
    StateRule rule = new StateRule(index, matrix, Exprs.ZERO, divisor);
    if (rule.isConstant() && rule.isCompanion()) {
      return doubling(wanted.subtract(start), initial, matrix.get(matrix.size() - 1), divisor);
    }
    int entry = sequence.order() - 1;
    return stepping(rule, initial, start, wanted.add(-sequence.order()), entry);
  }

  /** Returns the term of a recurrence as the user wrote it, from its last initial value on. */
  Step given(Definition.Recurrence recurrence, LinearRule linear, boolean doubles) {
    BlockBuilder block = lowering.block();
    String index = block.declare("k");
    Map<String, Expr> names = Map.of(recurrence.index(), Exprs.name(index));
    int order = Collections.max(linear.coefficients().keySet());
    List<Expr> initial = new ArrayList<>();
    for (Expr value : recurrence.initial()) {
      Expr at = Exprs.constant(recurrence.first() + initial.size());
      initial.add(Names.substitute(value, Map.of(recurrence.index(), at)));
    }
    if (order == 0) {
      throw new NoPlan("the rule names no earlier term");
    }
    initial.subList(0, initial.size() - order).forEach(lowering::requireDefined);
    List<Expr> state = initial.subList(initial.size() - order, initial.size());
    Expr divisor = Names.substitute(linear.divisor(), names);
    List<List<Expr>> matrix = new ArrayList<>();
    List<Expr> coefficients = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      List<Expr> shift = new ArrayList<>(Collections.nCopies(order, Exprs.ZERO));
      shift.set((i + 1) % order, divisor);
      matrix.add(i < order - 1 ? shift : coefficients);
      Expr coefficient = linear.coefficients().getOrDefault(order - i, Exprs.ZERO);
      coefficients.add(Names.substitute(coefficient, names));
    }
    Expr forcing = Names.substitute(linear.coefficients().getOrDefault(0, Exprs.ZERO), names);
    StateRule rule = new StateRule(index, matrix, forcing, divisor);
    Polynomial next = Polynomial.of(recurrence.first()).add(initial.size());
    Polynomial wanted = block.integer(Exprs.name(recurrence.index()));
    if (!doubles) {
      return stepping(rule, state, next, wanted, order - 1);
    }
    if (!rule.isConstant() || !forcing.equals(Exprs.ZERO)) {
      throw new NoPlan("the rule is not constant");
    }
    return doubling(wanted.subtract(next).add(order), state, coefficients, divisor);
  }

  /** Returns the term of a fractional-linear rule, from its last initial value on. */
  Step fractional(GivenRule rule) {
    Definition.Recurrence recurrence = rule.recurrence();
    BlockBuilder block = lowering.block();
    String index = block.declare("k");
    List<Expr> forms =
        rule.entries().stream()
            .map(entry -> Names.substitute(entry, Map.of(recurrence.index(), Exprs.name(index))))
            .toList();
    List<Expr> initial = recurrence.initial();
    Polynomial next = Polynomial.of(recurrence.first()).add(initial.size());
    Polynomial wanted = block.integer(Exprs.name(recurrence.index()));
    block.requireNatural(wanted.subtract(next).add(1));
    initial.forEach(lowering::requireDefined);
    Step start = lowering.value(initial.get(initial.size() - 1));
    Lowering.Inside inside = lowering.loop(index, next, wanted, false, new Expr.Addition(forms));
    Expr determinant =
        LinearCombination.minus(
            Exprs.multiply(forms.get(0), forms.get(3)), Exprs.multiply(forms.get(1), forms.get(2)));
    return new Step.Fractional(
        inside.loop(),
        start,
        inside.lowering().values(forms),
        inside.lowering().value(determinant));
  }

  /** A step of a state: its product with a matrix, plus the forcing in the last row, divided. */
  private record StateRule(String index, List<List<Expr>> matrix, Expr forcing, Expr divisor) {
    Expr parts() {
      List<Expr> parts = new ArrayList<>(List.of(forcing, divisor));
      matrix.forEach(parts::addAll);
      return new Expr.Addition(parts);
    }

    boolean isConstant() {
      return !Names.free(parts()).contains(index);
    }

    boolean isCompanion() {
      for (int row = 0; row < matrix.size() - 1; row++) {
        if (copied(row) != row + 1) {
          return false;
        }
      }
      return true;
    }

    /** Returns the entry that a row other than the last copies, or -1. */
    int copied(int row) {
      List<Expr> entries = matrix.get(row);
      boolean isSingle = Collections.frequency(entries, Exprs.ZERO) == entries.size() - 1;
      return isSingle && row < matrix.size() - 1 ? entries.indexOf(divisor) : -1;
    }
  }

  private Step stepping(
      StateRule rule, List<Expr> initial, Polynomial first, Polynomial last, int entry) {
    requireSmall(initial);
    lowering.block().requireNatural(last.subtract(first).add(1));
    initial.forEach(lowering::requireDefined);
    List<Step> state = lowering.values(initial);
    Lowering.Inside inside =
        lowering.compounding().loop(rule.index, first, last, false, rule.parts());
    Lowering turn = inside.lowering();
    // A term that is undefined spoils all later ones, even those that do not use it.
    turn.requireNonZero(rule.divisor);
    turn.requireDefined(rule.forcing);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < rule.matrix.size(); i++) {
      if (rule.copied(i) >= 0) {
        rows.add(Row.copying(rule.copied(i)));
      } else {
        rule.matrix.get(i).forEach(turn::requireDefined);
        Step forcing = i == rule.matrix.size() - 1 ? turn.value(rule.forcing) : Step.Constant.ZERO;
        rows.add(new Row(-1, turn.values(rule.matrix.get(i)), forcing));
      }
    }
    return new Step.Stepping(inside.loop(), state, rows, turn.value(rule.divisor), entry);
  }

  private Step doubling(Polynomial index, List<Expr> initial, List<Expr> above, Expr divisor) {
    requireSmall(initial);
    if (lowering.options().target() == Target.BIG) {
      throw new NoPlan("no loops on big integers");
    }
    lowering.block().requireNatural(index);
    lowering.requireNonZero(divisor);
    List<Step> coefficients = new ArrayList<>();
    for (Expr coefficient : above) {
      lowering.requireDefined(coefficient);
      coefficients.add(lowering.value(Exprs.quotient(List.of(coefficient), List.of(divisor))));
    }
    initial.forEach(lowering::requireDefined);
    return new Step.Doubling(index, lowering.values(initial), coefficients);
  }

  private static void requireSmall(List<Expr> state) {
    if (state.size() > MAX_STATE) {
      throw new NoPlan("the state is too large");
    }
  }

  private static Expr expand(Sequence.StepPolynomial entry, String index, Map<String, Expr> names) {
    return Exprs.polynomial(
        entry.coefficients().stream().map(value -> Names.substitute(value, names)).toList(),
        Exprs.name(index));
  }
}
