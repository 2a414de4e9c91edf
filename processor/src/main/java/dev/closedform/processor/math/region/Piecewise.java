package dev.closedform.processor.math.region;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A function given on disjoint regions, none of them known to be empty. */
public record Piecewise<T>(List<Piece<T>> pieces) {

  public Piecewise {
    pieces = pieces.stream().filter(piece -> !piece.region().isEmpty()).toList();
    Budget.require(Limit.CASES, pieces.size());
  }

  public static <T> Piecewise<T> of(Region region, T value) {
    return new Piecewise<>(List.of(new Piece<>(region, value)));
  }

  public static <T> Piecewise<T> of(List<Region> regions, T value) {
    return new Piecewise<>(regions.stream().map(region -> new Piece<>(region, value)).toList());
  }

  public static <T> Piecewise<T> empty() {
    return new Piecewise<>(List.of());
  }

  /** Joins functions whose regions are disjoint. */
  public static <T> Piecewise<T> join(List<Piecewise<T>> parts) {
    return new Piecewise<>(parts.stream().flatMap(part -> part.pieces.stream()).toList());
  }

  /** Adds a piece outside the present ones. */
  public Piecewise<T> and(Region region, T value) {
    return join(List.of(this, of(region, value)));
  }

  public List<Region> regions() {
    return pieces.stream().map(Piece::region).toList();
  }

  public Stream<T> values() {
    return pieces.stream().map(Piece::value);
  }

  public <U> Piecewise<U> map(Function<T, U> change) {
    return flatMap((region, value) -> of(region, change.apply(value)));
  }

  /** Replaces each piece by a function on parts of its region. */
  public <U> Piecewise<U> flatMap(BiFunction<Region, T, Piecewise<U>> change) {
    List<Piece<U>> changed = new ArrayList<>();
    for (Piece<T> piece : pieces) {
      Budget.checkpoint();
      changed.addAll(change.apply(piece.region(), piece.value()).pieces);
    }
    return new Piecewise<>(changed);
  }

  public Piecewise<T> filter(Predicate<Piece<T>> test) {
    return new Piecewise<>(pieces.stream().filter(test).toList());
  }

  public Piecewise<T> restrict(Region other) {
    return flatMap((region, value) -> of(region.intersect(other), value));
  }

  /** Returns this on a domain, with a value wherever it had none. */
  public Piecewise<T> orElse(Region domain, T value) {
    return join(List.of(restrict(domain), of(domain.minus(regions()), value)));
  }

  /** Combines two functions where both are given. */
  public <U, V> Piecewise<V> combine(Piecewise<U> other, BiFunction<T, U, V> operation) {
    return flatMap(
        (region, left) -> other.restrict(region).map(right -> operation.apply(left, right)));
  }

  /** Returns the function on the points that a substitution takes into its regions. */
  public Piecewise<T> substitute(Map<String, Linear> values, UnaryOperator<T> change) {
    return flatMap(
        (region, value) -> {
          List<Region> parts = region.substitute(values);
          return parts.isEmpty() ? empty() : of(parts, change.apply(value));
        });
  }

  /** Undoes {@link Lattice#toLocal}, given how to substitute in a value. */
  public Piecewise<T> fromLocal(Lattice lattice, BiFunction<T, Map<String, Linear>, T> change) {
    Map<String, Linear> back = lattice.fromLocal();
    return back.isEmpty()
        ? this
        : substitute(back, value -> change.apply(value, back)).restrict(Region.ALL.on(lattice));
  }
}
