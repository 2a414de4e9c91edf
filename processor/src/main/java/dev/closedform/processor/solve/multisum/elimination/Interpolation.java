package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.ChineseRemainders;
import dev.closedform.processor.math.algebra.DensePolynomials;
import dev.closedform.processor.math.algebra.LinearSystem;
import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Recovers a long vector of rational functions from its values modulo primes. A random combination
 * of the entries shows their common denominator and their degrees; the numerators are then
 * polynomials, read off a grid. The result is a candidate for the checker, never a proof.
 */
public final class Interpolation {
  /** A field far from those that reconstruction uses. */
  private static final PrimeField SPARE = new PrimeField(1_000_000_007);

  private final List<String> variables;
  private final Samples samples;
  private final Effort effort;
  private final SplittableRandom random = new SplittableRandom(2);
  private final int[] degrees;

  /** For each field, the map from a point to the vector there. */
  @FunctionalInterface
  public interface Samples {
    Function<long[], long[]> in(PrimeField field);
  }

  private Interpolation(List<String> variables, Samples samples, Effort effort) {
    this.variables = variables;
    this.samples = samples;
    this.effort = effort;
    this.degrees = new int[variables.size()];
  }

  /** Returns the common denominator, followed by the numerators. */
  public static List<Polynomial> of(List<String> variables, Samples samples, Effort effort) {
    return new Interpolation(variables, samples, effort).recover();
  }

  public static long[] randomPoint(List<String> variables, SplittableRandom random) {
    return random.longs(variables.size(), 1 << 20, 1 << 29).toArray();
  }

  private List<Polynomial> recover() {
    List<Polynomial> quotient = Nullspace.of(new Combination()).get(0);
    Polynomial denominator = quotient.get(1);
    int cells = 1;
    for (int axis = 0; axis < degrees.length; axis++) {
      String name = variables.get(axis);
      degrees[axis] = Math.max(quotient.get(0).degree(name), denominator.degree(name));
      cells *= degrees[axis] + 1;
    }
    ChineseRemainders remainders = new ChineseRemainders();
    for (PrimeField field = PrimeField.FIRST; ; field = field.next()) {
      long[] origin = randomPoint(variables, random);
      long[] grid = coefficients(field, numerators(field, denominator), origin, 0);
      effort.spend(3L * Effort.EXACT * grid.length);
      remainders.add(field, grid);
      Optional<List<BigInteger>> integers = remainders.integerMultiple();
      if (integers.isPresent()) {
        Iterator<BigInteger> numbers = integers.get().iterator();
        List<Polynomial> vector = read(numbers, degrees.length - 1, grid.length / cells);
        if (isPlausible(vector)) {
          return vector;
        }
      }
    }
  }

  private boolean isPlausible(List<Polynomial> vector) {
    long[] point = randomPoint(variables, random);
    long[] expected = numerators(SPARE, vector.get(0)).apply(point);
    return IntStream.range(0, expected.length)
        .allMatch(i -> new ModularImage(vector.get(i), variables, SPARE).at(point) == expected[i]);
  }

  private Function<long[], long[]> numerators(PrimeField field, Polynomial denominator) {
    Function<long[], long[]> vectors = samples.in(field);
    ModularImage scale = new ModularImage(denominator, variables, field);
    return point -> {
      long[] vector = vectors.apply(point);
      long[] scaled = new long[vector.length + 1];
      scaled[0] = scale.at(point);
      for (int i = 0; i < vector.length; i++) {
        scaled[i + 1] = field.multiply(vector[i], scaled[0]);
      }
      return scaled;
    };
  }

  /** Interpolates in the variables from this axis on. Its exponent varies fastest in the result. */
  private long[] coefficients(
      PrimeField field, Function<long[], long[]> values, long[] origin, int axis) {
    if (axis == degrees.length) {
      return values.apply(origin);
    }
    int count = degrees[axis] + 1;
    long[][] slices = new long[count][];
    for (int i = 0; i < count; i++) {
      long[] point = origin.clone();
      point[axis] += i;
      slices[i] = coefficients(field, values, point, axis + 1);
      effort.require(12L * Effort.EXACT * slices[i].length * count);
    }
    effort.spend(4L * count * count * slices[0].length);
    DensePolynomials dense = new DensePolynomials(field);
    long[] result = new long[slices[0].length * count];
    long[] line = new long[count];
    for (int cell = 0; cell < slices[0].length; cell++) {
      for (int i = 0; i < count; i++) {
        line[i] = slices[i][cell];
      }
      System.arraycopy(dense.interpolate(origin[axis], line), 0, result, cell * count, count);
    }
    return result;
  }

  /** Reads polynomials in the variables up to an axis. */
  private List<Polynomial> read(Iterator<BigInteger> numbers, int axis, int count) {
    List<Polynomial> polynomials = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      polynomials.add(
          axis < 0
              ? Polynomial.of(Rational.of(numbers.next()))
              : Polynomial.of(variables.get(axis), read(numbers, axis - 1, degrees[axis] + 1)));
    }
    return polynomials;
  }

  /** The one equation {@code numerator = x * denominator}, for a fixed combination x. */
  private final class Combination implements LinearSystem {
    @Override
    public List<String> variables() {
      return variables;
    }

    @Override
    public int columns() {
      return 2;
    }

    @Override
    public Function<long[], long[][]> image(PrimeField field) {
      Function<long[], long[]> vectors = samples.in(field);
      return point -> {
        SplittableRandom weights = new SplittableRandom(3);
        long sum = 0;
        for (long value : vectors.apply(point)) {
          sum = field.multiplyAdd(value, 1 + weights.nextInt(1 << 20), sum);
        }
        return new long[][] {{1, field.subtract(0, sum)}};
      };
    }

    @Override
    public boolean isSolution(List<Polynomial> vector) {
      long[] point = randomPoint(variables, random);
      long numerator = new ModularImage(vector.get(0), variables, SPARE).at(point);
      long denominator = new ModularImage(vector.get(1), variables, SPARE).at(point);
      return SPARE.multiplyAdd(image(SPARE).apply(point)[0][1], denominator, numerator) == 0;
    }
  }
}
