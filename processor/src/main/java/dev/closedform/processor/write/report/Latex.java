package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Notation;
import dev.closedform.processor.model.formula.Relation;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formulas in LaTeX. */
final class Latex extends Notation {
  /** Makes any text stay text. */
  static String escape(String text) {
    return Pattern.compile("[\\\\{}$&#_%^~<>|]")
        .matcher(text)
        .replaceAll(
            special ->
                Matcher.quoteReplacement(
                    switch (special.group()) {
                      case "\\" -> "\\textbackslash{}";
                      case "^" -> "\\textasciicircum{}";
                      case "~" -> "\\textasciitilde{}";
                      case "<" -> "\\textless{}";
                      case ">" -> "\\textgreater{}";
                      case "|" -> "\\textbar{}";
                      default -> "\\" + special.group();
                    }));
  }

  @Override
  protected String number(BigInteger value) {
    return value.toString();
  }

  @Override
  protected String name(String name) {
    return name.matches("[a-zA-Z]") ? name : "\\mathit{" + escape(name) + "}";
  }

  @Override
  protected String infinity() {
    return "\\infty";
  }

  @Override
  protected String undefined() {
    return "\\text{undefined}";
  }

  @Override
  protected String brackets(String inside) {
    return "\\left(" + inside + "\\right)";
  }

  @Override
  protected String sign(boolean isMinus, boolean isBetweenTerms) {
    return isBetweenTerms ? (isMinus ? " - " : " + ") : "-";
  }

  @Override
  protected String product(List<String> factors) {
    return factors.stream()
        .reduce(
            (left, right) ->
                left + (Character.isDigit(right.charAt(0)) ? " \\cdot " : "\\,") + right)
        .orElseThrow();
  }

  @Override
  protected boolean isTwoDimensional() {
    return true;
  }

  @Override
  protected String fraction(String numerator, String denominator) {
    return "\\frac{" + numerator + "}{" + denominator + "}";
  }

  @Override
  protected String squareRoot(String radicand) {
    return "\\sqrt{" + radicand + "}";
  }

  @Override
  protected String power(String base, String exponent) {
    return base + "^{" + exponent + "}";
  }

  @Override
  protected String factorial(String operand) {
    return operand + "!";
  }

  @Override
  protected String call(Builtin function, List<String> arguments) {
    String first = arguments.get(0);
    if (function == Builtin.BINOMIAL) {
      return "\\binom{" + first + "}{" + arguments.get(1) + "}";
    }
    if (Set.of(Builtin.EXP, Builtin.LOG, Builtin.SIN, Builtin.COS, Builtin.ZETA, Builtin.GAMMA)
        .contains(function)) {
      return "\\"
          + (function == Builtin.GAMMA ? "Gamma" : function.spelling())
          + brackets(String.join(", ", arguments));
    }
    String fences = function.fences();
    return fences.isEmpty()
        ? "\\operatorname{" + function.spelling() + "}" + brackets(String.join(", ", arguments))
        : "\\left"
            + delimiter(fences.charAt(0))
            + " "
            + first
            + " \\right"
            + delimiter(fences.charAt(1));
  }

  private static String delimiter(char fence) {
    return switch (fence) {
      case '⌊' -> "\\lfloor";
      case '⌋' -> "\\rfloor";
      case '⌈' -> "\\lceil";
      case '⌉' -> "\\rceil";
      default -> String.valueOf(fence);
    };
  }

  @Override
  protected String sequenceTerm(String sequence, List<String> arguments) {
    return name(sequence) + brackets(String.join(", ", arguments));
  }

  @Override
  protected String binder(boolean isSum, String index, String lower, String upper, String body) {
    return (isSum ? "\\sum_{" : "\\prod_{") + index + " = " + lower + "}^{" + upper + "} " + body;
  }

  @Override
  protected String pi() {
    return "\\pi";
  }

  @Override
  protected String choice(String condition, String then, String otherwise) {
    return brackets(then + " \\text{ if } " + condition + " \\text{, else } " + otherwise);
  }

  @Override
  protected String comparison(String left, Relation relation, String right) {
    String symbol =
        switch (relation) {
          case EQUAL -> "=";
          case NOT_EQUAL -> "\\ne";
          case AT_MOST -> "\\le";
          case AT_LEAST -> "\\ge";
          case LESS, GREATER -> relation.symbol();
        };
    return left + " " + symbol + " " + right;
  }

  @Override
  protected String junction(boolean isConjunction, List<String> parts) {
    return parts.isEmpty()
        ? "\\text{" + isConjunction + "}"
        : String.join(isConjunction ? " \\text{ and } " : " \\text{ or } ", parts);
  }

  @Override
  protected String not(String operand) {
    return "\\text{not } " + operand;
  }

  @Override
  protected String congruence(String value, int modulus, int residue) {
    return value + " \\equiv " + residue + " \\pmod{" + modulus + "}";
  }

  @Override
  protected String integerRoot(String polynomial, String unknown, String lower, String upper) {
    return "%s = 0 \\text{ for some integer } %s \\in [%s, %s]"
        .formatted(polynomial, unknown, lower, upper);
  }
}
