package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions that stand for others, as a user meets them. */
class FunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = -n..n, abs(k))                  | 10 | 110
          sum(k = 0..n, abs(2*k - n))             | 5  | 18
          sum(k = 0..n, binomial(n, k)*Abs(2*k - n)) | 4  | 24
          2^abs(n) + abs(n - 1)                   | -3 | 12
          lucas(n)                                | -5 | -11
          sum(k = 1..n, lucas(k)^2)               | 10 | 24475
          sum(k = 0..n, binomial(n, k)*LucasL[k]) | 40 | 52361396397820127
          """)
  void hasAClosedFormInEachType(String formula, int n, long value) {
    String annotation = "@ClosedFormSum(value = \"" + formula + "\", allow = Form.CLOSED";
    Compiled compiled =
        Compiled.sample(
                "interface Sample { %1$s) long word(int n); %1$s) double real(int n); %1$s) BigInteger big(BigInteger n); %1$s, modulus = \"7\") int residue(long n); }"
                    .formatted(annotation))
            .requireClean();
    assertEquals(value, compiled.call("word", n));
    assertEquals(value, (double) compiled.call("real", n), 1e-13 * Math.abs(value));
    assertEquals(BigInteger.valueOf(value), compiled.call("big", BigInteger.valueOf(n)));
    assertEquals(Math.floorMod(value, 7), compiled.call("residue", (long) n));
  }

  @Test
  void absTakesAFractionOutsideTheIndex() {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { @ClosedFormSum(\"sum(k = 1..n, k*abs(x))\") double f(int n, double x); }")
            .requireClean();
    assertEquals(15.0, compiled.call("f", 4, -1.5));
  }

  @ParameterizedTest
  @CsvSource({"abs(n + 1), int abs", "'\\\\left(abs\\\\right)(n + 1)', 'int a, int b, int s'"})
  void aUsersNamesHideIt(String formula, String parameters) {
    Compiled compiled =
        Compiled.sample(
                "interface Sample { @ClosedFormSum(\"%s\") long f(int n, %s); }"
                    .formatted(formula, parameters))
            .requireClean();
    assertEquals(
        -12L,
        parameters.contains(",") ? compiled.call("f", -5, 3, 1, 1) : compiled.call("f", -5, 3));
  }

  @Test
  void lucasNumbersAreProvedAndRefusedByName() {
    Compiled.sample(
            "interface Sample { @ClosedFormSum(value = \"sum(k = 0..n, lucas(k))\", equalTo = \"lucas(n + 2) - 1\") long f(int n); }")
        .requireClean();
    Compiled refused =
        Compiled.sample(
            "interface Sample { @ClosedFormSum(\"sum(k = 0..n, lucas(k^2))\") long f(int n); }");
    assertTrue(
        refused
            .onlyError("[NotHypergeometric]")
            .getMessage(Locale.ROOT)
            .contains("factor lucas(k^2) is"));
  }
}
