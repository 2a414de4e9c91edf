package dev.closedform.processor.backend;

import java.util.Set;

/** An integer could overflow at the arguments that a way has admitted so far. */
final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The parameters that the integer depends on, or none if that is not known. */
  final transient Set<String> parameters;

  OutOfReach(Set<String> parameters) {
    super(null, null, false, false);
    this.parameters = parameters;
  }
}
