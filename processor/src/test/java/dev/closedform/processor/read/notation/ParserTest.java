package dev.closedform.processor.read.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a(n) = Sum_{k=0..n} C(n,k)^2*C(n+k,k).",
        "sum{k=0..n, C(n,k)^2*C(n+k,k)}",
        "Sum_{0<=k<=n} binomial(n,k)^2 binomial(n+k,k)",
        "sum(k=0,n, binomial(n,k)^2*binomial(n+k,k))",
        "add(binomial(n,k)^2*binomial(n+k,k), k=0..n);",
        "sum(binomial(n,k)^2*binomial(n+k,k), k, 0, n)$",
        "a[n_] := Sum[Binomial[n, k]^2 Binomial[n + k, k], {k, 0, n}]",
        "Sum(binomial(n, k)**2*binomial(n + k, k), (k, 0, n))",
        "\\sum_{k=0}^{n} \\binom{n}{k}^2 \\binom{n+k}{k}",
        "$$\\displaystyle\\sum\\limits^n_{k=0} {n \\choose k}^{2}\\,\\left(\\dbinom{n+k}k\\right)$$",
        "∑ₖ₌₀ⁿ C(𝑛,\u00a0k)² · C(n + k, k)",
        "\ufeffSUM(k = 0 .. n,\r\n\tBinomial(n, k)^2 × BINOMIAL(n + k, k))"
      })
  void notationsOfOneSumGiveOneTree(String text) {
    assertEquals(
        Parser.parse("sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k))"), Parser.parse(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -2^k!                               | -2^(k!)
          2^3^k                               | 2^(3^k)
          2^-k*3                              | 2^(-k)*3
          k!^2                                | k!^2
          k²!                                 | (k^2)!
          x⁻¹                                 | x^(-1)
          a*b/c*d/e                           | a*b*d/(c*e)
          a - (b - c)                         | a - (b - c)
          a - -b*c                            | a + b*c
          1/(a/k!)                            | 1/(a/k!)
          1.05^k + 1e-3 + 1_000               | (21/20)^k + 1/1000 + 1000
          (2k - 1) k^2 / 2^k                  | (2*k - 1)*k^2/2^k
          n(n + 1)^2                          | n*(n + 1)^2
          3*n\\2 + 1                          | floor(3*n/2) + 1
          ⌊n/2⌋ − ⌈n/3⌉                       | floor(n/2) - ceil(n/3)
          \\frac{nk}{2} x^ky                  | n*k*x^k*y/2
          Sum[1/2 k, {k, n}]                  | sum(k = 1..n, k/2)
          Sum[j, {k, 0, n}, {j, 0, k}]        | sum(k = 0..n, sum(j = 0..k, j))
          Sum(j, (j, 0, k), (k, 0, n))        | sum(k = 0..n, sum(j = 0..k, j))
          Sum_{k=0..n, j=0..k} j              | sum(k = 0..n, sum(j = 0..k, j))
          Sum_{k>=0} C(n,k)                   | sum(k = 0..inf, binomial(n, k))
          Sum_{k} C(n,k)                      | sum(k = -inf..inf, binomial(n, k))
          Sum_{0<=k<n} k                      | sum(k = 0..ceil(n) - 1, k)
          Sum_{k=0..n} k^2 + k                | sum(k = 0..n, k^2 + k)
          Sum_{k=0..n} k - 2*Sum_{k=1..n} 1/k | sum(k = 0..n, k) - 2*sum(k = 1..n, 1/k)
          """)
  void readsWithThePrecedenceOfMathematics(String text, String printed) {
    assertEquals(printed, Printer.print(Parser.parse(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/2k                   | (1/2)*k or as 1/(2*k)
          1/k(k + 1)             | (1/k)*(k + 1) or as 1/(k*(k + 1))
          x^2n                   | x^2*n or as x^(2*n)
          [n/2]                  | floor(n/2) or as (n/2)
          Sum_{k=0..n} k - 1     | sum(k = 0..n, k) - 1 or as sum(k = 0..n, k - 1)
          Sum_{k=0}^n+1 k        | upper limit in braces
          -n//2                  | floor
          k!!                    | double factorial
          binomal(n, k)          | Did you mean binomial?
          sinc(k)                      | no function called sinc
          binomial(n)            | binomial(n, k)
          sum(k = 0..n)          | a range and a summand
          sum(k = inf..n, k)     | Only an upper limit
          sum(k = 0..inf + 1, k) | Only an upper limit
          Sum[k, {k, 0, n, 2}]   | step
          1 000                  | found '000'
          k + 1)                 | closes nothing
          2½                     | U+00BD
          \\int{k}                     | \\int
          \\sin k x                    | in brackets
          """)
  void refusesWhatIsWrongOrAmbiguous(String text, String expected) {
    Refusal refusal = assertThrows(Refusal.class, () -> Parser.parse(text));
    assertEquals(Tag.SYNTAX, refusal.tag());
    assertTrue(refusal.getMessage().contains(expected), refusal.getMessage());
  }

  @Test
  void putsTheCaretUnderTheMistake() {
    Refusal refusal = assertThrows(Refusal.class, () -> Parser.parse("sum(k = 0..n, (k + 1)"));
    assertTrue(refusal.getMessage().endsWith("\n    sum(k = 0..n, (k + 1)\n       ^"));
  }

  @Test
  void keepsThePlaceOfEachNode() {
    SourceText source = new SourceText("k^2 + 3*k^2");
    Expr second =
        Rewriter.children(Rewriter.children(Parser.formula(source, Set.of())).get(1)).get(1);
    assertEquals("    k^2 + 3*k^2\n            ^^^", source.pointAt(second).orElseThrow());
  }

  @Test
  void declaredNamesAreVariables() {
    Expr root = Parser.formula(new SourceText("c(k + 1) + inf + 2e-1"), Set.of("c", "inf", "e"));
    assertEquals("c*(k + 1) + inf + 2*e - 1", Printer.print(root));
  }

  @Test
  void readsConditions() {
    SourceText text = new SourceText("(0 ≤ m <= n) && (x + 1)*2 != 1 and n!==1");
    assertEquals(
        "0 <= m && m <= n && (x + 1)*2 != 1 && n! == 1",
        Printer.print(Parser.condition(text, Set.of())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a(1) = 1; a(n) = 2*a(n - 1) + 1         | a(n) = 2*a(n - 1) + 1; a(1) = 1
          F[n+2] = F[n+1] + n F[n], F[0] = F[1] = x | F(n) = F(n - 1) + (n - 2)*F(n - 2); F(0) = x; F(1) = x
          (n + 1)*a(n) = 2*a(n - 1); a(-1) = 1    | a(n) = 2*a(n - 1)/(n + 1); a(-1) = 1
          """)
  void solvesARuleForItsLastTerm(String text, String printed) {
    assertTrue(Parser.looksLikeRecurrence(new SourceText(text)));
    assertEquals(printed, Printer.print(Parser.recurrence(new SourceText(text), Set.of())));
  }

  @Test
  void aHeadingIsNoRecurrence() {
    assertFalse(Parser.looksLikeRecurrence(new SourceText("a(n) = Sum_{k=0..n} k")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a(n) = a(n - 1) + a(n - 2); a(0) = 0    | SYNTAX      | a(1) is missing
          a(n) = a(n - 1); a(0) = 0; a(2) = 0     | SYNTAX      | a(1) is missing
          a(n) = a(n - 1)                         | SYNTAX      | a(0) is missing
          a(n) = a(n - 1); a(0) = 0; a(0) = 1     | SYNTAX      | as 0 and as 1
          a(n) = a(n); a(0) = 0                   | UNSUPPORTED | cannot be solved
          a(n) = a(n - 1); a(0) = n               | SYNTAX      | neither n
          a(0) = 1                                | SYNTAX      | exactly one rule
          a(n) = 2*a(n/2); a(1) = 1               | UNSUPPORTED | rounded fraction
          a(n) = sum(k = 1..n, a(n - k)); a(0) = 1 | UNSUPPORTED | sum of them
          """)
  void refusesBadRecurrences(String text, Tag tag, String expected) {
    Refusal refusal =
        assertThrows(Refusal.class, () -> Parser.recurrence(new SourceText(text), Set.of()));
    assertEquals(tag, refusal.tag());
    assertTrue(refusal.getMessage().contains(expected), refusal.getMessage());
  }

  @Test
  void readsLongAndDeepFormulas() {
    assertEquals(Exprs.name("k"), Parser.parse("(".repeat(150) + "k" + ")".repeat(150)));
    assertEquals(5001, Rewriter.children(Parser.parse("k+".repeat(5000) + "k")).size());
  }

  @Test
  void stopsAtTheLimits() {
    assertEquals(Limit.FORMULA_LENGTH, limitOf("k+".repeat(20_000) + "k"));
    assertEquals(Limit.NESTING, limitOf("(".repeat(9000) + "k"));
    assertEquals(Limit.NESTING, limitOf("-".repeat(9000) + "k"));
    assertEquals(Limit.NESTING, limitOf("2^".repeat(9000) + "k"));
    assertEquals(Limit.NESTING, limitOf("k" + "!²".repeat(4000)));
    assertEquals(Limit.CONSTANT_BITS, limitOf("1e99999999999999999999"));
  }

  private static Limit limitOf(String text) {
    return assertThrows(LimitExceeded.class, () -> Parser.parse(text)).limit();
  }
}
