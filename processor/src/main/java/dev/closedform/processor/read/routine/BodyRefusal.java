package dev.closedform.processor.read.routine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a body has no formula. */
public final class BodyRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable SourcePosition position;

  private boolean isUnresolved;

  /** Refuses one place in a body, or without a position all of it. */
  public BodyRefusal(@Nullable SourcePosition position, String reason) {
    super(reason);
    this.position = position;
  }

  /** Returns this, with further faults that were found beside it. */
  public BodyRefusal and(List<BodyRefusal> others) {
    others.forEach(this::addSuppressed);
    return this;
  }

  /** Returns this, as the fault of a name that another processor may yet supply. */
  public BodyRefusal unresolved() {
    isUnresolved = true;
    return this;
  }

  /** Returns whether it or a further fault is such a one. */
  public boolean awaitsName() {
    return isUnresolved || others().stream().anyMatch(BodyRefusal::awaitsName);
  }

  /** Returns those further faults. */
  public List<BodyRefusal> others() {
    return Arrays.stream(getSuppressed()).map(BodyRefusal.class::cast).toList();
  }

  /** Returns the place at fault. */
  public Optional<SourcePosition> position() {
    return Optional.ofNullable(position);
  }
}
