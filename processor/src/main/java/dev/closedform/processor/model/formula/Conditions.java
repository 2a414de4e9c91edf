package dev.closedform.processor.model.formula;

import java.util.List;
import java.util.stream.Stream;

/** Builds conditions, with negations moved inside. */
public final class Conditions {

  private Conditions() {}

  public static Condition atLeast(Expr left, Expr right) {
    return new Condition.Comparison(left, Relation.AT_LEAST, right);
  }

  public static Condition atMost(Expr left, Expr right) {
    return new Condition.Comparison(left, Relation.AT_MOST, right);
  }

  public static Condition equal(Expr left, Expr right) {
    return new Condition.Comparison(left, Relation.EQUAL, right);
  }

  public static Condition less(Expr left, Expr right) {
    return new Condition.Comparison(left, Relation.LESS, right);
  }

  public static Condition between(Expr lower, Expr value, Expr upper) {
    return Exprs.all(List.of(atMost(lower, value), atMost(value, upper)));
  }

  /** Returns the parts of a conjunction, or else the condition alone. */
  public static List<Condition> conjuncts(Condition condition) {
    return condition instanceof Condition.All all ? all.parts() : List.of(condition);
  }

  public static boolean isReal(Condition condition) {
    return Rewriter.operands(condition).stream().anyMatch(Expr::isReal);
  }

  /** Returns the opposite condition. */
  public static Condition not(Condition condition) {
    if (condition instanceof Condition.Comparison comparison) {
      return new Condition.Comparison(
          comparison.left(), comparison.relation().opposite(), comparison.right());
    }
    if (condition instanceof Condition.All all) {
      return Exprs.any(all.parts().stream().map(Conditions::not).toList());
    }
    if (condition instanceof Condition.Any any) {
      return Exprs.all(any.parts().stream().map(Conditions::not).toList());
    }
    if (condition instanceof Condition.Congruence parity && parity.modulus() == 2) {
      return new Condition.Congruence(parity.value(), 2, 1 - parity.residue());
    }
    return condition instanceof Condition.Not not ? not.operand() : new Condition.Not(condition);
  }

  /** Returns the comparisons in a condition. */
  public static Stream<Condition.Comparison> comparisons(Condition condition) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().flatMap(Conditions::comparisons);
    }
    if (condition instanceof Condition.Any any) {
      return any.parts().stream().flatMap(Conditions::comparisons);
    }
    return condition instanceof Condition.Comparison comparison
        ? Stream.of(comparison)
        : Stream.empty();
  }

  public static Condition nonZero(Expr value) {
    return not(equal(value, Exprs.ZERO));
  }
}
