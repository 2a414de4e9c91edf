package dev.closedform.processor.summation;

import dev.closedform.processor.recurrence.Operator;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.term.Identity;
import dev.closedform.processor.term.Regularity;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.TermSum;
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
    Regularity regularity = summation.workspace().regularity();
    Regularity.Split split = regularity.split(telescoper.antidifference(), interior);
    if (Stream.concat(
            split.hazards().stream(),
            regularity.split(strip.value(), strip.region()).hazards().stream())
        .anyMatch(hazard -> hazard.mentions(k))) {
      return false;
    }
    Strips strips = summation.strips();
    List<Identity.Partial> inner = new ArrayList<>();
    for (Region part : split.regular()) {
      inner.add(
          new Identity.Partial(
              part,
              strips.telescope(
                  part,
                  telescoper.antidifference(),
                  at -> TermSum.sum(terms.stream().map(term -> term.substitute(k, at)).toList()),
                  split.hazards())));
    }
    List<List<Identity.Partial>> edges = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      edges.add(
          terms.get(i).isZero()
              ? List.of()
              : add(terms.get(i), shifted.get(i).minus(split.regular())));
    }
    summation
        .workspace()
        .ledger()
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
    Strips strips = summation.strips();
    List<Identity.Partial> sums = new ArrayList<>();
    for (Region edge : edges) {
      Region support = Support.of(term, edge);
      if (!support.isEmpty()) {
        Region added = strips.isThin(edge, TermSum.REACH) ? edge : support;
        sums.add(new Identity.Partial(added, strips.unroll(added, term)));
      }
    }
    return sums;
  }
}
