package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A part of a region on which one variable is an integer-valued form in the others.
 *
 * @param base the values of the other variables
 */
public record Layer(Region base, String variable, Linear value) {

  /** Cuts a region into layers across a direction in which it is bounded. */
  public static List<Layer> of(Region region, Linear direction) {
    String variable = easiestVariable(direction);
    Range range = region.range(direction);
    Rational lowest = range.lowest().orElseThrow();
    int width = Numbers.bounded(range.width().orElseThrow(), Limit.CASES);
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i <= width; i++) {
      Linear value = direction.add(lowest.negate()).add(-i).root(variable);
      for (Region part : region.substitute(Map.of(variable, value))) {
        for (Region base : part.whereIntegral(value)) {
          layers.add(new Layer(base, variable, value));
        }
      }
    }
    return layers;
  }

  public Map<String, Linear> substitution() {
    return Map.of(variable, value);
  }

  /** Returns the points of the layer above a part of its base. */
  public Region above(Region part) {
    return part.zero(Linear.variable(variable).subtract(value));
  }

  private static String easiestVariable(Linear direction) {
    return Collections.min(
        direction.variables(), Comparator.comparing(name -> direction.coefficient(name).abs()));
  }
}
