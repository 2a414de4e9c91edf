package dev.closedform.examples;

import dev.closedform.ClosedFormSum;

/** The README's first example. */
public interface Counts {
  /** Returns the balls in a square pyramid of n layers. */
  @ClosedFormSum("sum(k = 1..n, k^2)")
  long pyramid(long n);
}
