package dev.closedform.processor.builds;

import static dev.closedform.processor.builds.UserProject.HEAP;
import static dev.closedform.processor.builds.UserProject.LIBRARIES;
import static dev.closedform.processor.builds.UserProject.QUICK_START;
import static dev.closedform.processor.builds.UserProject.RUNTIME;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.auto.common.MoreElements;
import com.google.auto.service.AutoService;
import com.google.auto.service.processor.AutoServiceProcessor;
import com.google.common.collect.ImmutableList;
import dev.closedform.processor.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits a project that the README's lines build with Gradle. No edit needs a clean build. */
class GradleIT {
  /** AutoService aggregates, so Gradle brings back its classes at each edit. */
  private static final List<Class<?>> AUTO_SERVICE =
      List.of(
          AutoService.class, AutoServiceProcessor.class, MoreElements.class, ImmutableList.class);

  private static final Map<String, String> SOURCES =
      Map.ofEntries(
          Map.entry(
              "base/Rates",
              "public class Rates { public static final int FEE = 1; public static final int STEP = 1; public static final String SUM = \"sum(k = 1..n, k)\"; }"),
          Map.entry(
              "base/Base",
              "public interface Base { @ClosedFormSum(Rates.SUM) long triangle(long n); @ClosedFormSum(\"n*1\") long line(long n); }"),
          Map.entry(
              "base/Guarded",
              "public abstract class Guarded { private static final int STEP = Rates.STEP; @ClosedFormSum(\"sum(k = 1..n, STEP*m)\") protected abstract long steps(long n, long m); public long all() { return steps(3, 2); } }"),
          Map.entry(
              "base/Hidden",
              "interface Hidden { @ClosedFormSum(\"a - b*1\") long gap(long a, long b); }"),
          Map.entry("base/Shown", "public interface Shown extends Base, Hidden {}"),
          Map.entry(
              "app/Sub",
              "public interface Sub extends base.Shown { @ClosedFormSum(\"sum(k = 1..n, k^2)\") long pyramid(long n); }"),
          Map.entry(
              "app/Heir",
              "public abstract class Heir extends base.Guarded { @ClosedFormSum(\"n + 1\") public abstract long next(long n); }"),
          Map.entry(
              "app/Service",
              "@com.google.auto.service.AutoService(Runnable.class) public class Service implements Runnable { public void run() {} @ClosedFormSum static long fees(int n) { long s = 0; for (int i = 0; i < n; i++) { s += base.Rates.FEE * i; } return s; } @ClosedFormSum(\"2*n\") static long twice(int n) { return n + n; } }"),
          Map.entry(
              "app/Plain",
              "class Plain { @ClosedFormSum static long f(int n) { return Math.abs(n) * 1; } }"),
          Map.entry("app/Other", "class Other { int version = 1; }"),
          Map.entry(
              "app/Main",
              "class Main { public static void main(String[] words) { Sub sub = SubEvaluator.INSTANCE; Heir heir = HeirEvaluator.INSTANCE; for (long value : new long[] {sub.triangle(4), sub.line(4) + sub.gap(5, 5), sub.pyramid(4), heir.all(), heir.next(4), ServiceEvaluator.fees(4), PlainEvaluator.f(-4)}) { System.out.print(value + \" \"); } } }"));

  private static UserProject project;

  @BeforeAll
  static void create(@TempDir Path folder) throws Exception {
    assumeTrue(Programs.isInstalled("gradle"), "Gradle is not installed");
    project = new UserProject(folder);
    project.write("settings.gradle", "rootProject.name = 'app'");
    project.write(
        "gradle.properties",
        "org.gradle.jvmargs=%s %s -Dmaven.repo.local=%s"
            .formatted(HEAP, QUICK_START, project.install()));
    project.write(
        "build.gradle",
        """
        plugins { id 'java' }
        %s
        repositories.clear()
        repositories {
          mavenLocal()
          maven { url = '%s'; metadataSources { mavenPom(); ignoreGradleMetadataRedirection() } }
        }
        dependencies {
          compileOnly files(%3$s)
          annotationProcessor files(%3$s)
        }
        compileJava.options.compilerArgs += ['-Xlint:all,-processing', '-Werror', '-Aclosedform.report']
        """
            .formatted(
                UserProject.readmeLines("kotlin"),
                LIBRARIES.toUri(),
                AUTO_SERVICE.stream()
                    .map(type -> "'" + UserProject.jarOf(type).toUri() + "'")
                    .collect(Collectors.joining(", "))));
    for (Map.Entry<String, String> source : SOURCES.entrySet()) {
      add(source.getKey(), source.getValue());
    }
  }

