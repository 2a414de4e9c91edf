package dev.closedform.processor.derivation;

import dev.closedform.processor.formula.Builtin;
import dev.closedform.processor.formula.Condition;
import dev.closedform.processor.formula.Definition;
import dev.closedform.processor.formula.Expr;
import dev.closedform.processor.formula.Exprs;
import dev.closedform.processor.formula.Names;
import dev.closedform.processor.formula.Printer;
import dev.closedform.processor.formula.Refusal;
import dev.closedform.processor.formula.Rewriter;
import dev.closedform.processor.formula.Tag;
import dev.closedform.processor.region.Lattice;
import dev.closedform.processor.region.Linear;
import dev.closedform.processor.region.Piece;
import dev.closedform.processor.region.Region;
import dev.closedform.processor.region.Slice;
import dev.closedform.processor.term.Hazard;
import dev.closedform.processor.term.Outcome;
import dev.closedform.processor.term.Support;
import dev.closedform.processor.term.TermSum;
import dev.closedform.processor.translation.Conditions;
import dev.closedform.processor.translation.PolynomialWriter;
import dev.closedform.processor.translation.Translator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Replaces infinite limits by finite ones beyond which every term is zero. */
final class InfiniteLimits {
  private final Scope scope;
  private final Notebook notebook;

  private InfiniteLimits(Scope scope, Notebook notebook) {
    this.scope = scope;
    this.notebook = notebook;
  }

  /** Where infinitely many terms are not zero, or one of them is undefined, so is the result. */
  static Expr replace(Expr node, Scope scope, Notebook notebook) {
    if (!Rewriter.contains(node, Expr.Infinity.class::isInstance)) {
      return node;
    }
    if (!(node instanceof Expr.Sum given)) {
      return Rewriter.mapChildren(node, child -> replace(child, scope, notebook));
    }
    String k = Names.fresh(given.index(), scope.names());
    Expr renamed =
        k.equals(given.index())
            ? given.summand()
            : Names.substitute(given.summand(), Map.of(given.index(), Exprs.name(k)));
    Expr summand = replace(renamed, scope.with(k, true), notebook);
    Expr.Sum sum = new Expr.Sum(k, given.lower(), given.upper(), summand);
    boolean finite =
        !(sum.lower() instanceof Expr.Infinity) && !(sum.upper() instanceof Expr.Infinity);
    return finite ? sum : new InfiniteLimits(scope, notebook).bound(sum, given);
  }

  private Expr bound(Expr.Sum sum, Expr.Sum written) {
    String k = sum.index();
    Reading reading = new Reading(scope.with(k, true), scope.fractions(), Map.of());
    Analysis analysis = new Analysis(reading, notebook);
    Translator limits = new Translator(reading.regularity(), new Unrolling(), List.of());
    Set<Linear> firsts = new TreeSet<>();
    Set<Linear> lasts = new TreeSet<>();
    List<Condition> endless = new ArrayList<>();
    List<Piece<Outcome.Value>> defined = new ArrayList<>();
    for (Region range : new Conditions(limits).within(sum, k, scope.region().on(Lattice.ALL))) {
      for (Piece<Outcome> piece :
          analysis.everywhere(new Definition.Formula(sum.summand()), range, true).pieces()) {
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
              endless.add(Guards.write(slice.base()));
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
            sum.lower() instanceof Expr.Infinity ? extreme(firsts, Builtin.MIN, 1) : sum.lower(),
            sum.upper() instanceof Expr.Infinity ? extreme(lasts, Builtin.MAX, -1) : sum.upper(),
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
      for (Hazard hazard : value.hazards()) {
        boolean exact =
            !hazard.isRanged()
                ? hazard.polynomial().mentions(k)
                : !hazard.polynomial().mentions(k)
                    && hazard.first().orElseThrow().mentions(k)
                        != hazard.last().orElseThrow().mentions(k);
        if (!exact || region.lattice().residue(k).modulus() > 1) {
          throw new Refusal(
              Tag.UNSUPPORTED,
              "Far out, the terms of this series may be undefined for some values of "
                  + String.join(
                      ", ",
                      hazard.polynomial().variables().stream()
                          .filter(scope.names()::contains)
                          .toList())
                  + ", as 0^-1 is, and those values cannot be described. Give it a finite limit.");
        }
        Hazard anywhere = hazard.over(k, slice.first(), slice.last()).orElseThrow();
        tests.add(Exprs.all(List.of(Guards.write(slice.base()), Hazards.test(anywhere))));
      }
    }
    return tests;
  }

  private void requireExceptional(Region base, Outcome outcome, Expr.Sum written) {
    Region natural = base.intersect(Scope.natural(scope.integers()));
    if (!natural.isEmpty() && !(outcome instanceof Outcome.Undefined)) {
      Condition where = Guards.write(natural.simplified());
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
