package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A formula as a constant plus rational multiples of other formulas, in reading order. Like terms
 * cancel, but one that may divide by zero stays, with the coefficient 0.
 */
public final class LinearCombination {
  private final Map<Expr, Rational> terms = new LinkedHashMap<>();
  private Rational constant = Rational.ZERO;

  private LinearCombination() {}

  public static LinearCombination of(Expr formula) {
    LinearCombination combination = new LinearCombination();
    combination.add(formula, Rational.ONE);
    combination
        .terms
        .entrySet()
        .removeIf(term -> term.getValue().signum() == 0 && !mayFail(term.getKey()));
    return combination;
  }

  /** Returns the formula with its numbers folded and its like terms collected. */
  public static Expr tidy(Expr formula) {
    return of(formula).toExpr();
  }

  public static Expr plus(Expr formula, long amount) {
    return tidy(Exprs.add(formula, Exprs.constant(amount)));
  }

  public static Expr minus(Expr left, Expr right) {
    return tidy(Exprs.subtract(left, right));
  }

  public static Expr times(Expr left, Expr right) {
    return tidy(Exprs.multiply(left, right));
  }

  /** Returns the value of a formula that tidies to a number. */
  public static Optional<Rational> number(Expr formula) {
    LinearCombination combination = of(formula);
    return combination.terms.isEmpty() ? Optional.of(combination.constant) : Optional.empty();
  }

  public Map<Expr, Rational> terms() {
    return terms;
  }

  public Rational constant() {
    return constant;
  }

  private void add(Expr node, Rational scale) {
    Budget.checkpoint();
    if (node instanceof Expr.Constant number) {
      constant = constant.add(scale.multiply(number.value()));
    } else if (node instanceof Expr.Negation negation) {
      add(negation.operand(), scale.negate());
    } else if (node instanceof Expr.Addition addition) {
      addition.terms().forEach(term -> add(term, scale));
    } else if (node instanceof Expr.Product product) {
      addProduct(product, scale);
    } else {
      addOther(node, scale);
    }
  }

  private void addProduct(Expr.Product product, Rational scale) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    Rational coefficient = scale;
    for (Expr factor : product.factors()) {
      coefficient = coefficient.multiply(of(factor).splitInto(above, below));
    }
    for (Expr divisor : product.divisors()) {
      LinearCombination parts = of(divisor);
      if (parts.terms.isEmpty() && parts.constant.signum() == 0) {
        terms.merge(new Expr.Undefined("division by zero"), Rational.ONE, Rational::add);
        return;
      }
      if (parts.terms.keySet().stream().anyMatch(LinearCombination::isPartial)) {
        // Its own divisors would become factors.
        below.add(parts.toExpr());
      } else {
        coefficient = coefficient.divide(parts.splitInto(below, above));
      }
    }
    if (below.isEmpty() && above.size() <= 1) {
      add(Exprs.quotient(above, below), coefficient);
    } else {
      terms.merge(Exprs.quotient(above, below), coefficient, Rational::add);
    }
  }

  /** Adds the factors of this combination to two lists, and returns the number that is left. */
  private Rational splitInto(List<Expr> above, List<Expr> below) {
    if (terms.isEmpty()) {
      return constant;
    }
    if (terms.size() > 1 || constant.signum() != 0 || terms.containsValue(Rational.ZERO)) {
      above.add(toExpr());
      return Rational.ONE;
    }
    Map.Entry<Expr, Rational> only = terms.entrySet().iterator().next();
    if (only.getKey() instanceof Expr.Product product) {
      product.factors().stream().filter(factor -> !factor.equals(Exprs.ONE)).forEach(above::add);
      below.addAll(product.divisors());
    } else {
      above.add(only.getKey());
    }
    return only.getValue();
  }

  private void addOther(Expr node, Rational scale) {
    Expr tidied = Rewriter.mapChildren(node, LinearCombination::tidy);
    boolean isArithmetic = tidied instanceof Expr.Power || tidied instanceof Expr.Call;
    if (isArithmetic
        && Rewriter.children(tidied).stream().allMatch(Expr.Constant.class::isInstance)) {
      add(fold(tidied), scale);
    } else if (tidied instanceof Expr.Power power && power.exponent().equals(Exprs.ONE)) {
      add(power.base(), scale);
    } else {
      terms.merge(tidied, scale, Rational::add);
    }
  }

  /** Returns whether a formula may divide by zero, or throw. */
  public static boolean mayFail(Expr formula) {
    return Rewriter.contains(formula, LinearCombination::isPartial);
  }

  private static boolean isPartial(Expr node) {
    if (node instanceof Expr.Product product) {
      return !product.divisors().stream().allMatch(LinearCombination::isNeverZero);
    }
    return node instanceof Expr.Undefined
        || (node instanceof Expr.Power power
            && !isNeverZero(power.base())
            && Unknowns.degree(power).isEmpty());
  }

  private static boolean isNeverZero(Expr node) {
    return (node instanceof Expr.Constant number && number.value().signum() != 0)
        || (node instanceof Expr.Call call && call.function() == Builtin.FACTORIAL)
        || (node instanceof Expr.Power power && isNeverZero(power.base()));
  }

  private static Expr fold(Expr numbers) {
    try {
      return Exprs.constant(DirectSum.evaluate(numbers, Map.of()));
    } catch (ArithmeticException e) {
      return new Expr.Undefined(Printer.print(numbers) + " is undefined");
    }
  }

  private Expr toExpr() {
    if (terms.isEmpty()) {
      return Exprs.constant(constant);
    }
    Optional<Expr> undefined =
        terms.keySet().stream().filter(Expr.Undefined.class::isInstance).findFirst();
    if (undefined.isPresent()) {
      return undefined.get();
    }
    List<Expr> added = new ArrayList<>();
    List<Expr> subtracted = new ArrayList<>();
    terms.forEach(
        (term, coefficient) -> {
          Expr multiple = multiple(coefficient.abs(), term);
          if (coefficient.signum() >= 0) {
            added.add(multiple);
          } else {
            subtracted.add(Exprs.negate(multiple));
          }
        });
    boolean constantLeads = added.isEmpty() && constant.signum() > 0;
    added.addAll(subtracted);
    added.add(constantLeads ? 0 : added.size(), Exprs.constant(constant));
    return Exprs.add(added);
  }

  private static Expr multiple(Rational coefficient, Expr term) {
    List<Expr> above =
        new ArrayList<>(List.of(Exprs.constant(Rational.of(coefficient.numerator()))));
    List<Expr> below =
        new ArrayList<>(List.of(Exprs.constant(Rational.of(coefficient.denominator()))));
    if (term instanceof Expr.Product product) {
      above.addAll(product.factors());
      below.addAll(product.divisors());
    } else {
      above.add(term);
    }
    return Exprs.quotient(above, below);
  }
}
