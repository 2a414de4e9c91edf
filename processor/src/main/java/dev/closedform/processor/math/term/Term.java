package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/** A rational function times a kernel. {@link TermBuilder} makes them, in normal form. */
public record Term(RationalFunction coefficient, Kernel kernel) {
  public static final Term ZERO = of(RationalFunction.ZERO);
  public static final Term ONE = of(RationalFunction.ONE);

  public static Term of(RationalFunction value) {
    return new Term(value, Kernel.ONE);
  }

  public static Term of(Kernel kernel) {
    return new Term(RationalFunction.ONE, kernel);
  }

  public boolean isZero() {
    return coefficient.isZero();
  }

  public NavigableSet<String> variables() {
    NavigableSet<String> names = kernel.variables();
    names.addAll(coefficient.variables());
    return names;
  }

  public Term multiply(RationalFunction factor) {
    return new Term(coefficient.multiply(factor), kernel);
  }

  public Term multiply(Term other) {
    if (other.kernel.equals(Kernel.ONE)) {
      return multiply(other.coefficient);
    }
    return new TermBuilder().times(this, 1).times(other, 1).build();
  }

  /** Returns a power, which is negative only for a term without atoms. */
  public Term pow(int exponent) {
    return new TermBuilder().times(this, exponent).build();
  }

  /** Returns the shift quotient of a term without atoms. */
  public RationalFunction ratio(String variable) {
    return coefficient.shift(variable, 1).divide(coefficient).multiply(kernel.ratio(variable));
  }

  public Term shift(String variable, long amount) {
    Map<String, Linear> step = Map.of(variable, Linear.variable(variable).add(amount));
    return substituteInKernel(coefficient.shift(variable, amount), step);
  }

  /** Replaces integer variables, all at once, at points where the term is regular. */
  public Term substitute(Map<String, Linear> values) {
    Term kernelOnly = substituteInKernel(RationalFunction.ONE, values);
    return kernelOnly.isZero()
        ? ZERO
        : kernelOnly.multiply(coefficient.substitute(Linear.toPolynomials(values)));
  }

  /**
   * Returns the same term with those poles taken into reciprocal gamma functions that their zeros
   * cancel, so that it is regular at more points.
   */
  public Term absorbingPoles() {
    RationalFunction rest = coefficient;
    TermBuilder builder = new TermBuilder();
    for (Map.Entry<Gamma, Integer> entry : kernel.gammas().entrySet()) {
      Gamma gamma = entry.getKey();
      int rise = gamma.isFactorial() && entry.getValue() < 0 ? lastPole(rest, gamma) + 1 : 0;
      rest = rest.multiply(RationalFunction.rising(gamma.step(), rise).pow(-entry.getValue()));
      builder.gamma(gamma.plus(rise), entry.getValue());
    }
    Kernel others = new Kernel(kernel.powers(), new TreeMap<>(), kernel.atoms());
    return builder.times(new Term(rest, others), 1).build();
  }

  /** Returns the greatest near j for which the gamma's argument plus j is a pole, or -1. */
  private static int lastPole(RationalFunction function, Gamma gamma) {
    int last = -1;
    for (Polynomial pole : function.poles().keySet()) {
      Rational scale = gamma.step().leadingNumber().divide(pole.leadingNumber());
      Polynomial gap = pole.scale(scale).subtract(gamma.step());
      Rational j = gap.constantTerm();
      if (gap.isConstant() && j.isInteger() && Numbers.saturated(j.numerator()) < TermSum.REACH) {
        last = Math.max(last, j.numerator().intValue());
      }
    }
    return last;
  }

  private Term substituteInKernel(RationalFunction factor, Map<String, Linear> values) {
    if (kernel.equals(Kernel.ONE)) {
      return of(factor);
    }
    TermBuilder builder = new TermBuilder().times(of(factor), 1);
    Map<String, Polynomial> polynomials = Linear.toPolynomials(values);
    kernel
        .gammas()
        .forEach(
            (gamma, exponent) ->
                builder.gamma(
                    new Gamma(gamma.offset(), gamma.argument().substitute(values)), exponent));
    kernel
        .powers()
        .forEach(
            (base, exponent) ->
                builder.power(
                    RationalFunction.of(base.substitute(polynomials)),
                    exponent.substitute(values)));
    kernel.atoms().forEach((atom, exponent) -> builder.atom(atom.substitute(values), exponent));
    return builder.build();
  }
}
