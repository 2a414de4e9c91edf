package dev.closedform.processor.math.algebra;

import dev.closedform.processor.limit.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A matrix modulo a prime in row echelon form. Zeros are skipped, so banded ones are cheap. */
public final class Echelon {
  private final PrimeField field;
  private final long[][] rows;
  private final int columns;
  private final List<Integer> pivots = new ArrayList<>();

  /** Takes over the rows. */
  public Echelon(PrimeField field, long[][] rows, int columns) {
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    for (int column = 0; column < columns && pivots.size() < rows.length; column++) {
      eliminate(column);
    }
  }

  /** Returns the columns that depend on earlier ones. */
  public List<Integer> freeColumns() {
    Set<Integer> taken = new HashSet<>(pivots);
    return IntStream.range(0, columns).filter(column -> !taken.contains(column)).boxed().toList();
  }

  /** Returns the null vector that is 1 in this free column and 0 in the other free ones. */
  public long[] nullVector(int free) {
    long[] vector = new long[columns];
    vector[free] = 1;
    for (int row = pivots.size() - 1; row >= 0; row--) {
      long sum = 0;
      for (int column = pivots.get(row) + 1; column <= free; column++) {
        if (rows[row][column] != 0) {
          sum = field.multiplyAdd(rows[row][column], vector[column], sum);
        }
      }
      vector[pivots.get(row)] = field.subtract(0, sum);
    }
    return vector;
  }

  private void eliminate(int column) {
    Budget.checkpoint();
    int top = pivots.size();
    int found = top;
    while (found < rows.length && rows[found][column] == 0) {
      found++;
    }
    if (found == rows.length) {
      return;
    }
    long[] pivot = rows[found];
    rows[found] = rows[top];
    rows[top] = pivot;
    long inverse = field.inverse(pivot[column]);
    int[] support = new int[columns - column];
    int count = 0;
    for (int j = column; j < columns; j++) {
      if (pivot[j] != 0) {
        pivot[j] = field.multiply(pivot[j], inverse);
        support[count++] = j;
      }
    }
    for (int i = top + 1; i < rows.length; i++) {
      long[] row = rows[i];
      long factor = field.subtract(0, row[column]);
      for (int j = 0; factor != 0 && j < count; j++) {
        row[support[j]] = field.multiplyAdd(factor, pivot[support[j]], row[support[j]]);
      }
    }
    pivots.add(column);
  }
}
