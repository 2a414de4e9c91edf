package dev.closedform.processor;

import java.util.Random;

/** A random sum or recurrence in n that is built to have a closed form. */
final class PlantedProblems {
  private final Random random;

  PlantedProblems(Random random) {
    this.random = random;
  }

  String next() {
    return switch (random.nextInt(6)) {
      case 0 -> firstOrder();
      case 1 -> secondOrder();
      case 2 -> cancelling();
      default -> telescoping();
    };
  }

  private String telescoping() {
    int shift = 1 + (random.nextBoolean() ? random.nextInt(4) : random.nextInt(90));
    String term = term();
    return "sum(k = 0..n, %s - %s)"
        .formatted(term.replace("K", "(k + " + shift + ")"), term.replace("K", "k"));
  }

  private String cancelling() {
    String sum = "sum(k = 0..n, " + term().replace("K", "k") + ")";
    return pick(
            "S/(2*S)",
            "S*S - S^2",
            "(n + 1)*S - n*S - S",
            "(4^n*pochhammer(1/2, n)*n! - (2*n)!)*S",
            "min(S, S - 1) - S")
        .replace("S", sum);
  }

  private String firstOrder() {
    return "a(n) = %s*a(n - 1); a(0) = 1"
        .formatted(
            pick(
                "(n^2 + 1)",
                "(n^3 + 2)/(n + 1)",
                "1/(n^2 + n + 1)",
                "(2*n + 1)",
                "(n^2 + 2)/(n^2 + 3)"));
  }

  /** The operator is that of the rising factorials at the two roots of x^2 + bx + c. */
  private String secondOrder() {
    int b = random.nextInt(7) - 3;
    int c = 1 + random.nextInt(9);
    return "a(n) = (2*n - 3 - (%1$d))*a(n - 1) - ((n - 2)^2 - (%1$d)*(n - 2) + %2$d)*a(n - 2); a(0) = %3$d; a(1) = 1"
        .formatted(b, c, random.nextInt(3));
  }

  private String term() {
    return pick("1", "K", "(K^2 + 1)", "1/(K + 1)", "1/(2*K + 1)", "1/(K^2 + 1)")
        + "*"
        + pick(
            "1",
            "2^K",
            "(-1)^K",
            "K!",
            "1/K!",
            "binomial(2*K, K)",
            "catalan(K)/4^K",
            "pochhammer(1/3, K)")
        + pick("", "", "", "*harmonic(K)", "*harmonic(K, 2)", "*fibonacci(K)");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
