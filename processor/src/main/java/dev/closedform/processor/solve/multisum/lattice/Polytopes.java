package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Puts lattice sums in a normal form: every index runs over all integers, the support grows with n
 * in every direction, and each of its inequalities is needed.
 */
final class Polytopes {
  private static final int WIDEST_SLAB = 16;
  private static final int MOST_SUMS = 100;

  private final Threshold threshold;
  private final List<LatticeSum> found = new ArrayList<>();

  private Polytopes(Threshold threshold) {
    this.threshold = threshold;
  }

  static List<LatticeSum> normalize(List<LatticeSum> sums, Threshold threshold) {
    Polytopes polytopes = new Polytopes(threshold);
    sums.forEach(polytopes::add);
    return Summands.collect(polytopes.found);
  }

  private void add(LatticeSum given) {
    if (given.weight().isZero() || threshold.excludes(given.support())) {
      return;
    }
    LatticeSum sum = withFreeIndices(given);
    Region support = withoutNeedlessWalls(sum.support());
    for (Linear wall : support.constraints()) {
      Range range = support.range(wall);
      if (range.isWithin(WIDEST_SLAB)) {
        for (int depth = 0; depth <= range.width().orElseThrow().floor().intValue(); depth++) {
          addSlice(sum, wall.add(range.lowest().orElseThrow().negate()).add(-depth));
        }
        return;
      }
    }
    requireBounded(support, sum.indices());
    found.add(Summands.on(sum, sum.indices(), support));
    if (found.size() > MOST_SUMS) {
      throw new OutOfReach("too many cases");
    }
  }

  /** Writes an index that is r modulo m as m*k + r. */
  private LatticeSum withFreeIndices(LatticeSum sum) {
    Lattice lattice = sum.support().lattice();
    Map<String, Linear> values = lattice.with(threshold.variable(), 1, 0).toLocal();
    if (values.isEmpty()) {
      return sum;
    }
    Lattice.Residue kept = lattice.residue(threshold.variable());
    Region support =
        Region.of(
            Lattice.ALL.with(threshold.variable(), kept.modulus(), kept.remainder()),
            sum.support().constraints().stream().map(wall -> wall.substitute(values)).toList());
    return Summands.substitute(sum, values, sum.indices(), support);
  }

  private Region withoutNeedlessWalls(Region support) {
    List<Linear> walls = new ArrayList<>(support.constraints());
    for (int i = walls.size() - 1; i >= 0; i--) {
      Linear wall = walls.remove(i);
      if (!threshold.excludes(Region.of(support.lattice(), walls).negative(wall))) {
        walls.add(i, wall);
      }
    }
    return Region.of(support.lattice(), walls);
  }

  /** Adds the part of a sum where a form is zero, which has one index fewer. */
  private void addSlice(LatticeSum sum, Linear zero) {
    String index =
        Collections.min(
            sum.indices().stream().filter(zero::mentions).toList(),
            Comparator.comparing(name -> zero.coefficient(name).abs()));
    Linear root = zero.root(index);
    Map<String, Linear> values = Map.of(index, root);
    // The term has no pole on its support, so a slice that lies in a pole is empty.
    Map<String, Polynomial> replaced = Linear.toPolynomials(values);
    if (sum.weight().poles().keySet().stream().anyMatch(p -> p.substitute(replaced).isZero())) {
      return;
    }
    List<String> others = sum.indices().stream().filter(name -> !name.equals(index)).toList();
    for (Region part : sum.support().substitute(values)) {
      for (Region slice : part.whereIntegral(root)) {
        if (!threshold.excludes(slice)) {
          add(Summands.substitute(sum, values, others, slice));
        }
      }
    }
  }

  private void requireBounded(Region support, List<String> indices) {
    List<Linear> rays =
        support.constraints().stream().map(w -> w.withConstant(Rational.ZERO)).toList();
    Region cone = Region.of(Lattice.ALL, rays).zero(Linear.variable(threshold.variable()));
    if (!indices.stream().allMatch(index -> cone.range(Linear.variable(index)).isWithin(0))) {
      throw new OutOfReach("the sum may not terminate");
    }
  }
}
