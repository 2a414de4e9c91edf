package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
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
}
