package dev.closedform.processor.model.solution;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.runtime.Recurrence;
import dev.closedform.runtime.Rules;
import dev.closedform.runtime.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The meaning of any solution, as a value of the runtime. It fails as {@link RealValue} does. */
public record RealEvaluator(Solution solution) {
  public Value at(Map<String, Rational> arguments) {
    RealValue values = RealValue.at(arguments, this::term);
    for (Branch branch : solution.branches()) {
      if (values.test(branch.guard())) {
        return values.of(branch.value());
      }
    }
    throw new IllegalStateException("no branch applies at " + arguments);
  }

  private Value term(String name, Value index, List<Value> arguments) {
    Optional<GivenRule> rule = solution.rule(name);
    return rule.isPresent()
        ? given(rule.get(), index, bind(rule.get().parameters(), arguments))
        : stepped(solution.sequence(name), index, arguments);
  }

  private Value given(GivenRule rule, Value index, RealValue values) {
    Definition.Recurrence recurrence = rule.recurrence();
    int count = recurrence.initial().size();
    IntFunction<Value> initial = i -> values.of(recurrence.initial().get(i));
    Function<Value, Value[]> entries = n -> values.with(recurrence.index(), n).of(rule.entries());
    return switch (rule.kind()) {
      case LINEAR ->
          Rules.linear(index, recurrence.first(), count, initial, entries, rule.isFixed());
      case FRACTIONAL -> Rules.fractional(index, recurrence.first(), count, initial, entries);
      case DIVIDING ->
          Rules.dividing(
              index,
              recurrence.first(),
              count,
              initial,
              (n, earlier) ->
                  values
                      .with(recurrence.index(), n)
                      .naming(
                          (name, at, arguments) ->
                              name.equals(recurrence.sequence())
                                  ? earlier.apply(at)
                                  : term(name, at, arguments))
                      .of(recurrence.rule()));
    };
  }

  /** Each coefficient of a step becomes a parameter of the runtime's system. */
  private Value stepped(Sequence sequence, Value index, List<Value> arguments) {
    List<Expr> coefficients = new ArrayList<>();
    List<String> variables = new ArrayList<>(List.of("n"));
    Function<Sequence.StepPolynomial, String> text =
        entry -> {
          List<String> terms = new ArrayList<>(List.of("0"));
          for (Expr coefficient : entry.coefficients()) {
            coefficients.add(coefficient);
            variables.add("c" + coefficients.size());
            terms.add("c" + coefficients.size() + "*n^" + (terms.size() - 1));
          }
          return String.join("+", terms);
        };
    StringBuilder rows = new StringBuilder();
    sequence
        .matrix()
        .forEach(
            row -> rows.append(row.stream().map(text).collect(Collectors.joining(",", "", ";"))));
    rows.append(text.apply(sequence.denominator()));
    RealValue values = bind(sequence.parameters(), arguments);
    return Recurrence.parse(sequence.order(), String.join(",", variables), rows.toString())
        .term(
            index,
            values.of(sequence.start()),
            i -> values.of(sequence.initial().get(i)),
            values.of(coefficients));
  }

  private RealValue bind(List<String> names, List<Value> arguments) {
    Map<String, Value> values = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      values.put(names.get(i), arguments.get(i));
    }
    return new RealValue(values, this::term);
  }
}
