package dev.closedform.processor.solve.derivation;

import dev.closedform.Form;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.proof.RefutationChecker;
import dev.closedform.processor.solve.cases.Scope;
import java.util.List;
import java.util.stream.Stream;

/** The form of a result: that of its weakest part. */
public record Verdict(Classification classification, int order) {
  public static final Verdict CLOSED = new Verdict(Classification.CLOSED, 0);

  /** Returns the verdict, which excludes a stronger form only if that is confirmed in some case. */
  public static Verdict checked(Piecewise<Outcome> result, Scope scope) {
    Verdict claimed = of(result);
    if (!claimed.classification.proved()) {
      return claimed;
    }
    if (!RefutationChecker.leavesRoom(scope.conjuncts(), scope.fractions())) {
      return claimed.unproved("It is not shown that there is none under the conditions of where.");
    }
    List<Region> admitted = scope.admitted();
    for (Piece<Outcome> piece : result.pieces()) {
      Verdict own = of(Piecewise.of(piece.region(), piece.value()));
      if (own.form() == claimed.form()
          && piece.value() instanceof Outcome.Value value
          && admitted.stream()
              .anyMatch(
                  part ->
                      RefutationChecker.confirms(value.sum(), part.intersect(piece.region())))) {
        return new Verdict(own.classification, claimed.order);
      }
    }
    return claimed.unproved(claimed.classification.refutation().orElseThrow().doubt());
  }

  public static Verdict of(Piecewise<Outcome> result) {
    return atoms(result)
        .map(Atom::sequence)
        .filter(sequence -> !sequence.classification().isClosed())
        .map(sequence -> new Verdict(sequence.classification(), sequence.order()))
        .reduce(CLOSED, Verdict::and);
  }

  static Stream<Atom> atoms(Piecewise<Outcome> result) {
    return result
        .values()
        .flatMap(
            outcome ->
                outcome instanceof Outcome.Value value
                    ? value.sum().atoms().stream()
                    : Stream.of());
  }

  public Form form() {
    return classification.form();
  }

  /** One case without a stronger form is enough to exclude it for the whole. */
  public Verdict and(Verdict other) {
    int weaker = form().compareTo(other.form());
    if (weaker != 0) {
      return weaker > 0 ? this : other;
    }
    return new Verdict(
        classification.proved() ? classification : other.classification,
        Math.max(order, other.order));
  }

  /** Returns the verdict on a formula that has this as a part, which might cancel. */
  public Verdict ofPart() {
    return classification.proved()
        ? unproved("A sum in it has none, but that does not settle the whole formula.")
        : this;
  }

  public Verdict unproved(String reason) {
    return classification.isClosed()
        ? this
        : new Verdict(Classification.open(classification.kind(), reason), order);
  }
}
