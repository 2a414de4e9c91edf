package dev.closedform.processor.write.java;

import java.util.List;
import java.util.function.Function;

/** A private method of an evaluator, whose parameters are named as the variables of its callers. */
record Helper(String name, List<String> parameters) {
  Code call() {
    return Code.of("$L($L)", name, Code.arguments(parameters));
  }

  /** Returns a call with something else for each variable. */
  Code call(Function<String, Code> argument) {
    return Code.of("$L($L)", name, Code.list(parameters.stream().map(argument).toList()));
  }
}
