package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The ways in which a formula can be undefined. They are kept apart from its value, which may
 * cancel.
 */
public final class Definedness implements Expr.Visitor<Definedness> {
  private final List<Condition> tests = new ArrayList<>();
  private final List<Expr> integers = new ArrayList<>();

  /** Whether the tests and the integers tell all. */
  private boolean isDescribed = true;

  private boolean divides;

  private Definedness() {}

  /**
   * Returns whether a formula may be undefined although each exact function's arguments are in its
   * domain.
   */
  public static boolean mayDivideByZero(Expr formula) {
    return of(formula).divides;
  }

  static Definedness of(Expr formula) {
    return formula.accept(new Definedness());
  }

  Optional<List<Condition>> tests(Knowledge knowledge) {
    return isDescribed && integers.stream().allMatch(knowledge::isInteger)
        ? Optional.of(tests)
        : Optional.empty();
  }

  @Override
  public Definedness constant(Expr.Constant node) {
    return this;
  }

  @Override
  public Definedness name(Expr.Name node) {
    return this;
  }

  @Override
  public Definedness negation(Expr.Negation node) {
    return operands(node);
  }

  @Override
  public Definedness addition(Expr.Addition node) {
    return operands(node);
  }

  @Override
  public Definedness product(Expr.Product node) {
    operands(node);
    for (Expr divisor : node.divisors()) {
      if (!isNeverZero(divisor)) {
        divides = true;
        tests.add(against(divisor, Relation.EQUAL));
      }
    }
    return this;
  }

  @Override
  public Definedness power(Expr.Power node) {
    operands(node);
    if (!isNeverZero(node.base()) && !isPlainlyNatural(node.exponent())) {
      divides = true;
      tests.add(
          Exprs.all(
              List.of(
                  against(node.base(), Relation.EQUAL), against(node.exponent(), Relation.LESS))));
    }
    return this;
  }

  @Override
  public Definedness call(Expr.Call node) {
    operands(node);
    for (Condition outside : outsideRealDomain(node)) {
      if (!Names.free(outside).isEmpty() || Conditions.isReal(outside) || mayHold(outside)) {
        divides = true;
        tests.add(outside);
      }
    }
    return this;
  }

  private static List<Condition> outsideRealDomain(Expr.Call node) {
    return switch (node.function()) {
      case SQRT -> List.of(against(node.first(), Relation.LESS));
      case LOG, POW, GAMMA, DIGAMMA -> List.of(against(node.first(), Relation.AT_MOST));
      case ZETA ->
          List.of(
              Conditions.equal(node.first(), Exprs.ONE),
              against(node.arguments().size() > 1 ? node.last() : Exprs.ONE, Relation.AT_MOST));
      default -> List.of();
    };
  }

  private static boolean mayHold(Condition constant) {
    try {
      return !Rewriter.operands(constant).stream().allMatch(Polynomials::isPiecewise)
          || DirectSum.holds(constant, Map.of());
    } catch (ArithmeticException undefined) {
      return true;
    }
  }

  @Override
  public Definedness indexedProduct(Expr.IndexedProduct node) {
    return undescribed(node);
  }

  @Override
  public Definedness series(Expr.Series node) {
    divides = true;
    return undescribed(node);
  }

  @Override
  public Definedness sum(Expr.Sum node) {
    return undescribed(node);
  }

  @Override
  public Definedness infinity(Expr.Infinity node) {
    divides = true;
    return undescribed(node);
  }

  @Override
  public Definedness choice(Expr.Choice node) {
    return undescribed(node);
  }

  @Override
  public Definedness sequenceTerm(Expr.SequenceTerm node) {
    return undescribed(node);
  }

  @Override
  public Definedness undefined(Expr.Undefined node) {
    divides = true;
    return undescribed(node);
  }

  private Definedness operands(Expr node) {
    for (Operand operand : Operand.of(node)) {
      Expr child = operand.formula();
      child.accept(this);
      if (operand.need().isInteger()) {
        integers.add(child);
      }
      if ((operand.need() == Operand.Need.NATURAL || operand.need() == Operand.Need.LENGTH)
          && !isPlainlyNatural(child)) {
        tests.add(against(child, Relation.LESS));
      }
    }
    return this;
  }

  private Definedness undescribed(Expr node) {
    isDescribed = false;
    return operands(node);
  }

  private static boolean isNeverZero(Expr node) {
    Rational number = node.literal();
    return (number != null && number.signum() != 0)
        || node.calls(Builtin.FACTORIAL, Builtin.EXP, Builtin.GAMMA, Builtin.PI)
        || (node instanceof Expr.Power power && isNeverZero(power.base()));
  }

  private static boolean isPlainlyNatural(Expr node) {
    Rational number = node.literal();
    return number != null && number.isInteger() && number.signum() >= 0;
  }

  private static Condition against(Expr value, Relation relation) {
    return new Condition.Comparison(value, relation, Exprs.ZERO);
  }
}
