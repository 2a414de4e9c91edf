package dev.closedform.processor;

import dev.closedform.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One random sum or recurrence, in the integers n and perhaps m, and perhaps the fraction x. */
public final class RandomProblems {
  private static final List<String> FRACTIONS =
      List.of("0", "1", "-1", "2", "-2", "-3", "1/2", "-1/2", "7/3", "4");

  private final Random random;
  private final List<String> integers = new ArrayList<>(List.of("n"));
  private final boolean hasFraction;
  private final boolean nested;
  private final String formula;

  public RandomProblems(long seed) {
    random = new Random(new Random(seed).nextLong() ^ seed * 0x9E3779B97F4A7C15L);
    int kind = random.nextInt(24);
    nested = kind < 2;
    hasFraction = random.nextInt(4) == 0;
    if (!nested && random.nextInt(5) == 0) {
      integers.add("m");
    }
    formula =
        nested
            ? doubleSum()
            : kind < 4
                ? recurrence()
                : kind < 20 ? aroundSum() : kind < 23 ? withProduct() : otherRule();
  }

  public String formula() {
    return formula;
  }

  public boolean isRecurrence() {
    return formula.startsWith("a(n) =");
  }

  /** The parameters as Java declares them. */
  public String parameters() {
    return "long " + String.join(", long ", integers) + (hasFraction ? ", Rational x" : "");
  }

  /** Small arguments of both signs, and for a single sum some past most thresholds. */
  public List<Map<String, Rational>> points() {
    List<Map<String, Rational>> points = new ArrayList<>();
    boolean several = integers.size() > 1 || hasFraction;
    int count = (nested ? 16 : 48) * (several ? 2 : 1);
    for (int i = 0; i < count; i++) {
      Map<String, Rational> point = new LinkedHashMap<>();
      point.put("n", Rational.of((several ? i / 4 : i) - 3));
      if (integers.size() > 1) {
        point.put("m", Rational.of(random.nextInt(random.nextBoolean() ? 9 : 28) - 2));
      }
      if (hasFraction) {
        point.put("x", Rational.parse(pick(FRACTIONS)));
      }
      points.add(point);
    }
    return points;
  }

  private String aroundSum() {
    String sum = sum("k", integers, summand("k", integers, 3));
    return switch (random.nextInt(12)) {
      case 0 -> factor("n", integers) + "*" + sum;
      case 1 -> sum + " - " + sum("k", integers, summand("k", integers, 2));
      default -> sum;
    };
  }

  private String withProduct() {
    List<String> outer = List.of("n", "k");
    return switch (random.nextInt(4)) {
      case 0 -> product("k", integers);
      case 1 -> factor("n", integers) + "/" + product("k", integers);
      case 2 -> sum("k", integers, factor("k", integers) + pick("*", "/") + product("j", outer));
      default ->
          "sum(k = 1..n, (%1$s - 1)*product(j = 1..k - 1, %2$s))"
              .formatted((Object[]) telescoping());
    };
  }

  private String[] telescoping() {
    String factor = ratio("j", integers) + "/" + ratio("j", integers);
    return new String[] {factor.replace('j', 'k'), factor};
  }

  private String product(String index, List<String> names) {
    String factors =
        ratio(index, names) + pick("", "*" + ratio(index, names), "/" + ratio(index, names));
    return sum(index, names, factors).replaceFirst("sum", "product");
  }

  private String ratio(String k, List<String> names) {
    String x = hasFraction ? "x" : pick(integers);
    return pick(
            "(" + linear(k, names) + ")",
            "(" + linear(k, names) + ")",
            "(K^2 + 1)",
            "(K^2 - X)",
            "(1 - X/K^2)",
            "(K + X)",
            "(1 + K*X)",
            "(1 - K/X)",
            "X",
            "X^K",
            "2^(K - 2)",
            "(K - 2)^-2",
            "((K - 3)/(K - 3))",
            "(1 - X^K)",
            "(1/(n - 4)!)")
        .replace("K", k)
        .replace("X", x);
  }

  private String otherRule() {
    String x = hasFraction ? "x" : pick("2", "(n - 5)", "n");
    return ("a(n) = "
            + pick(
                "X*a(floor(n/2)) + a(ceil(n/3)) + " + factor("n", List.of("n")),
                "a(floor((n - 1)/2))*a(n - ceil(n/2)) + 1/X",
                "(a(n - 1) + X)/(a(n - 1) - 2)",
                "X*a(n - 1)/(n + X*a(n - 1))",
                "1/(1 + X/a(n - 1))",
                "(-1)^n*X*a(n - 1) + a(n - 2)",
                "2^n*a(n - 2)/(n - 7) + X",
                "a(n - 1)/(n - 4)! + X")
            + "; a(0) = "
            + pick("0", "1", "3")
            + "; a(1) = "
            + pick("1", "2", "-1"))
        .replace("X", x);
  }

  private String doubleSum() {
    List<String> outer = List.of("n", "k");
    String inner = sum("j", outer, summand("j", outer, 2));
    return sum("k", integers, random.nextBoolean() ? inner : factor("k", integers) + "*" + inner);
  }

