package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.JavaFileObjects;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Twins of methods in classes, records, enums and interfaces, and of headers with boxes and exact
 * decimals.
 */
class InstanceMethodsTest {
  private static final String LOOP =
      "long s = 0; for (int i = 0; i < n; i++) { s += %s; } return s;";

  @Test
  void aTwinTakesTheFieldsThatAreReadInTheirOrder() {
    Class<?> twin =
        twin(
            "class Sample { final int step; final int unused; final long base; final int two = 2; Sample() { step = 1; unused = 2; base = 3; } long at(int i) { return this.base + step * i; } @ClosedFormSum long f(int n) { "
                + LOOP.formatted("two * this.at(i)")
                + " } }");
    assertEquals(2L * (4 * 100 + 7 * 6), Compiled.invoke(twin, "f", 7, 100L, 4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record Sample(long unused, int fee) { @ClosedFormSum long f(int n) { # } long due() { return fee(); } }",
        "record Sample(int fee) { @ClosedFormSum long f(int n) { # } long due() { return fee; } }",
        "enum Sample { A(1); final int fee; Sample(int fee) { this.fee = fee; } long due() { return fee; } @ClosedFormSum long f(int n) { # } }",
        "class Base { final Integer fee = 1; long due() { return net(); } long net() { return 0; } } class Sample extends Base { @Override long net() { return fee; } @ClosedFormSum long f(int n) { # } }"
      })
  void aFieldIsReadThroughHelpers(String source) {
    assertEquals(
        15L, Compiled.invoke(twin(source.replace("#", LOOP.formatted("due()"))), "f", 5, 3));
  }

  @Test
  void aWrittenAccessorIsReadAsWritten() {
    Class<?> twin =
        twin(
            "record Sample(int fee) { public int fee() { return fee + 1; } @ClosedFormSum long f(int n) { "
                + LOOP.formatted("fee()")
                + " } }");
    assertEquals(18L, Compiled.invoke(twin, "f", 5, 3));
  }

  @Test
  void aFormulaNamesFields() {
    Class<?> twin =
        twin(
            "record Sample(long k, long ratio) { @ClosedFormSum(\"sum(k = 0..n, ratio^k)\") long f(int n) { return SampleEvaluator.f(ratio, n); } }");
    assertEquals(40L, Compiled.invoke(twin, "f", 3L, 3));
  }

  @Test
  void aDefaultMethodHasATwin() {
    assertEquals(
        6L,
        Compiled.invoke(
            twin(
                "interface Sample { @ClosedFormSum default long f(int n) { "
                    + LOOP.formatted("i")
                    + " } }"),
            "f",
            4));
  }

  @Test
  void boxesAreKept() throws NoSuchMethodException {
    Class<?> twin =
        twin(
            "interface Sample { @ClosedFormSum static Long f(Integer n) { "
                + LOOP.formatted("i")
                + " } }");
    assertEquals(Long.class, twin.getMethod("f", Integer.class).getReturnType());
    assertEquals(6L, Compiled.invoke(twin, "f", 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b                                      | 1.157625
          b.setScale(2, RoundingMode.HALF_UP)    | 1.16
          b.setScale(8, RoundingMode.DOWN)       | 1.15762500
          b.setScale(5, RoundingMode.HALF_EVEN)  | 1.15762
          b.negate().divide(BigDecimal.valueOf(3), 3, RoundingMode.FLOOR) | -0.386
          """)
  void aDecimalWithoutAContextIsExactOrHasItsScale(String result, BigDecimal expected) {
    Class<?> twin =
        twin(
            "class Sample { @ClosedFormSum static BigDecimal f(int n, BigDecimal r) { BigDecimal b = BigDecimal.ONE; for (int i = 0; i < n; i++) { b = b.add(b.multiply(r)); } return "
                + result
                + "; } }");
    assertEquals(expected, Compiled.invoke(twin, "f", 3, new BigDecimal("0.05")));
  }

  @Test
  void theTwinThrowsWithTheMessageOfTheBody() {
    Class<?> twin =
        twin(
            "class Sample { void check(int n) { if (n < 0) { throw new IllegalArgumentException(\"no negative count: \" + n); } } @ClosedFormSum long f(int n) { check(n); "
                + LOOP.formatted("i")
                + " } }");
    String message =
        assertThrows(ArithmeticException.class, () -> Compiled.invoke(twin, "f", -1)).getMessage();
    assertTrue(message.contains("no negative count: {n}"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class Sample { int fee; @ClosedFormSum long f(int n) { return fee * n; } }                        | Make it final
          record Sample(int n) { @ClosedFormSum long f(int n) { return this.n * n; } }                      | two parameters named n
          record Sample(int a) { @ClosedFormSum long f(int n) { return a * n; } @ClosedFormSum static long f(int m, int n) { return m; } } | two methods f(int, int)
          interface Sample { @ClosedFormSum("n") long g(int n); @ClosedFormSum default long f(int n) { return n; } } | two methods f(int)
          record Sample(int a) { @ClosedFormSum("a*n") LongStream f(int n) { return null; } }               | cannot read fields
          class Sample { final int a = Math.abs(1); class Inner { @ClosedFormSum long f(int n) { return a * n; } } } | inner class
          abstract class Sample { abstract long g(); @ClosedFormSum long f(int n) { return g() * n; } }     | with a body
          class Sample { @ClosedFormSum BigDecimal f(BigDecimal x) { return x.divide(x.add(x), MathContext.DECIMAL64); } } | needs a precision
          class Sample { @ClosedFormSum BigDecimal f(int n) { return new BigDecimal(Math.sqrt(n)); } }      | is a real number
          class Sample { @ClosedFormSum long f(int n) { return (long) Math.log10(n); } }                    | is a real number
          """)
  void refuses(String source, String words) {
    List<String> errors = Compiled.sample(source).errors();
    assertTrue(errors.stream().anyMatch(error -> error.contains(words)), errors.toString());
  }

  @Test
  void allThatBlocksAMethodIsReportedAtOnce() {
    List<String> errors =
        Compiled.sample(
                "class Sample { int count; @ClosedFormSum float f(String text, int n) { long t = text.length(); for (int i = 0; i < n; i++) { System.gc(); t += count * Math.random(); } return t + count * Math.random(); } }")
            .errors();
    for (String words :
        List.of("parameter text", "type float", "side effect", "field count", "random")) {
      assertTrue(errors.stream().anyMatch(error -> error.contains(words)), words + " in " + errors);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n!       | 13 | ''
          n! + 1   | 13 | [FalseClaim]
          n!       | 11 | [FalseClaim]
          """)
  void aReducedBodyIsHeldAgainstItsFormula(String formula, int modulus, String tag) {
    Compiled compiled =
        Compiled.sample(
            "class Sample { @ClosedFormSum(value = \"%s\", modulus = \"%d\") static long f(int n) { long p = 1; for (int i = 1; i <= n; i++) { p = p * i %% 13; } return p; } }"
                .formatted(formula, modulus));
    assertEquals(
        tag,
        compiled.errors().stream().map(error -> error.split(" ")[0]).collect(Collectors.joining()));
    assertEquals(List.of(), compiled.warnings());
  }

  @Test
  void aMemberOfAUtilityClassIsStatic() {
    Compiled compiled =
        Compiled.of(
            List.of(
                JavaFileObjects.forSourceString(
                    "lombok.experimental.UtilityClass",
                    "package lombok.experimental; public @interface UtilityClass {}"),
                Compiled.source(
                    "@lombok.experimental.UtilityClass class Sample { final BigInteger fee = BigInteger.TEN; @ClosedFormSum long f(int n) { "
                        + LOOP.formatted("fee.longValue()")
                        + " } }")),
            List.of(new ClosedFormProcessor()));
    assertEquals(30L, compiled.call("f", 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.google.common.base.Preconditions.checkArgument(n > 0, \"no terms\");",
        "java.util.Objects.requireNonNull(n); com.google.common.base.Preconditions.checkState(!(n <= 0), \"no terms\");"
      })
  void aCheckOfALibraryThrows(String check) {
    Class<?> twin =
        twin(
            "class Sample { @ClosedFormSum long f(Integer n) { "
                + check
                + LOOP.formatted("i")
                + " } }");
    assertEquals(6L, Compiled.invoke(twin, "f", 4));
    String message =
        assertThrows(ArithmeticException.class, () -> Compiled.invoke(twin, "f", 0)).getMessage();
    assertTrue(message.contains("no terms"), message);
  }

  @Test
  void aBodyThatOnlyRoundsItsFormulaGetsAWarning() {
    String type =
        "class Sample { @ClosedFormSum(\"sum(k = 1..n, k/3)\") static double f(int n) { return Math.round(n * (n + %d) / 0.06) / 100.0; } }";
    Compiled rounding = Compiled.sample(type.formatted(1));
    assertEquals(List.of(), rounding.errors());
    assertTrue(
        rounding.warnings().get(0).contains("It rounds, and the twin does not"),
        rounding.warnings().get(0));
    Compiled.sample(type.formatted(2)).onlyError("[FalseClaim]");
  }

  @Test
  void aGuardThatAHelperRepeatsCostsNothing() {
    Class<?> twin =
        twin(
            "class Sample { double at(int k, double p) { if (p < 0) { throw new IllegalArgumentException(); } return p * Math.pow(1 - p, k); } @ClosedFormSum(allow = Form.CLOSED) double f(int n, double p) { if (p < 0) { return 0; } double s = 0; for (int k = 0; k < n; k++) { s += at(k, p); } return s; } }");
    assertEquals(0.875, Compiled.invoke(twin, "f", 3, 0.5));
  }

  @Test
  void aCapThatIsAFieldIsReachedInClosedForm() {
    Class<?> twin =
        twin(
            "record Sample(long first, long cap) { @ClosedFormSum(allow = Form.CLOSED) long f(int n) { "
                + LOOP.formatted("Math.min(first << i, cap)")
                + " } }");
    assertEquals(
        100L + 200 + 400 + 800 + 1_000L * 1_999_999_996,
        Compiled.invoke(twin, "f", 100L, 1_000L, 2_000_000_000));
  }

  private static Class<?> twin(String source) {
    Compiled compiled = Compiled.sample(source);
    assertEquals(List.of(), compiled.errors());
    return compiled.load("sample.SampleEvaluator");
  }
}
