package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.model.solution.Certificate;
import java.util.ArrayList;
import java.util.List;

/**
 * What a result rests on, collected while it is derived.
 *
 * @param certificates those of multiple sums, which come checked and written
 * @param thorough whether to search for closed forms even where that is costly
 */
public record DerivationLog(
    List<Identity> identities, List<Certificate> certificates, boolean thorough) {
  public DerivationLog(boolean thorough) {
    this(new ArrayList<>(), new ArrayList<>(), thorough);
  }
}
