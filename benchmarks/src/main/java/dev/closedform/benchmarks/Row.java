package dev.closedform.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;

/** One comparison of two ways to the same value. */
record Row(String id, String job, Job ours, String beside, Job theirs) {
  static final String HEADER =
      """
      | Id | Job | Time | Bytes | Beside | Its time | Ratio |
      | --- | --- | --: | --: | --- | --: | --: |""";

  /** Runs both jobs, and throws if their values differ. */
  String measure() {
    Measurement mine = ours.measurement();
    Measurement other = theirs.measurement();
    if (!mine.digest().equals(other.digest())) {
      throw new IllegalStateException(id + ": " + mine.digest() + " is not " + other.digest());
    }
    // The harness itself allocates a fraction of a byte for each call.
    String bytes = Double.isNaN(mine.bytes()) ? "" : rounded(Math.floor(mine.bytes()));
    String ratio = rounded(mine.seconds() / other.seconds());
    return "| "
        + String.join(" | ", "`" + id + "`", job, mine.time(), bytes, beside, other.time(), ratio)
        + " |";
  }

  private static String rounded(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(2))
        .stripTrailingZeros()
        .toPlainString();
  }
}
