package dev.closedform.processor.model.request;

import java.util.List;

/**
 * The type that declares annotated methods.
 *
 * @param simpleNames from the outermost type inwards
 * @param visibility the least along that path
 */
public record Owner(
    String packageName, List<String> simpleNames, boolean isInterface, Visibility visibility) {

  /** Returns the simple name of the generated class. */
  public String evaluatorName() {
    return String.join("_", simpleNames) + "Evaluator";
  }

  /** Returns a name in this type's package. */
  public String qualified(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }
}
