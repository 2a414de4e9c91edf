package dev.closedform.processor.write.plan;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.model.formula.Relation;
import java.util.ArrayList;
import java.util.List;

/** A test in a plan. */
public sealed interface PlanTest {
  /** Returns the test that always holds, or never does. */
  static PlanTest of(boolean value) {
    return new Junction(value, List.of());
  }

  /** Returns the test that holds exactly where this one does not. */
  PlanTest negate();

  /** Returns whether this is what {@link #of} gives. */
  default boolean isAlways(boolean value) {
    return this instanceof Junction junction && junction.isAll == value && junction.parts.isEmpty();
  }

  /** Returns the conjunction, or else the disjunction, without the parts that decide nothing. */
  static PlanTest join(boolean isAll, List<PlanTest> parts) {
    List<PlanTest> open = new ArrayList<>();
    for (PlanTest part : parts) {
      if (part.isAlways(!isAll)) {
        return part;
      }
      open.addAll(
          part instanceof Junction same && same.isAll == isAll ? same.parts : List.of(part));
    }
    return open.size() == 1 ? open.get(0) : new Junction(isAll, open);
  }

  /** An integer is not negative. */
  record Natural(Polynomial value) implements PlanTest {
    @Override
    public PlanTest negate() {
      return new Natural(value.negate().add(-1));
    }
  }

  /** An integer is a multiple of a modulus, or is not. The only multiple of 0 is 0. */
  record Multiple(Polynomial value, long modulus, boolean holds) implements PlanTest {
    @Override
    public PlanTest negate() {
      return new Multiple(value, modulus, !holds);
    }
  }

  /** Two values, compared. Where the arithmetic cannot decide, the plan gives no answer. */
  record Real(Step left, Relation relation, Step right) implements PlanTest {
    @Override
    public PlanTest negate() {
      return new Real(left, relation.opposite(), right);
    }
  }

  /** All of the parts hold, or else any of them. */
  record Junction(boolean isAll, List<PlanTest> parts) implements PlanTest {
    @Override
    public PlanTest negate() {
      List<PlanTest> negated = new ArrayList<>();
      for (PlanTest part : parts) {
        negated.add(part.negate());
      }
      return new Junction(!isAll, negated);
    }
  }
}
