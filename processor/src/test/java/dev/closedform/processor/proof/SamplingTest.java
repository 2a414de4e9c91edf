package dev.closedform.processor.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.Rational;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where results are sampled, and what a sample may cost. */
class SamplingTest {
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
        "n > 100000 && n < 100003 && -m > 7*n",
        "1000000*x < -3 && 1000000*x > -4",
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

  /** The fault is inside one formula, so that no case leads the search to it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "n == -1",
        "n == 0",
        "n == 4",
        "n == 9",
        "n == 39",
        "n == 41",
        "n == 42",
        "x == 1",
        "x == -3/2",
        "m == 9"
      })
  void theSpotCheckTriesSmallArgumentsAndBothSidesOfAThreshold(String fault) {
    Expr value = new Expr.Choice(condition(fault), formula("-1"), formula("max(n, 0)*(n + 1)/2"));
    Solution solution =
        solution(
            new Branch(condition("n < 40"), value, Branch.Role.SPECIAL),
            new Branch(Condition.ALWAYS, value, Branch.Role.GENERAL));
    Problem problem = problem("0 <= 0");
    assertThrows(
        Refusal.class,
        () -> SpotCheck.passes(solution, problem, problem.definition(), SpotCheck.CHEAP));
  }

  @Test
  void theSpotCheckLooksPastAGuardThatItCannotSearch() {
    Problem problem = problem("m == 2*n + 37");
    Solution solution =
        solution(
            new Branch(condition("sum(k = 1..n, k) < 0"), formula("0"), Branch.Role.SPECIAL),
            new Branch(Condition.ALWAYS, formula("-1"), Branch.Role.GENERAL));
    assertFalse(Witnesses.canSearch(solution.branches().get(0).guard()));
    assertThrows(
        Refusal.class,
        () -> SpotCheck.passes(solution, problem, problem.definition(), SpotCheck.CHEAP));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "2, false", "2.5, true"})
  void skippedPointsMustLeaveThree(double mostTerms, boolean passes) {
    Problem problem =
        new Problem(
            new Definition.Formula(formula("sum(k = 1..n, k)")),
            PARAMETERS.subList(0, 1),
            condition("n >= 0"),
            Optional.empty(),
            Form.CLOSED);
    Solution solution =
        solution(new Branch(Condition.ALWAYS, formula("n*(n + 1)/2"), Branch.Role.GENERAL));
    assertEquals(passes, SpotCheck.passes(solution, problem, problem.definition(), mostTerms));
  }

  @Test
  void aWitnessIsFoundThroughANegation() {
    Condition far = new Condition.Not(condition("n < 5000"));
    assertEquals(3, Witnesses.of(far, PARAMETERS, 3).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(k = 1..n, k)                      | 32
          sum(k = n..0, k)                      | 0
          2*sum(k = 1..n, k) + sum(k = 0..0, 1) | 33
          sum(k = 0..0, sum(j = 1..n, j))       | 33
          sum(k = sum(j = 0..0, 1)..1/0*sum(j = 0..0, 1), k) | 2
          """)
  void theWorkloadCountsTermsAndTheirLength(String sum, double terms) {
    assertEquals(
        terms, Workload.of(new Definition.Formula(formula(sum)), Map.of("n", Rational.of(16))));
  }

  @Test
  void theWorkloadOfARecurrenceIsItsSteps() {
    Definition rule = Parser.recurrence(new SourceText("a(n) = 2*a(n - 1); a(5) = 1"), NAMES);
    assertEquals(11, Workload.of(rule, Map.of("n", Rational.of(16))));
  }

  @Test
  void counterexamplesAreTriedBySizeAndThenByParameter() {
    List<String> tried = new ArrayList<>();
    List<Parameter> parameters = List.of(PARAMETERS.get(0), PARAMETERS.get(2));
    Predicate<Map<String, Rational>> third =
        point -> tried.add(point.values().toString()) && point.get("x").equals(Rational.of(1, 3));
    assertEquals(
        Optional.of(point(0, "1/3")),
        Counterexamples.smallest(Terms.region("n"), parameters, third, 100, Optional.empty()));
    assertEquals(
        "[[0, 0], [0, 1], [0, -1], [1, 0], [0, 2], [0, -2], [0, 1/2], [0, -1/2], [1, 1], [1, -1], [2, 0], [0, 3], [0, -3], [0, 1/3]]",
        tried.toString());
    assertEquals(
        Optional.empty(),
        Counterexamples.smallest(Terms.region("n"), parameters, third, 10, Optional.empty()));
    assertEquals(
        Optional.empty(),
        Counterexamples.smallest(
            Terms.region("n"), parameters, third, 100, Optional.of(point(2, "0"))));
    assertTrue(
        Counterexamples.smallest(
                Terms.region("n"), parameters, third, 100, Optional.of(point(3, "0")))
            .isPresent());
  }

  @Test
  void pointsAreOrderedAsTheyAreTried() {
    List<Map<String, Rational>> points =
        List.of(point(0, "1"), point(0, "-1"), point(1, "0"), point(-1, "0"), point(0, "2"));
    for (int i = 1; i < points.size(); i++) {
      assertTrue(Counterexamples.compare(points.get(i - 1), points.get(i)) < 0);
      assertTrue(Counterexamples.compare(points.get(i), points.get(i - 1)) > 0);
    }
  }

  @Test
  void aLongValueIsShownByItsEnds() {
    assertEquals(200, PartialValues.describe(Optional.of(Rational.of(10).pow(199))).length());
    assertTrue(
        PartialValues.describe(Optional.of(Rational.of(10).pow(200)))
            .endsWith("000 (201 characters)"));
  }

  private static Map<String, Rational> point(long n, String x) {
    return new TreeMap<>(Map.of("n", Rational.of(n), "x", Rational.parse(x)));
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
    return new Solution(
        Form.CLOSED, 0, List.of(branches), List.of(), Optional.empty(), List.of(), List.of());
  }

  private static Expr formula(String text) {
    return Parser.formula(new SourceText(text), NAMES);
  }

  private static Condition condition(String text) {
    return Parser.condition(new SourceText(text), NAMES);
  }
}
