package dev.closedform.processor.solve.series;

import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Signs;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.cases.PoleTests;
import dev.closedform.processor.solve.real.SignCells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a tail as unlike terms, factor by factor. A normal form of the whole would hold only for
 * arbitrary parameters, and no loop can stand in for a series at special ones. So the ratio of each
 * factor must hold wherever that is defined, and its poles must be exactly where it is not.
 */
final class TailReader {
  private static final int MOST_TERMS = 64;

  private final Tail tail;
  private final String k;
  private final Set<PossiblePole> poles = new LinkedHashSet<>();
  private final List<Expr> dropped = new ArrayList<>();

  TailReader(Tail tail) {
    this.tail = tail;
    this.k = tail.index();
  }

  /** Returns the terms of a summand that has a value on the tail. */
  List<TailTerm> terms() {
    List<TailTerm> unlike = new ArrayList<>();
    for (TailTerm term : read(tail.summand())) {
      add(term, unlike);
    }
    unlike.stream().filter(term -> term.weight().isZero()).forEach(this::drop);
    unlike.removeIf(term -> term.weight().isZero());
    return unlike;
  }

  /** Returns the test that some term has no value, for all that has been read. */
  Condition hasPole() {
    return PoleTests.anyMet(poles, tail.scope());
  }

  /** Returns 0, where the first values of the kernels that cancelled are defined. */
  Expr cancelled() {
    return LinearCombination.times(
        Exprs.ZERO,
        Exprs.add(
            dropped.stream()
                .filter(
                    first ->
                        !SignCells.of(tail.scope()).provesDefined(first, tail.scope().knowledge()))
                .toList()));
  }

  /** Returns a formula that is free of the index as a rational function, if it is one. */
  Optional<RationalFunction> rational(Expr formula) {
    if (tail.translate(formula) instanceof Outcome.Value value
        && value.sum().asRationalFunction().isPresent()) {
      addPoles(value, formula);
      return value.sum().asRationalFunction();
    }
    return Optional.empty();
  }

  static Refusal unsupported(Expr factor) {
    return new Refusal(
        Tag.UNSUPPORTED,
        "No bound on the tail is known for a series with "
            + Printer.print(factor)
            + " in this place. Give it a finite limit.",
        factor);
  }

  private void add(TailTerm term, List<TailTerm> unlike) {
    for (int i = 0; i < unlike.size(); i++) {
      for (List<TailTerm> pair :
          List.of(List.of(unlike.get(i), term), List.of(term, unlike.get(i)))) {
        Optional<RationalFunction> quotient = pair.get(1).over(pair.get(0)).filter(this::isRegular);
        if (quotient.isPresent()) {
          drop(pair.get(1));
          unlike.set(
              i,
              pair.get(0)
                  .weighted(
                      pair.get(0).weight().add(pair.get(1).weight().multiply(quotient.get()))));
          return;
        }
      }
    }
    unlike.add(term);
  }

  private boolean isRegular(RationalFunction function) {
    return function.poles().keySet().stream()
        .allMatch(
            pole ->
                Collections.disjoint(pole.variables(), tail.scope().fractions())
                    && Signs.isNonZero(pole, tail.region()));
  }

  private void drop(TailTerm term) {
    dropped.add(tail.at(Factor.product(term.kernel()), 0));
  }

  private List<TailTerm> read(Expr formula) {
    List<TailTerm> terms = List.of(TailTerm.ONE);
    for (Factor factor : Factor.of(formula, Budget.limit(Limit.DEGREE))) {
      List<TailTerm> more = read(factor);
      if (terms.size() * more.size() > MOST_TERMS) {
        throw unsupported(factor.base());
      }
      terms = terms.stream().flatMap(term -> more.stream().map(term::times)).toList();
    }
    return terms;
  }

