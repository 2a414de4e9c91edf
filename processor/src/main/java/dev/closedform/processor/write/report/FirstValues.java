package dev.closedform.processor.write.report;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.solution.SolvedMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The values of a method at 0, 1, 2, ... in its first integer parameter, as a table and a plot. */
final class FirstValues {
  private static final int COUNT = 11;
  private static final int FARTHEST = 100;
  private static final int LONGEST_VALUE = 60;
  private static final Rational OTHER_INTEGERS = Rational.of(3);
  private static final Rational OTHER_NUMBERS = Rational.of(1, 2);

  /** A plot is logarithmic if its values span more powers of ten. */
  private static final double LINEAR_DECADES = 3;

  private FirstValues() {}

  /** Returns HTML, which is empty if there is nothing to show. */
  static String html(SolvedMethod method) {
    List<Evaluation> values = values(method);
    if (values.isEmpty()) {
      return "";
    }
    StringBuilder html =
        new StringBuilder("<h3>First values</h3>\n<div class=\"values\">\n<table>\n");
    for (Evaluation value : values) {
      String text = value.valueText();
      html.append("<tr><th>")
          .append(MathMl.escape(value.argumentText()))
          .append("</th><td>")
          .append(
              text.length() <= LONGEST_VALUE || value.value().isEmpty()
                  ? text
                  : "≈ " + rounded(value.value().orElseThrow()))
          .append("</td></tr>\n");
    }
    return html.append("</table>\n").append(plot(values)).append("</div>\n").toString();
  }

  /** Returns the first values inside {@code where}. */
  static List<Evaluation> values(SolvedMethod method) {
    List<Parameter> parameters = method.request().problem().parameters();
    Optional<Parameter> stepped =
        parameters.stream().filter(parameter -> parameter.type().isIntegral()).findFirst();
    Function<Map<String, Rational>, Evaluation> evaluate = Evaluation.of(method, Evaluation.DIGITS);
    List<Evaluation> values = new ArrayList<>();
    for (int n = 0; n <= (stepped.isPresent() ? FARTHEST : 0) && values.size() < COUNT; n++) {
      Map<String, Rational> arguments = new LinkedHashMap<>();
      for (Parameter parameter : parameters) {
        Rational fixed = parameter.type().isIntegral() ? OTHER_INTEGERS : OTHER_NUMBERS;
        arguments.put(
            parameter.name(), stepped.equals(Optional.of(parameter)) ? Rational.of(n) : fixed);
      }
      try {
        Optional.of(evaluate.apply(arguments)).filter(Evaluation::isAllowed).ifPresent(values::add);
      } catch (LimitExceeded exceeded) {
        if (exceeded.limit() != Limit.CONSTANT_BITS) {
          throw exceeded;
        }
        break;
      }
    }
    return values;
  }

  private static String plot(List<Evaluation> values) {
    SortedMap<Integer, BigDecimal> points = new TreeMap<>();
    for (int i = 0; i < values.size(); i++) {
      int position = i;
      values.get(i).value().ifPresent(value -> points.put(position, rounded(value)));
    }
    if (points.size() < 2) {
      return "";
    }
    BigDecimal least = Collections.min(points.values());
    BigDecimal most = Collections.max(points.values());
    boolean isLogarithmic = least.signum() > 0 && log10(most) - log10(least) > LINEAR_DECADES;
    StringBuilder svg =
        new StringBuilder(
            """
            <svg viewBox="0 0 320 190" role="img" aria-label="Plot of the first values">
            <path d="M10 20V170H315"/>
            """);
    points.forEach(
        (position, value) ->
            svg.append(
                String.format(
                    Locale.ROOT,
                    "<circle cx=\"%d\" cy=\"%.1f\" r=\"3.5\"/>\n",
                    20 + 285 * position / (values.size() - 1),
                    162 - 135 * height(value, least, most, isLogarithmic))));
    return svg.append("<text x=\"10\" y=\"13\">")
        .append(most)
        .append(isLogarithmic ? " (logarithmic scale)" : "")
        .append("</text>\n<text x=\"10\" y=\"185\">")
        .append(least)
        .append("</text>\n</svg>\n")
        .toString();
  }

  /** Returns where a value lies between two others, from 0 to 1. */
  private static double height(
      BigDecimal value, BigDecimal least, BigDecimal most, boolean isLogarithmic) {
    if (isLogarithmic) {
      return (log10(value) - log10(least)) / (log10(most) - log10(least));
    }
    MathContext context = MathContext.DECIMAL32;
    BigDecimal span = most.subtract(least, context);
    return span.signum() == 0
        ? 0.5
        : value.subtract(least, context).divide(span, context).doubleValue();
  }

  private static double log10(BigDecimal positive) {
    return StrictMath.log10(positive.unscaledValue().doubleValue()) - positive.scale();
  }

  private static BigDecimal rounded(Rational value) {
    return new BigDecimal(value.numerator())
        .divide(new BigDecimal(value.denominator()), MathContext.DECIMAL32);
  }
}
