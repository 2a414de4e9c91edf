package dev.closedform.processor.solve.recurrence.growth;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.recurrence.NewtonPolygon;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The growth of a sequence as C * n!^a * r^n * n^b. The Newton polygon gives a, r and b exactly for
 * each solution of this kind; the sequence's own values show which one it follows, and estimate C.
 *
 * @param minimal the irreducible polynomial of r, lowest degree first
 * @param exactPower b, if it is rational
 * @param digits how many digits of the constant two extrapolations agree on
 */
public record GrowthEstimate(
    Rational factorialPower,
    List<BigInteger> minimal,
    double base,
    Optional<Rational> exactPower,
    double power,
    double constant,
    int digits) {
  private static final String X = RecurrentSequence.INDEX;
  private static final String Z = NewtonPolygon.ROOT;
  private static final int MODEST = 400;
  private static final int LAST_INDEX = 256;

  /** Returns nothing if the sequence has parameters, oscillates or grows in another way. */
  public static Optional<GrowthEstimate> of(RecurrentSequence sequence) {
    TermSum terms = sequence.at(Linear.variable(X));
    boolean numeric = sequence.parameters().isEmpty() && sequence.domain().size() == 1;
    if (!numeric
        || Numbers.saturated(sequence.start().constant().numerator()) > LAST_INDEX / 8
        || (!sequence.forcing().isZero() && Annihilator.size(terms, X) > MODEST)) {
      return Optional.empty();
    }
    Operator operator =
        sequence.forcing().isZero()
            ? new Operator(X, sequence.coefficients())
            : Annihilator.of(terms, X);
    if (operator.order() == 0 || operator.trailing().isZero()) {
      return Optional.empty();
    }
    Optional<Magnitudes> values = Magnitudes.of(sequence, operator, LAST_INDEX);
    if (values.isEmpty()) {
      return Optional.empty();
    }
    for (NewtonPolygon.Edge edge : NewtonPolygon.edges(operator)) {
      for (Polynomial minimal : edge.irreducibleFactors()) {
        for (double root : RealRoots.of(minimal.coefficients(Z))) {
          Optional<GrowthEstimate> growth =
              along(operator, edge.slope(), minimal, root, values.get());
          if (growth.isPresent()) {
            return growth;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The terms one order below the leading ones give b as -P(r)/Q(r), where r is a simple root. */
  private static Optional<GrowthEstimate> along(
      Operator operator, Rational a, Polynomial minimal, double r, Magnitudes values) {
    List<Polynomial> coefficients = operator.expanded();
    List<Rational> heights =
        IntStream.range(0, coefficients.size())
            .mapToObj(
                i -> a.multiply(Rational.of(i)).add(Rational.of(coefficients.get(i).degree(X))))
            .toList();
    Rational top =
        IntStream.range(0, heights.size())
            .filter(i -> !coefficients.get(i).isZero())
            .mapToObj(heights::get)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    List<Polynomial> p = new ArrayList<>();
    List<Polynomial> q = new ArrayList<>();
    for (int i = 0; i < coefficients.size(); i++) {
      Polynomial coefficient = coefficients.get(i);
      Polynomial lead = coefficient.leadingCoefficient(X);
      int depth = top.subtract(heights.get(i)).compareTo(Rational.ONE);
      boolean onEdge = top.equals(heights.get(i));
      if (!onEdge && depth < 0 && !lead.isZero()) {
        return Optional.empty();
      }
      Polynomial second = coefficient.coefficient(X, coefficient.degree(X) - 1);
      p.add(
          onEdge
              ? second.add(lead.scale(a.multiply(Rational.of(i * (i + 1L), 2))))
              : depth == 0 ? lead : Polynomial.ZERO);
      q.add(onEdge ? lead.scale(Rational.of(i)) : Polynomial.ZERO);
    }
    List<Polynomial> quotient =
        NewtonPolygon.atRoot(List.of(Polynomial.of(Z, p).negate(), Polynomial.of(Z, q)), minimal);
    if (quotient.get(1).isZero()) {
      return Optional.empty();
    }
    Optional<Rational> exact =
        quotient
            .get(0)
            .divide(quotient.get(1))
            .filter(Polynomial::isConstant)
            .map(Polynomial::constantTerm);
    double b =
        exact
            .map(RealRoots::toDouble)
            .orElseGet(
                () ->
                    RealRoots.quotientAt(
                        quotient.get(0).coefficients(Z), quotient.get(1).coefficients(Z), r));
    List<BigInteger> integers =
        minimal.coefficients(Z).stream().map(c -> c.constantTerm().numerator()).toList();
    return values
        .limitOver(RealRoots.toDouble(a), r, b)
        .map(limit -> new GrowthEstimate(a, integers, r, exact, b, limit.value(), limit.digits()));
  }
}
