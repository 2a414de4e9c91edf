package dev.closedform.processor.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.solve.summation.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each check passes what is true, and fails what is just false. */
class ChecksTest {
  private static final Linear N = Linear.variable("n");
  private static final Region NATURAL = Terms.region("n");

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
          harmonic(n)^2*k*k! + harmonic(k)*k!               | true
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
          -((n + 1)^2 + 1), n^2 + 1                 | true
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
    assertTrue(RefutationChecker.confirms(sum.add(Terms.sum("harmonic(n)")), NATURAL));
    assertFalse(RefutationChecker.confirms(sum.add(unrefuted(refuted("1/k!"))), NATURAL));
    assertFalse(
        RefutationChecker.areIndependent(List.copyOf(sum.add(Terms.sum("fibonacci(n)")).atoms())));
    assertFalse(
        RefutationChecker.areIndependent(
            List.copyOf(sum.add(refuted("1/k!").substitute("n", N.scale(2))).atoms())));
    Refutation ofWhole = new Refutation.OfWhole(new Refutation.Gosper(Terms.sum("k!"), "k"));
    TermSum judged = partialSums("k!", ofWhole);
    assertTrue(
        RefutationChecker.confirms(judged.multiply(partialSums("k^2*k!", ofWhole)), NATURAL));
    assertFalse(RefutationChecker.confirms(judged.multiply(refuted("k^2*k!")), NATURAL));
  }

  /** A limit on size leaves the theorem unconfirmed, and is no error. */
  @Test
  void aHypothesisThatIsTooLargeToCheckDoesNotHold() {
    assertFalse(confirms(new Refutation.Polygamma(Terms.fraction("1/k - 2/(k + 1500)"), "k")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fibonacci(n + 1)^2 - fibonacci(n)*fibonacci(n + 2) - (-1)^n | 0
          fibonacci(2*n) - fibonacci(n)*(2*fibonacci(n + 1) - fibonacci(n)) | 0
          fibonacci(2*n) - fibonacci(n)^2 | 2
          """)
  void anIdentityIsProvedOnBothSidesOfZero(String difference, int sides) {
    for (Region region : List.of(Region.ALL, Region.ALL.on(Lattice.ALL.with("n", 3, 1)))) {
      List<Region> suspects = new ZeroTest(Terms.context()).suspects(Terms.sum(difference), region);
      assertEquals(
          sides,
          Stream.of("n - 100", "-n - 100")
              .filter(
                  wall ->
                      suspects.stream()
                          .anyMatch(part -> !part.intersect(Terms.region(wall)).isEmpty()))
              .count());
      assertTrue(suspects.stream().allMatch(part -> part.lattice().equals(region.lattice())));
    }
  }

  @Test
  void onANarrowRegionOnlyTheLayersThatVanishAreCleared() {
    List<Region> suspects =
        new ZeroTest(Terms.context())
            .suspects(Terms.sum("2^n - n - 1"), Terms.region("n", "2 - n"));
    assertTrue(Terms.region("n - 2", "2 - n").isCoveredBy(suspects));
    assertTrue(suspects.stream().allMatch(part -> part.implies(Terms.linear("n - 2"))));
  }

  @Test
  void eachEndAndEachIndexMustTelescope() {
    TermSum square = Terms.sum("k^2");
    Region range = Terms.region("k", "n - k");
    for (String sum : List.of("(n + 1)^2", "n^2")) {
      Identity.Partial partial =
          new Identity.Partial(range, Piecewise.of(NATURAL, Outcome.of(Terms.sum(sum))));
      assertEquals(
          sum.startsWith("("),
          IdentityChecker.holds(
              new Identity.Ends(
                  List.of(square.difference("k")), square, "k", Terms.REGULARITY, partial)));
    }
    for (String inJ : List.of("j", "2*j")) {
      Map<String, TermSum> parts = Map.of("k", square, "j", Terms.sum(inJ));
      assertEquals(
          inJ.equals("j"),
          IdentityChecker.holds(
              new Identity.MultipleTelescoping(
                  Terms.sum("2*k + 2"), "n", List.of(RationalFunction.ONE), parts)));
    }
  }

  private static TermSum unrefuted(TermSum sum) {
    RecurrentSequence sequence = sum.atoms().iterator().next().sequence();
    return sequence
        .withClassification(Classification.open(Classification.Kind.INDEFINITE, ""))
        .at(N);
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
}
