package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Writes random loops, compiles them, and holds each twin against its method. For a longer run, set
 * the system properties {@code loops.count} and {@code loops.seed}.
 */
class RandomLoopsTest {
  private final Random random = new Random(Long.getLong("loops.seed", 1));

  @Test
  void eachTwinAgreesOrItsBodyIsRefused() {
    int count = Integer.getInteger("loops.count", 20);
    List<String> refused = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String body =
          switch (random.nextInt(6)) {
            case 0 -> recursion();
            case 1 -> coupledLoop();
            default -> sums();
          };
      check(
              "@ClosedFormSum(allow = Form.RUNNING_SUM) static long f(int n, int m) { %s }"
                  .formatted(body))
          .ifPresent(refused::add);
    }
    assertTrue(refused.size() <= count / 10, String.join("\n\n", refused));
  }

  @Test
  void eachShapeOfApplicationCodeAgrees() {
    List<String> members =
        Stream.generate(new RandomShapes(random)::readable)
            .limit(Integer.getInteger("loops.count", 20) / 10)
            .flatMap(List::stream)
            .toList();
    List<String> refused = members.stream().flatMap(member -> check(member).stream()).toList();
    assertTrue(refused.size() <= members.size() / 10, String.join("\n\n", refused));
  }

  @Test
  void eachNearMissIsRefused() {
    Stream.generate(new RandomShapes(random)::nearMisses)
        .limit(Integer.getInteger("loops.count", 20) / 10)
        .flatMap(List::stream)
        .forEach(member -> assertTrue(check(member).isPresent(), member));
  }

  /** Holds the twin against its method, or returns the refusal. */
  private static Optional<String> check(String members) {
    Compiled compiled = Compiled.sample("class Sample { " + members + " }");
    if (compiled.errors().isEmpty()) {
      Method method =
          Arrays.stream(compiled.load("sample.Sample").getDeclaredMethods())
              .filter(each -> each.getName().equals("f"))
              .findFirst()
              .orElseThrow();
      Twins.assertAgree(compiled, method, 7, members);
      return Optional.empty();
    }
    String refusal = members + "\n" + compiled.errors().get(0);
    assertTrue(compiled.errors().get(0).matches("(?s)\\[(Unsupported|LimitExceeded)].*"), refusal);
    return Optional.of(refusal);
  }

  private String recursion() {
    int base = small();
    return "%s if (n <= %d) { return %s; } return %s * f(n - 1, m) + %s * f(n - 2, m) + %s;"
        .formatted(
            pick("", "if (n == " + (base + 2) + ") { return 7; }"),
            base,
            pick("1", "n", "m", "n + m"),
            pick("1", "2", "-1", "n", "m"),
            pick("0", "1", "-2"),
            pick("0", "1", "n"));
  }

  private String coupledLoop() {
    String updates =
        pick(
            "long c = A * a + B * b + F; a = b; b = c;",
            "long c = i * a + B * b + F; a = b; b = c;",
            "a += A * b + F; b -= B * a;");
    return "%s long a = %d, b = %s; for (int i = %d; i %s n; i++) { %s } return %s;"
        .formatted(
            pick("", "if (n < " + small() + ") { return n; }"),
            small(),
            pick("1", "m"),
            small(),
            pick("<", "<="),
            updates
                .replace("A", pick("1", "2", "-1"))
                .replace("B", pick("1", "3"))
                .replace("F", pick("0", "1", "i")),
            updates.contains("i * a") ? pick("a", "b") : pick("a", "b", "a - 2 * b + n"));
  }

  private String sums() {
    return "long total = %d; long term = %s; %s %s %s return %s;"
        .formatted(
            small(),
            pick("1", "2", "m"),
            pick("", "", "if (n < 2) { return m; }"),
            loop("i", "n", random.nextInt(4) == 0),
            random.nextInt(4) == 0 ? loop("k", "m", false) : "",
            pick("total", "total", "2 * total - n", "total + term"));
  }

  private String loop(String index, String bound, boolean nests) {
    String start = pick("0", "1", "-2");
    String end = pick(bound, bound, bound + " + 1", bound + " / 2");
    String stride = pick("1", "1", "1", "2", "3");
    String header =
        random.nextInt(3) == 0
            ? "for (int %1$s = %3$s; %1$s %4$s %2$s; %1$s -= %5$s)"
                .formatted(index, start, end, pick(">", ">="), stride)
            : "for (int %1$s = %2$s; %1$s %4$s %3$s; %1$s += %5$s)"
                .formatted(index, start, end, pick("<", "<="), stride);
    String inner =
        nests
            ? "for (int j = %s; j < %s; j++) { total += %s; }"
                .formatted(pick("0", index), pick(index, "n", "m"), pick("1", "j", index + " * j"))
            : pick("", "", "term *= " + pick("2", "-1", "3") + ";", "term += " + index + ";");
    String addition = addition(index);
    return header + " { " + (random.nextBoolean() ? inner + addition : addition + inner) + " }";
  }

  private String addition(String index) {
    String value =
        pick(
            "#",
            "# * #",
            "term",
            "term * #",
            "n - #",
            "# / 2",
            "# % 3",
            "# * (# + 1) / 2",
            "Math.max(#, 2)");
    String test = pick("# % 2 == 0", "# % 2 == 1", "# > " + small(), "2 * # <= n", "# != 1");
    String statement =
        pick(
            "total += V;",
            "total -= V;",
            "total = V + total;",
            "if (T) { total += V; }",
            "if (T) { total -= V; } else { total++; }",
            "total += T ? V : 1;");
    return statement.replace("T", test).replace("V", value).replace("#", index);
  }

  private int small() {
    return random.nextInt(7) - 2;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
