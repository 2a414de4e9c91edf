package dev.closedform.runtime;

import dev.closedform.runtime.bignum.Interrupts;

/**
 * Adds positive terms outward from the largest, as far as they matter. The ratio of term k + 1 to
 * term k is {@code z*|k + a1|*|k + a2|*.../(|k + b1|*|k + b2|*...)}.
 *
 * <p>An offset is a multiple of 1/4, or {@link #ABSENT} for a factor of 1. Offsets and limits are
 * at most 2^50 in size, so each factor is exact. None may be zero or change its sign on the way.
 */
public final class Walks {
  /** The offset of a factor that is not there. */
  public static final double ABSENT = Double.POSITIVE_INFINITY;

  /**
   * Bounds the relative error of a sum, in units of u, if the pair z is within 2^-86. Pairs lose
   * under 1 in 2^27 steps, and adding in blocks loses 22. Each side leaves out at most 16, and
   * loses at most 128 in the terms that it takes in plain doubles.
   */
  public static final int ROUNDINGS = 312;

  private static final int BLOCK = 16;
  private static final long MAX_STEPS = 1L << 27;
  private static final double NEGLIGIBLE = 0x1p-49;
  private static final double PLAIN_ALLOWANCE = 128;

  private Walks() {}

  /** Returns the index of a largest term, for up to two factors on each side. */
  public static long peak(
      long first, long last, double z, double a1, double b1, double a2, double b2) {
    return peak(first, last, z, a1, b1, a2, b2, ABSENT, ABSENT, ABSENT, ABSENT);
  }

  /** Returns an index where the terms stop rising. Only the speed of a sum depends on it. */
  public static long peak(
      long first,
      long last,
      double z,
      double a1,
      double b1,
      double a2,
      double b2,
      double a3,
      double b3,
      double a4,
      double b4) {
    long low = first;
    long high = last - 1;
    double rise = z * product((double) low, a1, a2, a3, a4) - product((double) low, b1, b2, b3, b4);
    double fall =
        product((double) high, b1, b2, b3, b4) - z * product((double) high, a1, a2, a3, a4);
    if (first >= last || !(rise > 0)) {
      return first;
    }
    if (!(fall > 0)) {
      return last;
    }
    // For most distributions the difference is linear, and two secants find its root.
    for (int round = 0; high - low > 1; round++) {
      double share = round < 4 ? rise / (rise + fall) : 0.5;
      long middle =
          low + Math.max(1, Math.min((long) (share * (double) (high - low)), high - low - 1));
      double k = (double) middle;
      double gain = z * product(k, a1, a2, a3, a4) - product(k, b1, b2, b3, b4);
      if (gain > 0) {
        low = middle;
        rise = gain;
      } else {
        high = middle;
        fall = -gain;
      }
    }
    return high;
  }

  /** Returns the sum over the term at the peak, for up to two factors on each side. */
  public static double sum(
      long first,
      long peak,
      long last,
      double z,
      double zLow,
      double a1,
      double b1,
      double a2,
      double b2) {
    if (a1 == ABSENT && a2 == ABSENT && b2 == ABSENT && (double) first + b1 > 0) {
      double shift = b1 - 1;
      double sum =
          GammaTails.sum(
              (double) first + shift, (double) peak + shift, (double) last + shift, z, zLow);
      if (sum > 0) {
        return sum;
      }
    }
    return sum(first, peak, last, z, zLow, a1, b1, a2, b2, ABSENT, ABSENT, ABSENT, ABSENT);
  }

