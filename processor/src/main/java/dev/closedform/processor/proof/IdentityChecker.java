package dev.closedform.processor.proof;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Verifies certificates exactly. It substitutes into the terms themselves and adds them up; it
 * calls nothing in the solve package. Boundary terms rest on the same regions and regularity as the
 * search.
 */
public final class IdentityChecker {
  private IdentityChecker() {}

  /** Throws an internal error unless the identity holds. */
  public static void require(Identity identity) {
    if (!holds(identity)) {
      throw new Refusal(
          Tag.INTERNAL,
          "A certificate failed its check, so nothing was generated. Please report this formula.");
    }
  }

  public static boolean holds(Identity identity) {
    if (identity instanceof Identity.Boundary boundary) {
      return BoundaryChecker.holds(boundary);
    }
    if (identity instanceof Identity.Ends ends) {
      return BoundaryChecker.holds(ends);
    }
    if (identity instanceof Identity.FirstValues first) {
      return IntStream.range(0, first.count()).allMatch(i -> agreeAt(first, first.start().add(i)));
    }
    if (identity instanceof Identity.Recurrence recurrence) {
      return balances(
          recurrence.operator(), recurrence.term(), recurrence.variable(), recurrence.forcing());
    }
    if (identity instanceof Identity.MultipleTelescoping multiple) {
      List<TermSum> differences = new ArrayList<>();
      multiple.antidifferences().forEach((index, part) -> differences.add(part.difference(index)));
      return balances(
          multiple.operator(), multiple.term(), multiple.variable(), TermSum.sum(differences));
    }
    Identity.Telescoping telescoping = (Identity.Telescoping) identity;
    TermSum difference = difference(telescoping.antidifference(), telescoping.index());
    String variable = telescoping.variable().orElse(telescoping.index());
    return balances(telescoping.operator(), telescoping.term(), variable, difference);
  }

  private static boolean agreeAt(Identity.FirstValues claim, Linear index) {
    return AtomReduction.vanishes(
        claim
            .left()
            .substitute(claim.variable(), index)
            .subtract(claim.right().substitute(claim.variable(), index)));
  }

  /** The sum of f(k + j) for j below a number has the difference f(k + number) - f(k). */
  private static TermSum difference(TermSum antidifference, String k) {
    for (Atom atom : antidifference.atoms()) {
      RecurrentSequence sequence = atom.sequence();
      TermSum f = sequence.forcing();
      boolean isWindow =
          antidifference.equals(TermSum.of(atom))
              && atom.argument().isConstant()
              && sequence.start().isConstant()
              && sequence.isPartialSums()
              && sequence.initial().get(0).isZero()
              && f.shift(k, 1).equals(f.shift(RecurrentSequence.INDEX, 1));
      if (isWindow) {
        return f.substitute(RecurrentSequence.INDEX, atom.argument())
            .subtract(f.substitute(RecurrentSequence.INDEX, sequence.start()));
      }
    }
    return antidifference.difference(k);
  }

  private static boolean balances(
      List<RationalFunction> operator, TermSum term, String variable, TermSum right) {
    List<TermSum> parts = new ArrayList<>();
    for (int i = 0; i < operator.size(); i++) {
      parts.add(term.shift(variable, i).multiply(operator.get(i)));
    }
    parts.add(right.negate());
    return !operator.get(operator.size() - 1).isZero()
        && AtomReduction.vanishes(TermSum.sum(parts));
  }
}
