package dev.closedform.processor.write.report;

import dev.closedform.Form;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The Java declaration that asks for a method's evaluator. */
final class AnnotatedMethod {
  private AnnotatedMethod() {}

  static List<String> lines(MethodRequest request) {
    Problem problem = request.problem();
    List<String> attributes = new ArrayList<>();
    if (problem.allow() != Form.RECURRENCE) {
      attributes.add("allow = Form." + problem.allow());
    }
    problem
        .claim()
        .ifPresent(claim -> attributes.add("equalTo = " + Json.quote(Printer.print(claim))));
    if (!problem.where().equals(Condition.ALWAYS)) {
      attributes.add("where = " + Json.quote(Printer.print(problem.where())));
    }
    String formula = Json.quote(Printer.print(problem.definition()));
    attributes.add(0, attributes.isEmpty() ? formula : "value = " + formula);
    String annotation =
        problem.definition() instanceof Definition.Formula
            ? "@ClosedFormSum"
            : "@ClosedFormRecurrence";
    String parameters =
        problem.parameters().stream()
            .map(parameter -> spelling(parameter.type()) + " " + parameter.name())
            .collect(Collectors.joining(", "));
    return List.of(
        annotation + "(" + String.join(", ", attributes) + ")",
        spelling(request.result()) + " " + request.name() + "(" + parameters + ");");
  }

  static String spelling(NumberType type) {
    return type.javaClass().getSimpleName();
  }
}
