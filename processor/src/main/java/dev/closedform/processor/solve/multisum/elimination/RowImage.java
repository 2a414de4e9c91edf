package dev.closedform.processor.solve.multisum.elimination;

import dev.closedform.processor.math.algebra.ModularImage;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PrimeField;
import java.util.List;
import java.util.SortedMap;

/** A sparse row of polynomials in the parameters, ready to be evaluated modulo a prime. */
public final class RowImage {
  private final int[] columns;
  private final ModularImage[] entries;

  public RowImage(SortedMap<Integer, Polynomial> row, List<String> parameters, PrimeField field) {
    columns = row.keySet().stream().mapToInt(Integer::intValue).toArray();
    entries =
        row.values().stream()
            .map(entry -> new ModularImage(entry, parameters, field))
            .toArray(ModularImage[]::new);
  }

  public SparseRow at(long[] point, SparseRow.Builder builder) {
    for (int i = 0; i < columns.length; i++) {
      builder.add(columns[i], entries[i].at(point));
    }
    return builder.build();
  }
}
