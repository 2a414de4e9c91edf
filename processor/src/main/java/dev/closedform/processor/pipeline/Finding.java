package dev.closedform.processor.pipeline;

import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.read.routine.BodyRefusal;
import dev.closedform.processor.read.routine.SourcePosition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * An error or a warning about a method. It points into the body if it has a position, or else at an
 * attribute if it has one.
 */
public record Finding(
    Tag tag, String reason, Optional<Attribute> attribute, Optional<SourcePosition> position) {
  /** Returns a finding about the method as a whole. */
  public static Finding of(Tag tag, String reason) {
    return new Finding(tag, reason, Optional.empty(), Optional.empty());
  }

  /** Puts any failure in the user's terms, so that none ends as a bare stack trace. */
  public static Finding of(Throwable failure) {
    String reason = String.valueOf(failure.getMessage());
    if (failure instanceof Refusal refusal) {
      return of(refusal.tag(), reason);
    }
    if (failure instanceof BodyRefusal refusal) {
      return new Finding(Tag.UNSUPPORTED, reason, Optional.empty(), refusal.position());
    }
    if (failure instanceof LimitExceeded) {
      return of(Tag.LIMIT_EXCEEDED, reason);
    }
    if (failure instanceof CancellationException) {
      return of(Tag.LIMIT_EXCEEDED, "The work was interrupted before it was done. Build again.");
    }
    if (failure instanceof OutOfMemoryError) {
      return of(
          Tag.LIMIT_EXCEEDED,
          "The compiler ran out of memory. Simplify the formula, or give it more with -J-Xmx.");
    }
    String place =
        Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.closedform."))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return of(
        Tag.INTERNAL,
        "ClosedForm failed, and the fault is not yours: %s%s. Please report it with the formula."
            .formatted(failure, place));
  }

  /** Returns the findings of the faults that were found beside a failure. */
  public static List<Finding> beside(Throwable failure) {
    return Arrays.stream(failure.getSuppressed())
        .flatMap(other -> Stream.concat(Stream.of(of(other)), beside(other).stream()))
        .toList();
  }

  /** Returns the text for the user. */
  public String message() {
    return tag.label() + " " + reason;
  }
}
