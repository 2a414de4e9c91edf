package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Coordinates;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chyzak's algorithm: Gosper's question for terms with recurrent sequences as factors. All terms
 * are written as operators on one generator v with least operator P. A combination Q of them is a
 * difference exactly if the adjoint of P has a rational solution g with P*(g) = Q*(1) (Abramov and
 * van Hoeij), and then Q - g*P is a difference of operators.
 */
final class Chyzak {
  private Chyzak() {}

  static Optional<Telescoped> telescope(List<TermSum> terms, String k) {
    List<TermSum> kernels =
        Coordinates.of(terms).basis().stream().map(kernel -> TermSum.of(Term.of(kernel))).toList();
    List<TermSum> generators = new ArrayList<>(kernels);
    generators.removeIf(kernel -> kernel.atoms().isEmpty());
    generators.add(TermSum.sum(kernels));
    generators.add(
        TermSum.sum(
            IntStream.range(0, kernels.size())
                .mapToObj(
                    i ->
                        kernels.get(i).multiply(RationalFunction.of(Polynomial.variable(k).pow(i))))
                .toList()));
    for (TermSum generator : generators) {
      Operator least = Annihilator.of(generator, k);
      List<TermSum> shifts =
          IntStream.range(0, least.order()).mapToObj(i -> generator.shift(k, i)).toList();
      Optional<List<Operator>> operators = express(terms, shifts, k);
      if (operators.isPresent()) {
        return solve(least, operators.get(), shifts);
      }
    }
    return Optional.empty();
  }

  /** Writes each term as an operator on the generator, if all of them lie in its module. */
  private static Optional<List<Operator>> express(
      List<TermSum> terms, List<TermSum> shifts, String k) {
    List<TermSum> all = Stream.concat(shifts.stream(), terms.stream()).toList();
    List<List<Polynomial>> relations = Nullspace.of(Coordinates.of(all).relations());
    if (relations.size() < terms.size()) {
      return Optional.empty();
    }
    List<Operator> operators = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      List<Polynomial> relation = relations.get(i);
      if (relation.subList(shifts.size(), shifts.size() + i).stream()
          .anyMatch(weight -> !weight.isZero())) {
        return Optional.empty();
      }
      RationalFunction divisor = RationalFunction.of(relation.get(shifts.size() + i)).negate();
      operators.add(Operator.of(k, relation.subList(0, shifts.size())).scale(divisor.pow(-1)));
    }
    return Optional.of(operators);
  }

  private static Optional<Telescoped> solve(
      Operator least, List<Operator> operators, List<TermSum> shifts) {
    String k = least.variable();
    int order = least.order();
    List<RationalFunction> adjoint = new ArrayList<>();
    for (int i = 0; i <= order; i++) {
      adjoint.add(least.coefficients().get(order - i).shift(k, i));
    }
    List<RationalFunction> rightSides =
        operators.stream().map(operator -> adjointAtOne(operator).shift(k, order)).toList();
    return RationalSolutions.of(new Operator(k, adjoint), rightSides).stream()
        .filter(solution -> !solution.isHomogeneous())
        .findFirst()
        .map(
            solution -> {
              List<RationalFunction> weights =
                  solution.weights().stream().map(RationalFunction::of).toList();
              List<TermSum> parts = new ArrayList<>();
              parts.add(integrate(least.scale(solution.value().negate()), shifts));
              for (int i = 0; i < weights.size(); i++) {
                parts.add(integrate(operators.get(i).scale(weights.get(i)), shifts));
              }
              return new Telescoped(weights, AtomReduction.reduce(TermSum.sum(parts)));
            });
  }

  private static RationalFunction adjointAtOne(Operator operator) {
    RationalFunction sum = RationalFunction.ZERO;
    for (int j = 0; j <= operator.order(); j++) {
      sum = sum.add(operator.coefficients().get(j).shift(operator.variable(), -j));
    }
    return sum;
  }

  /**
   * Returns G such that the operator on v is its adjoint at 1 times v, plus the difference of G.
   */
  private static TermSum integrate(Operator operator, List<TermSum> shifts) {
    List<TermSum> parts = new ArrayList<>();
    for (int j = 1; j <= operator.order(); j++) {
      for (int i = 0; i < j; i++) {
        parts.add(
            shifts
                .get(i)
                .multiply(operator.coefficients().get(j).shift(operator.variable(), (long) i - j)));
      }
    }
    return TermSum.sum(parts);
  }
}
