package dev.closedform.processor.read.body;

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

  /** Returns the place at fault. */
  public Optional<SourcePosition> position() {
    return Optional.ofNullable(position);
  }
}
