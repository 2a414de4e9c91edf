package dev.closedform.runtime;

import java.util.Arrays;

/**
 * A long {@linkplain Walks walk} whose terms are like x^a/a!, in constant time. Its tails are
 * incomplete gamma functions, which this takes from Temme's uniform expansion (DLMF 8.12).
 *
 * <p>With λ = x/a and η²/2 = λ - 1 - ln λ, the terms below the one at a add up to that term times
 * {@code a*exp(a*η²/2)} times the integral of {@code exp(-a*ζ²/2)*f(ζ)} from η on, where f(ζ) =
 * ζ/(λ(ζ) - 1). The terms from a upward have -η and f(-ζ) instead. The n-th Taylor coefficient of f
 * is below 3^(1 - n), and ζ stays below 0.17 but for a share that does not count. So 14
 * coefficients leave out under u/4. A tail is then within 30u, and a sum of them cancels at most 4
 * times, which is inside {@link Walks#ROUNDINGS}.
 */
final class GammaTails {
  private static final double LEAST = 2_048;

  /** Farther out, a walk is short. */
  private static final double FARTHEST = 0.125;

  /** In widths of the peak: a shorter range cancels, and a farther end leaves out under u/16. */
  private static final double NARROWEST = 4;

  private static final double WIDEST = 11;

  private static final double[] TAYLOR = taylor(14);

  /** The weights exp(-n²/4) of the trapezoidal rule with the step 1/2. */
  private static final double[] WEIGHTS = new double[13];

  static {
    Arrays.setAll(WEIGHTS, n -> StrictMath.exp(-n * n / 4.0));
  }

  private GammaTails() {}

  /** Returns the sum of the terms for a from first to last, over the one at the peak, or NaN. */
  static double sum(double first, double peak, double last, double x, double xLow) {
    double width = Math.sqrt(peak);
    if (!(peak >= LEAST && last - first >= NARROWEST * width)) {
      return Double.NaN;
    }
    double eta = eta(peak, x, xLow);
    double sum = peak < last ? tail(peak, -eta, -1) : 1;
    if (peak < last && last - peak < WIDEST * width) {
      double end = eta(last, x, xLow);
      sum -= share(last, end, peak, eta) * (tail(last, -end, -1) - 1);
    }
    sum += first < peak ? tail(peak, eta, 1) : 0;
    if (first < peak && peak - first < WIDEST * width) {
      double end = eta(first, x, xLow);
      sum -= share(first, end, peak, eta) * tail(first, end, 1);
    }
    return sum;
  }

  /** Returns η by its series in λ - 1, whose numerator is exact, or NaN if that is too large. */
  private static double eta(double a, double x, double xLow) {
    double excess = (x - a + xLow) / a;
    double series = 0;
    for (int j = Math.abs(excess) < 0x1p-6 ? 10 : 20; j >= 0; j--) {
      series = 2.0 / (j + 2) - excess * series;
    }
    return Math.abs(excess) <= FARTHEST ? excess * Math.sqrt(series) : Double.NaN;
  }

  /** Returns one term over another, by Stirling's series. */
  private static double share(double a, double eta, double peak, double peakEta) {
    return Math.sqrt(peak / a)
        * Math.exp((peak * peakEta * peakEta - a * eta * eta) / 2 + stirling(peak) - stirling(a));
  }

  private static double stirling(double a) {
    return (1.0 / 12 - 1 / (360 * a * a)) / a;
  }

  /** Each moment of the Gaussian follows from the one two before, by parts. */
  private static double tail(double a, double from, int side) {
    double z = from * Math.sqrt(a / 2);
    if (!(z > -0.1 && a >= LEAST / 2)) {
      return Double.NaN;
    }
    double inverse = 1 / a;
    double first = Math.sqrt(Math.PI / 2 * a) * scaledErfc(z);
    double even = first;
    double odd = 1;
    double power = from;
    double rest = side * TAYLOR[1];
    for (int n = 2; n < TAYLOR.length; n += 2) {
      even = power + (n - 1) * inverse * even;
      odd = power * from + n * inverse * odd;
      power *= from * from;
      rest += TAYLOR[n] * even + side * TAYLOR[n + 1] * odd;
    }
    return first + rest;
  }

  /**
   * Returns {@code exp(z²)*erfc(z)}: near 0 by its series, and else by the trapezoidal rule for its
   * integral with the term for the pole, which is off by about exp(-4π²).
   */
  private static double scaledErfc(double z) {
    double square = z * z;
    double sum = 0;
    if (z < 0.5) {
      for (int n = 13; n >= 0; n--) {
        sum = 1 + sum * square * (2.0 / (2 * n + 3));
      }
      return Math.exp(square) - 2 / Math.sqrt(Math.PI) * z * sum;
    }
    for (int n = WEIGHTS.length - 1; n >= 1; n--) {
      sum += WEIGHTS[n] / (square + n * n / 4.0);
    }
    double pole = z < 2 * Math.PI ? 2 * Math.exp(square) / (Math.exp(4 * Math.PI * z) - 1) : 0;
    return (0.5 / z + z * sum) / Math.PI - pole;
  }

  /**
   * Returns the coefficients of f. With λ - 1 = ζ*g, the equation is {@code g*(ζ*g)' = 1 + ζ*g}.
   */
  static double[] taylor(int count) {
    double[] g = new double[count];
    double[] f = new double[count];
    g[0] = 1;
    f[0] = 1;
    for (int n = 1; n < count; n++) {
      double known = g[n - 1];
      for (int i = 1; i < n; i++) {
        known -= (i + 1) * g[i] * g[n - i];
      }
      g[n] = known / (n + 2);
      for (int i = 1; i <= n; i++) {
        f[n] -= g[i] * f[n - i];
      }
    }
    return f;
  }
}
