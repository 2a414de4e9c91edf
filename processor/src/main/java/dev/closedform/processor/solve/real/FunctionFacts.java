package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.runtime.Result;
import dev.closedform.runtime.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is true of the value of a function wherever it has one, said in comparisons. */
final class FunctionFacts {
  private static final Rational PRECISION = Rational.of(1L << 40);

  private FunctionFacts() {}

  static Condition of(Expr part) {
    if (Names.free(part).isEmpty() && !part.hasSequence() && !part.hasSum() && !part.isInfinite()) {
      return enclosure(part);
    }
    List<Expr> x = Rewriter.children(part);
    if (part.calls(Builtin.EXP)) {
      return growth(part, x.get(0));
    }
    if (part.calls(Builtin.LOG)) {
      return sameSign(part, Exprs.subtract(x.get(0), Exprs.ONE));
    }
    if (part.calls(Builtin.SIN, Builtin.COS)) {
      return Conditions.between(Exprs.constant(-1), part, Exprs.ONE);
    }
    if (part.calls(Builtin.SQRT)) {
      return power(part, x.get(0), Exprs.ONE);
    }
    if (part.calls(Builtin.POW) || part.isPower()) {
      return power(part, x.get(0), x.get(1));
    }
    if (part.calls(Builtin.GAMMA)) {
      return Exprs.any(List.of(positive(part), Conditions.less(x.get(0), Exprs.ZERO)));
    }
    return Condition.ALWAYS;
  }

  /** A linear polynomial has its one root between the limits. */
  static List<Condition> of(Condition.IntegerRoot test) {
    List<Expr> coefficients = test.coefficients();
    Rational slope =
        coefficients.size() == 2
            ? LinearCombination.number(coefficients.get(1)).orElse(Rational.ZERO)
            : Rational.ZERO;
    List<Condition> bounds = new ArrayList<>();
    if (slope.signum() != 0) {
      Expr root = Exprs.divide(coefficients.get(0), Exprs.constant(slope.negate()));
      if (!test.lower().equals(Expr.Infinity.NEGATIVE)) {
        bounds.add(Conditions.atLeast(root, test.lower()));
      }
      if (!test.upper().equals(Expr.Infinity.POSITIVE)) {
        bounds.add(Conditions.atMost(root, test.upper()));
      }
    }
    return bounds;
  }

  private static Condition enclosure(Expr constant) {
    try {
      Value scaled =
          RealValue.evaluate(constant, Map.of()).times(Value.of(PRECISION)).plus(Value.of(1, 3));
      Rational floor = Result.asRational().of(Value.floor(scaled));
      return Conditions.between(
          Exprs.constant(floor.subtract(Rational.ONE).divide(PRECISION)),
          constant,
          Exprs.constant(floor.add(Rational.ONE).divide(PRECISION)));
    } catch (ArithmeticException unknown) {
      Budget.checkpoint();
      return Condition.ALWAYS;
    }
  }

  private static Condition power(Expr part, Expr base, Expr exponent) {
    Condition ofPositive = growth(part, Exprs.multiply(Exprs.subtract(base, Exprs.ONE), exponent));
    Condition ofNegative =
        Exprs.all(List.of(Conditions.less(base, Exprs.ZERO), Conditions.nonZero(part)));
    return Exprs.any(List.of(Conditions.equal(base, Exprs.ZERO), ofNegative, ofPositive));
  }

  /** A positive value, which is above 1 exactly if another is positive. */
  private static Condition growth(Expr part, Expr rate) {
    return Exprs.all(List.of(positive(part), sameSign(Exprs.subtract(part, Exprs.ONE), rate)));
  }

  private static Condition sameSign(Expr left, Expr right) {
    return Exprs.any(
        Stream.of(Relation.GREATER, Relation.LESS, Relation.EQUAL)
            .map(
                relation ->
                    Exprs.all(
                        List.of(
                            new Condition.Comparison(left, relation, Exprs.ZERO),
                            new Condition.Comparison(right, relation, Exprs.ZERO))))
            .toList());
  }

  private static Condition positive(Expr value) {
    return Conditions.less(Exprs.ZERO, value);
  }
}
