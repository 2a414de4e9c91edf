package dev.closedform.processor.read.body;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A state X that each step takes to A*X + b.
 *
 * @param updates the next value of each entry
 * @param step the name by which they know the number of the step
 */
record ConstantSystem(List<LinearParts> updates, String step) {
  /** Returns whether A is the same in each step, which a rule needs. */
  boolean hasFixedMatrix() {
    return updates.stream().allMatch(update -> areFreeOf(update, step));
  }

  /** Returns the rule of a result that is a fixed combination of the entries after a last step. */
  Optional<Expr> rule(Expr result, List<Expr> entries, Expr last, SelfReference reference) {
    return LinearParts.of(result, entries)
        .filter(parts -> hasFixedMatrix() && areFreeOf(parts, reference.index()))
        .map(parts -> byCayleyHamilton(parts, last, reference));
  }

  private static boolean areFreeOf(LinearParts parts, String name) {
    return parts.coefficients().values().stream()
        .noneMatch(weight -> Names.free(weight).contains(name));
  }

  /**
   * With y = c*X, the characteristic polynomial of A, applied to y as a shift operator, leaves only
   * terms in b. Faddeev and LeVerrier's method divides by numbers alone.
   */
  private Expr byCayleyHamilton(LinearParts result, Expr last, SelfReference reference) {
    int order = updates.size();
    Polynomials parts = new Polynomials();
    List<List<Polynomial>> matrix =
        updates.stream()
            .map(row -> row.coefficients().values().stream().map(parts::polynomial).toList())
            .toList();
    List<Polynomial> weights =
        result.coefficients().values().stream().map(parts::polynomial).toList();
    List<Expr> terms = new ArrayList<>(List.of(result.rest()));
    List<List<Polynomial>> horner = plusDiagonal(zeros(order), Polynomial.ONE);
    for (int lag = 1; lag <= order; lag++) {
      List<Polynomial> forcingWeights = multiply(List.of(weights), horner).get(0);
      Map<String, Expr> then = Map.of(step, LinearCombination.plus(last, 1L - lag));
      for (int i = 0; i < order; i++) {
        terms.add(
            Exprs.multiply(
                parts.formula(forcingWeights.get(i)),
                Names.substitute(updates.get(i).rest(), then)));
      }
      List<List<Polynomial>> product = multiply(matrix, horner);
      Polynomial coefficient =
          IntStream.range(0, order)
              .mapToObj(i -> product.get(i).get(i))
              .reduce(Polynomial.ZERO, Polynomial::add)
              .scale(Rational.of(1, lag));
      Expr back = LinearCombination.plus(Exprs.name(reference.index()), -lag);
      Expr restThen = Names.substitute(result.rest(), Map.of(reference.index(), back));
      terms.add(
          Exprs.multiply(
              parts.formula(coefficient), Exprs.subtract(reference.earlier(lag), restThen)));
      horner = plusDiagonal(product, coefficient.negate());
    }
    return LinearCombination.tidy(Exprs.add(terms));
  }

  private static List<List<Polynomial>> zeros(int size) {
    return Collections.nCopies(size, Collections.nCopies(size, Polynomial.ZERO));
  }

  private static List<List<Polynomial>> plusDiagonal(
      List<List<Polynomial>> matrix, Polynomial value) {
    List<List<Polynomial>> sum = new ArrayList<>();
    for (int i = 0; i < matrix.size(); i++) {
      sum.add(new ArrayList<>(matrix.get(i)));
      sum.get(i).set(i, matrix.get(i).get(i).add(value));
    }
    return sum;
  }

  private static List<List<Polynomial>> multiply(
      List<List<Polynomial>> left, List<List<Polynomial>> right) {
    List<List<Polynomial>> product = new ArrayList<>();
    for (List<Polynomial> row : left) {
      List<Polynomial> entries = new ArrayList<>(Collections.nCopies(row.size(), Polynomial.ZERO));
      for (int k = 0; k < row.size(); k++) {
        for (int j = 0; j < row.size(); j++) {
          entries.set(j, entries.get(j).add(row.get(k).multiply(right.get(k).get(j))));
        }
      }
      product.add(entries);
    }
    return product;
  }
}
