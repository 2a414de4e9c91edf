package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** Tries methods in turn, and keeps the best result with its identities, or the first refusal. */
public final class Attempts<T> {
  private final List<Identity> identities;
  private final int mark;
  private Optional<T> best = Optional.empty();
  private Optional<RuntimeException> failure = Optional.empty();

  public Attempts(List<Identity> identities) {
    this.identities = identities;
    this.mark = identities.size();
  }

  /** Runs a method, and returns the best result so far. The test compares a new one to the old. */
  public Optional<T> offer(Supplier<T> method, BiPredicate<T, T> improves) {
    int size = identities.size();
    try {
      T result = method.get();
      if (best.filter(old -> !improves.test(result, old)).isEmpty()) {
        best = Optional.of(result);
        identities.subList(mark, size).clear();
        return best;
      }
    } catch (Refusal | LimitExceeded e) {
      if (isFinal(e)) {
        throw e;
      }
      failure = failure.or(() -> Optional.of(e));
    }
    identities.subList(size, identities.size()).clear();
    return best;
  }

  public T best() {
    return best.orElseThrow(failure::orElseThrow);
  }

  /** Returns the best result so far. */
  public Optional<T> found() {
    return best;
  }

  /** Returns why the first method that failed did so. */
  public Optional<RuntimeException> failure() {
    return failure;
  }

  /** Lets the next failure be the one that is reported. */
  public void forgetFailure() {
    failure = Optional.empty();
  }

  /** Running out of time must never choose the result, and no method cures a proved fault. */
  private static boolean isFinal(RuntimeException e) {
    return e instanceof Refusal refusal
        ? refusal.tag() != Tag.UNSUPPORTED && refusal.tag() != Tag.NOT_HYPERGEOMETRIC
        : ((LimitExceeded) e).limit() == Limit.SECONDS;
  }
}
