package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where reciprocal factorials make terms zero. */
public final class Support {
  private Support() {}

  /** Returns the part of a region outside which every term is zero by one of those factors. */
  public static Region of(TermSum sum, Region region) {
    Map<Gamma, Linear> widest = new TreeMap<>();
    for (int i = 0; i < sum.terms().size(); i++) {
      Map<Gamma, Linear> own = new TreeMap<>();
      for (Linear bound : bounds(sum.terms().get(i))) {
        own.putIfAbsent(new Gamma(Polynomial.ZERO, bound).family(), bound);
      }
      if (i == 0) {
        widest.putAll(own);
      }
      widest.keySet().retainAll(own.keySet());
      widest.replaceAll((key, old) -> Collections.max(List.of(old, own.getOrDefault(key, old))));
    }
    return region.intersect(Region.of(Lattice.ALL, widest.values()));
  }

  /** Drops the terms that are zero on all of a region. */
  public static TermSum prune(TermSum sum, Region region) {
    return new TermSum(
        sum.terms().stream()
            .filter(term -> !region.intersect(Region.of(Lattice.ALL, bounds(term))).isEmpty())
            .toList());
  }

  /** Cuts a region so that on each part every reciprocal factorial that is left is not zero. */
  public static Piecewise<TermSum> strict(TermSum sum, Region region) {
    Piecewise<TermSum> parts = Piecewise.of(region, TermSum.ZERO);
    for (Term term : sum.terms()) {
      Region live = Region.of(Lattice.ALL, bounds(term));
      parts =
          parts.flatMap(
              (part, rest) ->
                  Piecewise.of(part.minus(live), rest)
                      .and(part.intersect(live), rest.add(TermSum.of(term))));
    }
    return parts;
  }

  /** Returns the forms that are not negative where the term is not zero, in ascending order. */
  private static List<Linear> bounds(Term term) {
    return term.kernel().gammas().entrySet().stream()
        .filter(entry -> entry.getKey().isFactorial() && entry.getValue() < 0)
        .map(entry -> pastZeros(entry.getKey().argument().add(-1), term.coefficient()))
        .toList();
  }

  /** A factor of the coefficient can make the first values zero as well. */
  private static Linear pastZeros(Linear bound, RationalFunction coefficient) {
    Linear tight = bound;
    while (coefficient.factors().getOrDefault(tight.toPolynomial().primitive(), 0) > 0) {
      tight = tight.add(-1);
    }
    return tight;
  }
}
