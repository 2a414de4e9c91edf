package dev.closedform.processor.derivation;

import dev.closedform.Form;
import dev.closedform.processor.proof.RefutationChecker;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.term.Atom;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.Standing;
import java.util.List;
import java.util.stream.Stream;

/** The form of a result: that of its weakest part. */
record Verdict(Standing standing, int order) {
  static final Verdict CLOSED = new Verdict(Standing.CLOSED, 0);

  /** Returns the verdict, which excludes a stronger form only if that is confirmed in some case. */
  static Verdict checked(Piecewise<Outcome> result, Scope scope) {
    Verdict claimed = of(result);
    if (!claimed.standing.proved()) {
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
        return new Verdict(own.standing, claimed.order);
      }
    }
    return claimed.unproved(claimed.standing.refutation().orElseThrow().doubt());
  }

  static Verdict of(Piecewise<Outcome> result) {
    return atoms(result)
        .map(Atom::sequence)
        .filter(sequence -> !sequence.standing().isClosed())
        .map(sequence -> new Verdict(sequence.standing(), sequence.order()))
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

  Form form() {
    return standing.form();
  }

  /** One case without a stronger form is enough to exclude it for the whole. */
  Verdict and(Verdict other) {
    int weaker = form().compareTo(other.form());
    if (weaker != 0) {
      return weaker > 0 ? this : other;
    }
    return new Verdict(standing.proved() ? standing : other.standing, Math.max(order, other.order));
  }

  /** Returns the verdict on a formula that has this as a part, which might cancel. */
  Verdict ofPart() {
    return standing.proved()
        ? unproved("A sum in it has none, but that does not settle the whole formula.")
        : this;
  }

  Verdict unproved(String reason) {
    return standing.isClosed() ? this : new Verdict(Standing.open(standing.kind(), reason), order);
  }
}
