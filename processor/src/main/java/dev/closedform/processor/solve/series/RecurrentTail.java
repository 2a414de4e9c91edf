package dev.closedform.processor.solve.series;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.translation.PolynomialWriter;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Conditions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.real.NamedParts;
import dev.closedform.processor.solve.real.SignCells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums terms that are a polynomial, times z^k, times a Fibonacci number, a Chebyshev polynomial or
 * a harmonic number.
 *
 * <p>With the first two, the terms meet a recurrence with constant coefficients, so their
 * generating function is rational, and their sum is a fixed combination of the first few. Harmonic
 * numbers are summed by parts.
 */
record RecurrentTail(Tail tail, TailReader reader, List<TailTerm> terms) {
  private static final String X = "#";

  TailPart part() {
    String k = tail.index();
    TailTerm first = terms.get(0);
    Polynomial x = Polynomial.variable(X);
    RationalFunction z = first.ratio();
    List<RationalFunction> step = step(first.sequence().orElseThrow());
    int degree = 0;
    for (TailTerm term : terms) {
      Expr.Call sequence = term.sequence().orElseThrow();
      if (z.mentions(k)
          || !term.ratio().equals(z)
          || term.weight().denominator().mentions(k)
          || !step(sequence).equals(step)) {
        throw TailReader.unsupported(sequence);
      }
      degree = Math.max(degree, term.weight().degree(k));
    }
    RationalFunction trace = step.get(0).multiply(z);
    RationalFunction norm = step.get(1).multiply(z.pow(2));
    RationalFunction denominator =
        RationalFunction.ONE
            .subtract(trace.multiply(x))
            .add(norm.multiply(x.pow(2)))
            .pow(degree + 1);
    Expr summand =
        Exprs.add(
            terms.stream()
                .map(term -> Exprs.multiply(term.withoutSequence(), term.sequence().orElseThrow()))
                .toList());
    // Both roots of X^2 - trace*X + norm are inside the unit circle (Schur and Cohn).
    Condition converges =
        Exprs.all(
            Stream.of(
                    RationalFunction.ONE.subtract(norm),
                    RationalFunction.ONE.add(norm).subtract(trace),
                    RationalFunction.ONE.add(norm).add(trace))
                .map(margin -> Conditions.less(Exprs.ZERO, new NamedParts().write(margin)))
                .toList());
    if (mayCancelGrowth(SignCells.of(tail.scope()).assuming(Conditions.not(converges)))) {
      throw TailSum.mayCancel();
    }
    Expr value = TailSum.DIVERGES;
    if (SignCells.of(tail.scope()).admits(converges)) {
      value =
          norm.isZero()
              ? Exprs.add(terms.stream().map(term -> byParts(term, denominator)).toList())
              : simplified(combination(denominator, steps -> tail.at(summand, steps)));
    }
    // As no growth cancels, it otherwise converges only if it is zero.
    Condition isZero =
        Exprs.all(
            IntStream.rangeClosed(0, denominator.degree(X))
                .mapToObj(
                    steps -> Conditions.equal(simplified(tail.at(summand, steps)), Exprs.ZERO))
                .toList());
    Expr exact =
        new Expr.Choice(converges, value, new Expr.Choice(isZero, Exprs.ZERO, TailSum.DIVERGES));
    return new TailPart(
        converges,
        Conditions.not(Exprs.any(List.of(converges, isZero))),
        exact,
        Optional.of(new TailPart.ClosedTail(value, Set.of(), Condition.ALWAYS)),
        Optional.of(new TailPart.Growth(trace, norm)),
        Set.of());
  }

