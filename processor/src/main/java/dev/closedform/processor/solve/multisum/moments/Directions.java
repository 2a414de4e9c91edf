package dev.closedform.processor.solve.multisum.moments;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.proof.LatticeSum;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the moves whose identities are worth having: the short ones, less those that two moves of
 * lower degree make up. Moves along the axes alone would leave infinitely many independent moments.
 * The choice decides only whether a system is found, never whether it is true.
 */
final class Directions {
  private static final int MOST_CANDIDATES = 3_000;
  private static final int LONGEST_OFFSET = 7;

  /** For each factor: its change in one step of n, then in one step of each index. */
  private final List<int[]> slopes = new ArrayList<>();

  /** A move by 0 or 1 steps in n, with the degree of its identity before any cancelling. */
  record Move(int level, List<Integer> offset, int degree) {}

  /** How many linear factors each factor of the term gives the source (+) or the target (-). */
  private static final class Candidate {
    final Move move;
    final int[] changes;

    Candidate(Move move, int[] changes) {
      this.move = move;
      this.changes = changes;
    }
  }

  private Directions(LatticeSum sum, String variable, int step) {
    Map<Linear, Integer> factorials = new LinkedHashMap<>();
    sum.factorials()
        .forEach((form, count) -> factorials.merge(form.modulo1(), count, Integer::sum));
    factorials.forEach((form, count) -> addSlope(form.scale(count), sum, variable, step));
    List<Linear> pairs = new ArrayList<>();
    sum.weight().poles().keySet().forEach(pole -> Linear.of(pole).ifPresent(pairs::add));
    for (Linear wall : sum.support().constraints()) {
      if (sum.factorials().getOrDefault(wall, 0) >= 0) {
        pairs.add(wall);
      }
    }
    for (Linear form : pairs) {
      addSlope(form, sum, variable, step);
      addSlope(form.negate(), sum, variable, step);
    }
  }

  /** Returns the moves by increasing degree. */
  static List<Move> of(LatticeSum sum, String variable, int step) {
    return new Directions(sum, variable, step).choose(sum.indices().size());
  }

  private void addSlope(Linear form, LatticeSum sum, String variable, int step) {
    if (sum.indices().stream().anyMatch(form::mentions)) {
      List<Rational> slope = new ArrayList<>(List.of(form.scale(step).coefficient(variable)));
      sum.indices().forEach(index -> slope.add(form.coefficient(index)));
      slopes.add(slope.stream().mapToInt(x -> Numbers.bounded(x, Limit.DEGREE)).toArray());
    }
  }

  private List<Move> choose(int dimension) {
    int radius = LONGEST_OFFSET;
    while (radius > 1 && Math.pow(2 * radius + 1, dimension) > MOST_CANDIDATES) {
      radius--;
    }
    if (Math.pow(2 * radius + 1, dimension) > MOST_CANDIDATES) {
      throw new OutOfReach("too many indices");
    }
    List<Candidate> candidates = new ArrayList<>();
    enumerate(new int[dimension + 1], 0, radius, candidates);
    candidates.sort(Comparator.comparingInt(candidate -> candidate.move.degree()));
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (chosen.stream()
          .noneMatch(old -> splits(candidate, old, 1) || splits(candidate, old, -1))) {
        chosen.add(candidate);
      }
    }
    return chosen.stream().map(candidate -> candidate.move).toList();
  }

  /** Lists the vectors whose first nonzero entry is positive; the level comes first. */
  private void enumerate(int[] vector, int position, int radius, List<Candidate> found) {
    boolean zero = Arrays.stream(vector, 0, position).allMatch(entry -> entry == 0);
    if (position < vector.length) {
      for (int entry = zero ? 0 : -radius; entry <= (position == 0 ? 1 : radius); entry++) {
        vector[position] = entry;
        enumerate(vector, position + 1, radius, found);
      }
    } else if (!zero) {
      int[] changes = new int[slopes.size()];
      for (int i = 0; i < changes.length; i++) {
        for (int j = 0; j < vector.length; j++) {
          changes[i] += slopes.get(i)[j] * vector[j];
        }
      }
      List<Integer> offset = Arrays.stream(vector, 1, vector.length).boxed().toList();
      found.add(new Candidate(new Move(vector[0], offset, degree(changes)), changes));
    }
  }

  /** A move that starts or ends with another, and whose rest is simpler, follows from the two. */
  private static boolean splits(Candidate whole, Candidate part, int sign) {
    int restLevel = whole.move.level() - sign * part.move.level();
    if (restLevel < 0 || restLevel > 1 || sign * part.move.level() < 0) {
      return false;
    }
    boolean sourceDivides = true;
    boolean targetDivides = true;
    int[] rest = new int[whole.changes.length];
    for (int i = 0; i < rest.length; i++) {
      int change = sign * part.changes[i];
      sourceDivides &= change <= Math.max(0, whole.changes[i]);
      targetDivides &= change >= Math.min(0, whole.changes[i]);
      rest[i] = whole.changes[i] - change;
    }
    int degree = whole.move.degree();
    return (sourceDivides && targetDivides)
        || ((sourceDivides || targetDivides)
            && part.move.degree() < degree
            && degree(rest) < degree);
  }

  private static int degree(int[] changes) {
    int source = 0;
    int target = 0;
    for (int change : changes) {
      source += Math.max(0, change);
      target += Math.max(0, -change);
    }
    return Math.max(source, target);
  }
}
