package dev.closedform.processor.write.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.request.NumberType;

/** The types that generated code names. */
final class Types {
  static final ClassName VALUE = runtime("Value");
  static final ClassName REALS = runtime("Reals");
  static final ClassName RULES = runtime("Rules");
  static final ClassName RESULT = runtime("Result");
  static final ClassName RECURRENCE = runtime("Recurrence");
  static final ClassName POLYNOMIAL = runtime("Polynomial");

  private Types() {}

  static TypeName of(NumberType type) {
    return TypeName.get(type.javaClass());
  }

  private static ClassName runtime(String name) {
    return ClassName.get("dev.closedform.runtime", name);
  }

  /** Returns the word for a type in the names of the runtime's methods and of streams. */
  static String word(NumberType type) {
    String name = type.javaClass().getSimpleName();
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
