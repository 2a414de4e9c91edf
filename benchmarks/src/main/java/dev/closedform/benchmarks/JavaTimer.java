package dev.closedform.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times a method of {@link Calls} or {@link EverydayCalls}. */
final class JavaTimer {
  /** How long to run: iterations of warm-up and of measurement, and the least length of each. */
  enum Effort {
    WORDS(8, 10, 100),
    OBJECTS(30, 8, 100),
    LARGE(16, 6, 300),
    HUGE(1, 2, 1);

    private final int warmups;
    private final int iterations;
    private final int millis;

    Effort(int warmups, int iterations, int millis) {
      this.warmups = warmups;
      this.iterations = iterations;
      this.millis = millis;
    }
  }

  private JavaTimer() {}

  /** Returns the best iteration of JMH, in a fresh JVM with a heap of 512 MB. */
  static Measurement byJmh(String method, long n, Effort effort, List<String> flags) {
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(owner(method).getClass().getName() + "." + method) + "$")
            .param("n", Long.toString(n))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .jvmArgs("-Xms512m", "-Xmx512m")
            .jvmArgsAppend(flags.toArray(new String[0]))
            .warmupIterations(effort.warmups)
            .warmupTime(TimeValue.milliseconds(effort.millis))
            .measurementIterations(effort.iterations)
            .measurementTime(TimeValue.milliseconds(effort.millis))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      RunResult result = new Runner(options).runSingle();
      Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
      return new Measurement(
          result.getPrimaryResult().getStatistics().getMin(),
          allocated == null ? Double.NaN : allocated.getStatistics().getMin(),
          once(method, n).digest());
    } catch (RunnerException e) {
      throw new IllegalStateException(method + " failed at n = " + n, e);
    }
  }

  private static Sized owner(String method) {
    return Arrays.stream(Calls.class.getMethods()).anyMatch(each -> each.getName().equals(method))
        ? new Calls()
        : new EverydayCalls();
  }

  /** Times a single call in this JVM, for jobs so long that warming up makes no difference. */
  static Measurement once(String method, long n) {
    Sized calls = owner(method);
    calls.n = n;
    try {
      long start = System.nanoTime();
      Object value = calls.getClass().getMethod(method).invoke(calls);
      double seconds = (double) (System.nanoTime() - start) * 1e-9;
      return new Measurement(seconds, Double.NaN, Measurement.digest(value));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(method + " failed at n = " + n, e);
    }
  }
}
