package dev.closedform.processor.entry.cli;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.read.notation.Parser;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the values of {@code --at}. */
final class Arguments {
  private static final int MOST_POINTS = 100_000;

  private Arguments() {}

  /** Reads texts such as {@code n=100}, {@code x=1/2} and {@code n=0..20}. */
  static Map<String, List<Rational>> read(List<String> assignments) {
    Map<String, List<Rational>> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", -1);
      String[] limits = sides[sides.length - 1].split("\\.\\.", -1);
      if (sides.length != 2 || sides[0].isBlank() || limits.length > 2) {
        throw refuse("'" + assignment + "' is not like n=100, x=1/2 or n=0..20.");
      }
      List<Rational> given =
          limits.length == 1
              ? List.of(number(limits[0]))
              : range(number(limits[0]), number(limits[1]));
      values.computeIfAbsent(sides[0].strip(), unused -> new ArrayList<>()).addAll(given);
    }
    return values;
  }

  /** Returns every combination of the values, which must be for exactly these parameters. */
  static List<Map<String, Rational>> points(
      Map<String, List<Rational>> values, List<Parameter> parameters) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    if (values.isEmpty()) {
      return List.of();
    }
    if (!values.keySet().equals(Set.copyOf(names))) {
      throw refuse(
          "it needs values for exactly the formula's names (%s), and has them for %s."
              .formatted(String.join(", ", names), String.join(", ", values.keySet())));
    }
    List<Map<String, Rational>> points = List.of(Map.of());
    for (Parameter parameter : parameters) {
      List<Rational> given = values.getOrDefault(parameter.name(), List.of());
      if (parameter.type().isIntegral() && !given.stream().allMatch(Rational::isInteger)) {
        throw refuse(parameter.name() + " must be an integer in this formula.");
      }
      requireFew(BigInteger.valueOf((long) points.size() * given.size()));
      points =
          points.stream()
              .flatMap(point -> given.stream().map(value -> with(point, parameter.name(), value)))
              .toList();
    }
    return points;
  }

  private static Map<String, Rational> with(
      Map<String, Rational> point, String name, Rational value) {
    Map<String, Rational> longer = new LinkedHashMap<>(point);
    longer.put(name, value);
    return longer;
  }

  private static List<Rational> range(Rational lower, Rational upper) {
    BigInteger count = upper.floor().subtract(lower.ceil()).add(BigInteger.ONE);
    if (count.signum() <= 0) {
      throw refuse("the range " + lower + ".." + upper + " is empty.");
    }
    requireFew(count);
    return Stream.iterate(Rational.of(lower.ceil()), Rational.ONE::add)
        .limit(count.longValue())
        .toList();
  }

  private static Rational number(String text) {
    Expr formula = Parser.parse(text);
    try {
      return DirectSum.evaluate(formula, Map.of());
    } catch (ArithmeticException | IllegalArgumentException e) {
      throw refuse("'" + text + "' is not a number.");
    }
  }

  private static void requireFew(BigInteger count) {
    if (count.compareTo(BigInteger.valueOf(MOST_POINTS)) > 0) {
      throw refuse("ask for at most " + MOST_POINTS + " values.");
    }
  }

  private static Refusal refuse(String reason) {
    return new Refusal(Tag.SYNTAX, "--at: " + reason);
  }
}
