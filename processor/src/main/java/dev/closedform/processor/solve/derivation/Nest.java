package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.summation.DoubleSummation;
import dev.closedform.processor.solve.summation.Summation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Sums nested directly or as one factor, seen as one sum over a region in several indexes.
 *
 * @param levels the sums from the outside in, each with only its own factors as summand
 */
record Nest(List<Expr.Sum> levels) {

  static Nest of(Expr.Sum outermost, SumMethods sums, List<String> enclosing) {
    List<Expr.Sum> levels = new ArrayList<>();
    List<String> indexes = new ArrayList<>(enclosing);
    for (Optional<Expr.Sum> next = Optional.of(outermost); next.isPresent(); ) {
      Expr.Sum sum = sums.withFreshIndex(next.get(), indexes);
      indexes.add(sum.index());
      List<Expr> factors = new ArrayList<>(sum.summand().factors());
      next =
          factors.stream().filter(Expr.Sum.class::isInstance).map(Expr.Sum.class::cast).findFirst();
      next.ifPresent(factors::remove);
      levels.add(sum.of(Exprs.quotient(factors, sum.summand().divisors())));
    }
    return new Nest(levels);
  }

  /** Returns orders of the indexes, outermost first, in which another is summed first. */
  List<List<String>> otherOrders() {
    List<List<String>> orders = new ArrayList<>();
    for (int turn = 1; turn < levels.size(); turn++) {
      List<String> order = new ArrayList<>(levels.stream().map(Expr.Sum::index).toList());
      Collections.rotate(order, turn);
      orders.add(order);
    }
    return orders;
  }

  Piecewise<Outcome> sumInOrder(
      List<String> order, Region region, Translator translator, DerivationContext context) {
    Piecewise<Outcome> summand = summand(region, translator);
    for (int i = order.size() - 1; i >= 0; i--) {
      DerivationContext own = i == 0 ? context : context.exhaustive();
      Region domain = i == 0 ? region : projection(summand, order.get(i), region);
      Piecewise<Outcome> sum = new Summation(own, order.get(i)).sum(summand, domain);
      summand = SumMethods.coalesced(i == 0 ? sum : nonZero(sum), own);
    }
    return summand;
  }

  /** Sums a double sum of one term by a recurrence of this order, for both indexes at once. */
  Piecewise<Outcome> sumAtOnce(
      int order, Region region, Translator translator, DerivationContext context) {
    List<Piece<Outcome>> pieces = nonZero(summand(region, translator)).pieces();
    DoubleSummation summation =
        new DoubleSummation(context, levels.stream().map(Expr.Sum::index).toList());
    Optional<Piecewise<Outcome>> sum =
        pieces.size() == 1
                && pieces.get(0).value() instanceof Outcome.Value value
                && value.possiblePoles().isEmpty()
                && value.sum().terms().size() == 1
            ? summation.sum(
                new Piece<>(pieces.get(0).region(), value.sum().terms().get(0)), region, order)
            : Optional.empty();
    return sum.map(found -> SumMethods.coalesced(found, context))
        .orElseThrow(
            () -> new Refusal(Tag.UNSUPPORTED, "No recurrence was found for this double sum."));
  }

  private Piecewise<Outcome> summand(Region region, Translator translator) {
    Piecewise<Outcome> summand = Piecewise.of(region, Outcome.of(TermSum.ONE));
    Translator current = translator;
    for (Expr.Sum level : levels) {
      Translator limits = current;
      Translator inside = current.inside(level.index());
      if (!summand
          .values()
          .allMatch(value -> value instanceof Outcome.Value own && own.possiblePoles().isEmpty())) {
        throw new Refusal(
            Tag.UNSUPPORTED, "An outer factor can be undefined, so the order of the sums is kept.");
      }
      summand =
          summand.flatMap(
              (part, outer) ->
                  Piecewise.join(
                          limits.range(level, part).stream()
                              .map(range -> inside.value(level.summand(), range))
                              .toList())
                      .map(outer::multiply));
      current = inside;
    }
    return summand;
  }

  /** Returns a region outside which a sum over the index has no terms. */
  private static Region projection(Piecewise<Outcome> summand, String index, Region region) {
    List<Region> bases =
        nonZero(summand).regions().stream()
            .flatMap(part -> Slice.of(part.on(Lattice.ALL), index).stream())
            .map(Slice::base)
            .toList();
    List<Linear> walls = new ArrayList<>();
    bases.forEach(base -> walls.addAll(base.constraints()));
    walls.removeIf(wall -> !bases.stream().allMatch(base -> base.implies(wall)));
    return region.intersect(Region.of(Lattice.ALL, walls));
  }

  private static Piecewise<Outcome> nonZero(Piecewise<Outcome> summand) {
    return summand.filter(piece -> !piece.value().equals(Outcome.zero()));
  }
}
