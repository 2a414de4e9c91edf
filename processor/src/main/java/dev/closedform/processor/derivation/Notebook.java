package dev.closedform.processor.derivation;

import dev.closedform.Form;
import dev.closedform.processor.proof.IdentityChecker;
import dev.closedform.processor.solution.Certificate;
import dev.closedform.processor.term.Identity;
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
record Notebook(
    List<Identity> ledger, List<Certificate> certificates, SequenceTable sequences, Form allow) {

  Notebook(Form allow) {
    this(new ArrayList<>(), new ArrayList<>(), new SequenceTable(), allow);
  }

  /** Checks each identity so far, and returns the different certificates among them. */
  List<Identity> check() {
    Set<Identity> certified = new LinkedHashSet<>();
    for (Identity identity : ledger) {
      if (!identity.isCertificate() || certified.add(identity)) {
        IdentityChecker.require(identity);
      }
    }
    return List.copyOf(certified);
  }

  boolean thorough() {
    return allow == Form.CLOSED;
  }
}
