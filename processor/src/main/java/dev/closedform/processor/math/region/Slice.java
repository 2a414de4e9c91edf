package dev.closedform.processor.math.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A part of a region in which one variable runs between two integer-valued forms in the others.
 *
 * @param base the values of the other variables, at all of which the run is not empty
 * @param first absent if the run has no beginning
 * @param last absent if the run has no end
 */
public record Slice(Region base, Optional<Linear> first, Optional<Linear> last) {

  /** Cuts a region, whose lattice leaves the variable free, into slices with disjoint bases. */
  public static List<Slice> of(Region region, String variable) {
    List<Linear> lower = new ArrayList<>();
    List<Linear> upper = new ArrayList<>();
    List<Linear> others = new ArrayList<>();
    for (Linear form : region.simplified().constraints()) {
      int sign = form.coefficient(variable).signum();
      if (sign == 0) {
        others.add(form);
      } else if (sign > 0) {
        lower.add(form.root(variable).negate());
      } else {
        upper.add(form.root(variable));
      }
    }
    List<Slice> slices = new ArrayList<>();
    for (Bound low : least(lower, Region.of(region.lattice(), others))) {
      for (Bound high : least(upper, low.region())) {
        Optional<Linear> first = low.form().map(Linear::negate);
        Region base = high.region();
        if (first.isPresent() && high.form().isPresent()) {
          base = base.nonNegative(high.form().get().subtract(first.get()));
        }
        if (!base.isEmpty()) {
          slices.add(new Slice(base.simplified(), first, high.form()));
        }
      }
    }
    return slices;
  }

  /** Returns the points of the slice. */
  public Region region(String variable) {
    Linear x = Linear.variable(variable);
    Region above = first.map(bound -> base.nonNegative(x.subtract(bound))).orElse(base);
    return last.map(bound -> above.nonNegative(bound.subtract(x))).orElse(above);
  }

  /** Returns last minus first, if both exist. */
  public Optional<Linear> span() {
    return last.flatMap(high -> first.map(high::subtract));
  }

  private record Bound(Region region, Optional<Linear> form) {}

  /** Returns the floor of the least of the forms, by cases. */
  private static List<Bound> least(List<Linear> forms, Region region) {
    if (forms.isEmpty()) {
      return List.of(new Bound(region, Optional.empty()));
    }
    List<Bound> bounds = new ArrayList<>();
    for (int i = 0; i < forms.size(); i++) {
      Region chosen = region;
      for (int j = 0; j < forms.size(); j++) {
        Linear excess = forms.get(j).subtract(forms.get(i));
        chosen = j < i ? chosen.positive(excess) : chosen.nonNegative(excess);
      }
      for (Region part : chosen.fixingFraction(forms.get(i))) {
        bounds.add(new Bound(part, Optional.of(part.floor(forms.get(i)))));
      }
    }
    return bounds;
  }
}
