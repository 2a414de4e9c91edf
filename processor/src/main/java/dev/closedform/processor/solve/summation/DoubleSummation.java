package dev.closedform.processor.solve.summation;

import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Coalescer;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.recurrence.RecurrenceSolver;
import dev.closedform.processor.solve.summation.telescoping.ApagoduZeilberger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Sums one hypergeometric term over two indexes, with any number of parameters. As in {@link
 * Boundary}, the identity is used only at interior points; the faces and all other terms leave
 * single sums, which make up the forcing.
 */
public record DoubleSummation(DerivationContext context, List<String> indexes) {

  /** Returns the sum on all of the domain, if there is a recurrence of this order. */
  public Optional<Piecewise<Outcome>> sum(Piece<Term> summand, Region domain, int order) {
    Term term = summand.value();
    Set<String> variables = summand.region().variables();
    variables.removeAll(indexes);
    boolean plain =
        summand.region().lattice().equals(Lattice.ALL)
            && term.kernel().atoms().isEmpty()
            && indexes.stream().allMatch(term.kernel()::isShiftable);
    for (String n : plain ? variables : Set.<String>of()) {
      Optional<Identity.MultipleTelescoping> found =
          term.kernel().isShiftable(n)
              ? ApagoduZeilberger.find(term, indexes, n, order)
              : Optional.empty();
      Optional<Piecewise<Outcome>> forcing =
          found.flatMap(identity -> forcing(identity, summand.region(), domain));
      if (forcing.isPresent()) {
        context.identities().add(found.orElseThrow());
        Operator operator = new Operator(n, found.orElseThrow().operator());
        RecurrenceSolver.Restriction restriction = layer -> onLayer(summand, layer);
        return Optional.of(
            new RecurrenceSolver(context, Summation.closedForms(context), operator, restriction)
                .solve(forcing.get(), domain));
      }
    }
    return Optional.empty();
  }

  private Optional<Piecewise<Outcome>> forcing(
      Identity.MultipleTelescoping identity, Region region, Region domain) {
    String n = identity.variable();
    List<Region> shifted = new ArrayList<>();
    for (int i = 0; i < identity.operator().size(); i++) {
      shifted.add(region.shifted(n, i).intersect(domain));
    }
    Regularity.Split split =
        Regularity.Split.whole(shifted.stream().reduce(domain, Region::intersect));
    for (Map.Entry<String, TermSum> entry : identity.antidifferences().entrySet()) {
      for (TermSum needed : List.of(entry.getValue(), entry.getValue().shift(entry.getKey(), 1))) {
        split = split.refine(part -> context.regularity().split(needed, part));
      }
    }
    if (!split.possiblePoles().isEmpty()) {
      return Optional.empty();
    }
    Totals total = new Totals(domain);
    List<Piece<TermSum>> edges = new ArrayList<>();
    for (int i = 0; i < shifted.size(); i++) {
      TermSum term = identity.term().shift(n, i).multiply(identity.operator().get(i));
      edges.addAll(Piecewise.of(shifted.get(i).minus(split.regular()), term).pieces());
    }
    for (String k : indexes) {
      RegionSums sums = new RegionSums(context.exhaustive(), k);
      Totals faces = new Totals(domain);
      TermSum antidifference = identity.antidifferences().getOrDefault(k, TermSum.ZERO);
      for (Region interior : split.regular()) {
        faces.add(
            sums.telescope(
                interior,
                antidifference,
                at -> antidifference.difference(k).substitute(k, at),
                List.of()));
      }
      for (Iterator<Piece<TermSum>> open = edges.iterator(); open.hasNext(); ) {
        Piece<TermSum> edge = open.next();
        // An edge that is thin in neither index is unknown, and so are the steps that meet it.
        if (sums.isThin(edge.region(), TermSum.REACH) || k.equals(indexes.get(1))) {
          faces.add(sums.unroll(edge.region(), edge.value()));
          open.remove();
        }
      }
      total.add(sumOver(other(k), faces.result(), domain));
    }
    return Optional.of(total.result());
  }

  private Piecewise<Outcome> onLayer(Piece<Term> summand, Layer layer) {
    Piecewise<Outcome> there =
        Piecewise.<Outcome>of(summand.region(), Outcome.of(summand.value()))
            .restrict(layer.above(layer.base()))
            .substitute(layer.substitution(), value -> value.substitute(layer.substitution()));
    RegionSums sums = new RegionSums(context, indexes.get(0));
    boolean thin = there.regions().stream().allMatch(part -> sums.isThin(part, TermSum.REACH));
    String first = indexes.get(thin ? 0 : 1);
    return sumOver(other(first), sumOver(first, there, layer.base()), layer.base());
  }

  private Piecewise<Outcome> sumOver(String k, Piecewise<Outcome> summand, Region domain) {
    // The zero pieces reach to infinity, so no formula may take them over.
    Piecewise<Outcome> tidy =
        new Coalescer(context.regularity())
            .coalesce(summand.filter(piece -> !piece.value().equals(Outcome.zero())));
    return new Summation(context.exhaustive(), k).sum(tidy, domain);
  }

  private String other(String index) {
    return indexes.get(1 - indexes.indexOf(index));
  }
}
