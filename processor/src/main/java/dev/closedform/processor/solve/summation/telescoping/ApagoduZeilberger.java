package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.processor.math.algebra.Nullspace;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.PolynomialMatrix;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Telescoping in all indexes at once: Gosper's equation with one unknown polynomial for each index.
 * No degree bound is known, so failure proves nothing.
 */
public final class ApagoduZeilberger {
  private static final int HIGHEST_DEGREE = 3;

  private ApagoduZeilberger() {}

  /** Returns an operator of this order in n whose image of the term is a sum of differences. */
  public static Optional<Identity.MultipleTelescoping> find(
      Term term, List<String> indexes, String n, int order) {
    // A gamma function of several indexes may stand one step further in the antidifferences.
    List<Polynomial> divisors = new ArrayList<>(List.of(Polynomial.ONE));
    term.kernel()
        .gammas()
        .forEach(
            (gamma, exponent) -> {
              if (indexes.stream().allMatch(gamma.argument()::mentions)) {
                divisors.add(gamma.step().add(exponent > 0 ? -1 : 0));
              }
            });
    return divisors.stream()
        .flatMap(divisor -> find(term, indexes, n, order, divisor).stream())
        .findFirst();
  }

  private static Optional<Identity.MultipleTelescoping> find(
      Term term, List<String> indexes, String n, int order, Polynomial divisor) {
    List<RationalFunction> shifts = Zeilberger.shifts(term, n, order);
    RationalFunction denominator = RationalFunction.commonDenominator(shifts).multiply(divisor);
    Term common = new Term(denominator.pow(-1), term.kernel());
    List<GosperForm> forms = indexes.stream().map(k -> GosperForm.of(common, k, 0)).toList();
    for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
      List<Polynomial> monomials = monomials(indexes, degree);
      List<Polynomial> row = new ArrayList<>();
      for (int i = 0; i < indexes.size(); i++) {
        String k = indexes.get(i);
        Polynomial a = forms.get(i).a().numerator();
        Polynomial previousB = forms.get(i).previousB().numerator();
        monomials.forEach(x -> row.add(previousB.multiply(x).subtract(a.multiply(x.shift(k, 1)))));
      }
      int unknowns = row.size();
      shifts.forEach(shift -> row.add(shift.multiply(denominator).numerator()));
      PolynomialMatrix system = new PolynomialMatrix(List.of(row), row.size());
      for (String k : indexes) {
        system = system.identicallyIn(k);
      }
      Optional<List<Polynomial>> found = Nullspace.endingAt(system, row.size() - 1);
      if (found.isPresent()) {
        Operator operator =
            Operator.of(n, found.get().subList(unknowns, row.size())).withFactoredEnds();
        RationalFunction normalizer = operator.normalizer();
        Map<String, TermSum> antidifferences = new LinkedHashMap<>();
        for (int i = 0; i < indexes.size(); i++) {
          Polynomial x = combine(monomials, found.get().subList(i * monomials.size(), unknowns));
          RationalFunction factor = forms.get(i).previousB().multiply(x).multiply(normalizer);
          antidifferences.put(
              indexes.get(i), TermSum.of(common.multiply(factor)).map(Term::absorbingPoles));
        }
        return Optional.of(
            new Identity.MultipleTelescoping(
                TermSum.of(term), n, operator.scale(normalizer).coefficients(), antidifferences));
      }
    }
    return Optional.empty();
  }

  private static List<Polynomial> monomials(List<String> variables, int degree) {
    if (variables.isEmpty()) {
      return List.of(Polynomial.ONE);
    }
    List<Polynomial> all = new ArrayList<>();
    for (int power = 0; power <= degree; power++) {
      Polynomial first = Polynomial.variable(variables.get(0)).pow(power);
      monomials(variables.subList(1, variables.size()), degree - power)
          .forEach(rest -> all.add(first.multiply(rest)));
    }
    return all;
  }

  private static Polynomial combine(List<Polynomial> monomials, List<Polynomial> weights) {
    return IntStream.range(0, monomials.size())
        .mapToObj(i -> monomials.get(i).multiply(weights.get(i)))
        .reduce(Polynomial.ZERO, Polynomial::add);
  }
}
