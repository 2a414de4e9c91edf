package dev.closedform.processor.math.region;

import dev.closedform.Rational;
import java.util.Optional;

/** Bounds on the values of a form; an absent one is infinite. */
public record Range(Optional<Rational> lowest, Optional<Rational> highest) {

  /** Returns whether the bounds are at most this far apart. */
  public boolean isWithin(long width) {
    return width().filter(found -> found.compareTo(Rational.of(width)) <= 0).isPresent();
  }

  public Optional<Rational> width() {
    return highest.flatMap(high -> lowest.map(high::subtract));
  }
}
