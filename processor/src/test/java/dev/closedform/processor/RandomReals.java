package dev.closedform.processor;

import dev.closedform.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random real sum, product or series, in the integer n and the doubles x and y. */
record RandomReals(Random random) {
  private static final List<String> DOUBLES =
      List.of("0", "1", "-1", "2", "-2", "-3", "1/2", "-1/2", "1/4", "-1/4", "3/2", "5/8", "-5/2");

  String formula() {
    String lower = pick("0", "0", "1", "1", "2", "-1", "n");
    return switch (random.nextInt(10)) {
      case 0, 1, 2 ->
          "sum(k = %s..%s, %s)"
              .formatted(
                  lower,
                  pick("n", "n", "2*n - 1", "n + 3"),
                  pick(
                      real(),
                      real() + "*" + term(),
                      real() + "*" + real(),
                      real() + " + " + term(),
                      term() + "*binomial(n, k)*" + real()));
      case 3 ->
          pick(
              "product(k = %s..n, %s*(k + x))".formatted(lower, real()),
              "product(k = %s..inf, %s)"
                  .formatted(
                      lower,
                      pick(
                          "1 - x/k^2",
                          "1 - x^2/(k + y)^2",
                          "(k + x)*(k + y)/(k + 1)/(k + x + y - 1)",
                          "(k + x)/(k + y)",
                          "x + 1/k",
                          "k*(k + n + 1)/(k + 1)/(k + n)")),
              "sum(k = %s..n + 70, %s/(k + y))".formatted(lower, rational()));
      default ->
          "sum(k = %s..inf, %s)"
              .formatted(
                  lower,
                  pick(
                      term(),
                      term() + "*" + term(),
                      term() + "*" + rational(),
                      power() + "*" + term() + "*" + rational(),
                      power() + "*" + term(),
                      rational() + "*" + rational(),
                      power() + "*" + real(),
                      power() + "*" + rational() + " - " + power() + "*" + rational()));
    };
  }

  String where() {
    return pick("", "", "", "n >= 0", "x > -1 && x < 1", "x > 0 && y > 0 && n >= 1");
  }

  Map<String, Rational> point() {
    Map<String, Rational> point = new LinkedHashMap<>();
    point.put("n", Rational.of(random.nextInt(random.nextBoolean() ? 7 : 14) - 2));
    point.put("x", Rational.parse(DOUBLES.get(random.nextInt(DOUBLES.size()))));
    point.put("y", Rational.parse(DOUBLES.get(random.nextInt(DOUBLES.size()))));
    return point;
  }

  private String real() {
    return pick(
        "exp(k*x)",
        "exp(y - k/2)",
        "exp((n - k)*y)",
        "x^(k/2)",
        "(1 + y)^(x - k)",
        "(1/x^(k/4 + y))",
        "sin(k*x)",
        "cos(k*y + x)",
        "cos(pi*k/4)",
        "gamma(k + x)",
        "(1/gamma(2*k + y))",
        "gamma(n - k + 1/2)",
        "log(k + x)",
        "log((k + 2)/(y - k))",
        "sqrt(k + 1)",
        "(1/k^x)",
        "(2*k + y)^x",
        "exp(-x)",
        "sqrt(y)",
        "log(x)",
        "(1/(k + sqrt(2)))");
  }

  private String power() {
    return pick(
        "x^k",
        "x^k",
        "(-1)^k",
        "(1/2)^k",
        "y^(k - 1)",
        "x^(2*k + 1)",
        "(1/(1 + x)^k)",
        "(x*y)^k",
        "(-1/4)^k",
        "(n/8)^k");
  }

  private String rational() {
    return pick(
        "k",
        "(k - x)",
        "(k^2 + n)",
        "(1/k)",
        "(1/(k + 1))",
        "(1/(2*k + 1))",
        "(1/(k + y))",
        "(1/(k + n)^2)",
        "(1/(k^2 + y))",
        "(1/(3*k - 1))",
        "(x*k + y)",
        "min(k, n)",
        "y");
  }

  private String term() {
    return pick(
        power(),
        power(),
        rational(),
        "(1/k!)",
        "(1/k!)",
        "(1/(2*k)!)",
        "(1/(2*k + 1)!)",
        "(1/(k - n)!)",
        "binomial(y, k)",
        "binomial(k, n)",
        "binomial(n, k)",
        "binomial(k + y, k)",
        "(binomial(2*k, k)/4^k)",
        "(4^k/binomial(2*k, k))",
        "(pochhammer(x + 1, k)/pochhammer(y, k + 1))",
        "(1/pochhammer(y - 2, k))",
        "fibonacci(k)",
        "harmonic(k)",
        "product(j = 1..k, (j^2 + x)/(j^2 + j + y))");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
