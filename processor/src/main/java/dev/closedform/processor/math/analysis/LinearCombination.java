package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.model.formula.ArithmeticVisitor;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.RealValue;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.runtime.Result;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A formula as a constant plus rational multiples of other formulas, in reading order. Like terms
 * cancel, but one that may divide by zero stays, with the coefficient 0.
 */
public final class LinearCombination {
  private static final int SHORT_BITS = 10;

  private final Map<Expr, Rational> terms = new LinkedHashMap<>();
  private Rational constant = Rational.ZERO;

  private LinearCombination() {}

  public static LinearCombination of(Expr formula) {
    LinearCombination combination = new LinearCombination().add(formula, Rational.ONE);
    combination
        .terms
        .entrySet()
        .removeIf(
            term -> term.getValue().signum() == 0 && !Definedness.mayDivideByZero(term.getKey()));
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

  public static Expr call(Builtin function, Expr argument) {
    return tidy(Exprs.call(function, argument));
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

  private LinearCombination add(Expr node, Rational scale) {
    Budget.checkpoint();
    return node.accept(new Adder(scale));
  }

  private LinearCombination addTerm(Expr term, Rational coefficient) {
    terms.merge(term, coefficient, Rational::add);
    return this;
  }

  private LinearCombination addProduct(Expr.Product product, Rational scale) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    Rational coefficient = scale;
    for (Expr factor : product.factors()) {
      coefficient = coefficient.multiply(of(factor).splitInto(above, below));
    }
    for (Expr divisor : product.divisors()) {
      LinearCombination parts = of(divisor);
      if (parts.terms.isEmpty() && parts.constant.signum() == 0) {
        return addTerm(new Expr.Undefined("division by zero"), Rational.ONE);
      }
      if (parts.terms.keySet().stream().anyMatch(Definedness::mayDivideByZero)) {
        // Its own divisors would become factors.
        below.add(parts.toExpr());
      } else {
        coefficient = coefficient.divide(parts.splitInto(below, above));
      }
    }
    Expr rest = Exprs.quotient(above, below);
    return below.isEmpty() && above.size() <= 1
        ? add(rest, coefficient)
        : addTerm(rest, coefficient);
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
    only.getKey().factors().stream()
        .filter(factor -> !factor.equals(Exprs.ONE))
        .forEach(above::add);
    below.addAll(only.getKey().divisors());
    return only.getValue();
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
    above.addAll(term.factors());
    below.addAll(term.divisors());
    return Exprs.quotient(above, below);
  }

  /** Returns the value of a real function at short numbers, if it is one such as log(1). */
  private static Optional<Rational> plainlyRational(Expr call) {
    boolean isShort =
        Rewriter.children(call).stream()
            .map(argument -> Objects.requireNonNull(argument.literal()))
            .allMatch(x -> x.numerator().bitLength() <= SHORT_BITS);
    try {
      return isShort
          ? Optional.of(Result.asRational().of(RealValue.evaluate(call, Map.of())))
          : Optional.empty();
    } catch (ArithmeticException notRational) {
      return Optional.empty();
    }
  }

  /** Adds a multiple of a node. */
  private final class Adder implements ArithmeticVisitor<LinearCombination> {
    private final Rational scale;

    Adder(Rational scale) {
      this.scale = scale;
    }

    @Override
    public LinearCombination constant(Expr.Constant node) {
      constant = constant.add(scale.multiply(node.value()));
      return LinearCombination.this;
    }

    @Override
    public LinearCombination negation(Expr.Negation node) {
      return add(node.operand(), scale.negate());
    }

    @Override
    public LinearCombination addition(Expr.Addition node) {
      node.terms().forEach(term -> add(term, scale));
      return LinearCombination.this;
    }

    @Override
    public LinearCombination product(Expr.Product node) {
      return addProduct(node, scale);
    }

    @Override
    public LinearCombination power(Expr.Power node) {
      return tidy(node.exponent()).equals(Exprs.ONE) ? add(node.base(), scale) : folded(node);
    }

    @Override
    public LinearCombination call(Expr.Call node) {
      return folded(node);
    }

    @Override
    public LinearCombination opaque(Expr node) {
      return addTerm(Rewriter.mapChildren(node, LinearCombination::tidy), scale);
    }

    /** The factorial of a negative number stays, because in a divisor it has a meaning. */
    private LinearCombination folded(Expr node) {
      Expr tidied = Rewriter.mapChildren(node, LinearCombination::tidy);
      if (!Rewriter.children(tidied).stream().allMatch(child -> child.literal() != null)) {
        return addTerm(tidied, scale);
      }
      // The result type decides later whether a fractional power is real or undefined.
      if (tidied instanceof Expr.Power power
          && !Objects.requireNonNull(power.exponent().literal()).isInteger()) {
        return addTerm(tidied, scale);
      }
      if (tidied.isReal()) {
        return plainlyRational(tidied)
            .map(value -> constant(new Expr.Constant(value)))
            .orElseGet(() -> addTerm(tidied, scale));
      }
      try {
        return constant(new Expr.Constant(DirectSum.evaluate(tidied, Map.of())));
      } catch (ArithmeticException e) {
        return addTerm(
            tidied.calls(Builtin.FACTORIAL)
                ? tidied
                : new Expr.Undefined(Printer.print(tidied) + " is undefined"),
            scale);
      }
    }
  }
}
