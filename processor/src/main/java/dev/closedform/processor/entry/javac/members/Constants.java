package dev.closedform.processor.entry.javac.members;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Finds the fields that a type can name, and the exact values of the constants among them. */
public final class Constants {
  private Constants() {}

  /** Returns the fields of a type and of the types around it, without those that others hide. */
  public static Map<String, VariableElement> fieldsInScope(TypeElement type, Elements elements) {
    Map<String, VariableElement> fields = new HashMap<>();
    for (Element at = type; at instanceof TypeElement scope; at = at.getEnclosingElement()) {
      members(scope, elements).forEach(fields::putIfAbsent);
    }
    return fields;
  }

  /** Returns the declared and inherited fields of a type, without those that others hide. */
  public static Map<String, VariableElement> members(TypeElement type, Elements elements) {
    Map<String, VariableElement> fields = new HashMap<>();
    for (VariableElement field : ElementFilter.fieldsIn(elements.getAllMembers(type))) {
      fields.merge(
          field.getSimpleName().toString(),
          field,
          (one, other) -> elements.hides(other, one) ? other : one);
    }
    return fields;
  }

  /**
   * Returns a constant as an exact number. A floating-point constant is the shortest decimal that
   * rounds to it, so that 0.05 is 1/20 here as it is in a formula.
   */
  public static Optional<Rational> exact(@Nullable Object constant) {
    if (constant instanceof Double value) {
      return shortest(value, decimal -> decimal.doubleValue() == value);
    }
    if (constant instanceof Float value) {
      return shortest(value, decimal -> decimal.floatValue() == value);
    }
    return constant instanceof Number number
        ? Optional.of(Rational.of(number.longValue()))
        : Optional.empty();
  }

  public static Rational fraction(BigDecimal decimal) {
    return Rational.of(decimal.unscaledValue())
        .multiply(Rational.of(BigInteger.TEN).pow(-decimal.scale()));
  }

  /** {@code Double.toString} is not used, because its digits differ between JDKs. */
  private static Optional<Rational> shortest(double value, Predicate<BigDecimal> roundsToValue) {
    if (!Double.isFinite(value)) {
      return Optional.empty();
    }
    BigDecimal whole = new BigDecimal(value);
    if (value == Math.rint(value) && Math.abs(value) <= Long.MAX_VALUE) {
      return Optional.of(fraction(whole));
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = whole.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (roundsToValue.test(rounded)) {
        return Optional.of(fraction(rounded));
      }
    }
  }
}
