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
import dev.closedform.processor.model.formula.Printer;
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
import java.util.Set;
import java.util.TreeSet;

/** Replaces infinite limits by finite ones beyond which every term is zero. */
public final class InfiniteLimits {
  private final Scope scope;
  private final DerivationLog log;

  private InfiniteLimits(Scope scope, DerivationLog log) {
    this.scope = scope;
    this.log = log;
  }

  /** Where infinitely many terms are not zero, or one of them is undefined, so is the result. */
  public static Expr replace(Expr node, Scope scope, DerivationLog log) {
    if (!Rewriter.contains(node, Expr.Infinity.class::isInstance)) {
      return node;
    }
    if (!(node instanceof Expr.Sum given)) {
      return Rewriter.mapChildren(node, child -> replace(child, scope, log));
    }
    Expr.Sum renamed = given.avoiding(scope.names());
    Expr.Sum sum = renamed.of(replace(renamed.summand(), scope.with(renamed.index(), true), log));
    return sum.isFinite() ? sum : new InfiniteLimits(scope, log).bound(sum, given);
  }

  private Expr bound(Expr.Sum sum, Expr.Sum written) {
    String k = sum.index();
    ParameterRoles roles = new ParameterRoles(scope.with(k, true), scope.fractions(), Map.of());
    Derivation derivation = new Derivation(roles, log);
    Translator limits = new Translator(roles.regularity(), new TermByTerm(), List.of());
    Set<Linear> firsts = new TreeSet<>();
    Set<Linear> lasts = new TreeSet<>();
    List<Condition> endless = new ArrayList<>();
    List<Piece<Outcome.Value>> defined = new ArrayList<>();
    for (Region range : limits.range(sum, scope.region().on(Lattice.ALL))) {
      for (Piece<Outcome> piece :
          derivation.everywhere(new Definition.Formula(sum.summand()), range, true).pieces()) {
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
              requireExceptional(slice.base(), piece.value(), written);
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
    return endless.isEmpty()
        ? finite
        : new Expr.Choice(Exprs.any(endless.stream().distinct().toList()), undefined, finite);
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
          throw new Refusal(
              Tag.UNSUPPORTED,
              "Far out, the terms of this series may be undefined for some values of "
                  + String.join(
                      ", ",
                      possiblePole.polynomial().variables().stream()
                          .filter(scope.names()::contains)
                          .toList())
                  + ", as 0^-1 is, and those values cannot be described. Give it a finite limit.");
        }
        PossiblePole anywhere = possiblePole.over(k, slice.first(), slice.last()).orElseThrow();
        tests.add(Exprs.all(List.of(RegionTests.write(slice.base()), PoleTests.test(anywhere))));
      }
    }
    return tests;
  }

  private void requireExceptional(Region base, Outcome outcome, Expr.Sum written) {
    Region natural = base.intersect(Region.natural(scope.integers()));
    if (!natural.isEmpty() && !(outcome instanceof Outcome.Undefined)) {
      Condition where = RegionTests.write(natural.simplified());
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The series does not terminate"
              + (where.equals(Condition.ALWAYS) ? "" : " when " + Printer.print(where))
              + ": infinitely many terms are not zero. Only finite sums are computed, so give it a finite limit.",
          written);
    }
  }

  /** Without any term that counts, the range is empty for both limits at once. */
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
