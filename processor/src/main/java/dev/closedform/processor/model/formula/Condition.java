package dev.closedform.processor.model.formula;

import java.util.List;

/** A test on the arguments. Conjunctions and disjunctions stop at the first part that decides. */
public sealed interface Condition {

  /** The empty conjunction. */
  Condition ALWAYS = new All(List.of());

  /** The empty disjunction. */
  Condition NEVER = new Any(List.of());

  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of condition. */
  interface Visitor<R> {
    R comparison(Comparison node);

    R all(All node);

    R any(Any node);

    R not(Not node);

    R congruence(Congruence node);

    R integerRoot(IntegerRoot node);
  }

  /** Two exact values, compared. */
  record Comparison(Expr left, Relation relation, Expr right) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comparison(this);
    }
  }

  /** Every part holds. */
  record All(List<Condition> parts) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.all(this);
    }
  }

  /** Some part holds. */
  record Any(List<Condition> parts) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.any(this);
    }
  }

  /** The operand does not hold. */
  record Not(Condition operand) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** An integer value leaves this residue, from {@code 0..modulus - 1}. */
  record Congruence(Expr value, int modulus, int residue) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.congruence(this);
    }
  }

  /**
   * The polynomial with these coefficients, lowest degree first, is zero at some integer between
   * the limits, which may be infinite. A zero polynomial is zero everywhere.
   */
  record IntegerRoot(List<Expr> coefficients, Expr lower, Expr upper) implements Condition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.integerRoot(this);
    }
  }
}
