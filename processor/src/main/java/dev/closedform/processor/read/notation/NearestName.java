package dev.closedform.processor.read.notation;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user may have meant. */
public final class NearestName {
  private NearestName() {}

  /** Returns " Did you mean x?" for the nearest candidate, or nothing if none is near. */
  public static String hint(String written, Collection<String> candidates) {
    Optional<String> nearest =
        candidates.stream()
            .sorted()
            .min(Comparator.comparingInt(candidate -> distance(written, candidate)));
    return nearest
        .filter(name -> distance(written, name) <= (written.length() + 2) / 3)
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours; case is ignored. */
  private static int distance(String written, String candidate) {
    char[] a = written.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = candidate.toLowerCase(Locale.ROOT).toCharArray();
    int[][] rows = new int[3][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int replaced = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        row[j] = Math.min(replaced, 1 + Math.min(above[j], row[j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          row[j] = Math.min(row[j], 1 + rows[(i + 1) % 3][j - 2]);
        }
      }
    }
    return rows[a.length % 3][b.length];
  }
}
