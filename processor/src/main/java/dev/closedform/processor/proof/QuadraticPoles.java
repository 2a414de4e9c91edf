package dev.closedform.processor.proof;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.RecurrentSequence;
import java.util.List;
import java.util.Optional;

/**
 * Shows that a sum of a rational function of n and k has no linear recurrence with polynomial
 * coefficients, and so no closed form. Its denominator must have one factor q that is not linear
 * and names k, and q must be a quadratic form without rational zeros, about a rational centre.
 *
 * <p>Take a prime p near X modulo which q splits; by Dirichlet there are about X/log X of them. The
 * zeros of one factor form a lattice with no vector much shorter than the root of p, so one of
 * them, (n, k), lies in any given sector at that distance. Choose a sector of the range whose
 * mirror image in the axis of q is outside it. In a recurrence at n, p then divides the denominator
 * of the term at k. It can cancel only if it divides a fixed polynomial at n, or the form at (i, j)
 * for a shift i of the recurrence and a j of about the root of X. Only O(root of X) primes do
 * either.
 */
final class QuadraticPoles {
  private QuadraticPoles() {}

  /** Takes a term of the partial sums of such a function. */
  static boolean excludeRecurrence(Atom partialSum) {
    String k = RecurrentSequence.INDEX;
    RecurrentSequence sequence = partialSum.sequence();
    Optional<RationalFunction> summand = sequence.forcing().asRationalFunction();
    Linear length = partialSum.argument().subtract(sequence.start());
    if (summand.isEmpty()
        || partialSum.variables().size() != 1
        || length.isConstant()
        || !RefutationChecker.areIndependent(List.of(partialSum))) {
      return false;
    }
    String n = partialSum.variables().first();
    List<Polynomial> curved =
        summand.get().factored().poles().keySet().stream()
            .filter(pole -> pole.mentions(k) && pole.degree() > 1)
            .toList();
    if (curved.size() != 1 || curved.get(0).degree() != 2 || curved.get(0).degree(k) != 2) {
      return false;
    }
    List<Polynomial> q = curved.get(0).coefficients(k);
    Polynomial discriminant = discriminant(q);
    Polynomial ends = partialSum.argument().add(sequence.start()).toPolynomial();
    // As q is irreducible, a discriminant d*(n + c)^2 has a d that is no square.
    return discriminant.degree(n) == 2
        && discriminant(discriminant.coefficients(n)).isZero()
        && ends.multiply(q.get(2)).add(q.get(1)).mentions(n);
  }

  private static Polynomial discriminant(List<Polynomial> quadratic) {
    return quadratic
        .get(1)
        .pow(2)
        .subtract(quadratic.get(0).multiply(quadratic.get(2)).scale(Rational.of(4)));
  }
}
