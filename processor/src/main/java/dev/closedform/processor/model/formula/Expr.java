package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A formula. Users' input and derived results share this tree, and so share one meaning. */
public sealed interface Expr {
  <R> R accept(Visitor<R> visitor);

  /** Returns the terms of an addition, or else this alone. */
  default List<Expr> terms() {
    return List.of(this);
  }

  /** Returns the factors of a product, or else this alone. */
  default List<Expr> factors() {
    return List.of(this);
  }

  /** Returns the divisors of a product. */
  default List<Expr> divisors() {
    return List.of();
  }

  /** Returns the value of a number as it stands, with or without a minus sign. */
  default @Nullable Rational literal() {
    return null;
  }

  /** Returns whether this is a sum, or a product over an index. */
  default boolean bindsIndex() {
    return false;
  }

  /** Returns whether this is a power with an integer exponent. */
  default boolean isPower() {
    return false;
  }

  /** Returns whether this is an infinite limit, of either sign. */
  default boolean isInfinite() {
    return false;
  }

  /** Returns whether this stands for a value that does not exist. */
  default boolean isUndefined() {
    return false;
  }

  /** Returns whether this is a call of one of some functions. */
  default boolean calls(Builtin... functions) {
    return false;
  }

  /** Returns whether there is a sum in this, or a product over an index. */
  default boolean hasSum() {
    return Rewriter.contains(this, Expr::bindsIndex);
  }

  /** Returns whether there is a real function or a solved series in this. */
  default boolean isReal() {
    return Rewriter.contains(
        this,
        node ->
            node instanceof Series
                || (node instanceof Call call && call.function().family() == Builtin.Family.REAL));
  }

  /** Returns whether there is a sum or a product with an infinite limit in this. */
  default boolean isEndless() {
    return Rewriter.find(this, Binder.class).stream().anyMatch(binder -> !binder.isFinite());
  }

  /** Returns whether there is a term of a sequence in this. */
  default boolean hasSequence() {
    return Rewriter.contains(this, SequenceTerm.class::isInstance);
  }

  /** One method for each kind of node, so that the compiler finds each walk that misses one. */
  interface Visitor<R> {
    R constant(Constant node);

    R name(Name node);

    R negation(Negation node);

    R addition(Addition node);

    R product(Product node);

    R power(Power node);

    R call(Call node);

    R sum(Sum node);

    R indexedProduct(IndexedProduct node);

    R series(Series node);

    R infinity(Infinity node);

    R choice(Choice node);

    R sequenceTerm(SequenceTerm node);

    R undefined(Undefined node);
  }

