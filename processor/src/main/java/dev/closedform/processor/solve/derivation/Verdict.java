package dev.closedform.processor.solve.derivation;

import dev.closedform.Form;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.proof.RefutationChecker;
import dev.closedform.processor.solve.cases.Scope;
import java.util.List;
import java.util.Optional;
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

  /** Refuses a form that is weaker than the user accepts. */
  public void requireAllowed(Form allow) {
    if (form().compareTo(allow) <= 0) {
      return;
    }

    String cure =
        form() == Form.RECURRENCE
            ? "It has a recurrence of order " + order + ", which allow = Form.RECURRENCE accepts."
            : "With allow = Form.RUNNING_SUM it compiles, and each term is computed from the one before.";
    String opening =
        classification.proved()
            ? "There is no closed form. "
            : "No closed form was found, and none is ruled out. ";
    throw new Refusal(
        classification.proved() ? Tag.NO_CLOSED_FORM : Tag.UNSUPPORTED,
        opening + classification.reason() + " " + cure);
  }

  /** Returns why there is no stronger form, if one is conceivable. */
  public Optional<String> remark() {
    String opening =
        classification.proved()
            ? "There is no stronger form. "
            : "A stronger form is not excluded. ";
    return form() == Form.CLOSED
        ? Optional.empty()
        : Optional.of(opening + classification.reason());
  }
}
