package dev.closedform.processor.write.report;

import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Notation;
import dev.closedform.processor.model.formula.Relation;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;

/** Formulas in MathML Core. */
final class MathMl extends Notation {
  private static final String THIN_SPACE = "<mspace width=\"0.17em\"/>";

  /** Makes any text stay text, in an element or in an attribute. */
  static String escape(String text) {
    return Pattern.compile("[&<>\"']")
        .matcher(text)
        .replaceAll(special -> "&#" + (int) special.group().charAt(0) + ";");
  }

  @Override
  protected String number(BigInteger value) {
    return element("mn", value.toString());
  }

  @Override
  protected String name(String name) {
    return element("mi", escape(name));
  }

  @Override
  protected String infinity() {
    return element("mi", "∞");
  }

  @Override
  protected String undefined() {
    return element("mtext", "undefined");
  }

  @Override
  protected String brackets(String inside) {
    return fenced("(", inside, ")");
  }

  @Override
  protected String sign(boolean isMinus, boolean isBetweenTerms) {
    String sign = isMinus ? "−" : "+";
    return isBetweenTerms ? operator(sign) : "<mo form=\"prefix\">" + sign + "</mo>";
  }

  @Override
  protected String product(List<String> factors) {
    Pattern startsWithNumber = Pattern.compile("(<msup><mrow>)?<mn>");
    return factors.stream()
        .reduce(
            (left, right) ->
                left
                    + (startsWithNumber.matcher(right).lookingAt() ? operator("⋅") : THIN_SPACE)
                    + right)
        .orElseThrow();
  }

  @Override
  protected boolean isTwoDimensional() {
    return true;
  }

  @Override
  protected String fraction(String numerator, String denominator) {
    return element("mfrac", row(numerator) + row(denominator));
  }

  @Override
  protected String squareRoot(String radicand) {
    return element("msqrt", radicand);
  }

  @Override
  protected String power(String base, String exponent) {
    return element("msup", row(base) + row(exponent));
  }

  @Override
  protected String factorial(String operand) {
    return row(operand + operator("!"));
  }

  @Override
  protected String call(Builtin function, List<String> arguments) {
    String first = arguments.get(0);
    if (function == Builtin.BINOMIAL) {
      return brackets(
          "<mfrac linethickness=\"0\">" + row(first) + row(arguments.get(1)) + "</mfrac>");
    }
    String fences = function.fences();
    return fences.isEmpty()
        ? sequenceTerm(function.spelling(), arguments)
        : fenced(fences.substring(0, 1), first, fences.substring(1));
  }

  @Override
  protected String sequenceTerm(String sequence, List<String> arguments) {
    return name(sequence) + brackets(String.join(operator(","), arguments));
  }

  @Override
  protected String binder(boolean isSum, String index, String lower, String upper, String body) {
    return element(
            "munderover",
            operator(isSum ? "∑" : "∏") + row(index + operator("=") + lower) + row(upper))
        + body;
  }

  @Override
  protected String pi() {
    return element("mi", "π");
  }

  @Override
  protected String choice(String condition, String then, String otherwise) {
    return brackets(then + words("if") + condition + operator(",") + words("else") + otherwise);
  }

  @Override
  protected String comparison(String left, Relation relation, String right) {
    String symbol =
        switch (relation) {
          case EQUAL -> "=";
          case NOT_EQUAL -> "≠";
          case AT_MOST -> "≤";
          case AT_LEAST -> "≥";
          case LESS, GREATER -> escape(relation.symbol());
        };
    return left + operator(symbol) + right;
  }

  @Override
  protected String junction(boolean isConjunction, List<String> parts) {
    return parts.isEmpty()
        ? words(String.valueOf(isConjunction))
        : String.join(words(isConjunction ? "and" : "or"), parts);
  }

  @Override
  protected String not(String operand) {
    return words("not") + operand;
  }

  @Override
  protected String congruence(String value, int modulus, int residue) {
    return value + operator("≡") + element("mn", "" + residue) + words("(mod " + modulus + ")");
  }

  @Override
  protected String integerRoot(String polynomial, String unknown, String lower, String upper) {
    return comparison(polynomial, Relation.EQUAL, number(BigInteger.ZERO))
        + words("for some integer")
        + unknown
        + operator("∈")
        + fenced("[", lower + operator(",") + upper, "]");
  }

  private static String fenced(String opener, String inside, String closer) {
    return row(operator(opener) + inside + operator(closer));
  }

  private static String words(String text) {
    return element("mtext", "&#160;" + text + "&#160;");
  }

  private static String operator(String symbol) {
    return element("mo", symbol);
  }

  private static String row(String content) {
    return element("mrow", content);
  }

  private static String element(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
