package dev.closedform.processor.solve.recurrence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.PolynomialSolutions;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.summation.Summation;
import dev.closedform.processor.solve.summation.Terms;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each solver of recurrences, alone, on an operator whose solutions are known. */
class SolversTest {
  private static final Window WINDOW = new Window("n", Terms.region("n - 5"), Linear.of(5));
  private static final Linear N = Linear.variable("n");

  @ParameterizedTest
  @ValueSource(strings = {"n^7 - 3*n + x", "n*(n + 1)*(n + 2)*(n + 3)"})
  void polynomialSolutions(String formula) {
    Operator operator = Terms.operator("-(n + 4), n");
    RationalFunction planted = Terms.fraction(formula).multiply(Terms.fraction("n - 1/2"));
    PolynomialSolutions search =
        new PolynomialSolutions(operator, List.of(apply(operator, planted)));
    assertEquals(
        2,
        new PolynomialSolutions(operator, List.of(apply(operator, planted)), planted.degree("n"))
            .solve()
            .size());
    assertTrue(
        new PolynomialSolutions(
                operator, List.of(apply(operator, planted)), planted.degree("n") - 1)
            .particular()
            .isEmpty());
    List<PolynomialSolutions.WeightedSolution> found = search.solve();
    assertEquals(2, found.size(), "the rising factorial of length 4 solves the homogeneous part");
    for (PolynomialSolutions.WeightedSolution solution : found) {
      assertEquals(
          apply(operator, planted).multiply(solution.weights().get(0)),
          apply(operator, solution.value()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/n", "(n + x)/((n + 1)^2*(n + 6))", "n^3/(n^2 + 1)"})
  void rationalSolutions(String formula) {
    Operator operator = Terms.operator("n + 2, 3, -n^2");
    RationalFunction right = apply(operator, Terms.fraction(formula));
    assertEquals(
        Optional.of(Terms.fraction(formula)), RationalSolutions.particular(operator, right));
    assertEquals(
        Optional.empty(),
        RationalSolutions.particular(operator, right.add(Terms.fraction("1/(2*n + 1)"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n! + 2^n                      | 2
          binomial(2*n, n)/(n + 3) + n  | 2
          x^n*pochhammer(1/3, n)        | 1
          n*fibonacci(n)                | 2
          harmonic(n)                   | 1
          """)
  void hypergeometricSolutions(String formula, int count) {
    Operator operator = Annihilator.of(Terms.sum(formula), "n").withFactoredEnds().normalized();
    HypergeometricSolutions found = new HypergeometricSolutions(operator, WINDOW, Terms.REGULARITY);
    assertTrue(found.isComplete());
    assertEquals(count, found.basis().size());
    found.basis().forEach(solution -> Terms.assertSame(TermSum.ZERO, operator.apply(solution)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3*n! - 2^n", "harmonic(n)*2^n + 1", "(1 + (-1)^n)/n"})
  void theSearchRecoversAClosedForm(String formula) {
    TermSum planted = Terms.sum(formula);
    DerivationContext context = Terms.context();
    SearchResult finding =
        Summation.closedForms(context)
            .search(sequenceOf(planted, Annihilator.of(planted, "n")).at(N), WINDOW);
    TermSum far =
        finding.forms().restrict(Terms.region("n - 100")).values().findFirst().orElseThrow();
    Terms.assertSame(planted.substitute("n", Linear.of(100)), far.substitute("n", Linear.of(100)));
    assertTrue(context.identities().stream().allMatch(IdentityChecker::holds));
  }

  @Test
  void aShorterRecurrenceIsFoundOnlyForASequenceThatHasOne() {
    TermSum both = Terms.sum("n! + 2^n + 3^n");
    Operator operator = Annihilator.of(both, "n");
    assertEquals(3, OrderLowering.of(sequenceOf(both, operator)).order());
    RecurrentSequence shorter = OrderLowering.of(sequenceOf(Terms.sum("n! + 2^n"), operator));
    assertEquals(2, shorter.order());
    Terms.assertSame(Terms.sum("30! + 2^30"), shorter.at(N).substitute("n", Linear.of(30)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-(n + 1), 0, 1 | 2", "-n, 0, 0, 1 | 3", "-1, -1, 1 | 1"})
  void theNewtonPolygonGivesThePeriodOfInterlacedSolutions(String coefficients, int period) {
    assertEquals(period, NewtonPolygon.period(Terms.operator(coefficients)));
  }

  private static RecurrentSequence sequenceOf(TermSum values, Operator operator) {
    List<TermSum> initial =
        IntStream.range(0, operator.order()).mapToObj(i -> WINDOW.valueAt(values, i)).toList();
    return new RecurrentSequence(
        RecurrentSequence.Rule.in(
            "n", operator.coefficients(), TermSum.ZERO, WINDOW.region().constraints()),
        WINDOW.start(),
        initial,
        Classification.open(Classification.Kind.RECURRENCE, ""));
  }

  private static RationalFunction apply(Operator operator, RationalFunction value) {
    return operator.apply(TermSum.of(value)).asRationalFunction().orElseThrow();
  }
}
