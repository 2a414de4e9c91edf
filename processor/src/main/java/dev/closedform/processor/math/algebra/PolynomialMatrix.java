package dev.closedform.processor.math.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;

/** A linear system whose entries are written out. */
public record PolynomialMatrix(List<List<Polynomial>> rows, int columns) implements LinearSystem {

  /** Returns the system with these rows, each cleared of denominators. */
  public static PolynomialMatrix ofRows(List<List<RationalFunction>> rows, int columns) {
    List<List<Polynomial>> cleared = new ArrayList<>();
    for (List<RationalFunction> row : rows) {
      RationalFunction denominator = RationalFunction.commonDenominator(row);
      cleared.add(row.stream().map(entry -> entry.multiply(denominator).numerator()).toList());
    }
    return new PolynomialMatrix(cleared, columns);
  }

  /** Returns the system that holds for all values of a variable exactly when this one does. */
  public PolynomialMatrix identicallyIn(String variable) {
    List<List<Polynomial>> split = new ArrayList<>();
    for (List<Polynomial> row : rows) {
      int degree = row.stream().mapToInt(entry -> entry.degree(variable)).max().orElse(-1);
      for (int power = degree; power >= 0; power--) {
        int wanted = power;
        split.add(row.stream().map(entry -> entry.coefficient(variable, wanted)).toList());
      }
    }
    return new PolynomialMatrix(split, columns);
  }

  @Override
  public List<String> variables() {
    NavigableSet<String> names = new TreeSet<>();
    rows.forEach(row -> row.forEach(entry -> names.addAll(entry.variables())));
    return List.copyOf(names);
  }

  @Override
  public Function<long[], long[][]> image(PrimeField field) {
    List<String> variables = variables();
    ModularImage[][] images = new ModularImage[rows.size()][columns];
    for (int i = 0; i < images.length; i++) {
      for (int j = 0; j < columns; j++) {
        images[i][j] = new ModularImage(rows.get(i).get(j), variables, field);
      }
    }
    return point -> {
      long[][] values = new long[images.length][columns];
      for (int i = 0; i < images.length; i++) {
        for (int j = 0; j < columns; j++) {
          values[i][j] = images[i][j].at(point);
        }
      }
      return values;
    };
  }

  @Override
  public boolean isSolution(List<Polynomial> vector) {
    for (List<Polynomial> row : rows) {
      Polynomial sum = Polynomial.ZERO;
      for (int j = 0; j < columns; j++) {
        sum = sum.add(row.get(j).multiply(vector.get(j)));
      }
      if (!sum.isZero()) {
        return false;
      }
    }
    return true;
  }
}
