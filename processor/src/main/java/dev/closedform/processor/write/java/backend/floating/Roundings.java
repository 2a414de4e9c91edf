package dev.closedform.processor.write.java.backend.floating;

import dev.closedform.processor.write.java.syntax.Expression;
import org.jspecify.annotations.Nullable;

/** A count of roundings: a number, and perhaps an amount that only a call knows. */
record Roundings(double fixed, @Nullable Expression more) {
  static final Roundings NONE = of(0);

  static Roundings of(double fixed) {
    return new Roundings(fixed, null);
  }

  boolean isNone() {
    return fixed == 0 && more == null;
  }

  Roundings plus(double amount) {
    return new Roundings(fixed + amount, more);
  }

  Roundings plus(Roundings other) {
    return new Roundings(fixed + other.fixed, both(other));
  }

  /** Returns a count that is at least either. */
  Roundings covering(Roundings other) {
    return new Roundings(Math.max(fixed, other.fixed), both(other));
  }

  Expression code() {
    return more == null ? Expression.of(fixed) : more.plus(Expression.of(fixed));
  }

  private @Nullable Expression both(Roundings other) {
    return more == null || other.more == null
        ? (more == null ? other.more : more)
        : more.plus(other.more);
  }
}
