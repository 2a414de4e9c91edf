package dev.closedform.processor.builds;

import static dev.closedform.processor.builds.UserProject.HEAP;
import static dev.closedform.processor.builds.UserProject.JDK;
import static dev.closedform.processor.builds.UserProject.LIBRARIES;
import static dev.closedform.processor.builds.UserProject.PROCESSOR;
import static dev.closedform.processor.builds.UserProject.QUICK_START;
import static dev.closedform.processor.builds.UserProject.RUNTIME;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.closedform.processor.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds a user's project against the packaged jars, with Maven and with each compiler. */
class ConsumerBuildsIT {
  private static final String OUTPUT = "385 252 1445";

  private static final String COUNTS =
      """
      package app;

      import dev.closedform.ClosedFormSum;
      import dev.closedform.Rational;
      import java.math.BigInteger;

      public interface Counts {
        int FROM = 1;

        @ClosedFormSum("sum(k = FROM..n, k^2)")
        long pyramid(long n);

        @ClosedFormSum(value = "sum(k = 0..n, binomial(n, k)^2)", equalTo = "binomial(2*n, n)")
        Rational central(int n);

        @ClosedFormSum("sum(k = 0..n, binomial(n, k)^2 * binomial(n + k, k)^2)")
        BigInteger apery(int n);

        static void main(String[] arguments) {
          Counts counts = CountsEvaluator.INSTANCE;
          System.out.print(counts.pyramid(10) + " " + counts.central(5) + " " + counts.apery(3));
        }
      }
      """;

  private static final String LOOPS =
      """
      package app;

      final class Loops {
        @dev.closedform.ClosedFormSum
        static long triangle(int n) {
          var total = 0L;
          for (int i = 0; i <= n; i++) {
            total += Math.abs(i);
          }
          return total;
        }

        static long twin(int n) {
          return LoopsEvaluator.triangle(n);
        }
      }
      """;

  private static UserProject project;

  @BeforeAll
  static void compileWithPlainJavac(@TempDir Path folder) throws Exception {
    project = new UserProject(folder);
    javac(JDK, "plain", "-cp", RUNTIME);
  }

  @Test
  void plainJavacNeedsOnlyTheRuntime() throws Exception {
    assertEquals(OUTPUT, run("plain"));
  }

  @Test
  void aNamedModuleInAnotherLocaleGivesTheSameBytes() throws Exception {
    Path descriptor = project.write("module-info.java", "module app { requires dev.closedform; }");
    javac(JDK, "module", "-p", RUNTIME, "-J-Duser.language=tr", "-J-Xmx256m", descriptor);
    assertEquals(generated("plain"), generated("module"));
    assertEquals(
        OUTPUT,
        project.java("-p", UserProject.path(RUNTIME, "module"), "-m", "app/app.Counts").success());
  }

  @Test
  void jdk25GivesTheSameBytes() throws Exception {
    Optional<Path> newer;
    try (Stream<Path> jdks = Files.list(JDK.getParent())) {
      newer =
          jdks.filter(jdk -> jdk.getFileName().toString().matches("\\D*25\\b.*"))
              .filter(jdk -> Files.isExecutable(jdk.resolve("bin/javac")))
              .findFirst();
    }
    assumeTrue(newer.isPresent(), "no JDK 25 is installed beside this JDK");
    javac(newer.get(), "newer", "-cp", RUNTIME, "--release", "17");
    assertEquals(OUTPUT, run("newer"));
    assertEquals(generated("plain"), generated("newer"));
  }

  @Test
  void anOlderTargetIsACompileError() throws Exception {
    Programs.Run refused =
        project.javac(
            JDK,
            "--release",
            "11",
            "-d",
            "old",
            "-cp",
            RUNTIME,
            project.write("app/Counts.java", COUNTS));
    assertNotEquals(0, refused.code());
    assertTrue(
        refused.output().contains("need Java 17, and this code is compiled for Java 11"),
        refused.output());
  }

  @Test
  void jdepsFindsThatOnlyTheBaseModuleIsNeeded() throws Exception {
    List<Object> jdeps = List.of(JDK.resolve("bin/jdeps"), "-J" + HEAP, "--print-module-deps");
    assertEquals("java.base", project.run(jdeps, RUNTIME).success().strip());
    assertEquals("java.base", project.run(jdeps, "-cp", RUNTIME, "plain").success().strip());
  }

