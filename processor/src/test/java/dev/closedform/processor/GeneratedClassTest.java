package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An evaluator compiles wherever it stands, and gives a user's checks nothing to report. */
class GeneratedClassTest {
  private static final String METHODS =
      """
      @dev.closedform.ClosedFormSum(value = "sum(k = 1..n, k)", where = "n >= 0") int upTo(int n);
      @dev.closedform.ClosedFormSum("sum(k = 0..n, x^k)") double geometric(int n, double x);
      @dev.closedform.ClosedFormSum("sum(Value = 1..Digits, Value*Math)") java.math.BigDecimal scaled(int Digits, double Math, java.math.MathContext java);
      """;

  private static final List<String> TAKEN =
      List.of(
          "Math",
          "Double",
          "Long",
          "Override",
          "SuppressWarnings",
          "IllegalArgumentException",
          "Value",
          "Result",
          "Doubles",
          "Generated",
          "BigDecimal");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "interface Sample { METHODS } <class # {}>",
        "interface Sample { METHODS <class # {}> }",
        "interface Base { <int # = 1;> default int upToGeneral(int n) { return 0; } } interface Sample extends Base { METHODS Sample INSTANCE = SampleEvaluator.INSTANCE; }"
      })
  void noNameOfTheUserClashes(String layout) {
    String source =
        Pattern.compile("<(.*?)>")
            .matcher(layout)
            .replaceAll(
                each ->
                    TAKEN.stream()
                        .map(name -> each.group(1).replace("#", name))
                        .collect(Collectors.joining(" ")))
            .replace("METHODS", METHODS);
    Compiled compiled = Compiled.sample(source).requireClean();
    assertEquals(10, compiled.call("upTo", 4));
    assertEquals(1.875, compiled.call("geometric", 3, 0.5));
    assertEquals(new BigDecimal("3"), compiled.call("scaled", 3, 0.5, MathContext.DECIMAL128));
    assertThrows(IllegalArgumentException.class, () -> compiled.call("upTo", -1));
  }

  @Test
  void aConstructorMayCallWhatTheEvaluatorImplements() {
    Compiled compiled =
        Compiled.sample(
            "abstract class Sample { final long early = f(5); @ClosedFormSum(\"sum(k = 0..n, binomial(n, k)^3)\") abstract long f(int n); }");
    assertEquals(2_252L, compiled.requireClean().call("f", 5));
  }

  @Test
  void oneTypeHoldsTwoHundredRecurrences() {
    String methods =
        IntStream.rangeClosed(1, 200)
            .mapToObj(
                i ->
                    "@ClosedFormRecurrence(\"a(n) = a(n - 1) + a(n - 2); a(0) = %d; a(1) = 1\") BigInteger f%1$d(int n);"
                        .formatted(i))
            .collect(Collectors.joining("\n"));
    Compiled compiled = Compiled.sample("interface Sample { " + methods + " }").requireClean();
    BigInteger f99 = new BigInteger("218922995834555169026");
    BigInteger f100 = new BigInteger("354224848179261915075");
    for (int i = 1; i <= 200; i++) {
      assertEquals(BigInteger.valueOf(34L * i + 55), compiled.call("f" + i, 10));
      assertEquals(f99.multiply(BigInteger.valueOf(i)).add(f100), compiled.call("f" + i, 100));
    }
  }

  @Test
  void anArgumentThatIsNotReadMustStillBeFinite() {
    Compiled compiled =
        Compiled.sample(
                """
        interface Sample {
          @ClosedFormSum("sum(k = 1..n, k)") BigDecimal formula(int n, double x, MathContext context);
          @ClosedFormSum static long body(int n, double x) { BigDecimal unread = BigDecimal.valueOf(x); return n; }
        }
        """)
            .requireClean();
    assertThrows(
        IllegalArgumentException.class,
        () -> compiled.call("formula", 3, Double.NaN, MathContext.DECIMAL128));
    assertThrows(IllegalArgumentException.class, () -> compiled.call("body", 3, Double.NaN));
  }

  @Test
  void itIsMarkedDocumentedAndHasNothingUnused(@TempDir Path folder) throws IOException {
    String source =
        """
        package sample;
        import dev.closedform.*;
        import java.math.*;
        /** Sums. */
        public interface Sample {
          /** A sum. */ @ClosedFormSum(value = "sum(k = 0..n, binomial(n, k)^3)", modulus = "m", where = "q > 0") long residue(int n, long m, int q);
          /** A sum. */ @ClosedFormSum("(1 + sum(k = 0..2*n, (2*n)!/k!))/2") BigDecimal forced(long n, MathContext context);
          /** A sum. */ @ClosedFormRecurrence("a(n) = n*a(n - 1) + fibonacci(n); a(0) = 1") Rational forcing(int n);
          /** A sum. */ @ClosedFormSum("sum(k = 1..n, k*x^k)") java.util.stream.DoubleStream values(int n, double x, long unread);
        }
        """;
    Compiled compiled =
        Compiled.of(
                List.of(JavaFileObjects.forSourceString("sample.Sample", source)),
                List.of(new ClosedFormProcessor()))
            .requireClean();
    String evaluator =
        compiled.compilation().generatedSourceFiles().get(0).getCharContent(true).toString();
    assertTrue(evaluator.contains("@Generated\n"), evaluator);
    assertTrue(
        evaluator.contains("@throws IllegalArgumentException if {@code q > 0} does not hold"),
        evaluator);
    Files.writeString(folder.resolve("Sample.java"), source);
    Files.writeString(folder.resolve("SampleEvaluator.java"), evaluator);
    assertEquals(List.of(), complaints(folder));
  }

  @Test
  void twinsHaveNothingUnusedEither(@TempDir Path folder) throws IOException {
    Compiled compiled =
        Compiled.of(
            List.of(JavaFileObjects.forResource("bodies/Shapes.java")),
            List.of(new ClosedFormProcessor()));
    Files.writeString(
        folder.resolve("ShapesEvaluator.java"),
        compiled.compilation().generatedSourceFiles().get(0).getCharContent(true));
    assertEquals(List.of(), complaints(folder));
  }

  /** Eclipse's compiler reports what javac does not. */
  private static List<String> complaints(Path folder) {
    StringWriter log = new StringWriter();
    String[] options = {
      "-17",
      "-proc:none",
      "-d",
      "none",
      "-Xemacs",
      "-enableJavadoc",
      "-cp",
      System.getProperty("java.class.path"),
      "-warn:unusedLocal,unusedPrivate,unusedArgument,unusedImport,deadCode,noEffectAssign,invalidJavadoc,invalidJavadocTag,missingJavadocTags,missingJavadocTagsOverriding,missingJavadocTagsVisibility(default)",
      folder.toString()
    };
    assertTrue(
        BatchCompiler.compile(options, new PrintWriter(log), new PrintWriter(log), null),
        log::toString);
    return log.toString().lines().filter(line -> line.contains("Evaluator.java:")).toList();
  }
}
