package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.region.Slice;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.math.translation.TermByTerm;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.cases.RegionTests;
import dev.closedform.processor.solve.cases.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Replaces infinite limits by finite ones beyond which every term is zero, where there are such.
 */
public final class InfiniteLimits {
  private final Scope scope;
  private final DerivationLog log;

  private final List<Region> exceptions;

  private InfiniteLimits(Scope scope, DerivationLog log, List<Region> exceptions) {
    this.scope = scope;
    this.log = log;
    this.exceptions = exceptions;
  }

  /**
   * Returns the formula with the sums that end at all natural arguments made finite. Such a sum is
   * undefined where it does not end, and those regions are added to the exceptions.
   */
  public static Expr replace(Expr node, Scope scope, DerivationLog log, List<Region> exceptions) {
    if (!node.isEndless()) {
      return node;
    }
    if (!(node instanceof Expr.Binder given)) {
      return Rewriter.mapChildren(node, child -> replace(child, scope, log, exceptions));
    }
    Expr.Binder renamed = given.avoiding(scope.names());
    Expr.Binder binder =
        renamed.of(
            replace(renamed.body(), scope.with(renamed.index(), true), log, new ArrayList<>()));
    if (binder.isFinite() || !(binder instanceof Expr.Sum sum)) {
      return binder;
    }
    Attempts<Optional<Expr>> attempts = new Attempts<>(log.identities());
    List<Region> own = new ArrayList<>();
    Optional<Expr> finite =
        attempts
            .offer(() -> new InfiniteLimits(scope, log, own).bound(sum), (found, old) -> true)
            .flatMap(Function.identity());
    finite.ifPresent(unused -> exceptions.addAll(own));
    return finite.orElse(sum.equals(given) ? given : sum);
  }

  private Optional<Expr> bound(Expr.Sum sum) {
    String k = sum.index();
    ParameterRoles roles = new ParameterRoles(scope.with(k, true), scope.fractions(), Map.of());
    Derivation derivation = new Derivation(roles, log);
    Translator limits = TermByTerm.translator(roles.regularity());
    Set<Linear> firsts = new TreeSet<>();
    Set<Linear> lasts = new TreeSet<>();
    List<Condition> endless = new ArrayList<>();
    List<Piece<Outcome.Value>> defined = new ArrayList<>();
    for (Region range : limits.range(sum, scope.region().on(Lattice.ALL))) {
      for (Piece<Outcome> piece :
          derivation.everywhere(new Definition.Formula(sum.summand()), range).pieces()) {
        List<Region> live = List.of(piece.region());
        if (piece.value() instanceof Outcome.Value value) {
          live =
              value.sum().terms().stream()
                  .map(term -> Support.of(TermSum.of(term), piece.region()))
                  .toList();
          defined.add(new Piece<>(piece.region(), value));
        }
        for (Region part : live) {
          for (Slice slice : Slice.of(part.on(part.lattice().with(k, 1, 0)), k)) {
            if (slice.span().isEmpty()) {
              if (piece.value() instanceof Outcome.Unknown) {
                return Optional.empty();
              }
              if (piece.value() instanceof Outcome.Value) {
                if (!slice.base().intersect(Region.natural(scope.integers())).isEmpty()
                    || scope.region().intersect(Region.natural(scope.integers())).isEmpty()) {
                  return Optional.empty();
                }
                exceptions.add(slice.base());
              }
              endless.add(RegionTests.write(slice.base()));
            } else {
              firsts.add(slice.first().orElseThrow());
              lasts.add(slice.last().orElseThrow());
            }
          }
        }
      }
    }
    defined.forEach(piece -> endless.addAll(farPoles(piece.value(), piece.region(), k)));
    Expr finite =
        new Expr.Sum(
            k,
            sum.lower().equals(Expr.Infinity.NEGATIVE)
                ? extreme(firsts, Builtin.MIN, 1)
                : sum.lower(),
            sum.upper().equals(Expr.Infinity.POSITIVE)
                ? extreme(lasts, Builtin.MAX, -1)
                : sum.upper(),
            sum.summand());
    Expr undefined =
        new Expr.Undefined(
            "the series has an undefined term, or infinitely many that are not zero");
    return Optional.of(
        endless.isEmpty()
            ? finite
            : new Expr.Choice(Exprs.any(endless.stream().distinct().toList()), undefined, finite));
  }

  /** A divisor that is zero far out makes a term undefined, though all around it are zero. */
  private List<Condition> farPoles(Outcome.Value value, Region region, String k) {
    List<Condition> tests = new ArrayList<>();
    for (Slice slice : Slice.of(region.on(region.lattice().with(k, 1, 0)), k)) {
      for (PossiblePole possiblePole : value.possiblePoles()) {
        boolean exact =
            !possiblePole.isRanged()
                ? possiblePole.polynomial().mentions(k)
                : !possiblePole.polynomial().mentions(k)
                    && possiblePole.first().orElseThrow().mentions(k)
                        != possiblePole.last().orElseThrow().mentions(k);
        if (!exact || region.lattice().residue(k).modulus() > 1) {
          throw new Refusal(Tag.UNSUPPORTED, "The poles far out in this series are not described.");
        }
        PossiblePole anywhere = possiblePole.over(k, slice.first(), slice.last()).orElseThrow();
        tests.add(Exprs.all(List.of(RegionTests.write(slice.base()), PoleTests.test(anywhere))));
      }
    }
    return tests;
  }

  /**
   * Returns the least or the greatest of some forms. Without any, each term is zero and 0 will do.
   */
  private Expr extreme(Set<Linear> forms, Builtin function, int sign) {
    List<Linear> kept = new ArrayList<>(forms);
    for (Linear form : forms) {
      if (kept.stream()
          .anyMatch(
              other ->
                  !other.equals(form)
                      && scope.region().implies(form.subtract(other).scale(sign)))) {
        kept.remove(form);
      }
    }
    List<Expr> bounds = kept.stream().map(PolynomialWriter::write).toList();
    return bounds.isEmpty()
        ? Exprs.ZERO
        : bounds.size() == 1 ? bounds.get(0) : new Expr.Call(function, bounds);
  }
}
