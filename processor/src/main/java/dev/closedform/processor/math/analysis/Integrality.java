package dev.closedform.processor.math.analysis;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Proves that a formula is an integer, and so that a division of integers leaves no remainder. */
public final class Integrality {
  private static final int LARGEST_GRID = 50_000;

  private Integrality() {}

  /** Returns true only if the formula is an integer wherever it is defined and the facts hold. */
  public static boolean prove(Expr formula, Facts facts) {
    Unknowns unknowns = new Unknowns();
    Polynomial polynomial = unknowns.polynomial(formula);
    boolean hasIntegerParts =
        polynomial.variables().stream().allMatch(name -> provePart(unknowns.part(name), facts));
    return (hasIntegerParts && takesIntegerValues(polynomial, unknowns))
        || (formula instanceof Expr.Product && ConsecutiveFactors.divideEvenly(formula, facts));
  }

  private static boolean provePart(Expr part, Facts facts) {
    if (part instanceof Expr.Name name) {
      return facts.isInteger(name.name());
    }
    if (part instanceof Expr.Product) {
      return ConsecutiveFactors.divideEvenly(part, facts);
    }
    if (part instanceof Expr.Power power) {
      return prove(power.base(), facts)
          && (power.base().equals(Exprs.constant(-1)) || facts.proveNatural(power.exponent()));
    }
    if (part instanceof Expr.Sum whole) {
      return facts.inside(whole, (sum, inner) -> prove(sum.summand(), inner));
    }
    if (part instanceof Expr.Choice choice) {
      return prove(choice.then(), facts.assume(choice.condition()))
          && prove(choice.otherwise(), facts.assume(Conditions.not(choice.condition())));
    }
    if (part instanceof Expr.Call call) {
      return switch (call.function()) {
        case FLOOR, CEIL, FACTORIAL, CATALAN, FIBONACCI -> true;
        case BINOMIAL, MIN, MAX -> call.arguments().stream().allMatch(each -> prove(each, facts));
        case POCHHAMMER, FALLING ->
            prove(call.arguments().get(0), facts) && facts.proveNatural(call.arguments().get(1));
        case HARMONIC -> false;
      };
    }
    // A term of a sequence enters an integer division only as the value of an integer variable.
    return part instanceof Expr.Undefined || part instanceof Expr.SequenceTerm;
  }

  /**
   * A polynomial is an integer at all integers if it is at 0 up to its degree in each variable
   * (Pólya). A power of a number needs only the residues that it can leave.
   */
  private static boolean takesIntegerValues(Polynomial polynomial, Unknowns unknowns) {
    if (polynomial.isZero() || polynomial.content().isInteger()) {
      return true;
    }
    BigInteger denominator = polynomial.content().denominator();
    List<Polynomial> values = List.of(polynomial);
    for (String variable : polynomial.variables()) {
      List<Polynomial> next = new ArrayList<>();
      for (BigInteger point :
          points(unknowns.part(variable), polynomial.degree(variable), denominator)) {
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

  private static Collection<BigInteger> points(Expr part, int degree, BigInteger modulus) {
    if (part instanceof Expr.Power power && power.base() instanceof Expr.Constant base) {
      Set<BigInteger> residues = new LinkedHashSet<>();
      // An exponent such as 2n + 1 takes only every second value, from 1 on.
      LinearCombination exponent = LinearCombination.of(power.exponent());
      boolean isInNames = exponent.terms().keySet().stream().allMatch(Expr.Name.class::isInstance);
      Rational stride =
          exponent.terms().values().stream().reduce(Rational.ZERO, Polynomial::commonDivisor);
      boolean isStrided =
          isInNames && stride.signum() > 0 && stride.isInteger() && exponent.constant().isInteger();
      BigInteger step = isStrided ? stride.numerator() : BigInteger.ONE;
      BigInteger number = base.value().numerator();
      BigInteger residue = number.modPow(exponent.constant().floor().mod(step), modulus);
      while (residues.size() <= LARGEST_GRID && residues.add(residue)) {
        residue = residue.multiply(number.modPow(step, modulus)).mod(modulus);
      }
      return residues;
    }
    return IntStream.rangeClosed(0, degree).mapToObj(BigInteger::valueOf).toList();
  }
}
