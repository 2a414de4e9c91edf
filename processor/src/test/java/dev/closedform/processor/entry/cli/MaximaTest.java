package dev.closedform.processor.entry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.closedform.processor.Programs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maxima, where it is installed, confirms exported certificates and rejects altered ones. */
class MaximaTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(k = 1..n, k*rate^k)",
        "sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2)",
        "sum(k = 1..n, k*harmonic(k))",
        "sum(k = 1..n, 1/(k*(k + 100)))"
      })
  void confirmsACertificateUntilItIsTamperedWith(String formula) throws Exception {
    assumeTrue(Programs.isInstalled("maxima"), "Maxima is not installed");
    String script = Command.run(formula, "--format", "maxima").success();
    assertEquals("true", maxima(script));
    assertEquals("false", maxima(script.replaceFirst("(cf_G\\(\\w+, \\w+\\) := )", "$1k + ")));
  }

  @Test
  void holdsTheValuesOfARunningSumAgainstItsTerms() throws Exception {
    assumeTrue(Programs.isInstalled("maxima"), "Maxima is not installed");
    String script =
        Command.run("sum(k = 0..n, k!)", "--allow", "RUNNING_SUM", "--format", "maxima").success();
    assertEquals("true", maxima(script));
    assertEquals("false", maxima(script.replace(", 34)$", ", 35)$")));
  }

  private String maxima(String script) throws Exception {
    String bounded = "ulimit -v 4000000; exec maxima --very-quiet";
    return Programs.run(folder, script, "sh", "-c", bounded).success().strip();
  }
}
