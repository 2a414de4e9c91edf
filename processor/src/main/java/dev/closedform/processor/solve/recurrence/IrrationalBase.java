package dev.closedform.processor.solve.recurrence;

import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PolynomialMatrix;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Indicial;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds solutions z^n * r(n) for an irrational z and r rational over the field of z. Replacing each
 * z^(n + j) by u(n + j), where u has the minimal polynomial of z as its recurrence, keeps them
 * solutions and needs no surds.
 */
final class IrrationalBase {
  private static final String Z = NewtonPolygon.ROOT;

  private IrrationalBase() {}

  static List<TermSum> solutions(Operator operator, Polynomial minimal, Linear start) {
    String n = operator.variable();
    Operator whole = operator.scale(RationalSolutions.clearing(operator, List.of()));
    RationalFunction inverse = RationalSolutions.universalDenominator(whole).pow(-1);
    Operator numerators = RationalSolutions.overDenominator(whole, inverse);
    Operator twisted =
        numerators
            .scale(RationalSolutions.clearing(numerators, List.of()))
            .twist(RationalFunction.of(Polynomial.variable(Z)));
    int bound = Indicial.of(NewtonPolygon.atRoot(twisted.expanded(), minimal), n).degreeBound(-1);

    int width = minimal.degree(Z);
    RecurrentSequence u = sequence(minimal, start);
    List<TermSum> candidates = new ArrayList<>();
    List<RationalFunction> images = new ArrayList<>();
    for (int power = 0; power <= bound; power++) {
      RationalFunction monomial = RationalFunction.of(Polynomial.variable(n)).pow(power);
      RationalFunction image =
          twisted.apply(TermSum.of(monomial)).asRationalFunction().orElseThrow();
      for (int j = 0; j < width; j++) {
        candidates.add(u.at(Linear.variable(n).add(j)).multiply(monomial.multiply(inverse)));
        images.add(image.multiply(Polynomial.variable(Z).pow(j)));
      }
    }
    if (images.isEmpty()) {
      return List.of();
    }
    List<Polynomial> row =
        NewtonPolygon.atRoot(images.stream().map(RationalFunction::numerator).toList(), minimal);
    PolynomialMatrix system =
        new PolynomialMatrix(List.of(row), row.size()).identicallyIn(n).identicallyIn(Z);
    return Nullspace.of(system).stream().map(weights -> combine(candidates, weights)).toList();
  }

  private static TermSum combine(List<TermSum> sums, List<Polynomial> weights) {
    return TermSum.sum(
        IntStream.range(0, sums.size())
            .mapToObj(i -> sums.get(i).multiply(RationalFunction.of(weights.get(i))))
            .toList());
  }

  /** Returns the solution that starts 0, ..., 0, 1. */
  private static RecurrentSequence sequence(Polynomial minimal, Linear start) {
    List<RationalFunction> coefficients =
        minimal.coefficients(Z).stream().map(RationalFunction::of).toList();
    if (start.isConstant() && coefficients.equals(RecurrentSequence.FIBONACCI.coefficients())) {
      return RecurrentSequence.FIBONACCI;
    }
    Linear origin = start.isConstant() && start.constant().signum() > 0 ? Linear.ZERO : start;
    List<TermSum> initial =
        new ArrayList<>(Collections.nCopies(minimal.degree(Z) - 1, TermSum.ZERO));
    initial.add(TermSum.ONE);
    List<Linear> domain = List.of(Linear.variable(RecurrentSequence.INDEX).subtract(origin));
    return new RecurrentSequence(
        new RecurrentSequence.Rule(coefficients, TermSum.ZERO, domain),
        origin,
        initial,
        Classification.CLOSED);
  }
}
