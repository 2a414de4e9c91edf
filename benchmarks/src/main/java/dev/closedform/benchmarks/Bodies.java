package dev.closedform.benchmarks;

import dev.closedform.ClosedFormRecurrence;
import dev.closedform.ClosedFormSum;

/** Methods as an application has them, each raced against its own twin. */
final class Bodies {
  private static final long PRIME = 1_000_000_007;

  private Bodies() {}

  @ClosedFormSum
  static long cappedBackoff(int tries) {
    long waited = 0;
    long delay = 250;
    for (int i = 0; i < tries; i++) {
      waited += delay;
      delay = Math.min(2 * delay, 30_000);
    }
    return waited;
  }

  @ClosedFormRecurrence
  static long tilings(int width) {
    long[] ways = new long[width + 3];
    ways[0] = 1;
    ways[1] = 1;
    ways[2] = 2;
    for (int i = 3; i <= width; i++) {
      ways[i] = (2 * ways[i - 1] + ways[i - 3]) % PRIME;
    }
    return ways[width];
  }

  @ClosedFormRecurrence
  static double blocking(int lines, double erlangs) {
    double lost = 1;
    for (int k = 1; k <= lines; k++) {
      lost = erlangs * lost / (k + erlangs * lost);
    }
    return lost;
  }
}
