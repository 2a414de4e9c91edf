package dev.closedform.processor.read.routine;

import dev.closedform.processor.model.request.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a recursion that carries its results along in its arguments as the loop that it is. */
public final class TailCalls {
  private TailCalls() {}

  /**
   * Returns the loop, if the routine is one test between a result and a call that changes several
   * arguments.
   */
  public static Optional<List<BodyStatement>> asLoop(
      List<BodyStatement> statements, List<Parameter> parameters) {
    return asChoice(statements)
        .flatMap(
            choice ->
                loop(
                        new BodyTest.Opposite(choice.test()),
                        choice.otherwise(),
                        choice.then(),
                        parameters)
                    .or(() -> loop(choice.test(), choice.then(), choice.otherwise(), parameters)));
  }

  private static Optional<BodyValue.Conditional> asChoice(List<BodyStatement> statements) {
    if (statements.isEmpty() || !(statements.get(0) instanceof BodyStatement.If branch)) {
      return returned(statements)
          .filter(BodyValue.Conditional.class::isInstance)
          .map(BodyValue.Conditional.class::cast);
    }
    return returned(branch.then())
        .flatMap(
            then ->
                returned(
                        branch.otherwise().isEmpty()
                            ? statements.subList(1, statements.size())
                            : branch.otherwise())
                    .map(otherwise -> new BodyValue.Conditional(branch.test(), then, otherwise)));
  }

  private static Optional<BodyValue> returned(List<BodyStatement> statements) {
    return statements.size() == 1 && statements.get(0) instanceof BodyStatement.Return exit
        ? Optional.of(exit.value())
        : Optional.empty();
  }

  private static Optional<List<BodyStatement>> loop(
      BodyTest test, BodyValue again, BodyValue result, List<Parameter> parameters) {
    if (!(again instanceof BodyValue.SelfCall call)) {
      return Optional.empty();
    }
    List<BodyStatement> pass = new ArrayList<>();
    List<BodyStatement> updates = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      String name = parameters.get(i).name();
      boolean isIntegral = parameters.get(i).type().isIntegral();
      BodyValue argument = call.arguments().get(i);
      if (!argument.equals(new BodyValue.Variable(name))) {
        // All arguments see the old values. One that reads only itself is assigned in place, and so
        // can count.
        String next = name + "#next";
        pass.add(new BodyStatement.Assign(next, isIntegral, argument, call.position()));
        updates.add(
            new BodyStatement.Assign(
                name,
                isIntegral,
                readsOnly(argument, name) ? argument : new BodyValue.Variable(next),
                call.position()));
      }
    }
    pass.addAll(updates);
    return updates.size() < 2
        ? Optional.empty()
        : Optional.of(
            List.of(
                new BodyStatement.Loop(test, pass, call.position()),
                new BodyStatement.Return(result)));
  }

  private static boolean readsOnly(BodyValue value, String variable) {
    return value instanceof BodyValue.Literal
        || value.equals(new BodyValue.Variable(variable))
        || (value instanceof BodyValue.Operation operation
            && operation.operands().stream().allMatch(operand -> readsOnly(operand, variable)));
  }
}
