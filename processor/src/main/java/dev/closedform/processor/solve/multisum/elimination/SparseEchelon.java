package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.processor.math.algebra.PrimeField;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sparse elimination modulo a prime, last column first, that remembers how each row was made. A row
 * is reduced only until its last column is new, which keeps most rows as sparse as they came.
 */
final class SparseEchelon {
  private static final int NONE = -1;

  private final PrimeField field;
  private final Effort effort;
  private final long square;
  private final long[] work;
  private final int[] pivotAt;
  private final List<Pivot> pivots = new ArrayList<>();
  private final SparseRow.Builder entries;
  private final SparseRow.Builder steps;

  /** The row with this label, less the multiples of earlier pivots that the steps list. */
  private record Pivot(int label, long inverse, SparseRow tail, SparseRow steps) {}

  /** A row is its remainder plus the multiples of the added rows, which are listed by label. */
  record RowDivision(SparseRow remainder, SparseRow multipliers) {}

  SparseEchelon(PrimeField field, int columns, int labels, Effort effort) {
    this.field = field;
    this.effort = effort;
    this.square = field.prime() * field.prime();
    this.work = new long[columns];
    this.pivotAt = new int[columns];
    this.entries = new SparseRow.Builder(field, columns);
    this.steps = new SparseRow.Builder(field, labels);
    Arrays.fill(pivotAt, NONE);
  }

  /** Adds a row, unless it depends on the earlier ones. */
  void add(int label, SparseRow row) {
    int lead = eliminateFrom(load(row));
    SparseRow taken = steps.build();
    if (lead == NONE) {
      return;
    }
    long inverse = field.inverse(take(lead));
    for (int column = lead - 1; column >= 0; column--) {
      if (work[column] != 0) {
        entries.add(column, take(column));
      }
    }
    pivotAt[lead] = pivots.size();
    pivots.add(new Pivot(label, inverse, entries.build(), taken));
  }

  RowDivision divide(SparseRow row) {
    for (int lead = eliminateFrom(load(row)); lead != NONE; lead = eliminateFrom(lead)) {
      entries.add(lead, take(lead));
    }
    // Back substitution: there are no more pivots than columns, so the work array serves again.
    long cost = 0;
    for (int index = load(steps.build()); index >= 0; index--) {
      long factor = take(index);
      if (factor != 0) {
        Pivot pivot = pivots.get(index);
        steps.add(pivot.label(), factor);
        cost += subtract(factor, pivot.steps());
      }
    }
    effort.spend(cost);
    return new RowDivision(entries.build(), steps.build());
  }

  /** Returns the last column at or before this one that is nonzero and has no pivot. */
  private int eliminateFrom(int last) {
    long cost = 0;
    int column = last;
    for (; column >= 0; column--) {
      long value = work[column] == 0 ? 0 : take(column);
      if (value != 0 && pivotAt[column] == NONE) {
        work[column] = value;
        break;
      }
      if (value != 0) {
        Pivot pivot = pivots.get(pivotAt[column]);
        long factor = field.multiply(value, pivot.inverse());
        steps.add(pivotAt[column], factor);
        cost += subtract(factor, pivot.tail());
      }
    }
    effort.spend(cost);
    return column;
  }

  /** Entries stay between 0 and the square of the prime, so this loop needs no division. */
  private int subtract(long factor, SparseRow row) {
    for (int i = 0; i < row.size(); i++) {
      long difference = work[row.column(i)] - factor * row.value(i);
      work[row.column(i)] = difference + ((difference >> (Long.SIZE - 1)) & square);
    }
    return row.size() + 16;
  }

  private int load(SparseRow row) {
    int last = NONE;
    for (int i = 0; i < row.size(); i++) {
      work[row.column(i)] = row.value(i);
      last = Math.max(last, row.column(i));
    }
    effort.spend(last / 2 + 32L * row.size());
    return last;
  }

  private long take(int column) {
    long value = work[column] % field.prime();
    work[column] = 0;
    return value;
  }
}