  /** Returns the sum over the term at the peak. It is NaN or infinite if there is none to give. */
  public static double sum(
      long first,
      long peak,
      long last,
      double z,
      double zLow,
      double a1,
      double b1,
      double a2,
      double b2,
      double a3,
      double b3,
      double a4,
      double b4) {
    if (!(z > 0x1p-200 && z < 0x1p200)) {
      return Double.NaN;
    }
    double above = side(1, peak, last, z, zLow, a1, b1, a2, b2, a3, b3, a4, b4);
    // Downward is upward in j = -k, with the inverse of the ratio at -j - 1.
    double inverse = 1 / z;
    double inverseLow = (Doubles.remainder(1, z, inverse) - inverse * zLow) * inverse;
    return side(
        above,
        -peak,
        -first,
        inverse,
        inverseLow,
        mirror(b1),
        mirror(a1),
        mirror(b2),
        mirror(a2),
        mirror(b3),
        mirror(a3),
        mirror(b4),
        mirror(a4));
  }

  /**
   * Returns a total plus the terms after the one at {@code from}, which counts as 1. Terms are
   * pairs until plain doubles will do for the rest; for a narrow peak that is tried from the start.
   */
  private static double side(
      double total,
      long from,
      long to,
      double z,
      double zLow,
      double a1,
      double b1,
      double a2,
      double b2,
      double a3,
      double b3,
      double a4,
      double b4) {
    boolean isWide = a3 != ABSENT || b3 != ABSENT || a4 != ABSENT || b4 != ABSENT;
    boolean isLinear = !isWide && a2 == ABSENT && b2 == ABSENT && a1 != ABSENT && b1 != ABSENT;
    double sum = total;
    double sumLow = 0;
    double term = 1;
    double termLow = 0;
    double allowance = PLAIN_ALLOWANCE;
    for (long k = from; k < to; k += BLOCK) {
      // How fast the ratio falls, and how far it is below 1, tell how far the terms reach.
      double here = ratio((double) k, z, a1, b1, a2, b2, a3, b3, a4, b4);
      double later = ratio((double) Math.min(k + 4, to - 1), z, a1, b1, a2, b2, a3, b3, a4, b4);
      double reach =
          Math.min(
              1 / Math.sqrt((1 - here) * (1 - here) + 0.36 * Math.abs(here - later)),
              (double) (to - k));
      if (stepRoundings(a2, b2, isWide) * term * reach * (reach + 8)
          < allowance * (sum + term * reach)) {
        double rest = plainSide(sum, term + termLow, k, to, z, a1, b1, a2, b2, a3, b3, a4, b4);
        if (rest >= 0) {
          return sum + (sumLow + rest);
        }
        // Trying again at each block would take quadratic time.
        allowance /= 2;
      }
      if (k - from > MAX_STEPS || !isWithinRange(term)) {
        return Double.NaN;
      }
      checkInterrupt(k - from);
      double block = 0;
      double x = (double) k;
      for (int left = (int) Math.min(BLOCK, to - k); left > 0; left--, x++) {
        double above = isLinear ? x + a1 : product(x, a1, a2, a3, a4);
        double below = isLinear ? x + b1 : product(x, b1, b2, b3, b4);
        double top = z * above;
        double inverse = 1 / below;
        double step = top * inverse;
        double rest =
            Doubles.remainder(top, below, step)
                + Doubles.productError(z, above, top)
                + zLow * above;
        if (!isLinear) {
          rest += z * productLow(x, a1, a2, a3, a4) - step * productLow(x, b1, b2, b3, b4);
        }
        double stepLow = rest * inverse;
        double next = term * step;
        termLow = termLow * step + (Doubles.productError(term, step, next) + term * stepLow);
        term = next;
        block += Math.abs(term + termLow);
      }
      double grown = sum + block;
      sumLow += Doubles.sumError(sum, block, grown);
      sum = grown;
      double whole = term + termLow;
      termLow = Math.copySign(1, whole) * (termLow - (whole - term));
      term = Math.abs(whole);
    }
    return sum + sumLow;
  }

