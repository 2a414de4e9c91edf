package dev.closedform.processor.math.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.read.notation.Parser;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With integers n and m, n at least 0, and a fraction x. */
class KnowledgeTest {
  private static final Knowledge KNOWN =
      Knowledge.about(Set.of("n", "m", "x"), Set.of("n", "m"), Region.natural(Set.of("n")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m*(m + 1)*(m + 2)/6            | true
          m*(m + 1)/4                    | false
          (m^2 - 1)/(m - 1)              | true
          (4^n - 1)/3                    | true
          (2^n - 1)/3                    | false
          2^m                            | false
          (-1)^m                         | true
          ((-1)^(2*x) - 1)/4             | false
          (2*n)!/n!^2                    | true
          n!/(n + 1)!                    | false
          floor(x) + binomial(m, n)      | true
          binomial(x, n)                 | false
          pochhammer(m, n)               | true
          pochhammer(n, m)               | false
          harmonic(n)                    | false
          max(m, x)                      | false
          sum(k = 0..x, 2^k)             | true
          sum(k = m..n, 2^k)             | false
          sum(x = 0..n, x)               | true
          m/2 + 1/(-1)!                  | false
          m/2 + 0/x                      | false
          """)
  void provesIntegers(String formula, boolean isInteger) {
    assertEquals(isInteger, KNOWN.isInteger(Parser.parse(formula)));
  }

  @Test
  void whatIsUnknownIsNoInteger() {
    assertFalse(KNOWN.isInteger(new Expr.SequenceTerm("s", Exprs.name("n"), List.of())));
    assertFalse(KNOWN.isInteger(Exprs.name("unknown")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m^2/3 + 2^m + binomial(x, m) | []
          x/x                          | [x == 0]
          x^m                          | [x == 0 && m < 0]
          catalan(m)/(1/x)             | [m < 0, x == 0, 1/x == 0]
          falling(x, m)                | [m < 0]
          2^x                          | unknown
          sum(k = 0..n, 1/k)           | unknown
          """)
  void saysWhereAFormulaMayBeUndefined(String formula, String tests) {
    assertEquals(
        tests,
        KNOWN
            .failures(Parser.parse(formula))
            .map(found -> found.stream().map(Printer::print).toList().toString())
            .orElse("unknown"));
  }
}
