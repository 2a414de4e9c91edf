package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A summand as the difference of an antidifference, plus far differences, plus parts with none. */
public record Reduction(TermSum antidifference, List<FarDifference> far, List<Leftover> leftovers) {
  static final Reduction NOTHING = of(TermSum.ZERO);

  /**
   * A part with no known antidifference.
   *
   * @param refutation why no closed form is one
   */
  public record Leftover(TermSum sum, Optional<Refutation> refutation, String reason) {
    public static Leftover open(TermSum sum, String reason) {
      return new Leftover(sum, Optional.empty(), reason);
    }

    public Leftover with(TermSum other) {
      return new Leftover(other, refutation, reason);
    }
  }

  static Reduction of(TermSum antidifference) {
    return new Reduction(antidifference, List.of(), List.of());
  }

  static Reduction left(TermSum sum, Optional<Refutation> refutation, String reason) {
    return new Reduction(TermSum.ZERO, List.of(), List.of(new Leftover(sum, refutation, reason)));
  }

  Reduction add(Reduction other) {
    return new Reduction(
        antidifference.add(other.antidifference),
        Stream.concat(far.stream(), other.far.stream()).toList(),
        Stream.concat(leftovers.stream(), other.leftovers.stream()).toList());
  }

  /** Returns what the antidifference does not account for. */
  public TermSum rest() {
    return TermSum.sum(parts());
  }

  public List<TermSum> parts() {
    return Stream.concat(
            far.stream().map(FarDifference::summand), leftovers.stream().map(Leftover::sum))
        .toList();
  }
}
