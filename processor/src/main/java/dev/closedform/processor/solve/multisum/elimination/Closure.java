package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A few master unknowns that express, modulo the relations, the target and their own successors.
 *
 * <p>One elimination at a random point finds the masters and the relations that matter. Only those
 * are eliminated again at further points, to recover the exact coefficients.
 */
public final class Closure {
  private final Relations relations;
  private final List<Integer> masters;
  private final List<SparseEchelon.RowDivision> shapes;
  private final SortedSet<Integer> needed = new TreeSet<>();

  /** The denominator times a goal is a combination of the masters plus one of the relations. */
  public record Dependency(
      List<Polynomial> onMasters, SortedMap<Integer, Polynomial> onRelations) {}

  /** The identity of the target, then that of each master's successor. */
  public record Identities(Polynomial denominator, List<Dependency> rows) {}

  private Closure(
      Relations relations, List<Integer> masters, List<SparseEchelon.RowDivision> shapes) {
    this.relations = relations;
    this.masters = masters;
    this.shapes = shapes;
    for (SparseEchelon.RowDivision shape : shapes) {
      SparseRow used = shape.multipliers();
      IntStream.range(0, used.size()).forEach(i -> needed.add(used.column(i)));
    }
  }

  /** Returns nothing if the relations are too few to close. */
  public static Optional<Closure> find(Relations relations, Effort effort) {
    PrimeField field = PrimeField.FIRST;
    long[] point = Interpolation.randomPoint(relations.parameters(), new SplittableRandom(1));
    Relations.Image image = relations.image(field).apply(point);
    SparseEchelon echelon = new SparseEchelon(field, relations.columns(), relations.size(), effort);
    for (int index = 0; index < relations.size(); index++) {
      echelon.add(index, image.relation(index));
    }
    List<Integer> masters = new ArrayList<>();
    List<SparseEchelon.RowDivision> shapes =
        new ArrayList<>(List.of(echelon.divide(image.target())));
    for (int next = 0; next < shapes.size(); next++) {
      SparseRow remainder = shapes.get(next).remainder();
      for (int i = 0; i < remainder.size(); i++) {
        int column = remainder.column(i);
        if (!relations.hasSuccessor(column)) {
          return Optional.empty();
        }
        if (!masters.contains(column)) {
          masters.add(column);
          shapes.add(echelon.divide(image.successor(column)));
        }
      }
    }
    return Optional.of(new Closure(relations, masters, shapes));
  }

  /** Returns the columns of the masters. */
  public List<Integer> masters() {
    return masters;
  }

  /** Returns identities that are exact unless the points were unlucky; the checker decides. */
  public Identities lift(Effort effort) {
    Iterator<Polynomial> entries =
        Interpolation.of(relations.parameters(), field -> sampler(field, effort), effort)
            .iterator();
    Polynomial denominator = entries.next();
    List<Dependency> rows = new ArrayList<>();
    for (SparseEchelon.RowDivision shape : shapes) {
      Polynomial[] onMasters = new Polynomial[masters.size()];
      Arrays.fill(onMasters, Polynomial.ZERO);
      for (int i = 0; i < shape.remainder().size(); i++) {
        onMasters[masters.indexOf(shape.remainder().column(i))] = entries.next();
      }
      SortedMap<Integer, Polynomial> onRelations = new TreeMap<>();
      for (int i = 0; i < shape.multipliers().size(); i++) {
        onRelations.put(shape.multipliers().column(i), entries.next());
      }
      rows.add(new Dependency(List.of(onMasters), onRelations));
    }
    return new Identities(denominator, rows);
  }

  /** Lists the coefficients of all identities at a point, in the order that {@link #lift} reads. */
  private Function<long[], long[]> sampler(PrimeField field, Effort effort) {
    Function<long[], Relations.Image> images = relations.image(field);
    int length = shapes.stream().mapToInt(s -> s.remainder().size() + s.multipliers().size()).sum();
    long[] scratch = new long[Math.max(relations.columns(), relations.size())];
    return point -> {
      Relations.Image image = images.apply(point);
      SparseEchelon echelon =
          new SparseEchelon(field, relations.columns(), relations.size(), effort);
      needed.forEach(index -> echelon.add(index, image.relation(index)));
      long[] values = new long[length];
      int filled = 0;
      for (int goal = 0; goal < shapes.size(); goal++) {
        SparseEchelon.RowDivision found =
            echelon.divide(goal == 0 ? image.target() : image.successor(masters.get(goal - 1)));
        SparseEchelon.RowDivision shape = shapes.get(goal);
        filled = arrange(found.remainder(), shape.remainder(), scratch, values, filled);
        filled = arrange(found.multipliers(), shape.multipliers(), scratch, values, filled);
      }
      return values;
    };
  }

  private static int arrange(
      SparseRow found, SparseRow shape, long[] scratch, long[] values, int offset) {
    for (int i = 0; i < found.size(); i++) {
      scratch[found.column(i)] = found.value(i);
    }
    for (int i = 0; i < shape.size(); i++) {
      values[offset + i] = scratch[shape.column(i)];
      scratch[shape.column(i)] = 0;
    }
    for (int i = 0; i < found.size(); i++) {
      if (scratch[found.column(i)] != 0) {
        throw new OutOfReach("an unlucky point");
      }
    }
    return offset + shape.size();
  }
}