  private List<TailTerm> read(Factor factor) {
    Expr base = factor.base();
    if (!(tail.translate(factor.formula()) instanceof Outcome.Value value)) {
      throw unsupported(base);
    }
    boolean divides =
        factor.exponent() < 0
            || (base instanceof Expr.Power power && Names.free(power.base()).contains(k));
    Optional<RationalFunction> rational = value.sum().asRationalFunction();
    if (rational.isPresent()
        && Rewriter.find(base, Expr.Power.class).stream()
            .allMatch(
                power ->
                    Names.free(power.exponent()).isEmpty() || Names.free(power.base()).isEmpty())) {
      requireFixedEnds(base, value);
      addPoles(value, base);
      return List.of(TailTerm.ONE.weighted(rational.get()));
    }
    if (!factor.mentions(k)) {
      return List.of(
          new TailTerm(
              RationalFunction.ONE,
              List.of(factor),
              value.sum(),
              RationalFunction.ONE,
              Optional.empty()));
    }
    if (!divides && base.terms().size() > 1) {
      return factor.exponent() == 1
          ? base.terms().stream().flatMap(term -> read(term).stream()).toList()
          : read(new Expr.Product(Collections.nCopies(factor.exponent(), base), List.of()));
    }
    if (base.calls(Builtin.FIBONACCI, Builtin.CHEBYSHEV, Builtin.HARMONIC)
        && factor.exponent() == 1
        && !value.sum().atoms().isEmpty()) {
      return List.of(
          new TailTerm(
              RationalFunction.ONE,
              List.of(),
              TermSum.ONE,
              RationalFunction.ONE,
              Optional.of((Expr.Call) base)));
    }
    if (value.sum().isZero()) {
      return List.of(
          new TailTerm(
              RationalFunction.ZERO,
              List.of(factor),
              TermSum.ONE,
              RationalFunction.ONE,
              Optional.empty()));
    }
    if (value.sum().terms().size() > 1 || Rewriter.contains(base, Expr.Choice.class::isInstance)) {
      throw unsupported(base);
    }
    requireFixedEnds(base, value);
    RationalFunction ratio = ratio(value.sum().terms().get(0), base).factored();
    if (!value.sum().atoms().isEmpty()) {
      addPoles(value, base);
    }
    ratio
        .factors()
        .forEach(
            (zero, exponent) -> {
              if (exponent < 0 || (divides && value.sum().atoms().isEmpty())) {
                // The factor is defined here, so a root that only integers make is none of its own.
                if (Collections.disjoint(zero.variables(), tail.scope().fractions())
                    && zero.degree() == 1
                    && !Signs.isNonZero(zero, tail.region())) {
                  throw unsupported(base);
                }
                addPole(PossiblePole.of(zero), base);
              }
            });
    return List.of(
        new TailTerm(RationalFunction.ONE, List.of(factor), value.sum(), ratio, Optional.empty()));
  }

  /** If both ends of a product move, factors leave it, and its ratio has poles that it has not. */
  private void requireFixedEnds(Expr base, Outcome.Value value) {
    for (Expr.Call call : Rewriter.find(base, Expr.Call.class)) {
      if (call.function().family() == Builtin.Family.CONSECUTIVE
          && !Collections.disjoint(Names.free(call), tail.scope().fractions())
          && !(value.possiblePoles().isEmpty() && value.sum().asRationalFunction().isPresent())) {
        Expr end =
            Exprs.add(
                call.first(),
                call.calls(Builtin.POCHHAMMER) ? call.last() : Exprs.negate(call.last()));
        boolean isShort =
            Names.free(call.last()).isEmpty() && value.sum().asRationalFunction().isPresent();
        if (!isShort
            && Names.free(call.first()).contains(k)
            && Names.free(LinearCombination.tidy(end)).contains(k)) {
          throw unsupported(call);
        }
      }
    }
  }

  /** The atom of a product has a ratio too. */
  private RationalFunction ratio(Term term, Expr base) {
    if (!term.kernel().isShiftable(k)) {
      throw unsupported(base);
    }
    RationalFunction ratio = new Term(term.coefficient(), term.kernel().withoutAtoms()).ratio(k);
    for (Map.Entry<Atom, Integer> power : term.kernel().atoms().entrySet()) {
      RecurrentSequence sequence = power.getKey().sequence();
      Linear argument = power.getKey().argument();
      if (sequence.order() != 1
          || !sequence.forcing().isZero()
          || argument.coefficient(k).signum() < 0) {
        throw unsupported(base);
      }
      RationalFunction step =
          sequence.coefficients().get(0).negate().divide(sequence.coefficients().get(1));
      for (int i = 0; i < Numbers.bounded(argument.coefficient(k), Limit.DEGREE); i++) {
        ratio =
            ratio.multiply(
                step.substitute(Map.of(RecurrentSequence.INDEX, argument.add(i).toPolynomial()))
                    .pow(power.getValue()));
      }
    }
    return ratio;
  }

  private void addPoles(Outcome.Value value, Expr base) {
    value.possiblePoles().forEach(pole -> addPole(pole, base));
  }

  private void addPole(PossiblePole pole, Expr base) {
    poles.add(
        pole.over(k, Optional.of(tail.start()), Optional.empty())
            .orElseThrow(() -> unsupported(base)));
  }
}
