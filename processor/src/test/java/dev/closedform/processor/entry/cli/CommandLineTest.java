package dev.closedform.processor.entry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.closedform.processor.ClosedFormProcessor;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String CENTRAL = "sum(k = 0..n, binomial(n, k)^2)";

  @Test
  void printsTheFormAndAMethodThatCompiles() {
    String out = Command.run("Sum_{k=0..n} C(n,k)^2", "--where", "n >= 0").success();
    assertTrue(out.contains("closed form") && out.contains("binomial(2*n, n)"), out);
    String method = out.substring(out.indexOf("@ClosedFormSum"));
    assertTrue(method.contains("BigInteger value(long n);"), method);
    assertCompiles(
        "Pasted", "import dev.closedform.*; import java.math.*; interface Pasted {" + method + "}");
  }

  @Test
  void theJavaFormatCompilesAlone() {
    assertCompiles("SumsEvaluator", Command.run(CENTRAL, "--format", "java").success());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..n, k^2)            | n=100         | n = 100: 338350
          sum(k = 1..n, k^2)            | n=-1..2       | n = 2: 5
          sum(k = 0..n, x^k)            | n=2,x=0.5     | n = 2, x = 1/2: 7/4
          sum(k = 0..n, x^k)            | x=1,n=2       | Rational value(long n, Rational x);
          sum(k = 0..n, (-1)^k*C(m, k)) | n=1,m=1/2     | n = 1, m = 1/2: 1/2
          -sum(k = 1..n, k)/n           | n=0..1        | n = 0: undefined
          a(n) = 2*a(n-1) + 1; a(0) = 0 | n=10          | n = 10: 1023
          """)
  void evaluatesExactly(String formula, String at, String expected) {
    String out = Command.run(formula, "--at", at).success();
    assertTrue(out.contains(expected), out);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | sum(k=0..n,k!) --allow running_sum           | running sum
          0 | sum(k=1..n,k) --equal-to n(n+1)/2            | proved equal
          0 | --help                                       | Examples:
          1 | sum(k=0..n,k!)                               | --allow RUNNING_SUM
          1 | sum(k=1..n,k) --equal-to n^2                 | n = 2
          2 | sum(k=1..n,1/2k)                             | [Syntax]
          2 | sum(k=1..n,k) --at m=3                       | exactly the formula's names
          2 | sum(k=1..n,k) --at n=1/2                     | must be an integer
          2 | sum(k=1..n,k) --at n=0..10^9                 | at most
          2 | sum(k=1..n,k) --format pdf                   | --format
          2 | sum(k=1..n,k) -Aclosedform.maxDepth=1        | no limit
          2 | sum(k=1..int,k)                              | keyword
          2 | --bogus                                      | no option
          3 | sum(k=1..inf,1/(k^2+1))                      | [Unsupported]
          3 | sum(k=1..n,k) -Aclosedform.maxLength=5       | [LimitExceeded]
          """)
  void exitsWithTheDocumentedCode(int code, String arguments, String expected) {
    Command command = Command.run(arguments.split(" "));
    assertEquals(code, command.code(), command.toString());
    assertTrue((code == 0 ? command.out() : command.err()).contains(expected), command.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsStandardInputInAnyUnicodeEncoding(String encoding) {
    String expected = Command.run("sum(k = 1..n, k^2)").success();
    for (String mark : List.of("", "\ufeff")) {
      byte[] input = (mark + "∑(k = 1..n,\r\n k²)\r\n").getBytes(Charset.forName(encoding));
      assertEquals(expected, Command.withInput(input, "-").success());
    }
  }

  @Test
  void doesNotGuessALegacyCodePage() {
    Command command = Command.withInput("k²".getBytes(StandardCharsets.ISO_8859_1), "-");
    assertEquals(2, command.code());
    assertTrue(command.err().contains("UTF-8"), command.err());
  }

  @Test
  void theLatexOfASumIsReadBackAsThatSum() {
    String formula = "n!*sum(k = 0..floor(n/2), (-1)^k*binomial(n - k, k)/2^k)";
    String latex = Command.run(formula, "--format", "latex").success().lines().toList().get(1);
    assertEquals(Command.run(formula).success(), Command.run(latex).success());
  }

  @Test
  void jsonHoldsResultsAndErrorsAsText() {
    String out = Command.run(CENTRAL, "--format", "json", "--at", "n=3").success();
    assertTrue(
        out.contains("\"result\": \"binomial(2*n, n)\"") && out.contains("\"value\": \"20\""), out);
    String error = Command.run("k \"\\u000a */ é", "--format", "json").out();
    assertTrue(error.contains("\"tag\": \"Syntax\""), error);
    assertTrue(error.contains("k \\\"\\\\u000a */ \\u00e9\\n"), error);
  }

  @Test
  void thePageShowsEachStep() {
    String page = Command.run(CENTRAL, "--format", "html").success();
    for (String part :
        List.of("<munderover>", "Term ratio", "Certificate", "<td>252</td>", "<circle", "Cost")) {
      assertTrue(page.contains(part), part);
    }
  }

  private static void assertCompiles(String name, String source) {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new ClosedFormProcessor())
            .compile(JavaFileObjects.forSourceString(name, source));
    assertEquals(List.of(), compilation.errors(), source);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..inf, 1/k^2) | --digits=30 | 1.64493406684822643647241516665
          sum(k = 1..n, 1/k^s) | --at=n=10000000000,s=1/2 | 199998.53965049119041
          sum(k = 0..inf, x^k) | --at=x=1/3 | x = 1/3: 3/2
          sum(k = 0..inf, x^k) | --at=x=2 | x = 2: undefined
          sum(k = 1..n, pi) | --at=n=2,pi=3 | pi = 3: 6
          sum(k = 1..n, cos(2*pi*k/n)) | --at=n=7 | n = 7: not decided
          """)
  void evaluatesRealValues(String formula, String option, String value) {
    String out = Command.run(formula, option).success();
    assertTrue(out.contains(value), out);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text | exp(x) | product(k = 1..n, k^2 + 1) | a(floor(n/2))
          latex | \\exp | \\prod_{k = 1}^{n} | \\lfloor
          html | <mi>exp</mi> | ∏ | ⌊
          json | exp(x) | product(k = 1..n | "rule"
          java | Reals.exp( | Recurrence.parse | Rules.dividing(
          maxima | cf_y | makelist | nothing to check
          """)
  void eachFormatHasSeriesProductsAndRules(
      String format, String series, String product, String rule) {
    assertTrue(
        Command.run("sum(k = 0..inf, k*x^k/k!)", "--format", format).success().contains(series));
    assertTrue(
        Command.run("product(k = 1..n, k^2 + 1)", "--format", format).success().contains(product));
    assertTrue(
        Command.run("a(n) = a(floor(n/2)) + x; a(0) = 1", "--format", format)
            .success()
            .contains(rule));
  }
}
