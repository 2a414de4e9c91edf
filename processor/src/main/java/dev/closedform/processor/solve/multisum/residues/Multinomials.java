package dev.closedform.processor.solve.multisum.residues;

import dev.closedform.Rational;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Groups a quotient of factorials into multinomial coefficients. */
final class Multinomials {
  private static final int MOST_PARTS = 14;
  private static final int LARGEST_EXCESS = 8;

  private final Effort effort;

  /**
   * {@code (m1 + m2 + ... + excess)!/(m1! m2! ...)}, for the parts m.
   *
   * @param unit for an excess of -1, as in a Catalan number: the combination of the parts that is 1
   */
  record Group(List<Linear> parts, int excess, List<Rational> unit) {}

  private Multinomials(Effort effort) {
    this.effort = effort;
  }

  static List<Group> of(Map<Linear, Integer> factorials, Effort effort) {
    List<Linear> above = new ArrayList<>();
    List<Linear> below = new ArrayList<>();
    factorials.forEach(
        (form, count) ->
            (count > 0 ? above : below).addAll(Collections.nCopies(Math.abs(count), form)));
    if (below.size() > MOST_PARTS) {
      throw new OutOfReach("too many factorials");
    }
    return new Multinomials(effort)
        .match(above, below)
        .orElseThrow(() -> new OutOfReach("the factorials are not balanced"));
  }

  private Optional<List<Group>> match(List<Linear> above, List<Linear> below) {
    if (above.isEmpty()) {
      return below.isEmpty() ? Optional.of(new ArrayList<>()) : Optional.empty();
    }
    effort.spend((10L * Effort.EXACT) << below.size());
    for (int subset = 1; subset < 1 << below.size(); subset++) {
      Optional<Group> group = group(above.get(0), select(below, subset));
      if (group.isPresent()) {
        Optional<List<Group>> rest = match(above.subList(1, above.size()), select(below, ~subset));
        if (rest.isPresent()) {
          rest.get().add(group.get());
          return rest;
        }
      }
    }
    return Optional.empty();
  }

  private static List<Linear> select(List<Linear> forms, int subset) {
    return IntStream.range(0, forms.size())
        .filter(i -> (subset >> i & 1) == 1)
        .mapToObj(forms::get)
        .toList();
  }

  private static Optional<Group> group(Linear top, List<Linear> parts) {
    Linear excess = parts.stream().reduce(top, Linear::subtract);
    if (!excess.isConstant()) {
      return Optional.empty();
    }
    if (excess.equals(Linear.of(-1))) {
      return unit(parts).map(unit -> new Group(parts, -1, unit));
    }
    return IntStream.rangeClosed(0, LARGEST_EXCESS)
        .filter(value -> excess.equals(Linear.of(value)))
        .mapToObj(value -> new Group(parts, value, List.of()))
        .findFirst();
  }

  /** Looks for two parts that are parallel and not proportional. */
  private static Optional<List<Rational>> unit(List<Linear> parts) {
    for (int i = 0; i < parts.size(); i++) {
      for (int j = 0; j < i; j++) {
        Rational left = parts.get(j).content();
        Rational right = parts.get(i).content().negate();
        Linear gap = parts.get(i).scale(left).add(parts.get(j).scale(right));
        if (gap.isConstant() && gap.constant().signum() != 0) {
          List<Rational> unit = new ArrayList<>(Collections.nCopies(parts.size(), Rational.ZERO));
          unit.set(i, left.divide(gap.constant()));
          unit.set(j, right.divide(gap.constant()));
          return Optional.of(unit);
        }
      }
    }
    return Optional.empty();
  }
}
