package dev.closedform.processor.backend;

import dev.closedform.processor.request.MethodRequest;
import dev.closedform.processor.syntax.Body;
import dev.closedform.processor.syntax.Expression;
import java.util.Map;

/**
 * The method that a back end writes into.
 *
 * @param parameters by their names in the formula, the math context included
 */
record Frame(
    MethodRequest request, Body body, Integers integers, Map<String, Expression> parameters) {
  Expression parameter(String name) {
    Expression parameter = parameters.get(name);
    if (parameter == null) {
      throw new IllegalArgumentException("the plan names something unknown: " + name);
    }
    return parameter;
  }
}
