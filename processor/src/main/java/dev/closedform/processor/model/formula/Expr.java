package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import java.util.List;

/** A formula. Users' input and derived results share this tree, and so share one meaning. */
public sealed interface Expr {
  /** An exact number. */
  record Constant(Rational value) implements Expr {}

  /** A parameter or a summation index. */
  record Name(String name) implements Expr {}

  /** Unary minus. */
  record Negation(Expr operand) implements Expr {}

  /** Terms added up; a subtracted term is a {@link Negation}. */
  record Addition(List<Expr> terms) implements Expr {}

  /**
   * The product of the factors over the product of the divisors. The factorial of a negative
   * integer that is a factor of a divisor, or a positive power of one, makes the quotient 0.
   */
  record Product(List<Expr> factors, List<Expr> divisors) implements Expr {}

  /** A power with an integer exponent. */
  record Power(Expr base, Expr exponent) implements Expr {}

  /** A built-in function, applied. */
  record Call(Builtin function, List<Expr> arguments) implements Expr {}

  /** The sum over the integers between two limits, which may be fractions. */
  record Sum(String index, Expr lower, Expr upper, Expr summand) implements Expr {}

  /** An infinite limit of a sum or of a root search. */
  record Infinity(boolean positive) implements Expr {}

  /** One of two values; the other is not evaluated. */
  record Choice(Condition condition, Expr then, Expr otherwise) implements Expr {}

  /** A term of a named sequence, whose own parameters take the given arguments. */
  record SequenceTerm(String sequence, Expr index, List<Expr> arguments) implements Expr {}

  /** No value: evaluating it is an {@code ArithmeticException} with this reason. */
  record Undefined(String reason) implements Expr {}
}
