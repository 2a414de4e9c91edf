package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes formulas as plain text. What a user can write is read back with the same meaning. */
public class Printer extends Notation {
  private static final Printer PLAIN = new Printer();

  /** For notations that differ from the plain one in a few words. */
  protected Printer() {}

  /** Returns the text of a formula. */
  public static String print(Expr formula) {
    return PLAIN.write(formula);
  }

  /** Returns " at n = 5, x = 1", or nothing for a method without parameters. */
  public static String at(Map<String, Rational> point) {
    return point.isEmpty() ? "" : " at " + point(point);
  }

  /** Writes a point as {@code n = 5, x = 1/2}. */
  public static String point(Map<String, Rational> point) {
    return point.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Returns the text of a condition. */
  public static String print(Condition condition) {
    return PLAIN.write(condition);
  }

  /** Returns the text of a formula, or of a rule and its initial values. */
  public static String print(Definition definition) {
    if (definition instanceof Definition.Formula formula) {
      return print(formula.value());
    }
    Definition.Recurrence recurrence = (Definition.Recurrence) definition;
    String name = recurrence.sequence();
    List<String> equations = new ArrayList<>();
    equations.add(name + "(" + recurrence.index() + ") = " + print(recurrence.rule()));
    long index = recurrence.first();
    for (Expr value : recurrence.initial()) {
      equations.add(name + "(" + index++ + ") = " + print(value));
    }
    return String.join("; ", equations);
  }

  @Override
  protected String number(BigInteger value) {
    return value.toString();
  }

  @Override
  protected String name(String name) {
    return name;
  }

  @Override
  protected String infinity() {
    return "inf";
  }

  @Override
  protected String undefined() {
    return "undefined";
  }

  @Override
  protected String brackets(String inside) {
    return "(" + inside + ")";
  }

  @Override
  protected String sign(boolean isMinus, boolean isBetweenTerms) {
    String sign = isMinus ? "-" : "+";
    return isBetweenTerms ? " " + sign + " " : sign;
  }

  @Override
  protected String product(List<String> factors) {
    return String.join("*", factors);
  }

  @Override
  protected boolean isTwoDimensional() {
    return false;
  }

  @Override
  protected String fraction(String numerator, String denominator) {
    return numerator + "/" + denominator;
  }

  @Override
  protected String power(String base, String exponent) {
    return base + "^" + exponent;
  }

  @Override
  protected String factorial(String operand) {
    return operand + "!";
  }

  @Override
  protected String call(Builtin function, List<String> arguments) {
    return function.spelling() + brackets(String.join(", ", arguments));
  }

  @Override
  protected String sequenceTerm(String sequence, List<String> arguments) {
    return name(sequence) + brackets(String.join(", ", arguments));
  }

  @Override
  protected String binder(boolean isSum, String index, String lower, String upper, String body) {
    return (isSum ? "sum(" : "product(") + index + " = " + lower + ".." + upper + ", " + body + ")";
  }

  @Override
  protected String pi() {
    return "pi";
  }

  @Override
  protected String choice(String condition, String then, String otherwise) {
    return brackets(condition + " ? " + then + " : " + otherwise);
  }

  @Override
  protected String comparison(String left, Relation relation, String right) {
    return left + " " + relation.symbol() + " " + right;
  }

  @Override
  protected String junction(boolean isConjunction, List<String> parts) {
    return parts.isEmpty()
        ? String.valueOf(isConjunction)
        : String.join(isConjunction ? " && " : " || ", parts);
  }

  @Override
  protected String not(String operand) {
    return "!" + operand;
  }

  @Override
  protected String congruence(String value, int modulus, int residue) {
    return value + " mod " + modulus + " == " + residue;
  }

  @Override
  protected String integerRoot(String polynomial, String unknown, String lower, String upper) {
    return polynomial + " == 0 for some integer " + unknown + " in " + lower + ".." + upper;
  }
}
