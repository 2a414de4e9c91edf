package dev.closedform.processor;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Random members with a method {@code f(int n, int m)} in the shapes of application code. No value
 * overflows for n up to 7.
 */
final class RandomShapes {
  private static final String HEAD =
      "@ClosedFormSum(allow = Form.RUNNING_SUM) static long f(int n, int m) { ";

  private final Random random;

  RandomShapes(Random random) {
    this.random = random;
  }

  /** Returns one of each shape that is read. */
  List<String> readable() {
    return List.of(
        rounded(),
        scaled(),
        table(),
        tables(),
        exactDecimal(),
        signs(),
        dividingRecursion(),
        reduced(),
        helper(),
        tailCall(),
        factorials(),
        twoPartTest(),
        doWhile(),
        switches(),
        increments(),
        conditionalFactor(),
        capped(),
        fractional());
  }

  /** Returns one of each shape that looks like those, and has no such meaning. */
  List<String> nearMisses() {
    return Stream.of(
            "long a = 1; for (int i = 0; i < n; i++) { a = ("
                + pick("m - 3 * a", "-2 * a", "a * m")
                + ") % 101; } return a;",
            "long a = 1; for (int i = 0; i < n; i++) { a = 3 * a % 101; } return "
                + pick("a + 1", "a / 2", "a % 7", "a > 50 ? 1 : 0")
                + ";",
            "long a = 1; long s = 0; for (int i = 0; i < n; i++) { a = 3 * a % 101; s += a; } return s;",
            "long a = 1000; for (int i = 0; i < n; i++) { "
                + pick("a += Math.round(a * 0.125);", "a *= 1.5;", "a = (long) (a * 1.25);")
                + " } return a;",
            "long[] t = new long[20]; t[0] = 1; for (int i = 1; i <= n; i++) { t[i] = "
                + pick("t[i / 2] + 1", "t[i - 1] + t[i + 1]")
                + "; } return t[n];",
            "long[] t = new long[20]; t[0] = 1; for (int i = 1; i <= n; i++) { t[i] = t[i - 1] + 1; t[i - 1] *= 2; } return t[n];",
            "long s = 0; for (int i = 0; i < n && s < 9; i++) { s += i * i; } return s;",
            "long s = 0; for (int i = 0; i < n; i++) { s += m > 0 ? i++ : i; } return s;",
            "long s = 0; long c = 0; for (int i = 0; i < n; i++) { s += switch (i) { case 1 -> { c++; yield 2; } default -> c; }; } return s;",
            "long[][] t = new long[9][2]; t[1][0] = m; return t[1][n];",
            "long[] a = new long[20]; long[] b = new long[20]; a[0] = 1; for (int i = 1; i <= n; i++) { a[i] = "
                + pick(
                    "i * b[i - 1] + a[i - 1]; b[i] =",
                    "a[i - 1] * b[i - 1] + 1; b[i] =",
                    "b[i - 1]; b[i + 1] =")
                + " a[i - 1] + b[i - 1]; } return a[n];",
            "long[][] t = new long[20][2]; t[0][1] = 1; for (int i = 1; i <= n; i++) { "
                + pick("t[i] = t[i - 1];", "t[i][i % 2] = t[i - 1][1];", "t[i][2] = 1;")
                + " } return t[n][1];",
            "return n <= 0 ? 1 : f(n - 1, m) * "
                + pick("(4 * n - 2) / (n + 2)", "(4 * n - 1) / (n + 1)", "(2 * n - 1) / n")
                + ";",
            "int i = n; return i++ + switch (m) { default -> { long t = 1; yield t + i; } };",
            "Integer a = n; Integer b = m; return a == b ? 1 : 0;")
        .map(RandomShapes::method)
        .toList();
  }

  private String rounded() {
    String rounding =
        pick(
            "(long) s",
            "Math.round(s)",
            "(long) Math.floor(s)",
            "(int) Math.ceil(s)",
            "(long) Math.rint(s)",
            "(long) Math.max(-1, Math.min(s, 9))",
            "new BigDecimal(s).setScale(0, RoundingMode."
                + pick("UP", "DOWN", "HALF_UP", "HALF_DOWN", "HALF_EVEN", "FLOOR", "CEILING")
                + ").longValue()");
    return method(
        "double s = %s; for (int i = 0; i < n; i++) { s += %s; } return %s;"
            .formatted(
                pick("0.5", "-1.25", "m"),
                pick(
                    "m * 0.25",
                    "0.5 * i - 1",
                    "m * Math.pow(1.5, i)",
                    "-(long) Math.pow(i, 2) / 4.0"),
                rounding));
  }