  /**
   * Several terms may cancel in their largest part, and leave one that converges. They cannot if
   * the two roots are of one size, or conjugate with rational weights; a parameter may stand for a
   * real.
   */
  private boolean mayCancelGrowth(SignCells pastConvergence) {
    TailTerm first = terms.get(0);
    Expr.Call sequence = first.sequence().orElseThrow();
    if (terms.size() == 1
        || (sequence.calls(Builtin.FIBONACCI)
            && terms.stream().allMatch(term -> isRationalMultiple(term, first)))) {
      return false;
    }
    return pastConvergence.admits(
        sequence.calls(Builtin.CHEBYSHEV)
            ? Conditions.not(Conditions.between(Exprs.constant(-1), sequence.last(), Exprs.ONE))
            : Condition.ALWAYS);
  }

  private boolean isRationalMultiple(TailTerm term, TailTerm other) {
    return term.kernel().equals(other.kernel())
        && tail.scope().fractions().stream()
            .noneMatch(term.weight().divide(other.weight())::mentions);
  }

  /** Returns the sum and the product of the roots by which a sequence grows with the index. */
  private List<RationalFunction> step(Expr.Call sequence) {
    Polynomial argument = Polynomials.of(sequence.first());
    Rational slope =
        argument == null ? Rational.ZERO : argument.coefficient(tail.index(), 1).constantTerm();
    if (sequence.calls(Builtin.FIBONACCI) && slope.signum() != 0) {
      return Stream.of(
              Exprs.call(Builtin.LUCAS, Exprs.constant(slope)),
              Exprs.power(Exprs.constant(-1), Exprs.constant(slope)))
          .map(value -> RationalFunction.of(DirectSum.evaluate(value, Map.of())))
          .toList();
    }
    if (!slope.equals(Rational.ONE)) {
      throw TailReader.unsupported(sequence);
    }
    if (sequence.calls(Builtin.HARMONIC)) {
      return List.of(RationalFunction.ONE, RationalFunction.ZERO);
    }
    return List.of(
        reader.rational(sequence.last()).orElseThrow().scale(Rational.of(2)), RationalFunction.ONE);
  }

  /** Returns the sum of a sequence whose generating function has this denominator in X. */
  private static Expr combination(RationalFunction denominator, IntFunction<Expr> term) {
    List<Polynomial> coefficients = denominator.numerator().coefficients(X);
    Polynomial total = coefficients.stream().reduce(Polynomial.ZERO, Polynomial::add);
    List<Expr> parts = new ArrayList<>();
    Polynomial partial = total;
    for (int i = 0; i < coefficients.size() - 1; i++) {
      partial = partial.subtract(coefficients.get(coefficients.size() - 1 - i));
      parts.add(
          Exprs.multiply(
              new NamedParts()
                  .write(RationalFunction.of(partial).divide(RationalFunction.of(total))),
              term.apply(i)));
    }
    return Exprs.add(parts);
  }

  /** With A(k) the sum of the other factors from k on, each step of H adds a multiple of A. */
  private Expr byParts(TailTerm term, RationalFunction denominator) {
    Expr.Call harmonic = term.sequence().orElseThrow();
    Expr k = Exprs.name(tail.index());
    Expr rest =
        combination(
            denominator,
            steps -> tail.sum().of(term.withoutSequence()).at(Exprs.add(k, Exprs.constant(steps))));
    Expr step =
        Exprs.power(
            harmonic.first(), harmonic.arguments().size() > 1 ? harmonic.last() : Exprs.ONE);
    return Exprs.add(
        simplified(tail.at(Exprs.multiply(rest, harmonic), 0)),
        new Expr.Sum(
            tail.index(),
            PolynomialWriter.write(tail.start().add(1)),
            Expr.Infinity.POSITIVE,
            Exprs.divide(rest, step)));
  }

  /** The divisors that this may cancel are not zero where the series converges. */
  private Expr simplified(Expr formula) {
    return tail.translate(formula) instanceof Outcome.Value value
        ? value
            .sum()
            .asRationalFunction()
            .map(function -> new NamedParts().write(function))
            .filter(unused -> isDefinedAtFirst())
            .orElse(formula)
        : formula;
  }

  private boolean isDefinedAtFirst() {
    return terms.stream()
        .allMatch(term -> reader.rational(tail.at(Factor.product(term.kernel()), 0)).isPresent());
  }
}
