package dev.closedform.processor.model.request;

import java.util.OptionalInt;
import java.util.Set;

/**
 * How the method that users call differs from the one that computes.
 *
 * @param decimals the parameters that are declared {@code double}, and are {@code BigDecimal} in
 *     the problem
 * @param boxed the parameters that are declared as boxes
 * @param scale the one that a {@code BigDecimal} result is given, which loses no digit
 */
public record Facade(
    Set<String> decimals, Set<String> boxed, boolean boxesResult, OptionalInt scale) {
  /** That of a method that differs in nothing. */
  public static final Facade NONE = new Facade(Set.of(), Set.of(), false, OptionalInt.empty());

  /** Returns the same boxes, with what a body adds. */
  public Facade with(Set<String> bodyDecimals, OptionalInt bodyScale) {
    return new Facade(bodyDecimals, boxed, boxesResult, bodyScale);
  }
}