  @Test
  void ecjCompilesFormulasAndExplainsBodies() throws Exception {
    ecj(project.write("app/Counts.java", COUNTS)).success();
    assertEquals(OUTPUT, run("out"));
    Programs.Run refused = ecj(project.write("app/Loops.java", LOOPS));
    assertNotEquals(0, refused.code());
    assertTrue(
        refused.output().contains("[Unsupported] This compiler does not show"), refused.output());
  }

  @Test
  void mavenBuildsWithTheLinesOfTheReadme() throws Exception {
    project.write(
        "pom.xml",
        "<project><modelVersion>4.0.0</modelVersion><groupId>app</groupId><artifactId>app</artifactId><version>1</version>%s</project>"
            .formatted(UserProject.readmeLines("xml")));
    project.write("src/main/java/app/Counts.java", COUNTS);
    project.write("src/main/java/app/Loops.java", LOOPS);
    project.write(".mvn/jvm.config", QUICK_START + " " + HEAP);
    Path settings =
        project.write(
            "settings.xml",
            "<settings><mirrors><mirror><id>outer</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors></settings>"
                .formatted(LIBRARIES.toUri()));
    Path maven =
        Path.of(
            System.getProperty("maven.home"),
            "bin",
            File.separator.equals("/") ? "mvn" : "mvn.cmd");
    project
        .run(
            List.of(maven, "-B", "-q", "-s", settings, "-gs", settings),
            "-Dmaven.repo.local=" + project.install(),
            "org.apache.maven.plugins:maven-compiler-plugin:compile")
        .success();
    assertEquals(OUTPUT, run("target/classes"));
  }

  @Test
  void theProcessorJarIsTheCommandLine() throws Exception {
    String output =
        Programs.run(
                project.folder(),
                "\ufeff∑(k = 1..n, k²)\r\n",
                JDK.resolve("bin/java"),
                QUICK_START,
                HEAP,
                "-jar",
                PROCESSOR,
                "-",
                "--at",
                "n=10")
            .success();
    assertTrue(output.contains("n = 10: 385"), output);
  }

  /** A divisor that splits modulo every prime takes factoring through all of its steps. */
  @Test
  void eachLibraryBesideTheProcessorIsLoaded() throws Exception {
    project
        .java(
            "-Xlog:class+load:file=loaded.txt",
            "-jar",
            PROCESSOR,
            "--format=java",
            "sum(k = 1..n, 1/((k + x)^4 + y^4) - 1/((k + x + 1)^4 + y^4))")
        .success();
    String loaded = Files.readString(project.folder().resolve("loaded.txt"));
    try (Stream<Path> libraries = Files.list(PROCESSOR.resolveSibling("lib"))) {
      assertEquals(
          List.of(),
          libraries
              .map(jar -> jar.getFileName().toString())
              .filter(name -> !name.startsWith("closedform") && !loaded.contains(name))
              .toList());
    }
  }

  private static void javac(Path jdk, String out, Object... options) throws Exception {
    Stream<Object> rest =
        Stream.of(
            "-d",
            out,
            project.write("app/Counts.java", COUNTS),
            project.write("app/Loops.java", LOOPS));
    assertEquals(
        "", project.javac(jdk, Stream.concat(Stream.of(options), rest).toArray()).success());
  }

  private static Programs.Run ecj(Path source) throws Exception {
    Path jar = UserProject.jarOf(org.eclipse.jdt.internal.compiler.batch.Main.class);
    Files.createDirectories(project.folder().resolve("out"));
    return project.java(
        "-jar",
        jar,
        "-17",
        "-d",
        "out",
        "-s",
        "out",
        "-cp",
        RUNTIME,
        "-processorpath",
        PROCESSOR,
        source);
  }

  private static String run(String classes) throws Exception {
    return project.java("-cp", UserProject.path(RUNTIME, classes), "app.Counts").success();
  }

  private static String generated(String out) throws IOException {
    return Files.readString(project.folder().resolve(out + "/app/CountsEvaluator.java"))
        + Files.readString(project.folder().resolve(out + "/app/LoopsEvaluator.java"));
  }
}
