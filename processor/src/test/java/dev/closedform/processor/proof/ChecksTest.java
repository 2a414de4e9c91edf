package dev.closedform.processor.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Condition;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.request.NumberType;
import dev.closedform.processor.model.request.Parameter;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.model.solution.Branch;
import dev.closedform.processor.model.solution.Solution;
import dev.closedform.processor.model.solution.SolutionEvaluator;
import dev.closedform.processor.read.notation.Parser;
import dev.closedform.processor.read.notation.SourceText;
import dev.closedform.processor.solve.Solver;
import dev.closedform.processor.solve.summation.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check passes what is true, and fails what is just false. */
class ChecksTest {
  private static final Linear N = Linear.variable("n");
  private static final Region NATURAL = Terms.region("n");
  private static final Set<String> NAMES = Set.of("n", "m", "x");
  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter("n", NumberType.LONG),
          new Parameter("m", NumberType.LONG),
          new Parameter("x", NumberType.RATIONAL));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n >= 1000 && m == 2*n + 7",
        "n*m == 91 && n >= 2",
        "x > 0.001 && x < 0.002 && n < -5",
        "3*x == n && m != n",
        "n^2 >= 5000 && m + n <= 3"
      })
  void witnessesSatisfyTheirCondition(String text) {
    List<Map<String, Rational>> found = Witnesses.of(condition(text), PARAMETERS, 5);
    assertFalse(found.isEmpty());
    assertTrue(
        found.size() <= 5
            && found.stream().allMatch(point -> DirectSum.holds(condition(text), point)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n >= 10 | n >= 0",
        "n >= 0 | m == 2*n + 37",
        "n >= 0 | 7*x == 22",
        "m >= n + 30 | n >= 25"
      })
  void theSpotCheckLooksInsideWhereAndEachCase(String where, String guard) {
    Problem problem = problem(where);
    Branch right =
        new Branch(Condition.ALWAYS, formula("max(n, 0)*(n + 1)/2"), Branch.Role.GENERAL);
    Branch wrong = new Branch(condition(guard), formula("-1"), Branch.Role.SPECIAL);
    assertTrue(SpotCheck.passes(solution(right), problem, problem.definition(), SpotCheck.CHEAP));
    assertThrows(
        Refusal.class,
        () ->
            SpotCheck.passes(
                solution(wrong, right), problem, problem.definition(), SpotCheck.CHEAP));
  }

  @ParameterizedTest
  @ValueSource(strings = {"n >= 1000000000", "x*x == 2"})
  void theSpotCheckDoesNotPassWithoutPoints(String where) {
    Problem problem = problem(where);
    Solution wrong = solution(new Branch(Condition.ALWAYS, formula("-1"), Branch.Role.GENERAL));
    assertFalse(SpotCheck.passes(wrong, problem, problem.definition(), SpotCheck.CHEAP));
    assertEquals(
        Rational.of(55),
        SolutionEvaluator.evaluate(new Solver(problem).solve(), Map.of("n", Rational.of(10))));
  }

  @Test
  void casesMustCoverTheDomain() {
    Region even = NATURAL.on(Lattice.ALL.with("n", 2, 0));
    Region odd = NATURAL.on(Lattice.ALL.with("n", 2, 1));
    Coverage.require(List.of(even, odd), NATURAL);
    assertThrows(
        Refusal.class,
        () -> Coverage.require(List.of(even, odd.intersect(Terms.region("n - 3"))), NATURAL));
  }

  @Test
  void eachFirstValueMustAgree() {
    TermSum cubic = Terms.sum("2^n + (n - 3)*(n - 4)");
    assertTrue(
        IdentityChecker.holds(
            new Identity.FirstValues(cubic, Terms.sum("2^n"), "n", Linear.of(3), 2)));
    assertFalse(
        IdentityChecker.holds(
            new Identity.FirstValues(cubic, Terms.sum("2^n"), "n", Linear.of(3), 3)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k!                                                | true
          k*k!                                              | false
          (-1)^k/(k + 1)                                    | false
          harmonic(k)*k!                                    | true
          harmonic(k)*k*k! + k!                             | false
          harmonic(k + 41)*(k + 41)! - harmonic(k)*k!       | false
          fibonacci(k)*k!                                   | false
          """)
  void gospersTheoremHasHypotheses(String summand, boolean holds) {
    assertEquals(holds, confirms(new Refutation.Gosper(Terms.sum(summand), "k")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (n + 1)^3, -n, (n + 2)^3                  | true
          -(n^2 + 1), 1                             | false
          -((n + 3)^2 + 1)*n, n^2 + 1               | true
          -((n + 1)^2 + 1)^2, n^2 + 1               | false
          (n + 1)^2 + 1, n, n^2 + 1                 | false
          """)
  void petkovseksTheoremNeedsNoIrrationalSingularity(String coefficients, boolean holds) {
    assertEquals(
        holds,
        confirms(
            new Refutation.OfWhole(
                new Refutation.Petkovsek(Terms.operator(coefficients).coefficients(), "n"))));
  }

  @Test
  void theOtherTheoremsHaveHypotheses() {
    assertTrue(confirms(new Refutation.Polygamma(Terms.fraction("1/(3*k + 1)"), "k")));
    assertFalse(confirms(new Refutation.Polygamma(Terms.fraction("1/(k*(k + 1))"), "k")));
    assertTrue(confirms(new Refutation.Binet(Terms.sum("fibonacci(k)/k"), "k")));
    assertFalse(confirms(new Refutation.Binet(Terms.sum("fibonacci(k)^2/k"), "k")));
    assertFalse(confirms(new Refutation.Binet(Terms.sum("harmonic(k)/k"), "k")));
    assertTrue(confirms(new Refutation.ReducedOrder(refuted("k!"))));
    assertFalse(confirms(new Refutation.ReducedOrder(refuted("k*k!"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/(k^2 + n^2)                     | true
          k/((k + n)*((k + 1)^2 - 2*(n + 3)^2)) | true
          k^2/(k^2 + (n - k)^2)             | false
          1/(k^2 + n^2 + 1)                 | false
          1/(k^2 + n)                       | false
          1/(k^2 + x*n^2)                   | false
          2^k/(k^2 + n^2)                   | false
          1/((k^2 + n^2)*(k^2 + 2*n^2))     | false
          """)
  void aQuadraticPoleMustBeAFormThatIsNotSymmetricOnTheRange(String summand, boolean holds) {
    assertEquals(
        holds,
        RefutationChecker.confirms(
            partialSums(summand, new Refutation.QuadraticPole("")), NATURAL));
  }

  @Test
  void aRefutationMustBearOnTheWholeValue() {
    TermSum sum = refuted("k!");
    assertTrue(
        RefutationChecker.confirms(sum.multiply(Terms.sum("2^n")).add(refuted("1/k!")), NATURAL));
    assertFalse(RefutationChecker.confirms(sum, Terms.region("n", "100000 - n")));
    assertFalse(RefutationChecker.confirms(sum.multiply(sum), NATURAL));
    assertFalse(RefutationChecker.confirms(sum.multiply(Terms.sum("1 + 2^n")), NATURAL));
    assertFalse(RefutationChecker.confirms(sum.add(refuted("k^2*k!")), NATURAL));
    assertFalse(RefutationChecker.confirms(TermSum.ONE, NATURAL));
  }

  private static boolean confirms(Refutation refutation) {
    return RefutationChecker.confirms(partialSums("k!", refutation), NATURAL);
  }

  private static TermSum refuted(String summand) {
    return partialSums(summand, new Refutation.Gosper(Terms.sum(summand), "k"));
  }

  private static TermSum partialSums(String summand, Refutation refutation) {
    List<RationalFunction> difference = List.of(RationalFunction.of(-1), RationalFunction.ONE);
    RecurrentSequence.Rule rule =
        RecurrentSequence.Rule.in(
            "k", difference, Terms.sum(summand), List.of(Linear.variable("k")));
    Classification classification =
        new Classification(Classification.Kind.INDEFINITE, Optional.of(refutation), "");
    return new RecurrentSequence(rule, Linear.ZERO, List.of(TermSum.ZERO), classification).at(N);
  }

  private static Problem problem(String where) {
    return new Problem(
        new Definition.Formula(formula("sum(k = 1..n, k)")),
        PARAMETERS,
        condition(where),
        Optional.empty(),
        Form.CLOSED);
  }

  private static Solution solution(Branch... branches) {
    return new Solution(Form.CLOSED, 0, List.of(branches), List.of(), List.of(), List.of());
  }

  private static Expr formula(String text) {
    return Parser.formula(new SourceText(text), NAMES);
  }

  private static Condition condition(String text) {
    return Parser.condition(new SourceText(text), NAMES);
  }
}