  /**
   * Returns the sum of the terms after a given one, or NaN if plain doubles lose too much of them.
   * With c roundings in a step, the j-th term loses cj.
   *
   * <p>Each quotient |k + a|/|k + b| is monotone, so the greater of its values here and at the end
   * bounds it between. If the product r of those bounds is below 1, the terms that are left add up
   * to at most r/(1 - r) times the present one: there is no second peak.
   */
  private static double plainSide(
      double others,
      double first,
      long from,
      long to,
      double z,
      double a1,
      double b1,
      double a2,
      double b2,
      double a3,
      double b3,
      double a4,
      double b4) {
    boolean isWide = a3 != ABSENT || b3 != ABSENT || a4 != ABSENT || b4 != ABSENT;
    double term = first;
    double sum = 0;
    double sumLow = 0;
    double moment = 0;
    for (long k = from; k < to; k += BLOCK) {
      double x = (double) k;
      if (term < 0x1p-44 * (others + sum)) {
        double end = (double) (to - 1);
        double ratio = z * bound(x, end, a1, b1) * bound(x, end, a2, b2) * (1 + 0x1p-48);
        ratio *= isWide ? bound(x, end, a3, b3) * bound(x, end, a4, b4) : 1;
        if (ratio < 1 && term * ratio <= NEGLIGIBLE * (1 - ratio) * (others + sum)) {
          break;
        }
      }
      if (k - from > MAX_STEPS || !isWithinRange(term)) {
        return Double.NaN;
      }
      checkInterrupt(k - from);
      int count = (int) Math.min(BLOCK, to - k);
      double block = 0;
      double partials = 0;
      for (int left = count; left > 0; left--, x++) {
        double above = z * factor(x, a1) * factor(x, a2);
        double below = factor(x, b1) * factor(x, b2);
        if (isWide) {
          above *= factor(x, a3) * factor(x, a4);
          below *= factor(x, b3) * factor(x, b4);
        }
        term *= Math.abs(above / below);
        partials += block;
        block += term;
      }
      moment += block * (double) (k - from + count) - partials;
      double grown = sum + block;
      sumLow += Doubles.sumError(sum, block, grown);
      sum = grown;
    }
    boolean isAccurate = stepRoundings(a2, b2, isWide) * moment <= PLAIN_ALLOWANCE * (others + sum);
    return isAccurate ? sum + sumLow : Double.NaN;
  }

  /** Counts the rounding of z itself. */
  private static int stepRoundings(double a2, double b2, boolean isWide) {
    return isWide ? 10 : a2 == ABSENT && b2 == ABSENT ? 4 : 6;
  }

  /** In a block the ratio changes by under 2^49, so a term that underflows does not recover. */
  private static boolean isWithinRange(double term) {
    return term > 0x1p-200 && term < 0x1p900;
  }

  private static void checkInterrupt(long steps) {
    if ((steps & 0xffff) == 0x10000 - BLOCK) {
      Interrupts.check();
    }
  }

  private static double ratio(
      double k,
      double z,
      double a1,
      double b1,
      double a2,
      double b2,
      double a3,
      double b3,
      double a4,
      double b4) {
    return z * product(k, a1, a2, a3, a4) / product(k, b1, b2, b3, b4);
  }

  /** Returns what {@link #product} loses. */
  private static double productLow(
      double k, double first, double second, double third, double last) {
    double left = factor(k, first) * factor(k, second);
    double right = factor(k, third) * factor(k, last);
    double low =
        Doubles.productError(left, right, left * right)
            + left * Doubles.productError(factor(k, third), factor(k, last), right)
            + right * Doubles.productError(factor(k, first), factor(k, second), left);
    return left * right < 0 ? -low : low;
  }

  private static double bound(double k, double end, double above, double below) {
    double here = Math.abs(factor(k, above) / factor(k, below));
    double there = Math.abs(factor(end, above) / factor(end, below));
    return here > there ? here : there;
  }

  private static double product(double k, double first, double second, double third, double last) {
    return Math.abs(factor(k, first) * factor(k, second) * (factor(k, third) * factor(k, last)));
  }

  private static double factor(double k, double offset) {
    return offset == ABSENT ? 1 : k + offset;
  }

  private static double mirror(double offset) {
    return offset == ABSENT ? ABSENT : 1 - offset;
  }
}