  private String scaled() {
    return "@ClosedFormSum static BigDecimal f(int n, int m) { BigDecimal b = BigDecimal.valueOf(m); for (int i = 0; i < n; i++) { b = b.multiply(new BigDecimal(\"%s\")).add(BigDecimal.ONE); } return b.setScale(%s, RoundingMode.%s); }"
        .formatted(
            pick("1.05", "-0.5", "1.0137"),
            pick("0", "2", "-1", "4"),
            pick("UP", "DOWN", "HALF_UP", "HALF_DOWN", "HALF_EVEN", "FLOOR", "CEILING"));
  }

  private String table() {
    return method(
        "%s long[] t = new long[%s]; t[0] = %s; %s for (int i = 2; i %s; i++) { t[i] %s %s * t[i - 1] + %s; } return t[n];"
            .formatted(
                pick("", "if (n < 2) { return m; }"),
                pick("n + 1", "n + 2", "6"),
                pick("1", "-2", "m"),
                pick("", "t[1] = 3;"),
                pick("<= n", "< n + 1"),
                pick("=", "+="),
                pick("1", "-1", "i", "m"),
                pick("t[i - 2]", "1", "t[0]", "-2 * t[i - 2] + i")));
  }

  private String tables() {
    String[] layout =
        pick(
                "long[] a = new long[#]; long[] b = new long[#];|a[$1]|b[$1]",
                "long[][] t = new long[#][2];|t[$1][0]|t[$1][1]",
                "var t = new long[3][#];|t[2][$1]|t[0][$1]")
            .split("\\|");
    String modulus = pick("", "", " % 101");
    String body =
        "%s %s A(0) = 1; A(1) = 2; B(%s) = 3; for (int i = 2; i <= n; i++) { A(i) = (%s)%s; B(i) = (%s)%s; } return %s;"
            .formatted(
                pick("", "if (n < 1) { return 5; }"),
                layout[0].replace("#", pick("n + 1", "n + 2", "12")),
                pick("0", "1"),
                pick(
                    "A(i - 1) + 2 * B(i - 2)",
                    "B(i - 1) + 1",
                    "A(i - 2) + B(i) + A(0)",
                    modulus.isEmpty() ? "m * B(i - 1) - A(i - 1) + i" : "3 * B(i - 1)"),
                modulus,
                pick("A(i) + B(i - 1)", "A(i - 1)", "3 * A(i - 2) + B(i - 1)"),
                modulus,
                pick(
                    "A(n)",
                    "B(n)",
                    "B(n - 1)",
                    "(A(n) + B(n))" + modulus,
                    "(A(n - 2) + 2 * B(n))" + modulus));
    return method(body.replaceAll("A\\((.*?)\\)", layout[1]).replaceAll("B\\((.*?)\\)", layout[2]));
  }

  private String exactDecimal() {
    return "@ClosedFormSum(allow = Form.RUNNING_SUM) static BigDecimal f(int n, int m) { BigDecimal r = BigDecimal.valueOf(m).multiply(new BigDecimal(\"%s\")); BigDecimal b = BigDecimal.TEN; for (int i = 1; i <= n; i++) { b = %s; } return b; }"
        .formatted(
            pick("0.05", "-0.5", "0.0137"),
            pick(
                "b.add(b.multiply(r))",
                "b.add(b.multiply(r)).subtract(BigDecimal.ONE)",
                "b.multiply(BigDecimal.valueOf(i)).add(r)",
                "b.divide(BigDecimal.valueOf(8)).add(r.pow(i))"));
  }

  private String signs() {
    return method(
        "long s = 0; for (int i = %s; i < n; i++) { %s } return s;"
            .formatted(
                pick("0", "-3"),
                pick(
                        "s += (# ? 1 : -1) * i * i;",
                        "if (#) { s -= m * i; } else { s += m * i; }",
                        "s += # ? -i : i;")
                    .replace(
                        "#",
                        pick(
                            "i % 2 == 0",
                            "i % 2 == 1", "i % 2 != 0", "(i + n) % 2 == 0", "(i & 1) == 1"))));
  }

  private String dividingRecursion() {
    return method(
        pick("if (n == 1) { return 1; }", "if (n <= 0) { return m; }", "if (n <= 2) { return 6; }")
            + " return f(n - 1, m) * "
            + pick("(4 * n - 2) / (n + 1);", "2 * (2 * n - 1) / n;"));
  }

  private String reduced() {
    String modulus = pick("7", "12", "101", "1_000_000_007");
    String step =
        pick(
            "long c = (a + 2 * b) % #; a = b; b = c;",
            "a = (3 * a + i) % #;",
            "a = a * (i + 1) % #;",
            "a = Math.floorMod(m * a - 5, #);",
            "long c = ((a - 3 * b) % # + #) % #; a = b; b = c;",
            "a = (int) ((a + (long) i * i) % #);");
    return method(
        "long a = 1; long b = 2; for (int i = 0; i < n; i++) { "
            + step.replace("#", modulus)
            + " } return a;");
  }

