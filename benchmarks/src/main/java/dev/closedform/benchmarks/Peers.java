package dev.closedform.benchmarks;

import dev.closedform.Rational;
import dev.closedform.processor.solve.Solver;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times other programs: PARI/GP and Maxima by their own clocks, and javac from outside. */
final class Peers {
  private static final Path SCRATCH = Path.of("benchmarks", "target", "scratch");
  private static final int TIME_LIMIT_SECONDS = 300;
  private static final int JAVAC_RUNS = 7;
  private static final Pattern REPORT = Pattern.compile("(?m)^report +(\\S+) +(\\S+) *$");

  private Peers() {}

  /** Times a function of peers.gp at n. */
  static Measurement pari(String function, long n) {
    String script = resource("peers.gp") + "measure(" + function + ", " + n + ");\n";
    return report(run(List.of("gp", "--quiet", "--fast", "--stacksize", "1G"), script));
  }

  /** Times Zeilberger's algorithm on a power of the binomials; the value is the order. */
  static Measurement maxima(long power) {
    String script = "power: " + power + "$\n" + resource("zeilberger.mac");
    return report(run(List.of("maxima", "--very-quiet"), script));
  }

  /** Times the best of some cold runs of javac on a type among the resources. */
  static Measurement javac(String type, boolean withProcessor) {
    Path source = write(type + ".java", resource(type + ".java.txt"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    command.addAll(List.of("-J-Xmx1g", "-cp", jarOf(Rational.class)));
    command.addAll(
        withProcessor ? List.of("-processorpath", jarOf(Solver.class)) : List.of("-proc:none"));
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < JAVAC_RUNS; i++) {
      List<String> once = new ArrayList<>(command);
      Path classes = SCRATCH.resolve(type + "-" + withProcessor + i);
      once.addAll(List.of("-d", classes.toString(), source.toString()));
      long start = System.nanoTime();
      run(once, "");
      best = Math.min(best, (double) (System.nanoTime() - start) * 1e-9);
      if (Files.exists(classes.resolve(type + "Evaluator.class")) != withProcessor) {
        throw new IllegalStateException("the processor did not run as asked: " + once);
      }
    }
    return new Measurement(best, Double.NaN, "");
  }

  private static String jarOf(Class<?> type) {
    String location = type.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(location)).toString();
  }

  private static Measurement report(String output) {
    Matcher line = REPORT.matcher(output);
    if (!line.find()) {
      throw new IllegalStateException("a peer gave no result:\n" + output);
    }
    return new Measurement(Double.parseDouble(line.group(1)), Double.NaN, line.group(2));
  }

  private static String run(List<String> command, String input) {
    File output = write("output", "").toFile();
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectInput(write("input", input).toFile())
              .redirectOutput(output)
              .redirectErrorStream(true)
              .start();
      try {
        boolean succeeded =
            process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
        String text = Files.readString(output.toPath());
        if (!succeeded) {
          throw new IllegalStateException(command + " failed or ran out of time:\n" + text);
        }
        return text;
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("is " + command.get(0) + " installed?", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static Path write(String name, String text) {
    try {
      return Files.writeString(Files.createDirectories(SCRATCH).resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Peers.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
