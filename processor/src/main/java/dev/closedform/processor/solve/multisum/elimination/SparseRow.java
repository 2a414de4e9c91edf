package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.processor.math.algebra.PrimeField;
import java.util.Arrays;

/** The nonzero entries of a vector modulo a prime, in no particular order. */
public final class SparseRow {
  private final int[] columns;
  private final int[] values;

  private SparseRow(int[] columns, int[] values) {
    this.columns = columns;
    this.values = values;
  }

  public int size() {
    return columns.length;
  }

  public int column(int entry) {
    return columns[entry];
  }

  public long value(int entry) {
    return values[entry];
  }

  /** Adds up entries, and is empty again after each row. */
  public static final class Builder {
    private final PrimeField field;
    private final long[] sums;
    private final boolean[] touched;
    private final int[] order;
    private int count;

    public Builder(PrimeField field, int columns) {
      this.field = field;
      this.sums = new long[columns];
      this.touched = new boolean[columns];
      this.order = new int[columns];
    }

    public Builder add(int column, long value) {
      if (!touched[column]) {
        touched[column] = true;
        order[count++] = column;
      }
      sums[column] = field.add(sums[column], value);
      return this;
    }

    public SparseRow build() {
      int[] columns = new int[count];
      int[] values = new int[count];
      int size = 0;
      for (int i = 0; i < count; i++) {
        int column = order[i];
        if (sums[column] != 0) {
          columns[size] = column;
          values[size++] = (int) sums[column];
        }
        sums[column] = 0;
        touched[column] = false;
      }
      count = 0;
      return size == columns.length
          ? new SparseRow(columns, values)
          : new SparseRow(Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }
  }
}
