package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.JavaFileObjects;
import dev.closedform.Rational;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user declares, and the evaluator that comes of it. */
class ProcessorTest {
  @Test
  void implementsEachResultType() {
    Compiled compiled =
        Compiled.sample(
                """
                public interface Sample {
                  @ClosedFormSum("sum(k = 1..n, k^2)") int pyramid(int n);
                  @ClosedFormSum(value = "sum(k = 0..n, binomial(n, k)^2)", equalTo = "binomial(2*n, n)")
                  BigInteger central(BigInteger n);
                  @ClosedFormSum("sum(k = 0..n, x^k)") Rational series(long n, Rational x);
                  @ClosedFormSum("sum(k = 1..n, p/(1 + r)^k)") double annuity(long n, double r, double p);
                  @ClosedFormSum("sum(k = 1..n, 1/k)") BigDecimal harmonic(MathContext digits, long n);
                  @ClosedFormRecurrence(value = "a(n) = a(n - 1) + a(n - 2); a(0) = 0; a(1) = 1", modulus = "10^3")
                  long fibonacci(long n);
                  @ClosedFormSum(value = "sum(k = 1..n, k)", modulus = "m", where = "n >= 0")
                  long triangle(long n, long m);
                  @ClosedFormSum("sum(k = 1..n, k)") LongStream triangles(long n);
                  @ClosedFormSum("sum(k = 1..n, k)") Stream<Long> boxed(long n);
                  default long unrelated() { return 0; }
                  boolean equals(Object other);
                }
                """)
            .requireClean();
    assertEquals(385, compiled.call("pyramid", 10));
    assertEquals(BigInteger.valueOf(252), compiled.call("central", BigInteger.valueOf(5)));
    assertEquals(Rational.of(7, 4), compiled.call("series", 2L, Rational.of(1, 2)));
    assertEquals(30.0, compiled.call("annuity", 3L, 0.0, 10.0));
    assertEquals(new BigDecimal("1.83"), compiled.call("harmonic", new MathContext(3), 3L));
    assertEquals(765L, compiled.call("fibonacci", 20L));
    assertEquals(6L, compiled.call("triangle", 10L, 7L));
    assertThrows(IllegalArgumentException.class, () -> compiled.call("triangle", -1L, 7L));
    assertArrayEquals(
        new long[] {6, 10, 15}, ((LongStream) compiled.call("triangles", 3L)).limit(3).toArray());
    assertEquals(List.of(1L, 3L), ((Stream<?>) compiled.call("boxed", 1L)).limit(2).toList());
  }

  @Test
  void readsConstantsOfTheTypeItsSupertypesAndTheTypesAroundIt() {
    Compiled compiled =
        Compiled.sample(
                """
                class Sample {
                  static final double RATE = 0.05;
                  interface Base { int FROM = 2; int n = 99; @ClosedFormSum("FROM*n") long twice(long n); }
                  abstract static class Inner implements Base {
                    static final long k = 10;
                    @ClosedFormSum("k + sum(k = FROM..n, " + "k*RATE)") abstract Rational value(int n);
                  }
                }
                """)
            .requireClean();
    Class<?> evaluator = compiled.load("sample.Sample_InnerEvaluator");
    assertEquals(Rational.of(41, 4), Compiled.invoke(evaluator, "value", 3));
    assertEquals(14L, Compiled.invoke(evaluator, "twice", 7L));
    assertFalse(Modifier.isPublic(evaluator.getModifiers()));
  }

  @Test
  void notesTheFormOfEachMethodWhenVerbose() {
    Compiled compiled =
        Compiled.sample(
            """
            interface Sample {
              @ClosedFormSum("sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2)") BigInteger apery(int n);
              @ClosedFormSum("sum(k = 1..n, k^2)") long pyramid(long n);
              @ClosedFormSum(value = "sum(k = 0..n, k!)", allow = Form.RUNNING_SUM) BigInteger tail(int n);
            }
            """,
            "-Aclosedform.verbose");
    List<String> notes =
        compiled.compilation().notes().stream().map(note -> note.getMessage(Locale.ROOT)).toList();
    assertEquals(3, notes.size());
    assertTrue(notes.get(0).startsWith("Sample.apery: recurrence of order 2: "), notes.get(0));
    assertEquals("Sample.pyramid: closed form: n*(n + 1)*(2*n + 1)/6", notes.get(1));
    assertTrue(notes.get(2).startsWith("Sample.tail: running sum: "), notes.get(2));
  }

  @Test
  void writesAReportInWhichNamesStayText(@TempDir Path folder) throws IOException {
    Compiled.sample(
            "interface Sample { @ClosedFormSum(\"sum(k = 1..$n, k)\") long f(long $n); }",
            "-Aclosedform.report=" + folder.resolve("proofs"))
        .requireClean();
    String page = Files.readString(folder.resolve("proofs/sample.Sample.html"));
    assertTrue(page.contains("<mi>$n</mi>") && page.contains("<td>55</td>"), page);
    assertFalse(page.contains("<script") || page.contains("src=") || page.contains("href="));
  }

  @Test
  void waitsForConstantsThatAnotherProcessorGenerates() {
    JavaFileObject source =
        Compiled.source(
            """
            interface Sample {
              int FROM = Later.FROM;
              @ClosedFormSum(Later.FORMULA) long whole(long n);
              @ClosedFormSum("sum(k = FROM..n, k)") long part(long n);
              @ClosedFormSum static long body(int n) { return LongStream.range(0, n).map(k -> k * Later.FROM + FROM).sum(); }
            }
            """);
    Compiled compiled =
        Compiled.of(List.of(source), List.of(new LaterProcessor(), new ClosedFormProcessor()));
    assertEquals(List.of(), compiled.errors());
    assertEquals(10L, compiled.call("whole", 4L));
    assertEquals(7L, compiled.call("part", 4L));
    assertEquals(30L, compiled.call("body", 4));
  }

  @Test
  void refusesARuntimeThatIsTooOld() {
    JavaFileObject old =
        JavaFileObjects.forSourceString(
            "dev.closedform.runtime.RuntimeVersion",
            "package dev.closedform.runtime; public class RuntimeVersion { static final int LEVEL = 0; }");
    JavaFileObject source =
        Compiled.source("interface Sample { @ClosedFormSum(\"n\") long f(long n); }");
    Compiled compiled = Compiled.of(List.of(old, source), List.of(new ClosedFormProcessor()));
    assertTrue(compiled.onlyError("[Unsupported]").getMessage(Locale.ROOT).contains("too old"));
  }

  @SupportedAnnotationTypes("*")
  private static final class LaterProcessor extends AbstractProcessor {
    private boolean isDone;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!isDone) {
        isDone = true;
        try (var file = processingEnv.getFiler().createSourceFile("sample.Later").openWriter()) {
          file.write(
              "package sample; interface Later { int FROM = 3; String FORMULA = \"sum(k = 1..n, k)\"; }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }
}
