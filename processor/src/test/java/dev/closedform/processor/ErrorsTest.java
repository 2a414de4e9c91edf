package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.pipeline.Finding;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compile errors of formulas, signatures and options. */
class ErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "sum(k = 0..month, k)"                 | long f(long months)          | [Syntax] The name month is unknown here. Did you mean months?
          "sum(k = 0..n, nk)"                    | long f(long n)               | Did you mean n*k?
          "sum(k = 0..k, 1)"                     | long f(long n)               | [Syntax] The name k
          "sum(k = 0..BIG, k)"                   | long f(long n)               | [Syntax] The field BIG is not
          "a(n) = 2*a(n - 1); a(0) = 1"          | long f(long n)               | Use @ClosedFormRecurrence
          value = "n", where = "n"               | long f(long n)               | [Syntax] Expected a comparison
          "sum(k = 1..n, 1/k)"                   | long f(long n)               | the value at n = 2 is 3/2
          "binomial(n, 19)*binomial(m, 19)/2"    | long f(long n, long m)       | the value at n = 19, m = 19 is 1/2
          "sum(k = 0..3, k*n!)"                  | long f(double n)             | [Signature]
          "n"                                    | long f(short n)              | [Signature] The parameter n has the type short
          "n"                                    | void f(long n)               | [Signature] The result has the type void
          "n"                                    | <T> long f(long n)           | type parameters
          "n"                                    | BigDecimal f(long n)         | Add a MathContext
          "n"                                    | long f(long n, MathContext c) | only applies to a BigDecimal
          "x"                                    | DoubleStream f(double x)     | Make n the first parameter
          value = "n", modulus = "7"             | double f(long n)             | With a modulus
          value = "n", modulus = "2^62 + 1"      | long f(long n)               | from 1 to 2^62
          value = "n", modulus = "n + 1"         | long f(long n)               | from 1 to 2^62
          allow = Form.CLOSED                    | long f(long n)               | neither a formula nor a body
          """)
  void refusesAMethod(String attributes, String header, String expected) {
    Compiled compiled =
        Compiled.sample(
            "interface Sample { BigInteger BIG = BigInteger.TEN; @ClosedFormSum(%s) %s; }"
                .formatted(attributes, header));
    String message = compiled.onlyError("[").getMessage(Locale.ROOT);
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interface Sample<T> { METHOD }                                 | type parameters
          interface Sample { METHOD long other(); }                      | abstract method: other
          interface Sample extends Runnable { METHOD }                   | abstract method: run
          class Sample { abstract class Inner { METHOD } }               | Make it static
          class Sample { private interface Inner { METHOD } }            | private
          abstract class Sample { Sample(int size) {} METHOD }           | constructor
          interface Sample { METHOD } class SampleEvaluator {}           | exists already
          interface Sample { @ClosedFormRecurrence("n") METHOD }         | one of the two
          """)
  void refusesAType(String type, String expected) {
    Compiled compiled =
        Compiled.sample(type.replace("METHOD", "@ClosedFormSum(\"n\") abstract long f(long n);"));
    String message = compiled.onlyError("[Signature]").getMessage(Locale.ROOT);
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aFractionOutsideWhereIsNoError() {
    Compiled compiled =
        Compiled.sample(
            "interface Sample { @ClosedFormSum(value = \"2^(n - 1)\", where = \"n >= 1\") long f(long n); }");
    assertEquals(4L, compiled.requireClean().call("f", 3L));
  }

  @Test
  void pointsAtTheAttributeAndIntoItsText() {
    Diagnostic<? extends JavaFileObject> error =
        Compiled.sample(
                """
                interface Sample {
                  @ClosedFormSum(value = "sum(k = 0..n, k)",
                      equalTo = "n*(m + 1)/2")
                  long f(long n);
                }
                """)
            .onlyError("[Syntax]");
    assertEquals(3, error.getLineNumber());
    assertTrue(error.getMessage(Locale.ROOT).matches("(?s).*\n( +)n\\*\\(m \\+ 1\\)/2\n\\1   \\^"));
  }

  @Test
  void oneBadMethodDoesNotHideTheOthers() {
    Compiled compiled =
        Compiled.sample(
            """
            interface Sample {
              @ClosedFormSum("sum(k = 0..n, (k") long a(long n);
              @ClosedFormSum("n") String b(long n);
              @ClosedFormSum("sum(k = 0..n, k)") long c(long n);
              @ClosedFormSum("sum(k = 0..n, k!)") BigInteger d(long n);
              interface Inner { @ClosedFormSum("sum(k = 0..n, 2^(k^2))") BigInteger e(long n); }
            }
            """);
    assertEquals(
        List.of("[Syntax]", "[Signature]", "[NoClosedForm]", "[NotHypergeometric]"),
        compiled.errors().stream().map(message -> message.split(" ")[0]).toList());
  }

  @Test
  void anOptionChangesALimit() {
    String source =
        "interface Sample { @ClosedFormSum(\"%sn%s\") long f(long n); }"
            .formatted("(".repeat(300), ")".repeat(300));
    String message = Compiled.sample(source).onlyError("[LimitExceeded]").getMessage(Locale.ROOT);
    assertTrue(message.contains("-Aclosedform.maxNesting"), message);
    assertEquals(5L, Compiled.sample(source, "-Aclosedform.maxNesting=400").call("f", 5L));
    Compiled.sample(source, "-Aclosedform.maxNesting=deep").onlyError("[Syntax]");
  }

  @Test
  void aCrashIsAnInternalErrorWithItsPlace() {
    String message = Finding.of(new IllegalStateException("broken")).message();
    assertTrue(
        message.startsWith("[Internal]") && message.contains("broken at ErrorsTest.java:"),
        message);
  }
}
