package dev.closedform.processor.math.term;

import dev.closedform.Form;
import java.util.Optional;

/**
 * What a recurrent sequence counts as in a result, and why it is no better.
 *
 * @param refutation why no stronger form exists, which is yet to be checked
 * @param reason a sentence for the user
 */
public record Classification(Kind kind, Optional<Refutation> refutation, String reason) {
  public static final Classification CLOSED = open(Kind.CLOSED, "");

  /** From the strongest to the weakest. */
  public enum Kind {
    /** Constant coefficients, harmonic numbers, or a bounded number of terms. */
    CLOSED,
    /** The recurrence of a definite sum, or a given one. */
    RECURRENCE,
    /** The partial sums of an indefinite sum. */
    INDEFINITE,
    /** The partial sums of a definite sum that has no recurrence, or none that was found. */
    NO_TELESCOPER
  }

  /** Returns a classification that excludes nothing. */
  public static Classification open(Kind kind, String reason) {
    return new Classification(kind, Optional.empty(), reason);
  }

  public boolean proved() {
    return refutation.isPresent();
  }

  public boolean isClosed() {
    return kind == Kind.CLOSED;
  }

  public Form form() {
    return switch (kind) {
      case CLOSED -> Form.CLOSED;
      case RECURRENCE -> Form.RECURRENCE;
      case INDEFINITE, NO_TELESCOPER -> Form.RUNNING_SUM;
    };
  }
}
