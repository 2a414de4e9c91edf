package dev.closedform.processor.write.java;

import java.util.Random;

/** Random formulas of the kinds that applications have, in the integers n and m and a real x. */
final class EverydayFormulas {
  private final Random random;

  EverydayFormulas(Random random) {
    this.random = random;
  }

  String next() {
    return switch (random.nextInt(6)) {
      case 0 -> distribution();
      case 1 -> "sum(k = %s..n, %s*%s)".formatted(pick("0", "1", "m"), weight(), geometric());
      case 2 -> "sum(k = 0..n, %s*%s)".formatted(geometric(), seriesCoefficient());
      case 3 -> recurrence();
      case 4 -> closed() + pick(" - ", " + ", "*", "/") + closed();
      default -> counting();
    };
  }

  private String distribution() {
    String term =
        pick(
            "binomial(n, k)*x^k*(1 - x)^(n - k)",
            "binomial(n + k, k)*x^k",
            "binomial(n, k)*binomial(m + 9, n - k)/binomial(n + m + 9, n)",
            "binomial(n, k)^2*binomial(2*k, k)*x^k",
            "binomial(n, k)*(3/10)^k*(7/10)^(n - k)",
            "x^k/k!");
    return "sum(k = %s, %s%s)"
        .formatted(pick("0..m", "m..n", "0..n"), pick("", "", "k*", "max(k - 3, 0)*"), term);
  }

  private String counting() {
    return "sum(k = %s, %s*%s)"
        .formatted(
            pick("0..n", "1..n", "m..n", "0..m"),
            weight(),
            pick(
                "1",
                "k^2",
                "m^k",
                "2^k",
                "(-3)^k",
                "binomial(n, k)",
                "binomial(n + k, k)",
                "k!",
                "fibonacci(k)"));
  }

  private String recurrence() {
    String first = pick("2*x", "(2*n - 1)*x/n", "(2*n - 1 - x)/n", "x", "(n - 1)", "m", "1", "3");
    String second =
        pick("- ", "- (n - 1)/n*", "- 2*(n - 1)*", "+ ", "+ (n - 1)*", "- x^2*", "+ 2*");
    String forcing = pick("", "", "", " + 1", " + x^n", " - n");
    return random.nextInt(4) == 0
        ? "a(n) = %s*a(n - 1)%s; a(0) = %s".formatted(first, forcing, pick("1", "x", "1/3"))
        : "a(n) = %s*a(n - 1) %sa(n - 2)%s; a(0) = 1; a(1) = %s"
            .formatted(first, second, forcing, pick("x", "x", "1", "1 - x", "m"));
  }

  private String closed() {
    return pick(
        "x^n",
        "(1 + x)^(-n)",
        "(1 - x)^m",
        "1",
        "(binomial(n, m)/binomial(n + 5, m))",
        "(falling(n, m)/n^m)",
        "harmonic(n)",
        "(harmonic(n + m) - harmonic(n))",
        "(harmonic(m, 3) - harmonic(n, 3))",
        "harmonic(n + m, 2)",
        "binomial(x, m)",
        "(n*x - m)",
        "catalan(n)",
        "fibonacci(n)",
        "pochhammer(x, n)",
        "n!",
        "min(x, 1/3)",
        "(x^2 - 2)");
  }

  private String weight() {
    return pick("1", "1", "k", "(k - m)", "k*(k + 1)", "(2*k + 1)", "1/(k + 1)", "1/(k + 1)^2");
  }

  private String geometric() {
    return pick("x^k", "x^k", "1/(1 + x)^k", "(-x)^k", "(1 - x)^(n - k)", "x^(2*k + 1)", "1.05^k");
  }

  private String seriesCoefficient() {
    return pick(
        "1/k!",
        "(-1)^k/(2*k + 1)!",
        "1/(2*k + 1)",
        "binomial(1/2, k)",
        "1/k!^2",
        "catalan(k)",
        "1/(k + x)");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
