package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.processor.math.algebra.Echelon;
import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.proof.MomentSystem;
import dev.closedform.processor.solve.multisum.elimination.Interpolation;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Turns first-order systems into one recurrence that the sum of each satisfies. S(n), S(n + 1), ...
 * are combinations of the moments at n, and the first linear dependence among them is the answer.
 */
public final class Uncoupling {
  private static final int HIGHEST_ORDER = 40;

  private final List<MomentSystem> systems;
  private final List<String> parameters;
  private final Effort effort;

  private Uncoupling(List<MomentSystem> systems, List<String> parameters, Effort effort) {
    this.systems = systems;
    this.parameters = parameters;
    this.effort = effort;
  }

  /** Returns the coefficients. The first parameter is the variable of the recurrence. */
  public static List<Polynomial> of(
      List<MomentSystem> systems, List<String> parameters, Effort effort) {
    return new Uncoupling(systems, parameters, effort).recurrence();
  }

  private List<Polynomial> recurrence() {
    int dimension = systems.stream().mapToInt(s -> s.step() * s.monomials().size()).sum();
    long[] point = Interpolation.randomPoint(parameters, new SplittableRandom(4));
    List<Integer> dependent =
        shifts(PrimeField.FIRST, Math.min(dimension, HIGHEST_ORDER)).apply(point).freeColumns();
    if (dependent.isEmpty()) {
      throw new OutOfReach("too high an order");
    }
    int order = dependent.get(0);
    Interpolation.Samples samples =
        field ->
            shifts(field, order).andThen(found -> Arrays.copyOf(found.nullVector(order), order));
    List<Polynomial> coefficients = new ArrayList<>(Interpolation.of(parameters, samples, effort));
    coefficients.add(coefficients.remove(0));
    return coefficients;
  }

  /** Column i is S(n + i), in terms of each system's moments at n, ..., n + step - 1. */
  private Function<long[], Echelon> shifts(PrimeField field, int order) {
    List<SystemImage> images = systems.stream().map(s -> new SystemImage(s, field)).toList();
    return point -> {
      List<long[]> rows = new ArrayList<>();
      images.forEach(image -> image.addRows(point, order, rows));
      effort.spend(2L * rows.size() * order * order);
      return new Echelon(field, rows.toArray(long[][]::new), order + 1);
    };
  }

  private final class SystemImage {
    private final PrimeField field;
    private final int step;
    private final int size;
    private final long cost;
    private final ModularImage denominator;
    private final List<List<ModularImage>> entries;

    /** Interpolation asks for consecutive n, so each state serves many points. */
    private final Map<List<Long>, ModularState> states = new HashMap<>();

    SystemImage(MomentSystem system, PrimeField field) {
      this.field = field;
      this.step = system.step();
      this.size = system.monomials().size();
      this.cost =
          8L
              * system.rows().stream()
                  .flatMap(r -> r.coefficients().stream())
                  .mapToInt(Polynomial::size)
                  .sum();
      Function<Polynomial, ModularImage> reduce = p -> new ModularImage(p, parameters, field);
      this.denominator = reduce.apply(system.denominator());
      this.entries =
          system.rows().stream().map(r -> r.coefficients().stream().map(reduce).toList()).toList();
    }

    void addRows(long[] point, int order, List<long[]> rows) {
      long[][] block = new long[step * size][order + 1];
      for (int i = 0; i <= order; i++) {
        long[] vector = stateAt(point, i % step).ahead(i / step);
        for (int j = 0; j < size; j++) {
          block[i % step * size + j][i] = vector[j];
        }
      }
      rows.addAll(Arrays.asList(block));
    }

    private ModularState stateAt(long[] origin, int shift) {
      long[] point = origin.clone();
      point[0] += shift;
      return states.computeIfAbsent(
          Arrays.stream(point).boxed().toList(), key -> new ModularState(point));
    }

    /** The system at one point, and the later values of S in terms of the moments there. */
    private final class ModularState {
      private final long[] point;
      private final long[][] matrix;
      private final List<long[]> later = new ArrayList<>();

      ModularState(long[] point) {
        this.point = point;
        this.matrix = at(point);
        later.add(matrix[0]);
      }

      long[] ahead(int steps) {
        while (later.size() <= steps) {
          long[] vector = stateAt(point, step).ahead(later.size() - 1);
          effort.spend(4L * size * size);
          long[] product = new long[size];
          for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
              product[j] = field.multiplyAdd(vector[i], matrix[i + 1][j], product[j]);
            }
          }
          later.add(product);
        }
        return later.get(steps);
      }
    }

    private long[][] at(long[] point) {
      effort.spend(cost);
      long inverse = field.inverse(denominator.at(point));
      return entries.stream()
          .map(row -> row.stream().mapToLong(x -> field.multiply(x.at(point), inverse)).toArray())
          .toArray(long[][]::new);
    }
  }
}
