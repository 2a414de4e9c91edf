package dev.closedform.processor.math.analysis;

/** Bounds on an integer. Past 2^53 they are rounded, which {@link #fits} allows for. */
public record Interval(double low, double high) {
  public static final Interval INT = new Interval(Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Interval LONG = within(0x1p63);

  public static Interval of(double value) {
    return new Interval(value, value);
  }

  public static Interval within(double size) {
    return new Interval(-size, size);
  }

  /** Returns the greatest absolute value. */
  public double size() {
    return Math.max(-low, high);
  }

  /** Returns whether every value is below 2^bits in size. */
  public boolean fits(int bits) {
    return size() < Math.scalb(1 - 0x1p-40, bits);
  }

  /** Returns whether every value is an {@code int}. */
  public boolean fitsInt() {
    return low >= INT.low && high <= INT.high;
  }

  public Interval negate() {
    return new Interval(-high, -low);
  }

  public Interval plus(Interval other) {
    return new Interval(
        low + other.low - slack(low, other.low), high + other.high + slack(high, other.high));
  }

  public Interval times(Interval other) {
    double a = low * other.low;
    double b = low * other.high;
    double c = high * other.low;
    double d = high * other.high;
    return new Interval(
        Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
  }

  public Interval intersect(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  public Interval least(Interval other) {
    return new Interval(Math.min(low, other.low), Math.min(high, other.high));
  }

  public Interval greatest(Interval other) {
    return negate().least(other.negate()).negate();
  }

  /** Rounded bounds that cancel would pass for exact ones. */
  private static double slack(double first, double second) {
    double size = Math.max(Math.abs(first), Math.abs(second));
    return size < 0x1p52 ? 0 : size * 0x1p-46;
  }
}
