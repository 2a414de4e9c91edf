package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.JavaFileObjects;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Twins keep Java's meaning where a tidy formula would lose it. */
class JavaMeaningTest {
  @TempDir Path folder;

  @Test
  void valueOfReadsADoubleAsADecimal() {
    String body =
        "@ClosedFormSum static BigDecimal f(int n, double fee, MathContext c) { if (fee > 0.1) { return BigDecimal.ONE; } BigDecimal t = BigDecimal.ZERO; for (int i = 0; i < n; i++) { t = t.add(%s); } return t; }";
    Compiled decimal = compile(body.formatted("BigDecimal.valueOf(fee)")).requireClean();
    assertEquals(new BigDecimal("0.3"), decimal.call("f", 3, 0.1, MathContext.DECIMAL128));
    assertThrows(
        IllegalArgumentException.class,
        () -> decimal.call("f", 3, Double.NaN, MathContext.DECIMAL128));
    Compiled binary = compile(body.formatted("new BigDecimal(fee)")).requireClean();
    assertEquals(
        new BigDecimal(0.05).round(MathContext.DECIMAL128),
        binary.call("f", 1, 0.05, MathContext.DECIMAL128));
    compile(body.formatted("BigDecimal.valueOf(fee / 100)")).onlyError("[Unsupported]");
  }

  @Test
  void aBigIntegerShiftsEitherWay() {
    Compiled compiled =
        compile(
                "@ClosedFormSum static BigInteger f(int a, int by) { return BigInteger.valueOf(a).shiftLeft(by).add(BigInteger.ONE.shiftLeft(by)); }")
            .requireClean();
    assertEquals(BigInteger.valueOf(-16), compiled.call("f", -5, 2));
    assertEquals(BigInteger.valueOf(-3), compiled.call("f", -5, -1));
  }

  @Test
  void aDecimalHasNegativePowersOnlyWithAContext() {
    String body =
        "@ClosedFormSum static BigDecimal f(int n, MathContext c) { return BigDecimal.TEN.pow(%s); }";
    assertEquals(
        new BigDecimal("0.1"),
        compile(body.formatted("n, c")).call("f", -1, MathContext.DECIMAL64));
    assertThrows(
        ArithmeticException.class,
        () -> compile(body.formatted("n")).call("f", -1, MathContext.DECIMAL64));
  }

  @Test
  void aFieldMustBeSetBeforeItIsRead() {
    String early = "static final long EARLY = twice();";
    String late = "static final long LATE = seven();";
    String rest =
        "static long twice() { return 2 * LATE; } static long seven() { return 7; } @ClosedFormSum static long f(int n) { return n * EARLY; }";
    compile(early + late + rest).onlyError("[Unsupported]");
    assertEquals(42L, compile(late + early + rest).requireClean().call("f", 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t = t * (i - 20) / (i - 20);",
        "t += 0.0 / (i - 20);",
        "t += 1.0 / (i - 20) - 1.0 / (i - 20);",
        "t += 1 / (1.0 / (i - 20));",
        "t = t * (n - 21) / (n - 21);",
        "t = 0 * t / (i - 20);",
        "t += 0 * Math.pow(i - 20, -1);"
      })
  void cancellingKeepsADivisionByZero(String pass) {
    Compiled compiled =
        compile(
                "@ClosedFormSum(allow = Form.RUNNING_SUM, where = \"n < 50\") static double f(int n) { double t = 1; for (int i = 0; i < n; i++) { "
                    + pass
                    + " } return t; }")
            .requireClean();
    assertInstanceOf(Double.class, compiled.call("f", 20));
    assertThrows(ArithmeticException.class, () -> compiled.call("f", 21));
  }

  @Test
  void aKotlinStubIsNoBody() {
    String stub =
        "@kotlin.Metadata class Sample { static class Inner { @ClosedFormSum%s static long f(int n) { return 0L; } } }";
    JavaFileObject metadata =
        JavaFileObjects.forSourceString(
            "kotlin.Metadata", "package kotlin; public @interface Metadata {}");
    for (String formula : List.of("", "(\"sum(k = 1..n, k)\")")) {
      Compiled compiled =
          Compiled.of(
              List.of(metadata, Compiled.source(stub.formatted(formula))),
              List.of(new ClosedFormProcessor()));
      if (formula.isEmpty()) {
        assertTrue(compiled.onlyError("[Unsupported]").getMessage(Locale.ROOT).contains("kapt"));
      } else {
        assertEquals(6L, Compiled.invoke(compiled.load("sample.Sample_InnerEvaluator"), "f", 3));
      }
    }
  }

  @Test
  void anInheritedFormulaNeedsNoParameterNames() throws Exception {
    String base =
        "public interface Base { long step = 1; @dev.closedform.ClosedFormSum(\"sum(k = 1..10, step*k)\") long scaled(long step); }";
    String sub =
        "public interface Sub extends Base { @dev.closedform.ClosedFormSum(\"n^2\") long square(long n); }";
    assertEquals("", javac("Base", base, "-proc:none"));
    assertTrue(javac("Sub", sub).contains("[Signature]"));
    assertEquals("", javac("Base", base) + javac("Sub", sub));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertEquals(165L, Compiled.invoke(loader.loadClass("SubEvaluator"), "scaled", 3L));
    }
  }

  /** Compiles one type against the class files of the earlier ones, and returns the messages. */
  private String javac(String name, String source, String... options) throws IOException {
    Path sources = Files.createDirectories(folder.resolve("sources"));
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of(
            "-d",
            folder.toString(),
            "-s",
            sources.toString(),
            "-cp",
            folder + File.pathSeparator + System.getProperty("java.class.path")));
    arguments.add(Files.writeString(sources.resolve(name + ".java"), source).toString());
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    return log.toString(StandardCharsets.UTF_8);
  }

  private static Compiled compile(String members) {
    return Compiled.sample("class Sample { " + members + " }");
  }
}
