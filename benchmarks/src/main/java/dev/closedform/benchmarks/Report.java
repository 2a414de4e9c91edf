package dev.closedform.benchmarks;

import dev.closedform.benchmarks.JavaTimer.Effort;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints the table of comparisons in Markdown, and draws the plot. */
public final class Report {
  private static final String PARI_SPLITTING = "binary splitting in PARI/GP";
  private static final String STEPPING = "stepping the recurrence";
  private static final String JAVA_SPLITTING = "binary splitting on `BigInteger`";

  private final Jobs jobs = new Jobs();
  private final List<Row> rows = new ArrayList<>();

  private Report() {
    addEverydayRows();
    addWordRows();
    addBigRows();
    addModularRows();
    addCompilerRows();
  }

  /** Takes a pattern for the ids of the rows, where the plot's is "plot", and the plot's file. */
  public static void main(String[] arguments) throws IOException {
    Report report = new Report();
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    out.println(Row.HEADER);
    for (Row row : report.rows) {
      if (row.id().matches(arguments[0])) {
        out.println(row.measure());
      }
    }
    if ("plot".matches(arguments[0])) {
      out.println("\nThe plot is in " + Files.writeString(Path.of(arguments[1]), report.plot()));
    }
  }

  private void addEverydayRows() {
    for (long n : new long[] {20, 1_000}) {
      addEveryday("binomial-" + n, "binomial cdf", "binomialCdf", n, "the loop");
    }
    for (long n : new long[] {100_000, 10_000_000}) {
      rows.add(
          new Row(
              "binomial-" + n,
              sized("binomial cdf", n),
              jobs.jmh("binomialCdf", n, Effort.WORDS),
              "Commons Statistics",
              jobs.jmh("binomialCdfCommons", n, Effort.WORDS)));
    }
    addEveryday("poisson-10", "Poisson cdf at its mean", "poissonCdf", 10, "the loop");
    addWords(
        "poisson-100000",
        sized("Poisson cdf at its mean", 100_000),
        100_000,
        "poissonCdf",
        "Commons Statistics",
        "poissonCdfCommons");
    addEveryday(
        "monthly",
        "monthly annuity from a yearly rate",
        "monthlyAnnuity",
        360,
        "the `Math.pow` formula");
    addEveryday("erlang", "Erlang's loss formula", "blocking", 50, "its recurrence");
    for (long n : new long[] {5, 100_000}) {
      addEveryday("capped-" + n, "total of a capped backoff", "cappedBackoff", n, "its body");
      addEveryday("table-" + n, "a table modulo a prime", "tilings", n, "its body");
    }
    addEveryday("erlang-loop", "Erlang's loop", "erlangLoop", 20, "its body");
    addEveryday("cosine", "the cosine's series", "cosine", 10, "the loop");
    addEveryday("collision", "chance of a collision", "collision", 60, "the loop");
    addEveryday("harmonic", "harmonic number as `double`", "harmonicDouble", 500, "the loop");
    for (long n : new long[] {20, 200}) {
      addEveryday("legendre-" + n, "Legendre polynomial", "legendre", n, "the loop");
    }
    addEveryday("backoff", "total of a doubling delay", "waiting", 12, "the loop");
    addEveryday("hamming", "size of a Hamming ball", "neighbours", 8, "the loop");
    addEveryday(
        "mod-derangements", "derangements mod 1,000,000,007", "derangements", 1_000, "the loop");
    rows.add(
        new Row(
            "loan",
            sized("instalment as `BigDecimal`", 360),
            jobs.jmh("instalment", 360, Effort.OBJECTS),
            "the `BigDecimal.pow` formula",
            jobs.jmh("instalmentPlain", 360, Effort.OBJECTS)));
  }

  private void addEveryday(String id, String job, String method, long n, String beside) {
    addWords(id, sized(job, n), n, method, beside, method + "Plain");
  }

  private void addWords(String id, String job, long n, String ours, String beside, String theirs) {
    rows.add(
        new Row(
            id, job, jobs.jmh(ours, n, Effort.WORDS), beside, jobs.jmh(theirs, n, Effort.WORDS)));
  }

  private void addWordRows() {
    addWords(
        "polynomial",
        "`sum(k = 1..n, k^2)` as `long`",
        1_000,
        "pyramid",
        "the formula",
        "pyramidFormula");
    addWords(
        "annuity",
        sized("annuity as `double`", 360),
        360,
        "annuity",
        "the `Math.pow` formula",
        "annuityFormula");
    addWithoutFma("annuity", 360);
    addWithoutFma("legendre", 200);
  }

