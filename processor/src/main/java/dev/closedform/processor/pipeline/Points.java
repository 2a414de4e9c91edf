package dev.closedform.processor.pipeline;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.request.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Small integer arguments, for checks that look for an example. */
final class Points {
  private final List<Parameter> parameters;
  private final int lowest;
  private final int highest;
  private final int count;
  private final List<Map<String, Rational>> found = new ArrayList<>();

  private Points(List<Parameter> parameters, int lowest, int highest, int count) {
    this.parameters = parameters;
    this.lowest = lowest;
    this.highest = highest;
    this.count = count;
  }

  /** Returns at most so many points of a box around 0, by total size and then parameter order. */
  static List<Map<String, Rational>> smallest(
      List<Parameter> parameters, int lowest, int highest, int count) {
    Points points = new Points(parameters, lowest, highest, count);
    for (int size = 0; size <= highest * parameters.size(); size++) {
      points.complete(new LinkedHashMap<>(), size);
    }
    return points.found;
  }

  /** Returns a value, or nothing where it is undefined or too large to look at. */
  static <T> Optional<T> attempt(Supplier<T> value) {
    try {
      return Optional.of(value.get());
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    } catch (LimitExceeded exceeded) {
      if (exceeded.limit() != Limit.CONSTANT_BITS) {
        throw exceeded;
      }
      return Optional.empty();
    }
  }

  static boolean isInside(Condition where, Map<String, Rational> point) {
    return attempt(() -> DirectSum.holds(where, point)).orElse(false);
  }

  private void complete(Map<String, Rational> partial, int sizeLeft) {
    int open = parameters.size() - partial.size();
    if (found.size() >= count || sizeLeft > highest * open) {
      return;
    }
    if (open == 0) {
      found.add(new LinkedHashMap<>(partial));
      return;
    }
    String name = parameters.get(partial.size()).name();
    for (int size = 0; size <= Math.min(sizeLeft, highest); size++) {
      for (int value : size > 0 && -size >= lowest ? List.of(size, -size) : List.of(size)) {
        partial.put(name, Rational.of(value));
        complete(partial, sizeLeft - size);
        partial.remove(name);
      }
    }
  }
}
