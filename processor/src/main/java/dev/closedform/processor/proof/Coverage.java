package dev.closedform.processor.proof;

import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;

/** Checks how regions lie to one another. */
public final class Coverage {
  private Coverage() {}

  /** Throws an internal error unless the cases of a result leave out no point of its domain. */
  public static void require(List<Region> cases, Region domain) {
    if (!domain.isCoveredBy(cases)) {
      throw new Refusal(
          Tag.INTERNAL,
          "The cases of the result leave some arguments out, so nothing was generated. Please report this formula.");
    }
  }

  /** Returns true only if no point is in two of the parts. */
  static boolean areDisjoint(List<Region> parts) {
    for (int i = 0; i < parts.size(); i++) {
      for (Region other : parts.subList(0, i)) {
        if (!parts.get(i).intersect(other).isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }
}
