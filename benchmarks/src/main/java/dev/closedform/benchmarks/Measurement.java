package dev.closedform.benchmarks;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/**
 * The best time of one job.
 *
 * @param bytes allocated in one call, or NaN if that was not measured
 * @param digest stands for the value, and is equal for equal values
 */
record Measurement(double seconds, double bytes, String digest) {
  /** Large numbers are compared modulo this prime, 2^61 - 1. */
  static final BigInteger DIGEST_PRIME = BigInteger.TWO.pow(61).subtract(BigInteger.ONE);

  static String digest(Object value) {
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.10e", number);
    }
    if (value instanceof BigDecimal number) {
      return number.toString();
    }
    Rational exact =
        value instanceof Rational fraction
            ? fraction
            : Rational.of(
                value instanceof Long word ? BigInteger.valueOf(word) : (BigInteger) value);
    return exact.numerator().mod(DIGEST_PRIME) + "/" + exact.denominator().mod(DIGEST_PRIME);
  }

  /** Returns the time in three digits, with a unit. */
  String time() {
    String[] units = {"s", "ms", "µs", "ns"};
    int unit = 0;
    double amount = seconds;
    for (; amount < 1 && unit < units.length - 1; unit++) {
      amount *= 1_000;
    }
    return String.format(Locale.ROOT, amount < 999 ? "%.3g %s" : "%.0f %s", amount, units[unit]);
  }
}
