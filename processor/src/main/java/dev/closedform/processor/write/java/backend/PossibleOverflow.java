package dev.closedform.processor.write.java.backend;

import java.util.Set;

/** An integer could overflow at the arguments that a way has admitted so far. */
public final class PossibleOverflow extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The parameters that the integer depends on, or none if that is not known. */
  public final transient Set<String> parameters;

  public PossibleOverflow(Set<String> parameters) {
    super(null, null, false, false);
    this.parameters = parameters;
  }
}
