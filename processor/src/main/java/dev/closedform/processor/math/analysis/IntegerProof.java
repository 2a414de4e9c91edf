package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Proves that a formula is an integer: by its operands if it can, and else multiplied out. */
record IntegerProof(Knowledge knowledge) implements Expr.Visitor<Boolean> {
  private static final int LARGEST_GRID = 50_000;

  @Override
  public Boolean constant(Expr.Constant node) {
    return node.value().isInteger();
  }

  @Override
  public Boolean name(Expr.Name node) {
    return knowledge.isDeclaredInteger(node.name());
  }

  @Override
  public Boolean negation(Expr.Negation node) {
    return node.operand().accept(this);
  }

  @Override
  public Boolean addition(Expr.Addition node) {
    return all(node.terms()) || multipliedOut(node);
  }

  @Override
  public Boolean product(Expr.Product node) {
    return (node.divisors().isEmpty() && all(node.factors()))
        || node.factors().stream().anyMatch(Expr::isUndefined)
        || multipliedOut(node)
        || ConsecutiveFactors.divideEvenly(node, knowledge);
  }

  @Override
  public Boolean power(Expr.Power node) {
    return node.base().accept(this)
        && (Rational.of(-1).equals(node.base().literal()) || knowledge.isNatural(node.exponent()));
  }

  @Override
  public Boolean call(Expr.Call node) {
    return switch (node.function().results()) {
      case INTEGERS -> true;
      case ANY -> false;
      case AS_ARGUMENTS -> Operand.of(node).stream().allMatch(this::keepsIntegers);
    };
  }

  @Override
  public Boolean sum(Expr.Sum node) {
    return hasIntegerBody(node);
  }

  @Override
  public Boolean indexedProduct(Expr.IndexedProduct node) {
    return hasIntegerBody(node);
  }

  private boolean hasIntegerBody(Expr.Binder node) {
    return node.isFinite()
        && knowledge.inside(node, (renamed, inner) -> inner.isInteger(renamed.body()));
  }

  @Override
  public Boolean series(Expr.Series node) {
    return false;
  }

  @Override
  public Boolean infinity(Expr.Infinity node) {
    return false;
  }

  @Override
  public Boolean choice(Expr.Choice node) {
    return knowledge.assume(node.condition()).isInteger(node.then())
        && knowledge.assume(Conditions.not(node.condition())).isInteger(node.otherwise());
  }

  @Override
  public Boolean sequenceTerm(Expr.SequenceTerm node) {
    return false;
  }

  @Override
  public Boolean undefined(Expr.Undefined node) {
    return true;
  }

  private boolean all(List<Expr> formulas) {
    for (Expr formula : formulas) {
      if (!formula.accept(this)) {
        return false;
      }
    }
    return true;
  }

  private boolean keepsIntegers(Operand argument) {
    return argument.need() == Operand.Need.LENGTH
        ? knowledge.isNatural(argument.formula())
        : argument.need().isInteger() || argument.formula().accept(this);
  }

  /** A quotient by more than a number is one part, unless it cancels. */
  private boolean multipliedOut(Expr formula) {
    Polynomials view = new Polynomials();
    Polynomial polynomial = view.polynomial(formula);
    if (isInteger(polynomial, view)) {
      return true;
    }
    boolean divides =
        polynomial.variables().stream().anyMatch(name -> !view.part(name).divisors().isEmpty());
    if (!divides || !Names.decidingCases(formula).isEmpty()) {
      return false;
    }
    try {
      RationalFunction cancelled = view.fraction(formula);
      return cancelled.isPolynomial() && isInteger(cancelled.numerator(), view);
    } catch (ArithmeticException dividesByZero) {
      return false;
    }
  }

  private boolean isInteger(Polynomial polynomial, Polynomials view) {
    for (String variable : polynomial.variables()) {
      Expr part = view.part(variable);
      if (!(part.divisors().isEmpty()
          ? part.accept(this)
          : ConsecutiveFactors.divideEvenly(part, knowledge))) {
        return false;
      }
    }
    return takesIntegerValues(polynomial, view);
  }

  /**
   * A polynomial is an integer at all integers if it is at 0 up to its degree in each variable
   * (Pólya). A power of a number needs only the residues that it can leave.
   */
  private boolean takesIntegerValues(Polynomial polynomial, Polynomials view) {
    if (polynomial.isIntegral()) {
      return true;
    }
    BigInteger denominator = polynomial.content().denominator();
    List<Polynomial> values = List.of(polynomial);
    for (String variable : polynomial.variables()) {
      List<Polynomial> next = new ArrayList<>();
      for (BigInteger point :
          points(view.part(variable), polynomial.degree(variable), denominator)) {
        Budget.checkpoint();
        Map<String, Polynomial> at = Map.of(variable, Polynomial.of(Rational.of(point)));
        values.forEach(value -> next.add(value.substitute(at)));
        if (next.size() > LARGEST_GRID) {
          return false;
        }
      }
      values = next;
    }
    return values.stream().allMatch(value -> value.constantTerm().isInteger());
  }

  private Collection<BigInteger> points(Expr part, int degree, BigInteger modulus) {
    if (part instanceof Expr.Power power && power.base().literal() != null) {
      Set<BigInteger> residues = new LinkedHashSet<>();
      // An exponent such as 2n + 1 takes only every second value, from 1 on.
      LinearCombination exponent = LinearCombination.of(power.exponent());
      boolean isInNames =
          exponent.terms().keySet().stream()
              .allMatch(term -> term instanceof Expr.Name && term.accept(this));
      Rational stride =
          exponent.terms().values().stream().reduce(Rational.ZERO, Polynomial::commonDivisor);
      boolean isStrided =
          isInNames && stride.signum() > 0 && stride.isInteger() && exponent.constant().isInteger();
      BigInteger step = isStrided ? stride.numerator() : BigInteger.ONE;
      BigInteger number = power.base().literal().numerator();
      BigInteger residue = number.modPow(exponent.constant().floor().mod(step), modulus);
      while (residues.size() <= LARGEST_GRID && residues.add(residue)) {
        residue = residue.multiply(number.modPow(step, modulus)).mod(modulus);
      }
      return residues;
    }
    return IntStream.rangeClosed(0, degree).mapToObj(BigInteger::valueOf).toList();
  }
}
