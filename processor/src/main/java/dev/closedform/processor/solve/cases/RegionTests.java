package dev.closedform.processor.solve.cases;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Relation;
import java.util.ArrayList;
import java.util.List;

/** Writes regions as the conditions of first-match branches. */
public final class RegionTests {
  /** Past this many later cases, a guard is written in full. */
  private static final int MANY_CASES = 60;

  private RegionTests() {}

  /** Returns a test that holds on a region and on none of the later ones. */
  public static Condition separating(Region region, List<Region> later) {
    Region loose = region.simplified();
    if (later.size() <= MANY_CASES) {
      for (String name : region.lattice().residues().keySet()) {
        loose = looser(loose, loose.on(loose.lattice().with(name, 1, 0)), later);
      }
      for (Linear wall : List.copyOf(loose.constraints())) {
        List<Linear> rest = new ArrayList<>(loose.constraints());
        rest.remove(wall);
        loose = looser(loose, Region.of(loose.lattice(), rest), later);
      }
    }
    return write(loose);
  }

  public static Condition write(Region region) {
    List<Condition> parts = new ArrayList<>();
    for (Linear wall : region.constraints()) {
      boolean equality = region.constraints().contains(wall.negate());
      if (!equality || wall.leadingSign() > 0) {
        parts.add(comparison(wall, equality));
      }
    }
    region
        .lattice()
        .residues()
        .forEach(
            (name, residue) ->
                parts.add(
                    new Condition.Congruence(
                        Exprs.name(name), residue.modulus(), residue.remainder())));
    return Exprs.all(parts);
  }

  private static Region looser(Region region, Region candidate, List<Region> later) {
    return later.stream().allMatch(other -> other.intersect(candidate).isEmpty())
        ? candidate
        : region;
  }

  private static Condition comparison(Linear wall, boolean equality) {
    Linear gains = Linear.ZERO;
    for (String name : wall.variables()) {
      if (wall.coefficient(name).signum() > 0) {
        gains = gains.add(Linear.variable(name).scale(wall.coefficient(name)));
      }
    }
    boolean strict = !equality && wall.constant().equals(Rational.of(-1));
    Linear excess = strict ? wall.add(1) : wall;
    if (gains.isConstant()) {
      Expr size = PolynomialWriter.write(excess.withConstant(Rational.ZERO).negate());
      return new Condition.Comparison(
          size,
          strict ? Relation.LESS : Relation.AT_MOST,
          PolynomialWriter.write(Linear.of(excess.constant())));
    }
    Relation relation = equality ? Relation.EQUAL : strict ? Relation.GREATER : Relation.AT_LEAST;
    return new Condition.Comparison(
        PolynomialWriter.write(gains), relation, PolynomialWriter.write(gains.subtract(excess)));
  }
}
