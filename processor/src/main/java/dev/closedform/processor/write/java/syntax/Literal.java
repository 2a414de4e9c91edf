package dev.closedform.processor.write.java.syntax;

import java.util.List;

/** A number. */
final class Literal extends Expression {
  private final Number value;

  Literal(Class<?> type, Number value) {
    super(type, List.of());
    this.value = value;
  }

  @Override
  public Number number() {
    return value;
  }

  @Override
  public boolean isNegated() {
    return value.doubleValue() < 0;
  }

  @Override
  public Expression negate() {
    return type() == double.class ? of(-value.doubleValue()) : of(-value.longValue()).to(type());
  }

  @Override
  String label() {
    if (type() != double.class) {
      return grouped(value.longValue()) + (type() == long.class ? "L" : "");
    }
    // Hexadecimal is exact, and the same under every JDK.
    double number = value.doubleValue();
    boolean isShort = Math.abs(number) < 1e6 && number * 64 == Math.rint(number * 64);
    return isShort ? Double.toString(number) : Double.toHexString(number).replace(".0p", "p");
  }

  @Override
  int precedence() {
    return isNegated() ? UNARY : PRIMARY;
  }

  @Override
  void print(Sink sink) {
    sink.text(label());
  }

  private static String grouped(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    int start = number < 0 ? 1 : 0;
    for (int at = digits.length() - 3; at > start && digits.length() > start + 4; at -= 3) {
      digits.insert(at, '_');
    }
    return digits.toString();
  }
}
