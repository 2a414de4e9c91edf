package dev.closedform.processor.model.formula;

import dev.closedform.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Builds formulas without redundant nodes. No builder changes where a formula is defined. */
public final class Exprs {
  /** The number 0. */
  public static final Expr ZERO = constant(0);

  /** The number 1. */
  public static final Expr ONE = constant(1);

  private Exprs() {}

  /** Returns an integer. */
  public static Expr constant(long value) {
    return constant(Rational.of(value));
  }

  /** Returns a number. */
  public static Expr constant(Rational value) {
    return new Expr.Constant(value);
  }

  /** Returns a name. */
  public static Expr name(String name) {
    return new Expr.Name(name);
  }

  /** Returns a function call. */
  public static Expr call(Builtin function, Expr... arguments) {
    return new Expr.Call(function, List.of(arguments));
  }

  /** Returns the operand with the other sign. */
  public static Expr negate(Expr operand) {
    if (operand instanceof Expr.Negation negation) {
      return negation.operand();
    }
    return operand.equals(ZERO) ? ZERO : new Expr.Negation(operand);
  }

  /** Returns the sum of the terms. */
  public static Expr add(Expr... terms) {
    return add(List.of(terms));
  }

  /** Returns the sum of the terms. */
  public static Expr add(List<Expr> terms) {
    List<Expr> flat = new ArrayList<>();
    for (Expr term : terms) {
      if (!term.equals(ZERO)) {
        flat.addAll(term.terms());
      }
    }
    if (flat.size() <= 1) {
      return flat.isEmpty() ? ZERO : flat.get(0);
    }
    return new Expr.Addition(List.copyOf(flat));
  }

  /** Returns {@code left - right}. */
  public static Expr subtract(Expr left, Expr right) {
    return add(left, negate(right));
  }

  /** Returns the product of the factors. */
  public static Expr multiply(Expr... factors) {
    return quotient(List.of(factors), List.of());
  }

  /** Returns the product of the factors over the product of the divisors. */
  public static Expr quotient(List<Expr> factors, List<Expr> divisors) {
    List<Expr> above = factors.stream().filter(factor -> !factor.equals(ONE)).toList();
    List<Expr> below = divisors.stream().filter(divisor -> !divisor.equals(ONE)).toList();
    if (above.isEmpty()) {
      above = List.of(ONE);
    }
    return above.size() == 1 && below.isEmpty() ? above.get(0) : new Expr.Product(above, below);
  }

  /** Returns a quotient. */
  public static Expr divide(Expr above, Expr below) {
    return quotient(List.of(above), List.of(below));
  }

  /** Returns a power. */
  public static Expr power(Expr base, Expr exponent) {
    return exponent.equals(ONE) ? base : new Expr.Power(base, exponent);
  }

  /** Returns the sum of {@code coefficients[i] * term(variable + i)}, highest shift first. */
  public static Expr applied(List<Expr> coefficients, String variable, UnaryOperator<Expr> term) {
    List<Expr> terms = new ArrayList<>();
    for (int i = coefficients.size() - 1; i >= 0; i--) {
      Expr shifted = term.apply(add(name(variable), constant(i)));
      if (coefficients.get(i) instanceof Expr.Negation negation) {
        terms.add(negate(multiply(negation.operand(), shifted)));
      } else if (!coefficients.get(i).equals(ZERO)) {
        terms.add(multiply(coefficients.get(i), shifted));
      }
    }
    return add(terms);
  }

  /** Returns the conjunction of the parts. */
  public static Condition all(List<Condition> parts) {
    List<Condition> flat = new ArrayList<>();
    for (Condition part : parts) {
      flat.addAll(Conditions.conjuncts(part));
    }
    return flat.size() == 1 ? flat.get(0) : new Condition.All(List.copyOf(flat));
  }

  /** Returns the disjunction of the parts. */
  public static Condition any(List<Condition> parts) {
    List<Condition> flat = new ArrayList<>();
    for (Condition part : parts) {
      flat.addAll(part instanceof Condition.Any any ? any.parts() : List.of(part));
    }
    return flat.size() == 1 ? flat.get(0) : new Condition.Any(List.copyOf(flat));
  }

  /** Returns the polynomial with these coefficients, which come lowest degree first. */
  public static Expr polynomial(List<Expr> coefficients, Expr unknown) {
    List<Expr> terms = new ArrayList<>();
    for (int degree = coefficients.size() - 1; degree >= 0; degree--) {
      Expr power = degree == 0 ? ONE : power(unknown, constant(degree));
      if (!coefficients.get(degree).equals(ZERO)) {
        terms.add(multiply(coefficients.get(degree), power));
      }
    }
    return add(terms);
  }
}