  @AfterAll
  static void stopTheDaemon() throws Exception {
    if (project != null) {
      gradle("--stop");
    }
  }

  @Test
  void eachEditIsBuiltIncrementally() throws Exception {
    gradle("classes");
    assertValues("10 4 30 6 5 6 4");

    FileTime untouched = Files.getLastModifiedTime(generated("app/PlainEvaluator.java"));
    edit("app/Other", "= 1", "= 2", "10 4 30 6 5 6 4");
    edit("app/Sub", "k^2", "k^3", "10 4 100 6 5 6 4");
    edit("app/Heir", "n + 1", "n + 2", "10 4 100 6 6 6 4");
    edit("base/Base", "n*1", "n*2", "10 8 100 6 6 6 4");
    edit("app/Service", "i < n", "i <= n", "10 8 100 6 6 10 4");
    edit("base/Rates", "FEE = 1", "FEE = 2", "10 8 100 6 6 20 4");
    edit("base/Rates", "STEP = 1", "STEP = 2", "10 8 100 12 6 20 4");
    edit("base/Rates", "1..n, k)", "2..n, k)", "9 8 100 12 6 20 4");
    edit("base/Guarded", "STEP*m", "STEP + m + 1", "9 8 100 15 6 20 4");
    edit("base/Hidden", "b*1", "b*2", "9 3 100 15 6 20 4");
    edit("base/Hidden", "b*2", "b*1", "9 8 100 15 6 20 4");
    assertEquals(untouched, Files.getLastModifiedTime(generated("app/PlainEvaluator.java")));

    replace(source("app/Plain"), "* 1", "* System.nanoTime()");
    assertTrue(gradleRun("classes").output().contains("[Unsupported]"));
    edit("app/Plain", "* System.nanoTime()", "* 2", "9 8 100 15 6 20 8");

    add("app/Extra", "interface Extra { @ClosedFormSum(\"n\") long f(long n); } ");
    gradle("classes");
    assertTrue(Files.exists(generated("app/ExtraEvaluator.html")));
    Files.delete(source("app/Extra"));
    gradle("classes");
    assertFalse(
        Files.exists(generated("app/ExtraEvaluator.html"))
            || Files.exists(generated("app/ExtraEvaluator.java")));

    useLaterRuntime();
    gradle("classes");
    assertValues("9 8 100 15 6 20 8");
    edit("app/Heir", "n + 2", "n + 3", "9 8 100 15 7 20 8");
  }

  /** Raises the runtime alone, to a copy with a method of another name. */
  private static void useLaterRuntime() throws IOException {

    Path later = Files.copy(RUNTIME, project.folder().resolve("later.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(later)) {
      replace(jar.getPath("dev/closedform/runtime/Result.class"), "asRational", "asFraction");
    }
    replace(
        project.folder().resolve("build.gradle"),
        "\"dev.closedform:closedform-runtime:" + UserProject.VERSION + "\"",
        "files('later.jar')");
  }

  private static void edit(String type, String old, String fresh, String values) throws Exception {
    replace(source(type), old, fresh);
    String log = gradle("classes", "--info");
    assertTrue(log.contains("Incremental compilation of"), log);
    assertValues(values);
  }

  private static void replace(Path file, String old, String fresh) throws IOException {
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertTrue(text.contains(old), old + " is not in " + file);
    Files.writeString(file, text.replace(old, fresh), StandardCharsets.ISO_8859_1);
  }

  private static void add(String type, String text) throws IOException {
    project.write(
        source(type).toString(),
        "package %s; import dev.closedform.*; %s".formatted(type.split("/")[0], text));
  }

  private static void assertValues(String values) throws Exception {
    assertEquals(
        values,
        project
            .java("-cp", UserProject.path(RUNTIME, "build/classes/java/main"), "app.Main")
            .success()
            .strip());
  }

  private static Path source(String type) {
    return project.folder().resolve("src/main/java/" + type + ".java");
  }

  private static Path generated(String name) {
    return project
        .folder()
        .resolve("build/generated/sources/annotationProcessor/java/main/" + name);
  }

  private static String gradle(Object... arguments) throws Exception {
    return gradleRun(arguments).success();
  }

  private static Programs.Run gradleRun(Object... arguments) throws Exception {
    return project.run(
        List.of(
            "gradle",
            "--console=plain",
            "--no-watch-fs",
            "--gradle-user-home",
            project.folder().resolve("home")),
        arguments);
  }
}
