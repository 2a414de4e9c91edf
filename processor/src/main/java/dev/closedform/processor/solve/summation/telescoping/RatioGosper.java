package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.term.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gosper's algorithm for a term u of which only the ratio is known, up to multiples of terms whose
 * sums are known.
 *
 * @param multiplier the antidifference, over u
 * @param weights of the known terms
 */
public record RatioGosper(RationalFunction multiplier, List<RationalFunction> weights) {
  /**
   * Writes {@code wanted*u} as a difference plus a combination of {@code known[i]*u}, using as few
   * of those as it can.
   */
  public static Optional<RatioGosper> of(
      RationalFunction ratio, RationalFunction wanted, List<RationalFunction> known, String k) {
    List<RationalFunction> all = Stream.concat(Stream.of(wanted), known.stream()).toList();
    RationalFunction denominator = RationalFunction.commonDenominator(all);
    GosperForm form =
        GosperForm.of(
            Term.of(denominator.pow(-1)),
            ratio.multiply(denominator).divide(denominator.shift(k, 1)),
            k,
            Long.MAX_VALUE);
    List<RationalFunction> numerators = all.stream().map(denominator::multiply).toList();
    int degree = Gosper.degreeBound(form.times(GosperForm.highest(numerators, k)));
    return form.equation(numerators, degree).solve().stream()
        .filter(solution -> !solution.weights().get(0).isZero())
        .findFirst()
        .map(
            solution -> {
              RationalFunction scale = RationalFunction.of(solution.weights().get(0)).pow(-1);
              return new RatioGosper(
                  Gosper.certificate(form, solution.value()).coefficient().multiply(scale),
                  solution.weights().stream()
                      .skip(1)
                      .map(weight -> scale.multiply(weight).negate())
                      .toList());
            });
  }
}
