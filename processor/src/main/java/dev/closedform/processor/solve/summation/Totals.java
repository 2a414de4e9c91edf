package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Outcome;
import java.util.function.Predicate;

/** A running total of functions, each of which is zero outside its own pieces. */
final class Totals {
  private final Predicate<Region> negligible;
  private Piecewise<Outcome> total;

  /** Starts at zero. On a negligible region the total is left unknown, which saves the work. */
  Totals(Region domain, Predicate<Region> negligible) {
    this.negligible = negligible;
    this.total = Piecewise.of(domain, Outcome.zero());
  }

  Totals(Region domain) {
    this(domain, region -> false);
  }

  Piecewise<Outcome> result() {
    return total;
  }

  void add(Piecewise<Outcome> given) {
    Piecewise<Outcome> part = given.filter(piece -> !piece.value().equals(Outcome.zero()));
    boolean undefines = part.values().anyMatch(Outcome.Undefined.class::isInstance);
    total =
        total.flatMap(
            (region, old) -> {
              if (old instanceof Outcome.Undefined
                  || (old instanceof Outcome.Unknown && !undefines)) {
                return Piecewise.of(region, old);
              }
              Piecewise<Outcome> overlap = part.restrict(region);
              return overlap.pieces().isEmpty()
                  ? Piecewise.of(region, old)
                  : overlap
                      .orElse(region, Outcome.zero())
                      .flatMap(
                          (on, added) ->
                              Piecewise.of(
                                  on.simplified(),
                                  negligible.test(on) ? Outcome.unknown() : old.add(added)));
            });
  }
}
