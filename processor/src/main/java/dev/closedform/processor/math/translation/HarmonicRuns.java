package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds differences of harmonic numbers a fixed distance apart. Written as the few terms between
 * them, their cost no longer grows with the argument.
 */
final class HarmonicRuns {
  private HarmonicRuns() {}

  /** A factor times a sum with constant limits. */
  record HarmonicRun(Term factor, Expr sum) {}

  /** A sum as some runs plus a rest. */
  record RunsAndRest(List<HarmonicRun> runs, TermSum rest) {}

  static RunsAndRest split(TermSum sum) {
    List<HarmonicRun> runs = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    for (Term term : sum.terms()) {
      Optional<Atom> own = harmonic(term);
      Optional<Term> partner =
          rest.stream().filter(other -> own.isPresent() && cancels(term, other)).findFirst();
      if (partner.isEmpty()) {
        rest.add(term);
      } else {
        rest.remove(partner.get());
        runs.add(run(term, own.orElseThrow(), harmonic(partner.get()).orElseThrow()));
      }
    }
    return new RunsAndRest(runs, new TermSum(rest));
  }

  private static boolean cancels(Term term, Term other) {
    Atom own = harmonic(term).orElseThrow();
    return harmonic(other)
            .filter(atom -> atom.sequence().equals(own.sequence()))
            .filter(atom -> atom.argument().subtract(own.argument()).isConstant())
            .isPresent()
        && TermSum.of(factor(term)).add(TermSum.of(factor(other))).isZero();
  }

  private static HarmonicRun run(Term term, Atom own, Atom other) {
    Rational gap = own.argument().subtract(other.argument()).constant();
    Linear base = (gap.signum() > 0 ? other : own).argument();
    String j = Names.fresh("j", term.variables());
    Expr divisor =
        Exprs.power(
            Exprs.add(Exprs.name(j), PolynomialWriter.write(base)),
            Exprs.constant(own.sequence().harmonicOrder().orElseThrow()));
    Expr summand = Exprs.quotient(List.of(), List.of(divisor));
    return new HarmonicRun(
        factor(term).multiply(RationalFunction.of(gap.signum())),
        new Expr.Sum(j, Exprs.ONE, Exprs.constant(gap.abs()), summand));
  }

  private static Term factor(Term term) {
    return new Term(term.coefficient(), term.kernel().withoutAtoms());
  }

  private static Optional<Atom> harmonic(Term term) {
    Map<Atom, Integer> atoms = term.kernel().atoms();
    return atoms.keySet().stream()
        .filter(atom -> List.copyOf(atoms.values()).equals(List.of(1)))
        .filter(atom -> atom.sequence().harmonicOrder().isPresent())
        .findFirst();
  }
}
