package dev.closedform.processor.write.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.closedform.processor.model.request.NumberType;
import java.util.Set;

/** The types that generated code names. */
final class Types {
  static final ClassName VALUE = runtime("Value");
  static final ClassName REALS = runtime("Reals");
  static final ClassName RULES = runtime("Rules");
  static final ClassName RESULT = runtime("Result");
  static final ClassName RECURRENCE = runtime("Recurrence");
  static final ClassName POLYNOMIAL = runtime("Polynomial");
  static final ClassName RATIONAL = ClassName.get("dev.closedform", "Rational");
  static final ClassName BIG_INTEGER = ClassName.get("java.math", "BigInteger");

  /** A variable with one of these names would hide a type or a package from an expression. */
  static final Set<String> QUALIFIERS =
      Set.of(
          "Value",
          "Reals",
          "RealDoubles",
          "SeriesDoubles",
          "Rules",
          "Result",
          "Recurrence",
          "Polynomial",
          "Decimals",
          "Digits",
          "ExactDecimal",
          "Doubles",
          "Factorials",
          "Harmonics",
          "Modular",
          "Powers",
          "Walks",
          "Words",
          "Rational",
          "Math",
          "BigInteger",
          "Long",
          "Integer",
          "Double",
          "java",
          "dev");

  private Types() {}

  static TypeName of(NumberType type) {
    return TypeName.get(WayWriter.typeOf(type));
  }

  private static ClassName runtime(String name) {
    return ClassName.get("dev.closedform.runtime", name);
  }
}
