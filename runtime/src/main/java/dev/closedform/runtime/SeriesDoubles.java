package dev.closedform.runtime;

/** Sums of series in doubles, for compiled evaluators. Each gives NaN where it promises nothing. */
public final class SeriesDoubles {
  /** Bounds the relative error of {@link #hypergeometric}, in units of u. */
  public static final int ROUNDINGS = 700;

  /** Bounds the relative error of {@link #powers}, in units of u. */
  public static final int POWERS_ROUNDINGS = 200;

  /** The highest degree of a polynomial that {@link #hypergeometric} takes. */
  public static final int DEGREE = 3;

  private static final double U = 0x1p-53;
  private static final int MOST_TERMS = 2_000;
  private static final int LEAST_ORDER = -12;
  private static final int GREATEST_ORDER = 30;

  /** The Bernoulli numbers B(2k), over (2k)!. */
  private static final double[] BERNOULLI = {
    1.0 / 12,
    -1.0 / 720,
    1.0 / 30_240,
    -1.0 / 1_209_600,
    1.0 / 47_900_160,
    -691 / 1_307_674_368_000.0,
    1 / 74_724_249_600.0,
    -3_617 / 10_670_622_842_880_000.0
  };

  private SeriesDoubles() {}

  /**
   * Returns the sum of {@code w(j)*u(j)} from j = 0 on, where u starts as 1 and has the ratio
   * {@code a(j)/b(j)}. The coefficients come lowest degree first, each within so many roundings.
   * Those of b must have one sign, so that it has no root.
   */
  public static double hypergeometric(
      double roundings,
      double w0,
      double w1,
      double w2,
      double w3,
      double a0,
      double a1,
      double a2,
      double a3,
      double b0,
      double b1,
      double b2,
      double b3) {
    double sign = Math.signum(b0);
    if (!(sign * b0 > 0 && sign * b1 >= 0 && sign * b2 >= 0 && sign * b3 >= 0)) {
      return Double.NaN;
    }
    double ofWeight = roundings + hornerRoundings(w1, w2, w3);
    double ofAbove = roundings + hornerRoundings(a1, a2, a3);
    double ofRest = roundings + hornerRoundings(b1, b2, b3) + 2;
    double term = 1;
    double termError = 0;
    double sum = 0;
    double sumLow = 0;
    double error = 0;
    for (double j = 0; j < MOST_TERMS; j++) {
      double weightSize = size(j, w0, w1, w2, w3);
      double reach = (Math.abs(term) + U * termError) * weightSize;
      if (reach <= U * Math.abs(sum) && j > 0) {
        // The weight grows by at most (1 + 1/j)^3 a step.
        double growth = w1 == 0 && w2 == 0 && w3 == 0 ? 1 : 1 + 7 / j;
        double ratio =
            growth
                * greatestRatio(j, a0, a1, a2, a3, sign * b0, sign * b1, sign * b2, sign * b3)
                * (1 + 0x1p-30);
        if (ratio < 1 && reach <= 16 * U * (1 - ratio) * Math.abs(sum)) {
          return error <= (ROUNDINGS - 20) * Math.abs(sum) && !Doubles.isTiny(sum)
              ? sum + sumLow
              : Double.NaN;
        }
      }
      double part = term * (w0 + j * (w1 + j * (w2 + j * w3)));
      double grown = sum + part;
      sumLow += Doubles.sumError(sum, part, grown);
      sum = grown;
      error += (termError + Math.abs(term) * (ofWeight + 1)) * weightSize;
      double inverse = 1 / (b0 + j * (b1 + j * (b2 + j * b3)));
      double ratio = (a0 + j * (a1 + j * (a2 + j * a3))) * inverse;
      double ratioError =
          Math.abs(inverse) * size(j, a0, a1, a2, a3) * ofAbove + Math.abs(ratio) * (ofRest + 1);
      termError = termError * (Math.abs(ratio) + U * ratioError) + Math.abs(term) * ratioError;
      term *= ratio;
      if (Doubles.isTiny(term)) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }

  private static int hornerRoundings(double c1, double c2, double c3) {
    return c3 != 0 ? 6 : c2 != 0 ? 4 : c1 != 0 ? 2 : 0;
  }

  private static double size(double j, double c0, double c1, double c2, double c3) {
    return Math.abs(c0) + j * (Math.abs(c1) + j * (Math.abs(c2) + j * Math.abs(c3)));
  }

  /**
   * Higher powers gain weight from j on, so some quotient of the highest terms at j bounds the
   * ratio.
   */
  private static double greatestRatio(
      double j,
      double a0,
      double a1,
      double a2,
      double a3,
      double b0,
      double b1,
      double b2,
      double b3) {
    return Math.max(
        Math.max(
            quotient(Math.abs(a3), b3), quotient(size(j, a2, a3, 0, 0), size(j, b2, b3, 0, 0))),
        Math.max(
            quotient(size(j, a1, a2, a3, 0), size(j, b1, b2, b3, 0)),
            quotient(size(j, a0, a1, a2, a3), size(j, b0, b1, b2, b3))));
  }

  private static double quotient(double above, double below) {
    return above == 0 ? 0 : above / below;
  }

  /**
   * Returns the sum of x^-order for x = from, from + 1, ... below an end, which is a whole number
   * of steps away or infinite. From 12 + 2|order| on, the formula of Euler and Maclaurin leaves out
   * under u of its first term.
   */
  public static double powers(double order, double from, double end) {
    // Quarters below 2^50 are exact, and so is each step.
    boolean isOnGrid = from > 0 && from < 0x1p50 && 4 * from == Math.rint(4 * from);
    boolean hasEnd =
        end == Double.POSITIVE_INFINITY
            ? order > 1
            : end > from && end < 0x1p50 && end - from == Math.rint(end - from);
    if (!(isOnGrid && hasEnd && order >= LEAST_ORDER && order <= GREATEST_ORDER)) {
      return Double.NaN;
    }
    double sum = 0;
    double x = from;
    for (; x < end && (x < 12 + 2 * Math.abs(order) || end - x < 16); x++) {
      sum += Math.pow(x, -order);
    }
    if (x < end) {
      double first = Math.pow(x, -order);
      double last = end == Double.POSITIVE_INFINITY ? 0 : Math.pow(end, -order);
      sum +=
          integral(order, x, first, end, last)
              + (first * correction(order, x) - (last == 0 ? 0 : last * correction(order, end)));
    }
    return Doubles.isTiny(sum) || sum == 0 ? Double.NaN : sum;
  }

  /** Where the values at the two ends would cancel, it goes by the logarithm of their quotient. */
  private static double integral(double order, double from, double first, double end, double last) {
    if (end == Double.POSITIVE_INFINITY) {
      return from * first / (order - 1);
    }
    double quotient = end / from;
    double log = RealDoubles.log(quotient, Doubles.remainder(end, from, quotient) / from);
    double exponent = (1 - order) * log;
    if (Math.abs(exponent) > 1) {
      return (end * last - from * first) / (1 - order);
    }
    return from * first * (exponent == 0 ? log : RealDoubles.expm1(exponent) / (1 - order));
  }

  private static double correction(double order, double x) {
    double series = 0;
    for (int k = BERNOULLI.length - 1; k >= 0; k--) {
      series = BERNOULLI[k] + series * (order + 2 * k + 1) * (order + 2 * k + 2) / (x * x);
    }
    return 0.5 + series * order / x;
  }
}
