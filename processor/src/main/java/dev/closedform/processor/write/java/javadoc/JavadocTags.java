package dev.closedform.processor.write.java.javadoc;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.model.request.NumberType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The tags that end the Javadoc of a method. */
record JavadocTags(MethodRequest request, Map<String, String> variables) {
  String html() {
    List<String> tags = new ArrayList<>();
    request
        .parameterNames()
        .forEach(name -> tags.add("@param " + variables.get(name) + " " + role(name)));
    tags.add(
        "@return "
            + (request.shape() == MethodRequest.Shape.SINGLE ? "" : "an endless stream of ")
            + result());
    List<String> rejected = rejectedArguments();
    if (!rejected.isEmpty()) {
      tags.add("@throws IllegalArgumentException if " + String.join(", or ", rejected));
    }
    tags.add(
        "@throws ArithmeticException if there is no such value, or the call is interrupted or past a limit");
    return tags.stream().map(Html::wrap).collect(Collectors.joining("", "\n", ""));
  }

  private String role(String name) {
    if (request.mathContext().equals(Optional.of(name))) {
      return "how the result is rounded";
    }
    if (request.modulus().equals(Optional.of(Exprs.name(name)))) {
      return "the modulus";
    }
    boolean isCounted =
        request.shape() != MethodRequest.Shape.SINGLE
            && name.equals(request.parameterNames().get(0));
    String reading =
        request.facade().decimals().contains(name) ? ", read as its shortest decimal" : "";
    return (isCounted ? "the first value of " : "the value of ") + Html.code(name) + reading;
  }

  private String result() {
    String value = request.shape() == MethodRequest.Shape.SINGLE ? "value" : "values";
    if (request.modulus().isPresent()) {
      return "the exact " + value + ", reduced to be at least 0 and below the modulus";
    }
    return request.result() == NumberType.DOUBLE
        ? "the " + value + ", within 1e-13 relatively or within " + Html.code("Double.MIN_NORMAL")
        : "the exact " + value + (request.mathContext().isPresent() ? ", rounded once" : "");
  }

  private List<String> rejectedArguments() {
    List<String> reasons = new ArrayList<>();
    if (!request.problem().where().equals(Condition.ALWAYS)) {
      reasons.add(Html.code(Printer.print(request.problem().where())) + " does not hold");
    }
    if (!request.facade().decimals().isEmpty()
        || request.problem().parameters().stream()
            .anyMatch(parameter -> parameter.type() == NumberType.DOUBLE)) {
      reasons.add("an argument is NaN or infinite");
    }
    if (request.modulus().filter(modulus -> modulus.literal() == null).isPresent()) {
      reasons.add("the modulus is not from 1 to 2^62");
    }
    return reasons;
  }
}
