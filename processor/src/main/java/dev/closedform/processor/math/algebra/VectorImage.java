package dev.closedform.processor.math.algebra;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Interpolates one polynomial null vector modulo a prime.
 *
 * <p>Elimination at a point gives the vector only up to a factor. Along a line, that factor is the
 * common denominator, which rational interpolation finds. Lines that start on earlier lines carry
 * one consistent factor to every point of a grid.
 */
final class VectorImage {
  private static final int SPARE_POINTS = 2;
  private static final int GRID_CELLS_PER_TERM = 40;

  private final LinearSystem system;
  private final List<String> variables;
  private final List<Integer> freeColumns;
  private final int free;
  private final SplittableRandom random;
  private final long[] weights;
  private final int[] numeratorDegrees;
  private final int[] denominatorDegrees;
  private int leadingCell = -1;

  VectorImage(LinearSystem system, List<Integer> freeColumns, int free, SplittableRandom random) {
    this.system = system;
    this.variables = system.variables();
    this.freeColumns = freeColumns;
    this.free = free;
    this.random = random;
    this.weights = randomPoint(free + 1, random);
    this.numeratorDegrees = new int[variables.size()];
    this.denominatorDegrees = new int[variables.size()];
  }

  static long[] randomPoint(int size, SplittableRandom random) {
    long[] point = new long[size];
    Arrays.setAll(point, i -> random.nextLong(1 << 20, 1 << 30));
    return point;
  }

  /** Returns the dense coefficients of each entry in turn, scaled alike for every prime. */
  long[] coefficients(PrimeField field) {
    Sampler sampler = new Sampler(field);
    for (int axis = 0; leadingCell < 0 && axis < variables.size(); axis++) {
      sampler.findDegrees(axis);
    }
    int cells = cells(0);
    long[] grid = new long[cells * (free + 1)];
    sampler.fill(0, sampler.origin, 1, grid, 0);
    for (int axis = 0; axis < variables.size(); axis++) {
      sampler.interpolate(axis, grid);
    }
    int leading = DensePolynomials.degree(grid);
    if (leadingCell >= 0 && leading != leadingCell) {
      throw new UnluckyImage();
    }
    leadingCell = leading;
    long inverse = field.inverse(grid[leading]);
    Arrays.setAll(grid, i -> field.multiply(grid[i], inverse));
    return grid;
  }

  /** Reads integers that are laid out as {@link #coefficients} lays them out. */
  List<Polynomial> toPolynomials(List<BigInteger> grid) {
    return IntStream.range(0, system.columns())
        .mapToObj(entry -> entry > free ? Polynomial.ZERO : read(grid, 0, entry * cells(0)))
        .toList();
  }

  private Polynomial read(List<BigInteger> grid, int axis, int offset) {
    if (axis == variables.size()) {
      return Polynomial.of(Rational.of(grid.get(offset)));
    }
    List<Polynomial> coefficients = new ArrayList<>();
    for (int i = 0; i <= numeratorDegrees[axis]; i++) {
      coefficients.add(read(grid, axis + 1, offset + i * cells(axis + 1)));
    }
    return Polynomial.of(variables.get(axis), coefficients);
  }

  private int cells(int firstAxis) {
    long cells = 1;
    for (int axis = firstAxis; axis < variables.size(); axis++) {
      cells *= numeratorDegrees[axis] + 1;
      Budget.require(Limit.TERMS, cells * (free + 1) / GRID_CELLS_PER_TERM);
    }
    return Math.toIntExact(cells);
  }

  /** The work for one prime. */
  private final class Sampler {
    private final PrimeField field;
    private final DensePolynomials dense;
    private final Function<long[], long[][]> rows;
    private final long[] origin = randomPoint(variables.size(), random);
    private final Map<Integer, List<long[]>> axes = new HashMap<>();

    Sampler(PrimeField field) {
      this.field = field;
      this.dense = new DensePolynomials(field);
      this.rows = system.image(field);
    }

