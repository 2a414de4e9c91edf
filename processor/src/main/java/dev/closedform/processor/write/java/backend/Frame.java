package dev.closedform.processor.write.java.backend;

import dev.closedform.processor.model.request.MethodRequest;
import dev.closedform.processor.write.java.syntax.Expression;
import dev.closedform.processor.write.java.syntax.JavaBody;
import java.util.Map;

/**
 * The method that a back end writes into.
 *
 * @param parameters by their names in the formula, the math context included
 */
public record Frame(
    MethodRequest request, JavaBody body, Integers integers, Map<String, Expression> parameters) {
  public Expression parameter(String name) {
    Expression parameter = parameters.get(name);
    if (parameter == null) {
      throw new IllegalArgumentException("the plan names something unknown: " + name);
    }
    return parameter;
  }
}
