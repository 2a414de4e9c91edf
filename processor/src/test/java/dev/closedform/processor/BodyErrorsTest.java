package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies that cannot be read, and bodies that are checked against a formula. */
class BodyErrorsTest {
  /** In each loop body, {@code »} marks the start of the expression that the error must be on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          for (int i = 0; i < n; i++) { »System.out.println(i); }       | side effect
          for (int i = 0; i < n; i++) { total += n > 3 ? »i++ : 0; }     | side effect is inside
          for (int i = 0; i < n; i++) { »calls++; }                      | Only a local
          for (int i = 0; i < n; i++) { total += »calls; }               | field calls
          for (int i = 0; i < n; i++) { total += »Long.bitCount(i); }    | What bitCount does
          for (int i = 0; i < n; i++) { »total += (int) (total * 0.5) + 3; } | only after the loop
          for (int i = 0; i < n; i++) { »total += Math.pow(0.5, i); }    | only after the loop
          for (int i = 1; i < n; i++) { total += »n / i; }               | truncates
          for (int i = 1; i < n; i++) { total += »(i*i - n)/3; }           | truncates
          long t = 1; for (int i = 0; i < n; i++) { t = »t * (n - i) / (i + 2); } | truncates
          for (int i = 0; i < n; i++) { total += »i ^ 1; }               | operator
          for (int i = 0; »i != n; i += 2) { total += i; }                  | does not count
          for (int i = 1; »i < n; i *= 2) { total += i; }                | does not count
          for (int i = 0; »i < n; i--) { total += i; }                   | does not count
          for (int i = 0; »i < total; i++) { total += i; }               | does not count
          for (int i = 0; i < n; i++) { »total = total * total + 1; }    | not linear
          for (int i = 0; i < n; i++) { total++; if (i > 3) »break; }             | left early
          for (int i = 0; i < n; i++) { if (i > 3) »return 1; }          | left early
          »try { total++; } finally { total--; }                         | statement cannot
          long[][] values = »new long[n][n];                             | one dimension
          total = »IntStream.range(0, n).distinct().sum();               | distinct
          if (n > 0) { total = »f(n / 2); }                              | lower one argument
          total = »f(n - 1);                                             | needs a base case
          """)
  void refusesAtTheVeryExpression(String marked, String expected) {
    String source =
        "class Sample { static int calls; @ClosedFormSum static long f(int n) { long total = 0;\n%s\nreturn total; } }";
    Diagnostic<? extends JavaFileObject> error =
        Compiled.sample(source.formatted(marked.replace("»", "\n"))).onlyError("[Unsupported]");
    String message = error.getMessage(Locale.ROOT);
    assertTrue(message.contains(expected) && message.contains("write the formula"), message);
    assertEquals(3, error.getLineNumber());
    long startOfLine = error.getPosition() - error.getColumnNumber() + 1;
    assertEquals(startOfLine, error.getStartPosition());
  }

  @Test
  void aClassOfTheUsersHidesTheLibrarys() {
    Compiled compiled =
        Compiled.sample(
            """
            class Sample {
              static class Math { static long abs(long x) { return 2 * x; } }
              static long half(long x) { return x / 2; }
              static double half(double x) { return x / 2; }
              @ClosedFormSum static double f(int n) { return Math.abs(n) + half(n) + half(n + 0.0); }
            }
            """);
    assertEquals(-8.5, compiled.requireClean().call("f", -3));
  }

  @Test
  void showsTheFormulaOfABodyThatHasNoClosedForm() {
    Compiled compiled =
        Compiled.sample(
            """
            class Sample {
              @ClosedFormSum static long f(int n) {
                long term = 1, total = 0;
                for (int k = 1; k <= n; k++) { term *= k; total += term; }
                return total;
              }
            }
            """);
    String message = compiled.onlyError("[NoClosedForm]").getMessage(Locale.ROOT);
    assertTrue(
        message.contains("The body reads as") && message.contains("sum(k = 1..n, "), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return n * (n + 1) * (2 * n + 1) / 6;",
        "return LongStream.rangeClosed(1, n).map(k -> k * k).sum();",
        "return n <= 0 ? 0 : f(n - 1) + n * n;",
        "return SampleEvaluator.f(n);"
      })
  void provesThatABodyComputesItsFormula(String body) {
    assertEquals(385L, pyramid(body).requireClean().call("f", 10L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          return n * (n + 1) * (2 * n - 1) / 6;                 | at n = 1: the body returns 0, and the formula gives 1
          return n / 6 * (n + 1) * (2 * n + 1);                 | at n = 1:
          return n * n * (n + 1) * (2 * n + 1) / (6 * n);       | at n = 0: the body has no value
          return n == 70 ? 0 : n * (n + 1) * (2 * n + 1) / 6;   | n = 70
          """)
  void refutesABodyThatDoesNot(String body, String expected) {
    String message = pyramid(body).onlyError("[FalseClaim]").getMessage(Locale.ROOT);
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..n, floor(k/2)) | n * n / 4
          sum(k = 0..n, 4^k)        | ((1L << 2 * n + 2) - 1) / 3
          sum(k = 0..n, x^k)        | x == 1 ? n + 1 : (Math.pow(x, n + 1) - 1) / (x - 1)
          """)
  void provesBodiesThatTruncateOrBranch(String formula, String result) {
    Compiled.sample(
            "class Sample { @ClosedFormSum(\"%s\") static double f(int n, double x) { return %s; } }"
                .formatted(formula, result))
        .requireClean();
  }

  @Test
  void warnsOfABodyThatIsNeitherProvedNorRefuted() {
    Compiled compiled = pyramid("return n * (n + 1) * (2 * n + 1) / 6 + Long.bitCount(0);");
    assertEquals(List.of(), compiled.errors());
    assertEquals(1, compiled.warnings().size());
    assertTrue(compiled.warnings().get(0).contains("not checked"));
  }

  @Test
  void comparesALoopWithARecurrence() {
    String source =
        """
        class Sample {
          @ClosedFormRecurrence("F(n) = F(n - 1) + F(n - 2); F(0) = 0; F(1) = 1")
          static long f(int n) {
            long a = 0, b = 1;
            for (int i = 0; i < n; i++) { b = a + b; a = b - a; }
            return %s;
          }
        }
        """;
    assertEquals(55L, Compiled.sample(source.formatted("a")).requireClean().call("f", 10));
    Compiled.sample(source.formatted("b")).onlyError("[FalseClaim]");
  }

  private static Compiled pyramid(String body) {
    return Compiled.sample(
        "class Sample { @ClosedFormSum(\"sum(k = 1..n, k^2)\") static long f(long n) { "
            + body
            + " } }");
  }
}
