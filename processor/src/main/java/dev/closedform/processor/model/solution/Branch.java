package dev.closedform.processor.model.solution;

import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.List;

/**
 * One case of a solution. The value is any formula with finite limits, and means what a user's
 * formula would: it may hold choices, and a sum in it is added term by term.
 */
public record Branch(Condition guard, Expr value, Role role) {
  /** Returns branches as one formula. */
  public static Expr asFormula(List<Branch> branches) {
    Expr formula = branches.get(branches.size() - 1).value();
    for (int i = branches.size() - 2; i >= 0; i--) {
      formula = new Expr.Choice(branches.get(i).guard(), branches.get(i).value(), formula);
    }
    return formula;
  }

  /** What a branch is for. */
  public enum Role {
    /** The result for ordinary arguments; there may be several, such as one for each parity. */
    GENERAL,
    /** A derived result for an empty range, a small argument or a special value. */
    SPECIAL,
    /** What a body returns without reaching its recurrence. */
    OUTSIDE,
    /** The definition itself, added term by term. */
    TERM_BY_TERM
  }

  /** Returns it for where a further test holds. */
  public Branch under(Condition test) {
    return new Branch(Exprs.all(List.of(test, guard)), value, role);
  }

  /** Returns it as no longer the result for ordinary arguments. */
  public Branch asSpecial() {
    return role == Role.GENERAL ? new Branch(guard, value, Role.SPECIAL) : this;
  }
}
