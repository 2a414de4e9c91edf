package dev.closedform.processor.solve.derivation;

import dev.closedform.Form;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solve.result.SequenceTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the derivation of one method collects.
 *
 * @param certificates those of multiple sums, which come checked and written
 * @param allow the weakest form that the user accepts
 */
public record DerivationLog(
    List<Identity> identities,
    List<Certificate> certificates,
    SequenceTable sequences,
    Form allow) {

  public DerivationLog(Form allow) {
    this(new ArrayList<>(), new ArrayList<>(), new SequenceTable(), allow);
  }

  /** Checks each identity so far, and returns the different certificates among them. */
  public List<Identity> check() {
    Set<Identity> certified = new LinkedHashSet<>();
    for (Identity identity : identities) {
      if (!identity.isCertificate() || certified.add(identity)) {
        IdentityChecker.require(identity);
      }
    }
    return List.copyOf(certified);
  }

  public boolean thorough() {
    return allow == Form.CLOSED;
  }
}
