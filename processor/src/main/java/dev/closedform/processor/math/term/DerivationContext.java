package dev.closedform.processor.math.term;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What the steps of one derivation share.
 *
 * @param identities the identities that the result rests on, for the checker
 * @param thorough whether to search for closed forms even where that is costly
 * @param tabulated the only integer variable, if a bounded stretch of it may stay unknown
 */
public record DerivationContext(
    Regularity regularity,
    List<Identity> identities,
    boolean thorough,
    Optional<String> tabulated) {

  /** Returns the context for a part whose every value is needed. */
  public DerivationContext exhaustive() {
    return new DerivationContext(regularity, identities, thorough, Optional.empty());
  }

  /** Returns whether a region is so small that the definition itself may serve there. */
  public boolean skips(Region region) {
    return tabulated
        .filter(name -> region.range(Linear.variable(name)).isWithin(smallWidth()))
        .isPresent();
  }

  /** Returns whether a region is better taken layer by layer than by a recurrence. */
  public boolean isNarrow(Region region) {
    return skips(region) || region.narrowDirection(TermSum.REACH).isPresent();
  }

  /**
   * Evaluates a function on a narrow region, where it has one variable fewer. Elsewhere it stays
   * unknown.
   */
  public Piecewise<Outcome> byLayers(Region region, Function<Layer, Piecewise<Outcome>> onBase) {
    Optional<Linear> direction = region.narrowDirection(smallWidth());
    if (skips(region) || direction.isEmpty()) {
      return Piecewise.of(region, Outcome.unknown());
    }
    List<Piecewise<Outcome>> layers = new ArrayList<>();
    for (Layer layer : Layer.of(region, direction.get())) {
      layers.add(
          onBase.apply(layer).flatMap((part, value) -> Piecewise.of(layer.above(part), value)));
    }
    return Piecewise.join(layers);
  }

  /** Runs a search, and forgets the identities that it recorded if the result is not used. */
  public <T> T attempt(Supplier<T> search, Predicate<T> used) {
    int size = identities.size();
    T result = search.get();
    if (!used.test(result)) {
      identities.subList(size, identities.size()).clear();
    }
    return result;
  }

  /** Returns the width up to which a stretch counts as a bounded number of terms. */
  public static long smallWidth() {
    return Budget.limit(Limit.SHIFT) + TermSum.REACH;
  }
}
