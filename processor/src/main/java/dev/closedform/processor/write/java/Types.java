package dev.closedform.processor.write.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.closedform.Rational;
import dev.closedform.processor.model.request.NumberType;
import java.math.BigDecimal;
import java.math.BigInteger;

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
    return TypeName.get(classOf(type));
  }

  private static ClassName runtime(String name) {
    return ClassName.get("dev.closedform.runtime", name);
  }

  /** Returns the word for a type in the names of the runtime's methods and of streams. */
  static String word(NumberType type) {
    return switch (type) {
      case INT -> "Int";
      case LONG -> "Long";
      case DOUBLE -> "Double";
      case BIG_INTEGER -> "BigInteger";
      case RATIONAL -> "Rational";
      case BIG_DECIMAL -> "BigDecimal";
    };
  }

  static Class<?> classOf(NumberType type) {
    return switch (type) {
      case INT -> int.class;
      case LONG -> long.class;
      case DOUBLE -> double.class;
      case BIG_INTEGER -> BigInteger.class;
      case RATIONAL -> Rational.class;
      case BIG_DECIMAL -> BigDecimal.class;
    };
  }
}