  private String helper() {
    String rule = pick("k * g(k - 1)", "2 * g(k - 1) - 1", "g(k - 1) + k", "g(k - 1) + g(k - 2)");
    return "static long g(int k) { return k <= %s ? %s : %s; } "
            .formatted(pick("0", "1"), pick("1", "-2", "k"), rule)
        + method(
            pick(
                "long s = 0; for (int i = -2; i < n; i++) { s += g(i); } return s;",
                "return g(n) - m * g(n - 2);",
                "return g(n) / (m + 4);"));
  }

  private String tailCall() {
    return "static long g(int k, long a, long b) { %s } "
            .formatted(
                pick(
                    "if (k <= 0) { return a; } return g(k - 1, b, a + 2 * b);",
                    "return k > 1 ? g(k - 1, a * k, b) : a + b;",
                    "if (k < 0) { return b; } else { return g(k - 1, a - 1, b + a * k); }"))
        + method("return g(n, %s, %s);".formatted(pick("1", "-2", "m"), pick("0", "m")));
  }

  private String factorials() {
    String helper =
        pick(
            "return k <= 1 ? 1 : k * g(k - 1);",
            "if (k < 0) { throw new IllegalArgumentException(); } return k == 0 ? 1 : k * g(k - 1);",
            "long p = 1; for (BigInteger c = BigInteger.valueOf(k); c.compareTo(BigInteger.ONE) == 1; c = c.subtract(BigInteger.ONE)) { p *= c.longValue(); } return p;");
    return "static long g(int k) { "
        + helper
        + " } "
        + method(
            "return "
                + pick(
                    "g(n) / (g(m) * g(n - m))",
                    "g(n) / g(n - m)",
                    "g(2 * n) / (g(n) * g(n + 1))",
                    "g(n) / (g(m) * g(n + 1 - m))",
                    "IntStream.rangeClosed(0, m).mapToLong(h -> g(n) / (g(h) * g(n - h))).sum()")
                + ";");
  }

  private String twoPartTest() {
    return method(
        "long s = 0; int left = %s; int i = n; while (%s && left %s) { %s s += i * left; left--; } return s + i;"
            .formatted(
                pick("m", "4"),
                pick("i-- > 0", "--i >= -1"),
                pick("> 0", ">= -1"),
                pick("", "if (i < m) { break; }")));
  }

  private String doWhile() {
    return method(
        "long s = 0; int i = %s; boolean up = %s; do { s += up ? i : %s; up = !up; i++; } while (i %s n); return up ? s : -s;"
            .formatted(
                pick("0", "-2"), pick("true", "false"), pick("-i", "m", "1"), pick("<", "<=")));
  }

  private String switches() {
    String selector = pick("i", "i % 3", "Math.floorMod(i, 3)", "m");
    return method(
        "long s = 0; for (int i = %s; i < n; i++) { %s } return s;"
            .formatted(
                pick("0", "-2"),
                pick(
                        "s += switch (#) { case 0, 2 -> i; case -1 -> m; default -> 5; };",
                        "switch (#) { case 0: s += 1; case 1: s += i; break; default: s -= 2; case 2: s += m; }",
                        "switch (#) { case 1 -> s += i; case 2 -> { s--; } }")
                    .replace("#", selector)));
  }

  private String increments() {
    return method(
        "long s = 0; int i = n; int j = m; while (i > 0) { s += %s; } return s + j;"
            .formatted(pick("i--", "--i * i", "i * i-- - i", "++j * i--", "j-- - --i * j")));
  }

  private String conditionalFactor() {
    return method(
        "long p = 1; for (int i = %s; i <= n; i++) { if (%s) { p *= %s; } %s } return p;"
            .formatted(
                pick("0", "1", "-2"),
                pick("i != 0", "i > m", "i == 2", "i % 2 == 0", "3 >= i"),
                pick("i", "2", "i + 3", "m"),
                pick("", "else { p *= -1; }")));
  }

  private String capped() {
    String step =
        pick(
            "s += Math.min(5L << i, #);",
            "s += i * Math.max(#, 3L << i);",
            "s += d; d = Math.min(2 * d, #);",
            "s += Math.min(d << i, #);",
            "s += i * Math.max(d * (long) Math.pow(3, i + 1), #);",
            "d *= 3; if (d > #) { d = #; } s += d;",
            "s += Math.min(#, (long) Math.pow(2, i));");
    return method(
        "long s = 0; long d = %s; for (int i = 0; i < n; i++) { %s } return s + d;"
            .formatted(
                pick("1", "40", "-3", "m"), step.replace("#", pick("40", "41", "-7", "0", "m"))));
  }

  private String fractional() {
    return "@ClosedFormRecurrence static double f(int n, int m) { double a = 0.5 + m * m; double b = 1; for (int k = 1; k <= n; k++) { b = %s; } return b; }"
        .formatted(
            pick("a * b / (k + a * b)", "1 + a / b", "(b + k) / (b + a)", "-1 / (b - a - 3)"));
  }

  private static String method(String body) {
    return HEAD + body + " }";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