    /** A random combination of the entries has their common denominator and greatest degree. */
    void findDegrees(int axis) {
      List<long[]> line = new ArrayList<>();
      for (int count = 2 + SPARE_POINTS; ; count += count / 2) {
        Budget.require(Limit.DEGREE, count / 8);
        extend(line, origin, axis, count);
        DensePolynomials.DenseQuotient fit = fit(line, axis);
        if (fit.spare() >= SPARE_POINTS) {
          numeratorDegrees[axis] = fit.numeratorDegree();
          denominatorDegrees[axis] = DensePolynomials.degree(fit.denominator());
          axes.put(axis, line);
          return;
        }
      }
    }

    /** Fills the part of the grid that starts at a point, where the free entry is the scale. */
    void fill(int axis, long[] start, long scale, long[] grid, int offset) {
      if (axis == variables.size()) {
        store(solveAt(start), scale, grid, offset);
        return;
      }
      List<long[]> line = new ArrayList<>();
      if (Arrays.equals(start, origin)) {
        line.addAll(axes.getOrDefault(axis, List.of()));
      }
      long[] denominator = {1};
      if (denominatorDegrees[axis] > 0) {
        extend(line, start, axis, numeratorDegrees[axis] + denominatorDegrees[axis] + 2);
        denominator = fit(line, axis).denominator();
        if (DensePolynomials.degree(denominator) != denominatorDegrees[axis]) {
          throw new UnluckyImage();
        }
      }
      long unit = field.multiply(scale, field.inverse(dense.evaluate(denominator, start[axis])));
      for (int i = 0; i <= numeratorDegrees[axis]; i++) {
        long next = field.multiply(unit, dense.evaluate(denominator, start[axis] + i));
        if (axis == variables.size() - 1 && i < line.size()) {
          store(line.get(i), next, grid, offset + i);
        } else {
          fill(axis + 1, moved(start, axis, i), next, grid, offset + i * cells(axis + 1));
        }
      }
    }

    /** Turns values along one axis into coefficients. */
    void interpolate(int axis, long[] grid) {
      int stride = cells(axis + 1);
      long[] values = new long[numeratorDegrees[axis] + 1];
      for (int block = 0; block < grid.length; block += stride * values.length) {
        Budget.checkpoint();
        for (int first = block; first < block + stride; first++) {
          for (int i = 0; i < values.length; i++) {
            values[i] = grid[first + i * stride];
          }
          long[] coefficients = dense.interpolate(origin[axis], values);
          for (int i = 0; i < values.length; i++) {
            grid[first + i * stride] = coefficients[i];
          }
        }
      }
    }

    private void store(long[] vector, long scale, long[] grid, int offset) {
      int cells = grid.length / (free + 1);
      for (int entry = 0; entry <= free; entry++) {
        grid[entry * cells + offset] = field.multiply(vector[entry], scale);
      }
    }

    private void extend(List<long[]> line, long[] start, int axis, int count) {
      while (line.size() < count) {
        line.add(solveAt(moved(start, axis, line.size())));
      }
    }

    private DensePolynomials.DenseQuotient fit(List<long[]> line, int axis) {
      long[] combined = new long[line.size()];
      for (int i = 0; i < combined.length; i++) {
        for (int entry = 0; entry <= free; entry++) {
          combined[i] = field.multiplyAdd(weights[entry], line.get(i)[entry], combined[i]);
        }
      }
      return dense.fitQuotient(origin[axis], combined);
    }

    private long[] solveAt(long[] point) {
      Echelon echelon = new Echelon(field, rows.apply(point), system.columns());
      if (!echelon.freeColumns().equals(freeColumns)) {
        throw new UnluckyImage();
      }
      return echelon.nullVector(free);
    }

    private static long[] moved(long[] point, int axis, int steps) {
      long[] moved = point.clone();
      moved[axis] += steps;
      return moved;
    }
  }
}
