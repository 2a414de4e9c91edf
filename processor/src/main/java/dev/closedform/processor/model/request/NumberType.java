package dev.closedform.processor.model.request;

import dev.closedform.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The Java types of arguments and results. */
public enum NumberType {
  INT(int.class),
  LONG(long.class),
  BIG_INTEGER(BigInteger.class),
  RATIONAL(Rational.class),
  DOUBLE(double.class),
  BIG_DECIMAL(BigDecimal.class);

  private final Class<?> javaClass;

  NumberType(Class<?> javaClass) {
    this.javaClass = javaClass;
  }

  public Class<?> javaClass() {
    return javaClass;
  }

  /** Returns whether a result of the type is rounded, and so may be a real number. */
  public boolean rounds() {
    return this == DOUBLE || this == BIG_DECIMAL;
  }

  /** Returns whether every value of the type is an integer. */
  public boolean isIntegral() {
    return this == INT || this == LONG || this == BIG_INTEGER;
  }
}
