package dev.closedform.processor.solve.summation.telescoping;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.summation.Terms;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApagoduZeilbergerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "binomial(n, k)*binomial(n, j)",
        "binomial(n, k)*binomial(n, j)*(k*j + 1)",
        "binomial(n, k)*binomial(k, j)*x^j"
      })
  void findsAnIdentityThatHolds(String formula) {
    Term term = Terms.sum(formula).terms().get(0);
    assertTrue(
        IdentityChecker.holds(
            ApagoduZeilberger.find(term, List.of("k", "j"), "n", 1).orElseThrow()));
  }
}
