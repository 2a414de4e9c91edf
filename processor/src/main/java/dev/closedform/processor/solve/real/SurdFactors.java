package dev.closedform.processor.solve.real;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.analysis.Knowledge;
import dev.closedform.processor.math.analysis.LinearCombination;
import dev.closedform.processor.math.analysis.Polynomials;
import dev.closedform.processor.math.analysis.RationalReader;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Rewriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Factors the quadratic divisors of a summand that split only because of what their square roots
 * are, as {@code k^2 + sqrt(5)*k - 1} does. An arbitrary number in place of the root would hide
 * that.
 */
public final class SurdFactors {
  private SurdFactors() {}

  public static Expr.Sum split(Expr.Sum sum, Knowledge knowledge) {
    return sum.of(
        Rewriter.mapAll(
            sum.summand(),
            node ->
                node.terms().size() > 1 && Rewriter.contains(node, part -> part.calls(Builtin.SQRT))
                    ? factored(node, sum.index(), knowledge).orElse(node)
                    : node));
  }

  private static Optional<Expr> factored(Expr formula, String k, Knowledge knowledge) {
    NamedParts parts = new NamedParts();
    RationalReader reader = parts.readerIn(k, knowledge);
    Optional<Polynomial> quadratic =
        reader
            .read(formula)
            .filter(value -> reader.divisors().isEmpty())
            .map(RationalFunction::numerator)
            .filter(value -> value.degree(k) == 2 && value.leadingCoefficient(k).isConstant());
    if (quadratic.isEmpty()) {
      return Optional.empty();
    }
    Rational top = quadratic.get().leadingCoefficient(k).constantTerm();
    Polynomial monic = quadratic.get().scale(Rational.ONE.divide(top));
    Polynomial middle = monic.coefficient(k, 1).scale(Rational.of(1, 2));
    Polynomial discriminant = middle.pow(2).subtract(monic.coefficient(k, 0));
    for (Map.Entry<String, Expr> part : parts.parts().entrySet()) {
      Polynomial radicand =
          part.getValue().calls(Builtin.SQRT)
              ? Polynomials.of(Rewriter.children(part.getValue()).get(0))
              : null;
      discriminant =
          radicand == null ? discriminant : reduced(discriminant, part.getKey(), 2, radicand);
    }
    Polynomial centre = Polynomial.variable(k).add(middle);
    return Optional.of(discriminant)
        .filter(Polynomial::isConstant)
        .flatMap(
            value ->
                LinearCombination.number(
                    Exprs.call(Builtin.SQRT, Exprs.constant(value.constantTerm()))))
        .map(Polynomial::of)
        .map(
            gap ->
                Exprs.multiply(
                    Exprs.constant(top),
                    parts.write(centre.subtract(gap)),
                    parts.write(centre.add(gap))));
  }

  /** Returns a polynomial with the radicand in place of each such power of a root. */
  public static Polynomial reduced(
      Polynomial polynomial, String root, int degree, Polynomial radicand) {
    Polynomial result = Polynomial.ZERO;
    List<Polynomial> coefficients = polynomial.coefficients(root);
    for (int i = 0; i < coefficients.size(); i++) {
      result =
          result.add(
              coefficients
                  .get(i)
                  .multiply(radicand.pow(i / degree))
                  .multiply(Polynomial.variable(root).pow(i % degree)));
    }
    return result;
  }
}
