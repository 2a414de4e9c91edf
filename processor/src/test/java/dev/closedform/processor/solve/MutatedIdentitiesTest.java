package dev.closedform.processor.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.closedform.Form;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.model.request.Problem;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.cases.Scope;
import dev.closedform.processor.solve.derivation.DerivationLog;
import dev.closedform.processor.solve.derivation.Derivations;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The checker accepts what the algorithms find, and rejects each small change to it. */
class MutatedIdentitiesTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(k = 0..n, k^4*4^k/binomial(2*k, k))",
        "sum(k = 1..n, k*harmonic(k))",
        "sum(k = 0..n, binomial(n, k)^2*binomial(n + k, k)^2)",
        "sum(k = 0..n, binomial(a, k)*binomial(b, n - k))",
        "sum(k = 0..n, binomial(n, k)*fibonacci(k))"
      })
  void rejectsEveryMutation(String formula) {
    Problem problem = Problems.of(formula, "", "", Form.RECURRENCE);
    DerivationLog log = new DerivationLog(false);
    Scope scope = Scope.of(problem.parameters(), problem.where());
    ParameterRoles roles = ParameterRoles.all(List.of(problem.definition()), scope).get(0);
    new Derivations(Form.RECURRENCE).values(problem.definition(), roles, log);
    assertFalse(log.identities().isEmpty());
    for (Identity identity : log.identities()) {
      assertTrue(IdentityChecker.holds(identity));
      for (Identity mutant : mutants(identity)) {
        assertEquals(
            Tag.INTERNAL, assertThrows(Refusal.class, () -> IdentityChecker.require(mutant)).tag());
      }
    }
  }

  private static List<Identity> mutants(Identity identity) {
    List<Identity> mutants = new ArrayList<>();
    if (identity instanceof Identity.Telescoping own) {
      for (TermSum wrong : mutants(own.antidifference(), own.index())) {
        mutants.add(
            new Identity.Telescoping(
                own.term(), own.index(), own.variable(), own.operator(), wrong, own.boundary()));
      }
      for (List<RationalFunction> wrong : mutants(own.operator())) {
        mutants.add(
            new Identity.Telescoping(
                own.term(),
                own.index(),
                own.variable(),
                wrong,
                own.antidifference(),
                own.boundary()));
      }
    } else if (identity instanceof Identity.Recurrence own) {
      mutants.add(
          new Identity.Recurrence(
              own.term(), own.variable(), own.operator(), own.forcing().add(TermSum.ONE)));
      mutants(own.operator())
          .forEach(
              wrong ->
                  mutants.add(
                      new Identity.Recurrence(own.term(), own.variable(), wrong, own.forcing())));
    }
    return mutants;
  }

  private static List<TermSum> mutants(TermSum sum, String k) {
    return List.of(
        sum.negate(), sum.shift(k, 1), sum.add(TermSum.of(Linear.variable(k))), TermSum.ZERO);
  }

  private static List<List<RationalFunction>> mutants(List<RationalFunction> operator) {
    List<List<RationalFunction>> mutants = new ArrayList<>();
    for (int i = 0; i < operator.size(); i++) {
      mutants.add(new ArrayList<>(operator));
      mutants.get(i).set(i, operator.get(i).add(RationalFunction.ONE));
    }
    return mutants;
  }
}
