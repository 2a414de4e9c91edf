package dev.closedform.processor.solve.summation;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.summation.telescoping.Zeilberger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundary terms are right, and the checker rejects each way of getting them wrong. */
class BoundaryTest {
  private static final Region DOMAIN = Terms.region("n - 2");

  private final DerivationContext context = Terms.context();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          binomial(n, k)^2        | k     | n - k
          binomial(n, k)^3        | k - 2 | n - k - 1
          binomial(2*n, k)        | k     | n - k
          binomial(n + k, k)/2^k  | k     | 2*n - k
          binomial(n, k)/(k + 1)  | k - 1 | n - 2*k
          """)
  void theForcingIsTheOperatorAppliedToTheSum(String formula, String lower, String upper) {
    Piece<TermSum> strip = new Piece<>(Terms.region(lower, upper), Terms.sum(formula));
    Totals forcing = new Totals(DOMAIN);
    Operator operator = addBoundary(strip, forcing);
    for (int n = 2; n < 10; n++) {
      TermSum expected = TermSum.ZERO;
      for (int i = 0; i <= operator.order(); i++) {
        TermSum coefficient =
            TermSum.of(operator.coefficients().get(i)).substitute("n", Linear.of(n));
        expected = expected.add(coefficient.multiply(sumAt(strip, n + i)));
      }
      Map<String, Linear> here = Map.of("n", Linear.of(n));
      Outcome value =
          forcing
              .result()
              .substitute(here, outcome -> outcome.substitute(here))
              .values()
              .findFirst()
              .orElseThrow();
      Terms.assertSame(expected, ((Outcome.Value) value).sum());
    }
    assertTrue(IdentityChecker.holds(context.identities().get(0)));
  }

  @Test
  void theCheckerRejectsEachMutation() {
    addBoundary(
        new Piece<>(Terms.region("k", "n - k"), Terms.sum("binomial(3*n, k)*2^k")),
        new Totals(DOMAIN));
    Identity.Boundary claim = (Identity.Boundary) context.identities().get(0);
    assertTrue(IdentityChecker.holds(claim));
    for (List<Identity.Partial> wrong : mutants(claim.interior())) {
      assertFalse(IdentityChecker.holds(with(claim, wrong, claim.edges())), wrong.toString());
    }
    for (List<Identity.Partial> wrong : mutants(claim.edges().get(1))) {
      assertFalse(
          IdentityChecker.holds(
              with(claim, claim.interior(), List.of(claim.edges().get(0), wrong))),
          wrong.toString());
    }
  }

  private static List<List<Identity.Partial>> mutants(List<Identity.Partial> partials) {
    Identity.Partial first = partials.get(0);
    List<Identity.Partial> rest = partials.subList(1, partials.size());
    Piecewise<Outcome> sum = first.sum();
    return Stream.of(
            List.<Identity.Partial>of(),
            List.of(first, first),
            List.of(
                new Identity.Partial(first.region(), sum.map(value -> value.map(TermSum::negate)))),
            List.of(new Identity.Partial(first.region(), sum.restrict(Terms.region("n - 50")))),
            List.of(
                new Identity.Partial(
                    first.region(), sum.and(Terms.region("-n"), Outcome.of(TermSum.ONE)))),
            List.of(new Identity.Partial(first.region().shifted("k", 1), sum)),
            List.of(
                first,
                new Identity.Partial(
                    Terms.region("k + 1", "-1 - k"), Piecewise.of(Region.ALL, Outcome.unknown()))))
        .map(own -> Stream.concat(own.stream(), rest.stream()).toList())
        .toList();
  }

  private static Identity with(
      Identity.Boundary claim,
      List<Identity.Partial> interior,
      List<List<Identity.Partial>> edges) {
    return new Identity.Boundary(
        claim.term(),
        claim.region(),
        "k",
        "n",
        claim.operator(),
        claim.antidifference(),
        claim.regularity(),
        claim.domain(),
        interior,
        edges);
  }

  private Operator addBoundary(Piece<TermSum> strip, Totals forcing) {
    Zeilberger.Telescoper telescoper =
        Zeilberger.find(strip.value(), "k", List.of("n")).orElseThrow();
    assertTrue(new Boundary(new Summation(context, "k"), telescoper, strip).addTo(forcing, DOMAIN));
    return telescoper.operator();
  }

  private static TermSum sumAt(Piece<TermSum> strip, int n) {
    TermSum total = TermSum.ZERO;
    for (int k = 0; k <= 2 * n; k++) {
      Map<String, Linear> point = Map.of("n", Linear.of(n), "k", Linear.of(k));
      total =
          strip.region().substitute(point).isEmpty()
              ? total
              : total.add(strip.value().substitute(point));
    }
    return total;
  }
}