  /** An exact number. */
  record Constant(Rational value) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }

    @Override
    public Rational literal() {
      return value;
    }
  }

  /** A parameter or a summation index. */
  record Name(String name) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /** Unary minus. */
  record Negation(Expr operand) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negation(this);
    }

    @Override
    public @Nullable Rational literal() {
      Rational size = operand.literal();
      return size == null ? null : size.negate();
    }
  }

  /** Terms added up; a subtracted term is a {@link Negation}. */
  record Addition(List<Expr> terms) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.addition(this);
    }
  }

  /**
   * The product of the factors over the product of the divisors. The factorial of a negative
   * integer that is a factor of a divisor, or a positive power of one, makes the quotient 0.
   */
  record Product(List<Expr> factors, List<Expr> divisors) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.product(this);
    }
  }

  /**
   * A power, defined only at an integer exponent. For a result that rounds, the pipeline turns any
   * other into {@link Builtin#POW}.
   */
  record Power(Expr base, Expr exponent) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.power(this);
    }

    @Override
    public boolean isPower() {
      return true;
    }
  }

  /** A built-in function, applied. */
  record Call(Builtin function, List<Expr> arguments) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public boolean calls(Builtin... functions) {
      return Arrays.asList(functions).contains(function);
    }

    public Expr first() {
      return arguments.get(0);
    }

    public Expr last() {
      return arguments.get(arguments.size() - 1);
    }

    /** Returns what a function of the family {@code EXPANDED} stands for. */
    public Expr expansion() {
      return function.expand(arguments);
    }
  }

  /** What runs over the integers between two limits, which may be fractions. */
  sealed interface Binder extends Expr {
    String index();

    Expr lower();

    Expr upper();

    /** Returns the summand or the factor. */
    Expr body();

    /** Returns a node of the same kind. */
    Binder with(String index, Expr lower, Expr upper, Expr body);

    @Override
    default boolean bindsIndex() {
      return true;
    }

    /** Returns whether neither limit is infinite. */
    default boolean isFinite() {
      return !lower().equals(Infinity.NEGATIVE) && !upper().equals(Infinity.POSITIVE);
    }

    /** Returns the same with another body. */
    default Binder of(Expr other) {
      return with(index(), lower(), upper(), other);
    }

    /** Returns the body at one value of the index. */
    default Expr at(Expr value) {
      return Names.substitute(body(), Map.of(index(), value));
    }

    /** Returns the same, with an index that has none of some names. */
    default Binder avoiding(Set<String> taken) {
      String fresh = Names.fresh(index(), taken);
      return fresh.equals(index()) ? this : with(fresh, lower(), upper(), at(new Name(fresh)));
    }
  }

  /** A sum, which is 0 over an empty range. */
  record Sum(String index, Expr lower, Expr upper, Expr summand) implements Binder {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sum(this);
    }

    @Override
    public Expr body() {
      return summand;
    }

    @Override
    public Sum with(String index, Expr lower, Expr upper, Expr body) {
      return new Sum(index, lower, upper, body);
    }

    @Override
    public Sum of(Expr other) {
      return (Sum) Binder.super.of(other);
    }

    @Override
    public Sum avoiding(Set<String> taken) {
      return (Sum) Binder.super.avoiding(taken);
    }
  }

  /** A product over an index, which is 1 over an empty range. */
  record IndexedProduct(String index, Expr lower, Expr upper, Expr body) implements Binder {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.indexedProduct(this);
    }

    @Override
    public IndexedProduct with(String index, Expr lower, Expr upper, Expr body) {
      return new IndexedProduct(index, lower, upper, body);
    }
  }

  /**
   * In a solution, the sum of {@code weight(j)*u(j)} from j = 0 on, where u starts as the scale and
   * {@code u(j + 1) = u(j)*above(j)/below(j)}. The three polynomials come lowest degree first. It
   * is undefined where it diverges, or {@code below} has a root.
   */
  record Series(Expr scale, List<Expr> weight, List<Expr> above, List<Expr> below) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.series(this);
    }

    /** Returns the same as a user would write it. */
    public Expr asSum() {
      Name j = new Name(Names.fresh("j", Names.free(this)));
      Name i = new Name(Names.fresh("i", Names.free(this)));
      Expr ratio =
          Exprs.quotient(List.of(Exprs.polynomial(above, i)), List.of(Exprs.polynomial(below, i)));
      Expr term = new IndexedProduct(i.name(), Exprs.ZERO, Exprs.subtract(j, Exprs.ONE), ratio);
      return Exprs.multiply(
          scale,
          new Sum(
              j.name(),
              Exprs.ZERO,
              Infinity.POSITIVE,
              Exprs.multiply(Exprs.polynomial(weight, j), term)));
    }
  }

  /** An infinite limit of a sum or of a root search. */
  record Infinity(boolean positive) implements Expr {
    public static final Expr POSITIVE = new Infinity(true);
    public static final Expr NEGATIVE = new Infinity(false);

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.infinity(this);
    }

    @Override
    public boolean isInfinite() {
      return true;
    }
  }

  /** One of two values; the other is not evaluated. */
  record Choice(Condition condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }
  }

  /** A term of a named sequence, whose own parameters take the given arguments. */
  record SequenceTerm(String sequence, Expr index, List<Expr> arguments) implements Expr {
    /** Returns whether its index is rounded, as in a rule that divides. */
    public boolean isAtFraction() {
      return Rewriter.contains(index, node -> node.calls(Builtin.FLOOR, Builtin.CEIL));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequenceTerm(this);
    }
  }

  /** No value: evaluating it is an {@code ArithmeticException} with this reason. */
  record Undefined(String reason) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.undefined(this);
    }

    @Override
    public boolean isUndefined() {
      return true;
    }
  }
}
