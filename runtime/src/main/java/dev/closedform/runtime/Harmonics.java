package dev.closedform.runtime;

/** Harmonic numbers of any positive order, as doubles. */
public final class Harmonics {
  /**
   * Bounds the relative error of {@link #of}, in units of u. A table entry is within 2 and a
   * logarithm within 3. A tail is below 1/64 of the value, and the last sums round twice.
   */
  public static final int ROUNDINGS = 8;

  /**
   * Bounds the relative error of {@link #between}, in units of u. The integral is within 18. The
   * corrections at either end are below half the first term, and together lose 9 units of it.
   */
  public static final int GAP_ROUNDINGS = 36;

  /** Up to this order, the series of {@link #between} leaves out less than u. */
  public static final int LAST_GAP_ORDER = 4;

  /** Past this order, the terms after the first add up to less than u/64. */
  private static final int LAST_ORDER = 60;

  private static final int LAST_TERM = 64;
  private static final double EULER_GAMMA = 0.5772156649015329;

  /** By order and then count. */
  private static final double[][] FIRST_SUMS = new double[LAST_ORDER + 1][LAST_TERM + 1];

  /** What those lose of the sums of the rounded terms. */
  private static final double[][] FIRST_LOWS = new double[LAST_GAP_ORDER + 1][LAST_TERM + 1];

  /** The sums of all terms, by order from 2 on. */
  private static final double[] ZETA = new double[LAST_ORDER + 1];

  static {
    double[] lost = new double[LAST_ORDER + 1];
    double[] sums = new double[LAST_ORDER + 1];
    for (int j = 1; j <= LAST_TERM; j++) {
      double term = 1;
      for (int order = 1; order <= LAST_ORDER; order++) {
        term /= j;
        double sum = sums[order] + term;
        lost[order] += Doubles.sumError(sums[order], term, sum);
        sums[order] = sum;
        FIRST_SUMS[order][j] = sum + lost[order];
        if (order <= LAST_GAP_ORDER) {
          FIRST_LOWS[order][j] = Doubles.sumError(sum, lost[order], FIRST_SUMS[order][j]);
        }
      }
    }
    for (int order = 2; order <= LAST_ORDER; order++) {
      ZETA[order] = sums[order] + (lost[order] + tail(LAST_TERM, order));
    }
  }

  private Harmonics() {}

  /**
   * Returns the sum of 1/j^order for j up to n, or NaN if n is negative or the order is below 1.
   */
  public static double of(long n, long order) {
    if (n < 0 || order < 1) {
      return Double.NaN;
    }
    int m = (int) Math.min(order, LAST_ORDER);
    if (n <= LAST_TERM) {
      return FIRST_SUMS[m][(int) n];
    }
    double x = (double) n;
    return m == 1 ? Math.log(x) + (EULER_GAMMA - corrections(1 / x, 1) / x) : ZETA[m] - tail(x, m);
  }

  /** Returns {@code of(to, order) - of(from, order)} without cancellation, for a small order. */
  public static double between(long from, long to, int order) {
    if (from < 0 || to < 0) {
      return Double.NaN;
    }
    if (to < from) {
      return -between(to, from, order);
    }
    double sum = 0;
    if (from < LAST_TERM) {
      int end = (int) Math.min(to, LAST_TERM);
      sum =
          FIRST_SUMS[order][end]
              - FIRST_SUMS[order][(int) from]
              + (FIRST_LOWS[order][end] - FIRST_LOWS[order][(int) from]);
    }
    long start = Math.max(from, LAST_TERM);
    if (to <= start) {
      return sum;
    }
    double near = 1 / (double) start;
    double far = 1 / (double) to;
    double log = Math.log1p((double) (to - start) / (double) start);
    double integral =
        order == 1 ? log : power(near, order - 1) * Math.expm1((1 - order) * log) / (1 - order);
    return sum
        + (integral
            + (power(near, order) * corrections(near, order)
                - power(far, order) * corrections(far, order)));
  }

  /** Returns the sum of 1/j^order over all j above n. */
  private static double tail(double n, int order) {
    double inverse = 1 / n;
    return power(inverse, order - 1) * (1.0 / (order - 1) + inverse * corrections(inverse, order));
  }

  private static double power(double base, int exponent) {
    double power = base;
    for (int i = 1; i < exponent; i++) {
      power *= base;
    }
    return power;
  }

  /**
   * The terms of Euler and Maclaurin, over n^-order. All derivatives of x^-order keep their signs,
   * so the remainder is below the first term left out, which from n = 64 on is below u/7.
   */
  private static double corrections(double inverse, int order) {
    double m = order;
    double square = inverse * inverse;
    double highest = 1 - square * (m + 5) * (m + 6) * (1.0 / 40);
    double higher = 1 - square * (m + 3) * (m + 4) * (1.0 / 42) * highest;
    return inverse * m * (1.0 / 12) * (1 - square * (m + 1) * (m + 2) * (1.0 / 60) * higher) - 0.5;
  }
}
