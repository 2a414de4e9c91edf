package dev.closedform.processor.read.body;

import java.util.List;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a body has no formula. */
public final class BodyRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable SourcePosition position;

  /** Refuses one place in a body, or without a position all of it. */
  public BodyRefusal(@Nullable SourcePosition position, String reason) {
    super(reason);
    this.position = position;
  }

  /** Returns this, with further faults that were found beside it. */
public BodyRefusal and(List<BodyRefusal> others) { others.forEach(this::addSuppressed); return this; }

/** Returns the place at fault. */
  public Optional<SourcePosition> position() {
    return Optional.ofNullable(position);
  }
}
