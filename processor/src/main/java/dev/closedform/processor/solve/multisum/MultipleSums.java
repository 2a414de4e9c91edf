package dev.closedform.processor.solve.multisum;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.UnluckyImage;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.solve.multisum.lattice.Decomposition;
import dev.closedform.processor.solve.multisum.lattice.Effort;
import dev.closedform.processor.solve.multisum.lattice.OutOfReach;
import dev.closedform.processor.solve.multisum.lattice.SumRecurrence;
import dev.closedform.processor.solve.multisum.moments.MomentMethod;
import dev.closedform.processor.solve.multisum.residues.GeneratingFunctionMethod;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Proves a recurrence for a nested sum, by whichever method gives the shorter one. */
public final class MultipleSums {
  /** The generating function goes first, since its certificate is the one a person can read. */
  private static final long BRIEF_EFFORT = 40_000_000L;

  private static final long MOMENT_EFFORT = 6_000_000_000L;
  private static final long LAST_EFFORT = 500_000_000L;

  /** A recurrence of at most this order is not worth a second derivation. */
  private static final int SHORT_ORDER = 4;

  private MultipleSums() {}

  /**
   * Returns a checked recurrence, or nothing if none is found within fixed bounds on the work.
   *
   * @param variable the one integer parameter
   * @param symbols further parameters: generic numbers in bases of powers or polynomial factors
   */
  public static Optional<SumRecurrence> recurrence(
      Expr.Sum sum, String variable, Set<String> symbols) {
    Optional<Decomposition> parts = attempt(() -> Decomposition.of(sum, variable, symbols));
    return parts.flatMap(MultipleSums::shortest);
  }

  private static Optional<SumRecurrence> shortest(Decomposition sum) {
    Optional<SumRecurrence> brief =
        attempt(() -> GeneratingFunctionMethod.recurrence(sum, new Effort(BRIEF_EFFORT)));
    if (brief.isPresent() && brief.get().order() <= SHORT_ORDER) {
      return brief;
    }
    Optional<SumRecurrence> moments =
        attempt(() -> MomentMethod.recurrence(sum, new Effort(MOMENT_EFFORT)));
    return Stream.concat(brief.stream(), moments.stream())
        .min(Comparator.comparingInt(SumRecurrence::order))
        .or(() -> attempt(() -> GeneratingFunctionMethod.recurrence(sum, new Effort(LAST_EFFORT))));
  }

  /** Only running out of time ends the derivation: a clock must never choose the result. */
  private static <T> Optional<T> attempt(Supplier<T> method) {
    try {
      return Budget.withinSizeLimits(method);
    } catch (OutOfReach | UnluckyImage e) {
      return Optional.empty();
    }
  }
}