  private String recurrence() {
    int order = 1 + random.nextInt(2);
    int first = random.nextInt(3) - 1;
    List<String> terms = new ArrayList<>();
    List<String> initial = new ArrayList<>();
    for (int back = 1; back <= order; back++) {
      String weight = pick("2", "-1", "3", "(n + 1)", "(n - 4)", "1/(n + 2)", "(2*n + 1)/(n + 3)");
      terms.add(
          (hasFraction && random.nextBoolean() ? pick("x", "1/(x + n)") : weight)
              + "*a(n - "
              + back
              + ")");
      initial.add(
          "a("
              + (first + back - 1)
              + ") = "
              + pick("0", "1", "2", integers.size() > 1 ? "m" : "3"));
    }
    if (random.nextBoolean()) {
      terms.add(factor("n", List.of("n")));
    }
    return "a(n) = " + String.join(" + ", terms) + "; " + String.join("; ", initial);
  }

  private String sum(String index, List<String> names, String summand) {
    String a = pick(names);
    String b = pick(names);
    String lower =
        pick(
            "0",
            "0",
            "0",
            "0",
            "1",
            "1",
            "2",
            "-1",
            a,
            "-" + a,
            "ceil(" + a + "/2)",
            "max(0, " + a + " - 3)");
    String upper =
        pick(
            b,
            b,
            b,
            b,
            b + " - 1",
            b + " + 2",
            "2*" + b,
            b + "/2",
            "floor((" + b + " + 1)/3)",
            "min(" + a + ", " + b + " + 1)",
            "5");
    return "sum(%s = %s..%s, %s)".formatted(index, lower, upper, summand);
  }

  private String summand(String index, List<String> names, int most) {
    List<String> factors = new ArrayList<>();
    for (int i = random.nextInt(most); i >= 0; i--) {
      factors.add(factor(index, names));
    }
    String product = String.join("*", factors);
    return random.nextInt(10) == 0 ? product + " + " + factor(index, names) : product;
  }

  private String factor(String k, List<String> names) {
    String a = pick(names);
    if (hasFraction && random.nextInt(3) == 0) {
      return pick(
              "x^K",
              "(1 + x)^(A - K)",
              "binomial(x, K)",
              "pochhammer(x, K)",
              "1/pochhammer(x + 1, K)",
              "1/(K + x)",
              "(K - x)",
              "binomial(x + K, A)",
              "falling(x, A - K)",
              "(1/x^K)")
          .replace("K", k)
          .replace("A", a);
    }
    return switch (random.nextInt(16)) {
      case 0, 1, 2 ->
          "binomial("
              + pick(a, a, a + " + 1", "2*" + a, a + " - 2")
              + ", "
              + pick(k, k, "2*" + k, k + " + 1")
              + ")";
      case 3, 4 -> "binomial(" + linear(k, names) + ", " + linear(k, names) + ")";
      case 5 -> "(" + linear(k, names) + ")" + pick("", "", "^2");
      case 6 ->
          pick("(-1)", "(-1)", "2", "(-2)", "(1/3)", "0")
              + "^("
              + pick(k, k, linear(k, names))
              + ")";
      case 7 -> "1/(" + linear(k, names) + ")!";
      case 8 -> "(" + linear(k, names) + ")!";
      case 9 -> "1/(" + pick(k + " + 1", "2*" + k + " + 1", linear(k, names)) + ")";
      case 10 ->
          pick("catalan(K)", "binomial(2*K, K)", "binomial(1/2, K)", "1/binomial(A + K, K)")
              .replace("K", k)
              .replace("A", a);
      case 11 ->
          pick("pochhammer", "falling")
              + "("
              + linear(k, names)
              + ", "
              + pick(k, a + " - " + k)
              + ")";
      case 12 ->
          pick(
                  "floor(K/2)",
                  "min(K, A - K)",
                  "max(K, 3)",
                  "(-1)^floor(K/2)",
                  "binomial(A, floor(K/2))")
              .replace("K", k)
              .replace("A", a);
      case 13 ->
          pick(
                  "harmonic(K)",
                  "fibonacci(K)",
                  "fibonacci(A - K)",
                  "harmonic(K + 1, 2)",
                  "lucas(K)",
                  "abs(2*K - A)")
              .replace("K", k)
              .replace("A", a);
      case 14 ->
          k.equals(a)
              ? k
              : pick("A^K", "(A - 2)^K", "(A + 1)^(A - K)").replace("K", k).replace("A", a);
      default -> k;
    };
  }

  private String linear(String k, List<String> names) {
    String a = pick(names);
    String form =
        pick(
            k,
            k,
            a,
            a + " + " + k,
            a + " - " + k,
            a + " - " + k,
            "2*" + k,
            a + " - 2*" + k,
            "2*" + a + " - " + k,
            k + " - " + a);
    return form + pick("", "", "", " + 1", " - 1", " + 2", " - 3");
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
