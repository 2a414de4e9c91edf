package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.summation.telescoping.Zeilberger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The step from telescoper to theorem. Call interior the points at which every shift of the summand
 * lies in its region and the antidifference is regular. There the identity holds term by term, and
 * telescopes. Every other term of each shifted sum is added as itself. Nothing is assumed to
 * vanish.
 */
record Boundary(Summation summation, Zeilberger.Telescoper telescoper, Piece<TermSum> strip) {

  /**
   * Adds the operator, applied to the sum over the strip, or nothing if poles cannot be located.
   */
  boolean addTo(Totals forcing, Region domain) {
    Operator operator = telescoper.operator();
    String n = operator.variable();
    String k = summation.k();
    List<Region> shifted = new ArrayList<>();
    List<TermSum> terms = new ArrayList<>();
    Region interior = domain;
    for (int i = 0; i <= operator.order(); i++) {
      shifted.add(strip.region().shifted(n, i).intersect(domain));
      terms.add(strip.value().shift(n, i).multiply(operator.coefficients().get(i)));
      interior = interior.intersect(shifted.get(i));
    }
    Regularity regularity = summation.context().regularity();
    Regularity.Split split = regularity.split(telescoper.antidifference(), interior);
    if (Stream.concat(
            split.possiblePoles().stream(),
            regularity.split(strip.value(), strip.region()).possiblePoles().stream())
        .anyMatch(possiblePole -> possiblePole.mentions(k))) {
      return false;
    }
    RegionSums sums = summation.regionSums();
    List<Identity.Partial> inner = new ArrayList<>();
    for (Region part : split.regular()) {
      inner.add(
          new Identity.Partial(
              part,
              sums.telescope(
                  part,
                  telescoper.antidifference(),
                  at -> TermSum.sum(terms.stream().map(term -> term.substitute(k, at)).toList()),
                  split.possiblePoles())));
    }
    List<List<Identity.Partial>> edges = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      edges.add(
          terms.get(i).isZero()
              ? List.of()
              : add(terms.get(i), shifted.get(i).minus(split.regular())));
    }
    summation
        .context()
        .identities()
        .add(
            new Identity.Boundary(
                strip.value(),
                strip.region(),
                k,
                n,
                operator.coefficients(),
                telescoper.antidifference(),
                regularity,
                domain,
                inner,
                edges));
    Stream.concat(inner.stream(), edges.stream().flatMap(List::stream))
        .forEach(partial -> forcing.add(partial.sum()));
    return true;
  }

  private List<Identity.Partial> add(TermSum term, List<Region> edges) {
    RegionSums sums = summation.regionSums();
    List<Identity.Partial> partials = new ArrayList<>();
    for (Region edge : edges) {
      Region support = Support.of(term, edge);
      if (!support.isEmpty()) {
        Region added = sums.isThin(edge, TermSum.REACH) ? edge : support;
        partials.add(new Identity.Partial(added, sums.unroll(added, term)));
      }
    }
    return partials;
  }
}
