package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Value;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A real value or the lack of one, for comparisons that are rigorous where they say "differs".
 *
 * @param value absent if it is undefined
 */
public record RealNumber(Optional<Value> value) {
  private static final MathContext SHOWN = new MathContext(20);

  /**
   * Evaluates far enough to know whether there is a value; returns nothing if that is not decided.
   */
  public static Optional<RealNumber> of(Supplier<Value> evaluation) {
    try {
      Value value = evaluation.get();
      // Unlike a zero or a rounding, a comparison with an odd number is all but always decided.
      value.compare(Value.of(-1_000_003, 7_919));
      return Optional.of(new RealNumber(Optional.of(value)));
    } catch (ArithmeticException failure) {
      return RealValue.isUndecided(failure)
          ? Optional.empty()
          : Optional.of(new RealNumber(Optional.empty()));
    }
  }

  /**
   * Returns true only if one is defined and the other not, or they are farther apart than a
   * tolerance.
   */
  public boolean differs(RealNumber other, Value tolerance) {
    if (value.isEmpty() || other.value.isEmpty()) {
      return value.isPresent() != other.value.isPresent();
    }
    Value difference = value.get().minus(other.value.get());
    try {
      return difference.compare(tolerance) > 0 || difference.compare(tolerance.negate()) < 0;
    } catch (ArithmeticException undecided) {
      Budget.checkpoint();
      return false;
    }
  }

  /** Writes a fraction, or else enough digits to tell this from another. */
  public String describe(RealNumber other) {
    MathContext context = SHOWN;
    while (context.getPrecision() < 200 && describe(context).equals(other.describe(context))) {
      context = new MathContext(2 * context.getPrecision());
    }
    return describe(context);
  }

  private String describe(MathContext context) {
    if (value.isEmpty()) {
      return "undefined";
    }
    Optional<Rational> exact = PartialValues.of(() -> Result.asRational().of(value.get()));
    try {
      return exact.isPresent()
          ? PartialValues.describe(exact)
          : Result.asBigDecimal(context).of(value.get()) + "...";
    } catch (ArithmeticException undecided) {
      return "about 0";
    }
  }
}
