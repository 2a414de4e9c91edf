package dev.closedform.processor.read.residue;

import dev.closedform.Rational;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a value in a body that reduces by a modulus M.
 *
 * @param low absent if there is none
 * @param isResidue whether a reduction went into it, so that the formula has it only modulo M
 * @param namesModulus whether its bounds may depend on M
 */
record Bounds(
    Optional<Rational> low, Optional<Rational> high, boolean isResidue, boolean namesModulus) {
  static final Bounds ANY = new Bounds(Optional.empty(), Optional.empty(), false, false);

  static Bounds of(Rational value) {
    return ANY.between(value, value);
  }

  Bounds between(Rational least, Rational most) {
    return within(Optional.of(least), Optional.of(most));
  }

  Bounds within(Optional<Rational> least, Optional<Rational> most) {
    return new Bounds(least, most, isResidue, namesModulus);
  }

  Optional<Rational> exact() {
    return low.filter(value -> low.equals(high));
  }

  boolean isNatural() {
    return low.filter(value -> value.signum() >= 0).isPresent();
  }

  /** Returns no bounds, for a value that is made of this and another. */
  Bounds with(Bounds other) {
    return new Bounds(
        Optional.empty(),
        Optional.empty(),
        isResidue || other.isResidue,
        namesModulus || other.namesModulus);
  }

  Bounds plus(Bounds other) {
    return with(other)
        .within(
            low.flatMap(own -> other.low.map(own::add)),
            high.flatMap(own -> other.high.map(own::add)));
  }

  Bounds negate() {
    return within(high.map(Rational::negate), low.map(Rational::negate));
  }

  /** Bounds must stay linear in M, so only a plain number scales them. */
  Bounds times(Bounds other) {
    Optional<Rational> number = exact().filter(any -> !namesModulus);
    if (number.isPresent()) {
      Bounds signed = number.get().signum() < 0 ? other.negate() : other;
      return with(other)
          .within(
              signed.low.map(number.get().abs()::multiply),
              signed.high.map(number.get().abs()::multiply));
    }
    if (other.exact().isPresent() && !other.namesModulus) {
      return other.times(this);
    }
    return with(other)
        .within(
            Optional.of(Rational.ZERO).filter(zero -> isNatural() && other.isNatural()),
            Optional.empty());
  }

  Bounds or(Bounds other) {
    return with(other)
        .within(
            low.flatMap(own -> other.low.map(theirs -> Collections.min(List.of(own, theirs)))),
            high.flatMap(own -> other.high.map(theirs -> Collections.max(List.of(own, theirs)))));
  }

  /** Gives up each bound that has moved since a pass before, but for a sign. */
  Bounds widened(Bounds before) {
    return within(
        low.equals(before.low) ? low : Optional.of(Rational.ZERO).filter(zero -> isNatural()),
        high.filter(any -> high.equals(before.high)));
  }
}
