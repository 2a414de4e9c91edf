package dev.closedform.processor.math.operator;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The map from y to the sum of {@code coefficients[i] * y(variable + i)}. */
public record Operator(String variable, List<RationalFunction> coefficients) {

  public static Operator of(String variable, List<Polynomial> coefficients) {
    int length = coefficients.size();
    while (length > 1 && coefficients.get(length - 1).isZero()) {
      length--;
    }
    return new Operator(
        variable, coefficients.subList(0, length).stream().map(RationalFunction::of).toList());
  }

  public int order() {
    return coefficients.size() - 1;
  }

  public int degree() {
    return coefficients.stream().mapToInt(value -> value.degree(variable)).max().orElseThrow();
  }

  public RationalFunction leading() {
    return coefficients.get(order());
  }

  public RationalFunction trailing() {
    return coefficients.get(0);
  }

  public TermSum apply(TermSum sequence) {
    return TermSum.sum(
        IntStream.rangeClosed(0, order())
            .mapToObj(i -> sequence.shift(variable, i).multiply(coefficients.get(i)))
            .toList());
  }

  public Operator scale(RationalFunction factor) {
    return new Operator(variable, coefficients.stream().map(factor::multiply).toList());
  }

  /** Returns this with its first and last coefficient factored, as the solvers need them. */
  public Operator withFactoredEnds() {
    List<RationalFunction> factored = new ArrayList<>(coefficients);
    factored.set(0, trailing().factored());
    factored.set(order(), leading().factored());
    return new Operator(variable, factored);
  }

  /** Returns the factor that leaves coprime polynomial coefficients, the last one positive. */
  public RationalFunction normalizer() {
    RationalFunction clearing = RationalFunction.commonDenominator(coefficients);
    List<RationalFunction> whole = new ArrayList<>(scale(clearing).coefficients);
    whole.removeIf(RationalFunction::isZero);
    RationalFunction last = whole.get(whole.size() - 1).factored();
    Map<Polynomial, Integer> shared = new TreeMap<>(last.factors());
    Rational unit = Rational.ZERO;
    for (RationalFunction value : whole) {
      shared.replaceAll(
          (base, exponent) ->
              Math.min(exponent, value.exposing(base).factors().getOrDefault(base, 0)));
      shared.values().removeIf(exponent -> exponent == 0);
      unit = Polynomial.commonDivisor(unit, value.scalar());
    }
    Rational signed = last.scalar().signum() < 0 ? unit.negate() : unit;
    return clearing.divide(RationalFunction.ofFactors(shared).scale(signed));
  }

  public Operator normalized() {
    Operator factored = withFactoredEnds();
    return factored.scale(factored.normalizer());
  }

  /** Returns the operator that u meets if y is u times a term with this shift quotient. */
  public Operator twist(RationalFunction ratio) {
    List<RationalFunction> twisted = new ArrayList<>();
    RationalFunction product = RationalFunction.ONE;
    for (int i = 0; i <= order(); i++) {
      twisted.add(coefficients.get(i).multiply(product));
      product = product.multiply(ratio.shift(variable, i));
    }
    return new Operator(variable, twisted);
  }

  /** Returns Q such that this is Q after the divisor, if there is one. */
  public Optional<Operator> divideOnRight(Operator divisor) {
    List<RationalFunction> rest = new ArrayList<>(coefficients);
    List<RationalFunction> quotient = new ArrayList<>();
    for (int i = order() - divisor.order(); i >= 0; i--) {
      RationalFunction part =
          rest.get(i + divisor.order()).divide(divisor.leading().shift(variable, i));
      for (int j = 0; j <= divisor.order(); j++) {
        RationalFunction shifted = divisor.coefficients.get(j).shift(variable, i);
        rest.set(i + j, rest.get(i + j).subtract(part.multiply(shifted)));
      }
      quotient.add(0, part);
    }
    return rest.stream().allMatch(RationalFunction::isZero)
        ? Optional.of(new Operator(variable, quotient))
        : Optional.empty();
  }

  /** Returns the coefficients multiplied out, if they are polynomials. */
  public List<Polynomial> expanded() {
    return coefficients.stream().map(RationalFunction::numerator).toList();
  }
}
