package dev.closedform.benchmarks;

import dev.closedform.benchmarks.JavaTimer.Effort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Hands out jobs, the same one for the same request. */
final class Jobs {
  private final Map<String, Job> known = new HashMap<>();

  Job jmh(String method, long n, Effort effort, String... flags) {
    return job(
        method + " " + n + " " + List.of(flags),
        () -> JavaTimer.byJmh(method, n, effort, List.of(flags)));
  }

  Job once(String method, long n) {
    return job(method + " " + n, () -> JavaTimer.once(method, n));
  }

  /** Times a method with big results, for as long as its argument calls for. */
  Job big(String method, long n) {
    boolean slowPeer = method.matches(".*(Loop|Splitting|Guava)") && n >= 100_000;
    if (slowPeer) {
      return once(method, n);
    }
    if (n > 1_000) {
      return jmh(method, n, method.equals("apery") && n >= 1_000_000 ? Effort.HUGE : Effort.LARGE);
    }
    return jmh(method, n, n > 10 ? Effort.OBJECTS : Effort.WORDS);
  }

  Job pari(String function, long n) {
    return job("gp " + function + " " + n, () -> Peers.pari(function, n));
  }

  private Job job(String key, Supplier<Measurement> timer) {
    return known.computeIfAbsent(key, unknown -> new Job(timer));
  }
}
