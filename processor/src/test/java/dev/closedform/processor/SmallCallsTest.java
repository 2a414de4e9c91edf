package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.testing.compile.JavaFileObjects;
import dev.closedform.processor.write.java.Spy;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** At small arguments a twin never takes the general path, which would be slower than its body. */
class SmallCallsTest {
  @TestFactory
  Stream<DynamicTest> eachShapeHasAFastPath() {
    return Stream.of(
            "double|double s = 0; for (int i = 1; i <= n; i++) { s += (i % 2 == 0 ? 1 : -1) * Math.pow(x, i) / i; } return s;",
            "long|double s = 100; for (int i = 0; i < n; i++) { s += s * x / 7; } return Math.round(s);",
            "long|long s = 0; for (int i = 0; i < n; i++) { s += Math.min(400L << i, 6000) * m; } return s;",
            "long|long s = 0; for (int i = 1; i < n; i++) { s += Math.min(400L << i, 6000); } return s;",
            "long|long s = 0; for (int i = 0; i < n; i++) { s += Math.min((long) m << i, 40); } return s;",
            "double|double s = 0; for (int i = 0; i < n; i++) { s += Math.min(x * Math.pow(2, i), m); } return s;",
            "long|long[] t = new long[n + 2]; t[0] = m; t[1] = 1; for (int i = 2; i <= n; i++) { t[i] = t[i - 1] + 2 * t[i - 2]; } return t[n];",
            "long|long[][] t = new long[n + 1][2]; t[0][0] = 1; for (int i = 1; i <= n; i++) { t[i][0] = (t[i - 1][0] + t[i - 1][1]) % 101; t[i][1] = 3 * t[i - 1][0] % 101; } return t[n][1];",
            "long|long p = 1; for (int i = 1; i <= n; i++) { p = p * i % m; } return p % m;",
            "long|return factorial(n + m) / (factorial(n) * factorial(m));",
            "long|long s = 0; int i = 0; do { s += switch (i % 3) { case 1 -> m; default -> i; }; i++; } while (i < n); return s;",
            "long|long s = 0; int i = n; int left = m; while (i > 0 && left > 0) { s += i-- * left--; } return s;",
            "long|long p = m; for (int i = 0; i <= n; i++) { if (i != 0) { p *= i; } } return p;",
            "double|double b = 1; for (int k = 1; k <= n; k++) { b = x * b / (k + x * b); } return b;",
            "BigDecimal|BigDecimal b = BigDecimal.TEN; for (int i = 0; i < n; i++) { b = b.multiply(new BigDecimal(x)).subtract(BigDecimal.ONE); } return b;",
            "BigDecimal|BigDecimal b = BigDecimal.TEN; for (int i = 0; i < n; i++) { b = b.multiply(new BigDecimal(x)); } return b.setScale(2, RoundingMode.HALF_UP);",
            "BigDecimal|BigDecimal b = BigDecimal.valueOf(m); for (int i = 0; i < n; i++) { b = b.add(b.multiply(new BigDecimal(x))).subtract(BigDecimal.ONE); } return b.setScale(2, RoundingMode.HALF_EVEN);",
            "long|double b = 900; for (int i = 0; i < n; i++) { b += b * x / 7 - m; } return (long) b;",
            "double|double b = 900; for (int i = 0; i < n; i++) { b += b * x / 7 - m; } return Math.max(0, Math.round(b * 100) / 100.0);",
            "double|double s = 0; for (int i = 0; i <= m; i++) { s += factorial(n) / (factorial(i) * factorial(n - i)) * Math.pow(x, i); } return s;")
        .map(shape -> DynamicTest.dynamicTest(shape, () -> assertFast(shape.split("\\|"))));
  }

  private static void assertFast(String... shape) throws IOException {
    String type =
        "class Sample { static long factorial(int k) { return k <= 1 ? 1 : k * factorial(k - 1); } @ClosedFormSum(allow = Form.RUNNING_SUM) static %s f(int n, int m, double x) { %s } }"
            .formatted(shape[0], shape[1]);
    Compiled original = Compiled.sample(type).requireClean();
    String source =
        original.compilation().generatedSourceFiles().get(0).getCharContent(true).toString();
    assertEquals(source.contains("Result.as"), !source.equals(Spy.declining(source)));
    Compiled watched =
        Compiled.of(
            List.of(
                JavaFileObjects.forSourceString("sample.SampleEvaluator", Spy.declining(source))),
            List.of());
    for (int n = 1; n <= 8; n++) {
      Number expected = (Number) Compiled.invoke(original.load("sample.Sample"), "f", n, 7, 0.3);
      assertEquals(
          expected.doubleValue(),
          ((Number) watched.call("f", n, 7, 0.3)).doubleValue(),
          1e-12 * Math.abs(expected.doubleValue()));
    }
  }
}
