package dev.closedform.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Runs the whole processor on random methods, and holds the generated code against direct
 * summation. The properties {@code hunt.count} and {@code hunt.first} choose the seeds.
 */
class HuntTest {
  @Test
  void generatedCodeAgreesWithDirectSummation() {
    long first = Long.getLong("hunt.first", 0);
    long count = Long.getLong("hunt.count", 40);
    Map<String, Integer> tally = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    for (long seed = first; seed < first + count; seed++) {
      HuntedMethod method = HuntedMethod.of(seed);
      Compiled compiled =
          Compiled.sample(
              method.source(), "-Aclosedform.timeLimit=" + Long.getLong("hunt.seconds", 5));
      Optional<String> error = compiled.errors().stream().findFirst();
      Optional<String> fault =
          error.isPresent()
              ? error.filter(text -> !method.mayBeRefused(tag(text)))
              : method.fault(compiled).or(() -> compiled.warnings().stream().findFirst());
      tally.merge(
          fault.isPresent() ? "faults" : error.map(HuntTest::tag).orElse("agrees"),
          1,
          Integer::sum);
      if (fault.isPresent()) {
        faults.add("seed " + seed + ", " + method.source() + ": " + fault.get());
        System.out.println(faults.get(faults.size() - 1));
      }
    }
    System.out.println("Hunt: " + tally);
    assertEquals(List.of(), faults);
    assertTrue(tally.getOrDefault("agrees", 0) > count / 3, tally.toString());
  }

  private static String tag(String error) {
    return error.split(" ")[0];
  }
}
