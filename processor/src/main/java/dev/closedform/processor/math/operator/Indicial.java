package dev.closedform.processor.math.operator;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How an operator acts on powers: it takes n^e to {@code polynomial(e) * n^(e + height)} plus lower
 * terms. Written in differences, no cancellation is hidden; leading terms cancel where the
 * polynomial has a root. Gosper's algorithm has a bound of its own, so that this one can check its
 * refutations.
 */
public record Indicial(Polynomial polynomial, int height) {
  static final String EXPONENT = "^e";

  /** Takes the coefficients of the shifts. */
  public static Indicial of(List<Polynomial> shifts, String variable) {
    List<Polynomial> differences = new ArrayList<>(shifts);
    for (int low = 0; low < differences.size(); low++) {
      for (int i = differences.size() - 2; i >= low; i--) {
        differences.set(i, differences.get(i).add(differences.get(i + 1)));
      }
    }
    int height = Integer.MIN_VALUE;
    for (int j = 0; j < differences.size(); j++) {
      if (!differences.get(j).isZero()) {
        height = Math.max(height, differences.get(j).degree(variable) - j);
      }
    }
    Polynomial polynomial = Polynomial.ZERO;
    Polynomial falling = Polynomial.ONE;
    for (int j = 0; j < differences.size(); j++) {
      polynomial =
          polynomial.add(differences.get(j).coefficient(variable, height + j).multiply(falling));
      falling = falling.multiply(Polynomial.variable(EXPONENT).add(-j));
    }
    return new Indicial(polynomial, height);
  }

  /** Returns the roots that are rational functions of the parameters. */
  public List<RationalFunction> roots() {
    return RationalFunction.of(polynomial).factored().factors().keySet().stream()
        .filter(factor -> factor.degree(EXPONENT) == 1)
        .map(factor -> Roots.of(factor, EXPONENT))
        .toList();
  }

  /** Bounds the degree of a polynomial solution, given the right side's; -1 if only 0 solves. */
  public int degreeBound(int rightDegree) {
    long bound = Math.max(rightDegree < 0 ? -1 : rightDegree - height, -height - 1);
    if (polynomial.mentions(EXPONENT)) {
      for (RationalFunction root : new Indicial(withoutParameters(), height).roots()) {
        Rational value = root.scalar();
        Map<String, Polynomial> here = Map.of(EXPONENT, Polynomial.of(value));
        if (value.isInteger() && value.signum() >= 0 && polynomial.substitute(here).isZero()) {
          bound = Math.max(bound, Numbers.saturated(value.numerator()));
        }
      }
    }
    Budget.require(Limit.DEGREE, bound / 2);
    return Math.toIntExact(Math.max(bound, -1));
  }

  /** A constant root is a root of each coefficient of the parameters. */
  private Polynomial withoutParameters() {
    Polynomial part = polynomial;
    for (String name : polynomial.variables()) {
      part = name.equals(EXPONENT) ? part : part.leadingCoefficient(name);
    }
    return part;
  }
}
