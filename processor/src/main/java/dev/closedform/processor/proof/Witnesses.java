package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Relation;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.request.Parameter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds small arguments at which a condition holds. From a random point it takes a comparison that
 * fails, and moves one parameter to just past the root of the secant.
 */
public final class Witnesses {
  private static final int TRIES_PER_POINT = 4;
  private static final int MOVES = 20;
  private static final int MOST_BITS = 80;

  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<String, Rational> point = new LinkedHashMap<>();
  private final Set<String> integers = new TreeSet<>();

  private Witnesses() {}

  /** Returns at most so many different points. It may miss some that exist. */
  public static List<Map<String, Rational>> of(
      Condition condition, List<Parameter> parameters, int count) {
    Witnesses search = new Witnesses();
    Set<Map<String, Rational>> found = new LinkedHashSet<>();
    for (int i = 0; i < TRIES_PER_POINT * count && found.size() < count; i++) {
      if (search.reaches(condition, parameters)) {
        found.add(new LinkedHashMap<>(search.point));
      }
    }
    return List.copyOf(found);
  }

  /** Returns whether a condition is cheap to test, and needs no sequences. */
  public static boolean canSearch(Condition condition) {
    return Rewriter.operands(condition).stream()
        .noneMatch(
            operand ->
                operand.hasSum()
                    || operand.hasSequence()
                    || Rewriter.contains(operand, Expr.Series.class::isInstance));
  }

  private boolean reaches(Condition condition, List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (parameter.type().isIntegral()) {
        integers.add(parameter.name());
      }
      point.put(
          parameter.name(), Rational.of(random.nextInt(9), parameter.type().isIntegral() ? 1 : 4));
    }
    try {
      for (int move = 0; move < MOVES; move++) {
        if (DirectSum.holds(condition, point)) {
          return true;
        }
        mend(condition, true);
      }
    } catch (ArithmeticException | LimitExceeded lost) {
      Budget.checkpoint();
    }
    return false;
  }

  /** Moves toward a point where a condition has the truth that it has not here. */
  private void mend(Condition condition, boolean wanted) {
    List<Condition> parts =
        condition instanceof Condition.All all
            ? all.parts()
            : condition instanceof Condition.Any any ? any.parts() : List.of();
    List<Condition> wrong =
        parts.stream().filter(part -> PartialValues.satisfies(part, point) != wanted).toList();
    if (condition instanceof Condition.Not not) {
      mend(not.operand(), !wanted);
    } else if (!wrong.isEmpty()) {
      mend(wrong.get(random.nextInt(wrong.size())), wanted);
    } else if (!Names.free(condition).isEmpty()) {
      List<String> names = List.copyOf(Names.free(condition));
      String name = names.get(random.nextInt(names.size()));
      Rational next =
          condition instanceof Condition.Comparison comparison && !Conditions.isReal(comparison)
              ? pastRoot(comparison, wanted, name)
              : nearby(name);
      if (next.numerator().bitLength() + next.denominator().bitLength() <= MOST_BITS) {
        point.put(name, next);
      }
    }
  }

  private Rational pastRoot(Condition.Comparison comparison, boolean wanted, String name) {
    Relation relation = wanted ? comparison.relation() : comparison.relation().opposite();
    Expr difference = Exprs.subtract(comparison.left(), comparison.right());
    Map<String, Rational> ahead = new TreeMap<>(point);
    ahead.merge(name, Rational.ONE, Rational::add);
    Rational here = DirectSum.evaluate(difference, point);
    Rational slope = DirectSum.evaluate(difference, ahead).subtract(here);
    if (slope.signum() == 0 || relation == Relation.NOT_EQUAL) {
      return nearby(name);
    }
    Rational root = value(name).subtract(here.divide(slope));
    long direction = relation == Relation.EQUAL ? 0 : slope.signum() * (relation.holds(1) ? 1 : -1);
    if (!integers.contains(name)) {
      return root.add(
          Rational.of(
              direction * random.nextInt(3),
              1L << (2 * random.nextInt(random.nextBoolean() ? 2 : 12))));
    }
    Rational edge = Rational.of(direction > 0 ? root.ceil() : root.floor());
    return edge.add(Rational.of(direction * random.nextInt(random.nextBoolean() ? 2 : 8)));
  }

  private Rational nearby(String name) {
    return value(name).add(Rational.of(random.nextInt(9) - 3));
  }

  private Rational value(String name) {
    return point.getOrDefault(name, Rational.ZERO);
  }
}
