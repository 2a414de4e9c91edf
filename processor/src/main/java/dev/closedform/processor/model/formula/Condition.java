package dev.closedform.processor.model.formula;

import java.util.List;

/** A test on the arguments. Conjunctions and disjunctions stop at the first part that decides. */
public sealed interface Condition {
  /** The empty conjunction. */
  Condition ALWAYS = new All(List.of());

  /** Two exact values, compared. */
  record Comparison(Expr left, Relation relation, Expr right) implements Condition {}

  /** Every part holds. */
  record All(List<Condition> parts) implements Condition {}

  /** Some part holds. */
  record Any(List<Condition> parts) implements Condition {}

  /** The operand does not hold. */
  record Not(Condition operand) implements Condition {}

  /** An integer value leaves this residue, from {@code 0..modulus - 1}. */
  record Congruence(Expr value, int modulus, int residue) implements Condition {}

  /**
   * The polynomial with these coefficients, lowest degree first, is zero at some integer between
   * the limits, which may be infinite. A zero polynomial is zero everywhere.
   */
  record IntegerRoot(List<Expr> coefficients, Expr lower, Expr upper) implements Condition {}
}
