package dev.closedform.processor.solve.series;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Factor;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.solve.real.NamedParts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A term of a summand, on a tail: a rational function, times factors that have a rational ratio,
 * and perhaps a term of a sequence.
 *
 * @param kernel those factors as they were written, which gives their first value at all arguments
 * @param value their product, for arbitrary values of the parameters
 * @param sequence the factor that is a Fibonacci number, a harmonic number or the like
 */
record TailTerm(
    RationalFunction weight,
    List<Factor> kernel,
    TermSum value,
    RationalFunction ratio,
    Optional<Expr.Call> sequence) {
  static final TailTerm ONE =
      new TailTerm(
          RationalFunction.ONE, List.of(), TermSum.ONE, RationalFunction.ONE, Optional.empty());

  TailTerm weighted(RationalFunction other) {
    return new TailTerm(other, kernel, value, ratio, sequence);
  }

  TailTerm times(TailTerm other) {
    if (sequence.isPresent() && other.sequence.isPresent()) {
      throw TailReader.unsupported(other.sequence.get());
    }
    return new TailTerm(
        weight.multiply(other.weight),
        Stream.concat(kernel.stream(), other.kernel.stream()).toList(),
        value.multiply(other.value),
        ratio.multiply(other.ratio),
        sequence.or(() -> other.sequence));
  }

  /** Returns the quotient of the kernels, if it is rational. */
  Optional<RationalFunction> over(TailTerm other) {
    if (value.terms().size() != 1
        || other.value.terms().size() != 1
        || !sequence.equals(other.sequence)) {
      return Optional.empty();
    }
    Term own = value.terms().get(0);
    Term theirs = other.value.terms().get(0);
    return own.kernel().signature().equals(theirs.kernel().signature())
        ? own.kernel()
            .over(theirs.kernel(), TermSum.REACH)
            .map(quotient -> quotient.multiply(own.coefficient()).divide(theirs.coefficient()))
        : Optional.empty();
  }

  /** Returns the term as a formula, without its sequence. */
  Expr withoutSequence() {
    return Exprs.multiply(new NamedParts().write(weight), Factor.product(kernel));
  }
}
