package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.operator.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Shows that no hypergeometric solution of a recurrence has a gamma function at a root of a
 * nonlinear factor. Take the matrix of the steps across all the shifts of that factor in the end
 * coefficients. If it and its inverse have no pole at the root, each solution leaves with the order
 * of zero that it came with, and a gamma function would change that order.
 */
final class ApparentSingularities {
  private ApparentSingularities() {}

  /** Takes an operator with polynomial coefficients. */
  static boolean areAllNonlinearOnes(Operator operator) {
    String n = operator.variable();
    return ShiftClass.of(operator.trailing().multiply(operator.leading()), n).stream()
        .allMatch(family -> family.representative().degree(n) <= 1 || isApparent(operator, family));
  }

  private static boolean isApparent(Operator operator, ShiftClass family) {
    BigInteger highest = family.exponents().lastKey();
    int steps =
        Numbers.bounded(Rational.of(highest.subtract(family.exponents().firstKey())), Limit.ORDER)
            + 1;
    Polynomial factor = family.member(highest);
    int order = operator.order();
    List<List<Polynomial>> rows = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      rows.add(new ArrayList<>(Collections.nCopies(order, Polynomial.ZERO)));
      rows.get(i).set(i, Polynomial.ONE);
    }
    int poles = 0;
    int zeros = 0;
    for (int step = 0; step < steps; step++) {
      long shift = step;
      List<Polynomial> coefficients =
          operator.coefficients().stream()
              .map(value -> value.shift(operator.variable(), shift).numerator())
              .toList();
      poles += multiplicity(factor, coefficients.get(order));
      zeros += multiplicity(factor, coefficients.get(0));
      rows = step(rows, coefficients);
    }
    // With as many zeros as poles the determinant is a unit, so the inverse is regular too.
    Polynomial denominator = factor.pow(poles);
    return poles == zeros
        && rows.stream()
            .flatMap(List::stream)
            .allMatch(entry -> entry.isZero() || entry.divide(denominator).isPresent());
  }

  /** Multiplies by the companion matrix, without dividing by the leading coefficient. */
  private static List<List<Polynomial>> step(
      List<List<Polynomial>> rows, List<Polynomial> coefficients) {
    int order = rows.size();
    List<List<Polynomial>> next = new ArrayList<>();
    for (List<Polynomial> row : rows.subList(1, order)) {
      next.add(row.stream().map(coefficients.get(order)::multiply).toList());
    }
    List<Polynomial> last = new ArrayList<>();
    for (int column = 0; column < order; column++) {
      Polynomial sum = Polynomial.ZERO;
      for (int i = 0; i < order; i++) {
        sum = sum.subtract(coefficients.get(i).multiply(rows.get(i).get(column)));
      }
      last.add(sum);
    }
    next.add(last);
    return next;
  }

  private static int multiplicity(Polynomial factor, Polynomial value) {
    return value.divide(factor).map(rest -> 1 + multiplicity(factor, rest)).orElse(0);
  }
}
