package dev.closedform.processor.write.plan;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.Sign;
import java.util.List;
import java.util.Optional;

/**
 * A value to compute. A polynomial here has integer coefficients and integer variables. Where a
 * step is undefined, or an arithmetic cannot be sure of it, the plan gives no answer.
 */
public sealed interface Step {

  <R> R accept(Visitor<R> visitor);

  /** Returns whether this is a given number as it stands. */
  default boolean is(long number) {
    return this instanceof Constant constant && constant.value().equals(Rational.of(number));
  }

  /** One method for each kind of step. */
  interface Visitor<R> {
    R constant(Constant step);

    R whole(Whole step);

    R argument(Argument step);

    R negation(Negation step);

    R addition(Addition step);

    R quotient(Quotient step);

    R power(Power step);

    R falling(Falling step);

    R harmonic(Harmonic step);

    R extreme(Extreme step);

    R floor(Floor step);

    R real(Real step);

    R product(Product step);

    R series(Series step);

    R endless(Endless step);

    R powerSum(PowerSum step);

    R fractional(Fractional step);

    R walk(Walk step);

    R stepping(Stepping step);

    R doubling(Doubling step);
  }

  /** A number. */
  record Constant(Rational value) implements Step {
    public static final Step ZERO = new Constant(Rational.ZERO);
    public static final Step ONE = new Constant(Rational.ONE);

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** An integer. */
  record Whole(Polynomial value, Sign sign) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whole(this);
    }
  }

  /** A parameter that need not be an integer. */
  record Argument(String name) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.argument(this);
    }
  }

  /** The operand with the other sign. */
  record Negation(Step operand) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }
  }

  /** Two or more terms. */
  record Addition(List<Step> terms) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.addition(this);
    }
  }

  /** The product of the factors over that of the divisors; either list may be empty. */
  record Quotient(List<Step> factors, List<Step> divisors) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quotient(this);
    }
  }

  /** A power, with what is known of the exponent's sign. */
  record Power(Step base, Polynomial exponent, Sign sign) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.power(this);
    }
  }

  /** A falling factorial, over {@code count!} for a binomial. A negative top gives no answer. */
  record Falling(Polynomial top, Polynomial count, boolean isBinomial) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.falling(this);
    }
  }

  /**
   * The harmonic number at one count, less that at another, which is 0 unless the order is small.
   */
  record Harmonic(Polynomial from, Polynomial count, Polynomial order) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.harmonic(this);
    }
  }

  /** The greater or the lesser of two values. */
  record Extreme(boolean isMaximum, Step left, Step right) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.extreme(this);
    }
  }

  /** The greatest integer that is not above a value. */
  record Floor(Step operand) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.floor(this);
    }
  }

  /**
   * A real function, which only floating arithmetics have.
   *
   * @param isNested whether the operand is real too, and so gains nothing from more precision
   */
  record Real(Kind kind, Step operand, boolean isNested) implements Step {
    /** EXPM1 is the exponential less 1, and PI has no use for its operand. */
    public enum Kind {
      PI,
      EXP,
      EXPM1,
      LOG,
      SQRT,
      SIN,
      COS,
      ATAN
    }

    public Real with(Kind otherKind, Step otherOperand) {
      return new Real(otherKind, otherOperand, isNested);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.real(this);
    }
  }

  /** The product of a factor over a loop. */
  record Product(Loop loop, Step factor) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.product(this);
    }
  }

  /**
   * The sum of {@code term*weight} over a loop. The term starts as given, and each turn but the
   * last multiplies it by {@code base*ratio}. The base does not depend on the index.
   */
  record Series(Loop loop, Step start, Step base, Step ratio, Step weight) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.series(this);
    }
  }

  /**
   * A hypergeometric series that starts with 1, by the coefficients of its weight and its ratio.
   */
  record Endless(List<Step> weight, List<Step> above, List<Step> below) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.endless(this);
    }
  }

  /** The sum of x^-order from a first x on, in steps of 1, below an end if there is one. */
  record PowerSum(Step order, Step from, Optional<Step> end) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.powerSum(this);
    }
  }

  /**
   * A value after a loop, each turn of which takes x to {@code (p*x + q)/(r*x + s)}.
   *
   * @param forms p, q, r and s, and then the same two for each further form that must not be zero
   */
  record Fractional(Loop loop, Step initial, List<Step> forms, Step determinant) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fractional(this);
    }
  }

  /** The sum of some terms, over the one at an index that {@link PlanStatement.Peak} found. */
  record Walk(WalkedTerms terms, String peak) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.walk(this);
    }
  }

  /** One entry of a state after a loop, each turn of which gives every entry by its row. */
  record Stepping(Loop loop, List<Step> initial, List<Row> rows, Step divisor, int entry)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stepping(this);
    }
  }

  /**
   * Term {@code index}, which is not negative, of a sequence with these first terms. With r of
   * them, term n + r is the sum of {@code coefficients[i]} times term n + i.
   */
  record Doubling(Polynomial index, List<Step> initial, List<Step> coefficients) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.doubling(this);
    }
  }
}
