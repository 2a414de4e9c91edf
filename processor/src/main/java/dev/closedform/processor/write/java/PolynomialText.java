package dev.closedform.processor.write.java;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import java.util.Map;

/** Writes polynomials as the runtime reads them. */
final class PolynomialText {
  private PolynomialText() {}

  /** Returns the text of a polynomial with integer coefficients, under other variable names. */
  static String of(Polynomial polynomial, Map<String, String> names) {
    StringBuilder text = new StringBuilder();
    for (Polynomial.Monomial term : polynomial.monomials()) {
      if (!term.coefficient().isInteger()) {
        throw new IllegalArgumentException("a coefficient is a fraction: " + polynomial);
      }
      boolean negative = term.coefficient().signum() < 0;
      text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
      Rational size = term.coefficient().abs();
      String separator = "";
      if (!size.equals(Rational.ONE) || term.exponents().isEmpty()) {
        text.append(size);
        separator = "*";
      }
      for (Map.Entry<String, Integer> power : term.exponents().entrySet()) {
        text.append(separator).append(JavaVariables.lookUp(names, power.getKey()));
        if (power.getValue() > 1) {
          text.append('^').append(power.getValue());
        }
        separator = "*";
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }
}