  private void addWithoutFma(String method, long n) {
    rows.add(
        new Row(
            method + "-no-fma",
            sized(method, n) + ", with `-XX:-UseFMA`",
            jobs.jmh(method, n, Effort.WORDS, "-XX:-UseFMA"),
            "the same with `fma`",
            jobs.jmh(method, n, Effort.WORDS)));
  }

  private void addBigRows() {
    for (String sum : List.of("apery", "delannoy", "central")) {
      for (long n = 10; n <= 1_000; n *= 10) {
        addBig(sum, n, "loop", STEPPING, jobs.big(sum + "Loop", n));
      }
    }
    for (long n = 100_000; n <= 1_000_000; n *= 10) {
      addBig("central", n, "pari", "`binomial` in PARI/GP", jobs.pari("central", n));
    }
    long n = 100_000;
    addBig("central", n, "guava", "`binomial` in Guava", jobs.big("centralGuava", n));
    addBig("harmonic", n, "pari", PARI_SPLITTING, jobs.pari("harmonicNumber", n));
    addBig("apery", n, "pari", PARI_SPLITTING, jobs.pari("apery", n));
    rows.add(
        new Row(
            "apery-100000-one-core",
            title("apery", n) + " (one core)",
            jobs.jmh("apery", n, Effort.LARGE, "-Dclosedform.parallel=false"),
            PARI_SPLITTING,
            jobs.pari("apery", n)));
    addBig("apery", n, "splitting", JAVA_SPLITTING, jobs.big("aperySplitting", n));
    addBig("apery", n, "loop", STEPPING, jobs.big("aperyLoop", n));
    addBig("apery", 10 * n, "pari", PARI_SPLITTING, jobs.pari("apery", 10 * n));
    rows.add(
        new Row(
            "zeta3-100000-pari",
            "Apéry's series for ζ(3), to 100,000 digits (two cores against one)",
            jobs.big("zetaThree", n),
            PARI_SPLITTING,
            jobs.pari("zetaThree", n)));
  }

  private void addBig(String sum, long n, String peer, String beside, Job theirs) {
    String how = n <= 10 ? " (a table look-up)" : n >= 100_000 ? " (two cores against one)" : "";
    rows.add(
        new Row(sum + "-" + n + "-" + peer, title(sum, n) + how, jobs.big(sum, n), beside, theirs));
  }

  private static String title(String sum, long n) {
    String name =
        switch (sum) {
          case "apery" -> "Apéry number";
          case "delannoy" -> "Delannoy number";
          case "central" -> "central binomial";
          default -> "harmonic number";
        };
    return sized(name, n);
  }

  private static String sized(String job, long n) {
    return String.format(Locale.ROOT, "%s, n = %,d", job, n);
  }

  private void addModularRows() {
    long steps = 10_000_000;
    rows.add(
        new Row(
            "mod-apery",
            "Apéry mod 1,000,000,007, n = 10^7",
            jobs.jmh("aperyResidue", steps, Effort.WORDS),
            "a stepping loop with `%`",
            jobs.jmh("aperyResidueLoop", steps, Effort.WORDS)));
    long index = 1_000_000_000_000_000_000L;
    rows.add(
        new Row(
            "mod-fibonacci",
            "Fibonacci mod m, n = 10^18",
            jobs.jmh("fibonacci", index, Effort.OBJECTS),
            "2 by 2 matrix powers on `long`",
            jobs.jmh("fibonacciMatrix", index, Effort.WORDS)));
  }

  private void addCompilerRows() {
    for (long power : new long[] {5, 6, 7}) {
      rows.add(
          new Row(
              "derive-" + power,
              "deriving `binomial(n, k)^" + power + "`",
              jobs.jmh("derive", power, Effort.LARGE),
              "`Zeilberger` in Maxima",
              new Job(() -> Peers.maxima(power))));
    }
    addCompilation("javac", "Ordinary", "ten ordinary sums");
    addCompilation("javac-sampling", "Sampling", "four sums of three or four parameters");
  }

  private void addCompilation(String id, String type, String contents) {
    rows.add(
        new Row(
            id,
            "cold javac on " + contents,
            new Job(() -> Peers.javac(type, true)),
            "the same with `-proc:none`",
            new Job(() -> Peers.javac(type, false))));
  }

  private String plot() {
    Plot plot = new Plot("Time for the n-th Apéry number");
    for (long n = 10; n <= 1_000_000; n *= 10) {
      plot.add("ClosedForm", n, jobs.big("apery", n).measurement());
      plot.add("PARI/GP splitting", n, jobs.pari("apery", n).measurement());
      if (n <= 100_000) {
        plot.add("BigInteger splitting", n, jobs.big("aperySplitting", n).measurement());
        plot.add("stepping loop", n, jobs.big("aperyLoop", n).measurement());
      }
    }
    return plot.svg();
  }
}
