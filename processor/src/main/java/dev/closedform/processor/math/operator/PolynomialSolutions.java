package dev.closedform.processor.math.operator;

import dev.closedform.processor.math.algebra.DensePolynomials;
import dev.closedform.processor.math.algebra.LinearSystem;
import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the polynomials X and constants c with L(X) = c[0]*f[0] + c[1]*f[1] + ..., for polynomial
 * coefficients and right sides. The system is formed only modulo primes, from the factors.
 */
public final class PolynomialSolutions implements LinearSystem {
  private final Operator operator;
  private final List<RationalFunction> rightSides;
  private final String variable;
  private final int degreeBound;
  private final int rows;
  private final List<String> parameters;

  /** One solution: L(value) is the combination of the right sides with these weights. */
  public record WeightedSolution(RationalFunction value, List<Polynomial> weights) {

    public boolean isHomogeneous() {
      return weights.stream().allMatch(Polynomial::isZero);
    }

    public WeightedSolution scale(RationalFunction factor) {
      return new WeightedSolution(value.multiply(factor), weights);
    }
  }

  public PolynomialSolutions(Operator operator, List<RationalFunction> rightSides) {
    this(
        operator,
        rightSides,
        Indicial.of(operator.expanded(), operator.variable())
            .degreeBound(degree(rightSides, operator.variable())));
  }

  /** Looks only for an X up to a degree; below 0, X is zero. */
  public PolynomialSolutions(Operator operator, List<RationalFunction> rightSides, int degree) {
    this.operator = operator;
    this.rightSides = rightSides;
    this.variable = operator.variable();
    degreeBound = Math.max(degree, -1);
    rows = Math.max(degree(rightSides, variable), degreeBound + operator.degree()) + 1;
    Set<String> names = new TreeSet<>();
    Stream.concat(operator.coefficients().stream(), rightSides.stream())
        .forEach(value -> names.addAll(value.variables()));
    names.remove(variable);
    parameters = List.copyOf(names);
  }

  /** Returns the first solution whose weights are not all zero. */
  public Optional<WeightedSolution> particular() {
    return solve().stream().filter(solution -> !solution.isHomogeneous()).findFirst();
  }

  /** Returns a basis, by increasing position of the last weight that is not zero. */
  public List<WeightedSolution> solve() {
    return Nullspace.of(this).stream()
        .map(vector -> new WeightedSolution(RationalFunction.of(unknown(vector)), weights(vector)))
        .toList();
  }

  @Override
  public List<String> variables() {
    return parameters;
  }

  /** The unknowns are the coefficients of X from the top, so that the system is triangular. */
  @Override
  public int columns() {
    return degreeBound + 1 + rightSides.size();
  }

  @Override
  public Function<long[], long[][]> image(PrimeField field) {
    DensePolynomials dense = new DensePolynomials(field);
    List<Function<long[], long[]>> left =
        operator.coefficients().stream().map(value -> image(value, dense)).toList();
    List<Function<long[], long[]>> right =
        rightSides.stream().map(value -> image(value.negate(), dense)).toList();
    return point -> {
      long[][] matrix = new long[rows][columns()];
      for (int shift = 0; shift < left.size(); shift++) {
        long[] column = left.get(shift).apply(point);
        for (int power = 0; power <= degreeBound; power++) {
          addColumn(matrix, degreeBound - power, column, field);
          column = dense.multiply(new long[] {shift, 1}, column);
        }
      }
      for (int i = 0; i < right.size(); i++) {
        addColumn(matrix, degreeBound + 1 + i, right.get(i).apply(point), field);
      }
      return matrix;
    };
  }

  @Override
  public boolean isSolution(List<Polynomial> vector) {
    Polynomial unknown = unknown(vector);
    Polynomial sum = Polynomial.ZERO;
    List<Polynomial> coefficients = operator.expanded();
    for (int i = 0; i < coefficients.size(); i++) {
      sum = sum.add(coefficients.get(i).multiply(unknown.shift(variable, i)));
    }
    for (int i = 0; i < rightSides.size(); i++) {
      sum = sum.subtract(rightSides.get(i).numerator().multiply(weights(vector).get(i)));
    }
    return sum.isZero();
  }

  private void addColumn(long[][] matrix, int column, long[] polynomial, PrimeField field) {
    for (int power = DensePolynomials.degree(polynomial); power >= 0; power--) {
      long[] row = matrix[rows - 1 - power];
      row[column] = field.add(row[column], polynomial[power]);
    }
  }

  private Function<long[], long[]> image(RationalFunction value, DensePolynomials dense) {
    List<ModularImage[]> factors = new ArrayList<>();
    factors.add(image(value.unfactored().scale(value.scalar()), dense.field()));
    value
        .factors()
        .forEach(
            (base, count) ->
                factors.addAll(Collections.nCopies(count, image(base, dense.field()))));
    return point -> {
      long[] product = {1};
      for (ModularImage[] factor : factors) {
        long[] coefficients = new long[factor.length];
        Arrays.setAll(coefficients, i -> factor[i].at(point));
        product = dense.multiply(coefficients, product);
      }
      return product;
    };
  }

  private ModularImage[] image(Polynomial polynomial, PrimeField field) {
    return polynomial.coefficients(variable).stream()
        .map(coefficient -> new ModularImage(coefficient, parameters, field))
        .toArray(ModularImage[]::new);
  }

  private Polynomial unknown(List<Polynomial> vector) {
    List<Polynomial> ascending = new ArrayList<>(vector.subList(0, degreeBound + 1));
    Collections.reverse(ascending);
    return Polynomial.of(variable, ascending);
  }

  private List<Polynomial> weights(List<Polynomial> vector) {
    return vector.subList(degreeBound + 1, vector.size());
  }

  private static int degree(List<RationalFunction> polynomials, String variable) {
    return polynomials.stream().mapToInt(f -> f.degree(variable)).max().orElse(-1);
  }
}
