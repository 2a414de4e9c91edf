package dev.closedform.processor.write.java;

import dev.closedform.runtime.Decimals;
import dev.closedform.runtime.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Stands in for the runtime in an edited evaluator, and so sees what its fast paths claim. */
public final class Spy {
  private static final List<Claim> CLAIMS = new ArrayList<>();

  /** A number that is said to be within a bound of the exact value. */
  record Claim(BigDecimal value, BigDecimal bound) {}

  /** Is thrown in place of taking the general path. */
  static final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Spy() {}

  /** Returns a source that reports here. */
  static String watching(String source) {
    String spy = Spy.class.getName();
    return declining(source)
        .replaceAll("Doubles.isAccurate(?=\\(\\S+,\\s+0x1p-96)", spy + ".isAccuratePair")
        .replace("Doubles.isAccurate(", spy + ".isAccurate(")
        .replace("Decimals.round(", spy + ".round(");
  }

  /** Returns a source that throws in place of taking the general path. Streams keep that path. */
  public static String declining(String source) {
    return source.replaceAll(
        "return (Result\\.as[^;]*?\\)\\s*\\.of\\(f)",
        Spy.class.getName() + ".decline(); return $1");
  }

  /** Returns the claims since the last call. */
  static List<Claim> claims() {
    List<Claim> claims = List.copyOf(CLAIMS);
    CLAIMS.clear();
    return claims;
  }

  public static void decline() {
    throw new Declined();
  }

  public static boolean isAccurate(double value, double error) {
    note(value, 0, error, 0);
    return Doubles.isAccurate(value, error);
  }

  public static boolean isAccurate(double value, double error, long scale) {
    note(value, 0, error, scale);
    return Doubles.isAccurate(value, error, scale);
  }

  /** The bound on a pair does not cover its rounding to one double. */
  public static boolean isAccuratePair(double value, double error) {
    note(value, 0, error + Math.ulp(value) / 2, 0);
    return Doubles.isAccurate(value, error);
  }

  public static boolean isAccuratePair(double value, double error, long scale) {
    note(value, 0, error + Math.ulp(value) / 2, scale);
    return Doubles.isAccurate(value, error, scale);
  }

  public static BigDecimal round(double high, double low, double error, MathContext context) {
    note(high, low, error, 0);
    return Decimals.round(high, low, error, context);
  }

  /** A bound holds to first order, so it is a claim only where it is small. */
  private static void note(double high, double low, double error, long scale) {
    if (Double.isFinite(high) && error <= 1e-6 * Math.abs(high) && Math.abs(scale) < 100_000_000) {
      BigDecimal factor = BigDecimal.valueOf(2).pow((int) scale, new MathContext(60));
      BigDecimal value = new BigDecimal(high).add(new BigDecimal(low));
      CLAIMS.add(new Claim(value.multiply(factor), new BigDecimal(error).multiply(factor)));
    }
  }
}
