package dev.closedform.processor.math.term;

import dev.closedform.processor.math.region.Hull;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Rewrites a piecewise function with fewer pieces. */
public record Coalescer(Regularity regularity) {
  /** Past this many pieces the search for neighbours costs more than it saves. */
  private static final int MANY_PIECES = 80;

  private static final int FEW_LAYERS = 12;

  public Piecewise<Outcome> coalesce(Piecewise<Outcome> function) {
    Piecewise<Outcome> grouped =
        group(function.flatMap((region, outcome) -> Piecewise.of(region, tidy(outcome, region))));
    List<Piece<Outcome>> pieces = new ArrayList<>(grouped.pieces());
    boolean changed = false;
    while (pieces.size() > 1 && pieces.size() <= MANY_PIECES && absorbOne(pieces)) {
      changed = true;
    }
    return changed ? group(new Piecewise<>(pieces)) : grouped;
  }

  private boolean extendsTo(Piece<Outcome> wide, Piece<Outcome> narrow) {
    Region region = narrow.region();
    return wide.value() instanceof Outcome.Value formula
        && narrow.value() instanceof Outcome.Value own
        && formula.possiblePoles().containsAll(own.possiblePoles())
        && region.minus(Region.ALL.on(wide.region().lattice())).isEmpty()
        // A sequence is only known to be defined at the parameters of its own piece.
        && formula.sum().atoms().stream()
            .allMatch(atom -> regularity.generic().containsAll(atom.sequence().parameters()))
        // Where a variable has one value, a form can be an integer although its lattice is free.
        && formula.sum().terms().stream()
            .flatMap(term -> term.kernel().integerForms())
            .allMatch(wide.region()::isIntegral)
        && regularity.split(formula.sum(), region).isWhole()
        && vanishesOn(List.of(formula.sum(), own.sum().negate()), region);
  }

  private static Outcome tidy(Outcome outcome, Region region) {
    Lattice lattice = region.lattice();
    return outcome.map(
        sum ->
            HarmonicShift.simplest(
                AtomReduction.reduce(
                    Support.prune(sum, region)
                        .substitute(lattice.toLocal())
                        .substitute(lattice.fromLocal()))));
  }

  /** Joins the regions that have the same outcome, where their union is a region. */
  public static Piecewise<Outcome> group(Piecewise<Outcome> function) {
    Map<Outcome, List<Region>> regions = new LinkedHashMap<>();
    for (Piece<Outcome> piece : function.pieces()) {
      regions.computeIfAbsent(piece.value(), key -> new ArrayList<>()).add(piece.region());
    }
    List<Piecewise<Outcome>> groups = new ArrayList<>();
    regions.forEach(
        (outcome, parts) ->
            groups.add(
                Piecewise.of(parts.size() > MANY_PIECES ? parts : Hull.coalesce(parts), outcome)));
    return Piecewise.join(groups);
  }

  /** Lets one piece take over a narrow one at which its formula is right too. */
  private boolean absorbOne(List<Piece<Outcome>> pieces) {
    Map<Region, Long> narrowness = new HashMap<>();
    pieces.forEach(piece -> narrowness.put(piece.region(), narrowness(piece.region())));
    Function<Piece<Outcome>, Long> rank = piece -> narrowness.getOrDefault(piece.region(), 0L);
    List<Piece<Outcome>> widestFirst = new ArrayList<>(pieces);
    widestFirst.sort(Comparator.comparing(rank));
    Set<Outcome> settled = new HashSet<>(Set.of(Outcome.zero()));
    pieces.stream()
        .filter(piece -> rank.apply(piece) == 0)
        .forEach(piece -> settled.add(piece.value()));
    for (int i = 1; i < widestFirst.size(); i++) {
      Piece<Outcome> narrow = widestFirst.get(i);
      for (Piece<Outcome> wide :
          rank.apply(narrow) == 0 ? List.<Piece<Outcome>>of() : widestFirst.subList(0, i)) {
        List<Region> joined = Hull.coalesce(List.of(wide.region(), narrow.region()));
        // Each round leaves fewer pieces, or fewer with a formula of their own; so the rounds end.
        boolean worthwhile =
            joined.size() == 1 || (rank.apply(wide) == 0 && !settled.contains(narrow.value()));
        if (worthwhile && extendsTo(wide, narrow)) {
          pieces.removeAll(List.of(wide, narrow));
          Region lattice = Region.ALL.on(wide.region().lattice());
          joined.forEach(part -> pieces.add(new Piece<>(part.intersect(lattice), wide.value())));
          return true;
        }
      }
    }
    return false;
  }

  private static long narrowness(Region region) {
    return region.constraints().stream()
        .filter(form -> region.range(form).isWithin(FEW_LAYERS))
        .count();
  }

  /** The parts stay apart until the end, since each is regular but far ones merge at a cost. */
  private static boolean vanishesOn(List<TermSum> parts, Region region) {
    Optional<Linear> direction = region.narrowDirection(FEW_LAYERS);
    if (direction.isEmpty()) {
      Map<String, Linear> local = region.lattice().toLocal();
      return AtomReduction.vanishes(Support.prune(TermSum.sum(parts), region).substitute(local));
    }
    for (Layer layer : Layer.of(region, direction.get())) {
      List<TermSum> there =
          parts.stream().map(sum -> sum.substitute(layer.substitution())).toList();
      if (!vanishesOn(there, layer.base())) {
        return false;
      }
    }
    return true;
  }
}
