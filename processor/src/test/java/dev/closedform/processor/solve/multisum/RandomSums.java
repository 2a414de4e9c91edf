package dev.closedform.processor.solve.multisum;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random double sums with awkward limits, and factors that vanish or have poles in range. */
final class RandomSums {
  private final Random random;

  RandomSums(long seed) {
    this.random = new Random(seed);
  }

  /** Returns a sum of binomials, powers and polynomials, which has a rational integrand. */
  String binomialSum() {
    return sumOf(4);
  }

  /** Returns a sum that may also have lone factorials, divisors and floors. */
  String anySum() {
    return sumOf(13);
  }

  private String sumOf(int kinds) {
    List<String> factors = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      factors.add(factor(random.nextInt(kinds)));
    }
    String outer = pick("0", "0", "1", "-2", "-n") + ".." + pick("n", "n", "n - 2", "n/2", "2*n");
    String inner =
        pick("0", "0", "1", "i", "max(0, 2*i - n)", "ceil(i/2)", "min(i, 1)")
            + ".."
            + pick("n", "i", "n - i", "floor(i/2)", "min(i, n - i)", "i + 2", "n - 2*floor(i/2)");
    return "sum(i = " + outer + ", sum(j = " + inner + ", " + String.join("*", factors) + "))";
  }

  private String factor(int kind) {
    return switch (kind) {
      case 0, 1 -> "binomial(" + form() + ", " + form() + ")";
      case 2 -> pick("(-1)", "2", "(-1/3)", "x") + "^(" + form() + ")";
      case 3 -> "(" + form() + ")";
      case 4 -> "(" + form() + ")!";
      case 5 -> "1/(" + form() + ")!";
      case 6 -> "1/(" + pick("", "1/2 + ") + form() + ")";
      case 7 -> pick("catalan", "harmonic", "fibonacci") + "(" + form() + ")";
      case 8 -> pick("falling", "pochhammer") + "(" + form() + ", " + form() + ")";
      case 9 -> "binomial(" + pick("1/2", "n/2", "i - 1/3") + ", " + form() + ")";
      case 10 -> "binomial(" + form() + ", floor((" + form() + ")/2))";
      case 11 -> "1/binomial(" + form() + ", " + form() + ")";
      default -> "(0^(" + form() + ") + max(" + form() + ", 2))";
    };
  }

  private String form() {
    return pick("n", "i", "j", "i", "j", "i + j", "n - i", "n - j", "i - j", "n + j", "2*j", "3")
        + pick("", "", "", " + 1", " - 1", " + 2");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
