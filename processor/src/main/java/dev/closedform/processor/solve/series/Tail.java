package dev.closedform.processor.solve.series;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.proof.Coverage;
import dev.closedform.processor.solve.cases.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The terms of a series from an index on, past which no factor changes its form.
 *
 * @param base the values of the integer parameters at which it starts there
 */
public record Tail(Expr.Sum sum, Scope scope, Region base, Linear start) {
  /** Returns tails whose bases are disjoint and cover the scope. The lower limit is finite. */
  public static List<Tail> of(Expr.Sum sum, Scope scope) {
    String k = sum.index();
    Translator translator = translator(scope);
    List<Tail> tails = new ArrayList<>();
    for (Region range : translator.range(sum, scope.region().on(Lattice.ALL))) {
      for (Region part : cut(sum, translator.inside(k), range)) {
        for (Slice slice : Slice.of(part.on(part.lattice().with(k, 1, 0)), k)) {
          if (slice.last().isEmpty() && part.lattice().residue(k).modulus() > 1) {
            throw new Refusal(
                Tag.UNSUPPORTED,
                "The terms of this series depend on a residue of "
                    + k
                    + ". Write one series for each residue.",
                sum);
          }
          if (slice.last().isEmpty() && !slice.base().intersect(scope.region()).isEmpty()) {
            tails.add(
                new Tail(
                    sum, scope.within(slice.base()), slice.base(), slice.first().orElseThrow()));
          }
        }
      }
    }
    Coverage.require(tails.stream().map(Tail::base).toList(), scope.region());
    return tails;
  }

  /** Cuts wherever the summand or a call in it changes its form, or starts or ceases to be zero. */
  private static List<Region> cut(Expr.Sum sum, Translator translator, Region range) {
    List<Region> parts = translator.value(sum.summand(), range).regions();
    Set<String> visible = Names.free(sum.summand());
    for (Expr.Call call : Rewriter.find(sum.summand(), Expr.Call.class)) {
      if (Names.free(call).contains(sum.index()) && visible.containsAll(Names.free(call))) {
        parts =
            parts.stream()
                .flatMap(part -> translator.value(call, part).pieces().stream())
                .flatMap(piece -> bySupport(piece).stream())
                .toList();
      }
    }
    return parts;
  }

  private static List<Region> bySupport(Piece<Outcome> piece) {
    if (!(piece.value() instanceof Outcome.Value value) || value.sum().isZero()) {
      return List.of(piece.region());
    }
    Region support = Support.of(value.sum(), piece.region());
    return Region.nonEmpty(
        Stream.concat(Stream.of(support), piece.region().minus(support).stream()).toList());
  }

  private static Translator translator(Scope scope) {
    return TermByTerm.translator(new Regularity(scope.fractions()));
  }

  String index() {
    return sum.index();
  }

  Region region() {
    return scope.region().nonNegative(Linear.variable(index()).subtract(start));
  }

  /** Returns the summand without the choices that are decided here. */
  Expr summand() {
    return scope
        .with(index(), true)
        .within(region())
        .knowledge()
        .simplify(Rewriter.expanded(sum.summand()));
  }

  /** Returns what a part of the summand is throughout the tail. */
  Outcome translate(Expr part) {
    List<Outcome> outcomes =
        translator(scope)
            .inside(index())
            .value(part, region())
            .values()
            .map(outcome -> outcome.map(terms -> Support.prune(terms, region())))
            .distinct()
            .toList();
    if (outcomes.size() != 1) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          Printer.print(part)
              + " has several forms far out in this series. Bound the parameters with where.",
          part);
    }
    return outcomes.get(0);
  }

  /** Returns a part of the summand, so many terms into the tail. */
  Expr at(Expr part, int steps) {
    return LinearCombination.tidy(sum.of(part).at(PolynomialWriter.write(start.add(steps))));
  }

  /** Returns a function of the index, as one of the number of steps into the tail. */
  RationalFunction fromStart(RationalFunction function) {
    return function.substitute(Map.of(index(), Linear.variable(index()).add(start).toPolynomial()));
  }
}
