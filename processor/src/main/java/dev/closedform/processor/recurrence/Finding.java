package dev.closedform.processor.recurrence;

import dev.closedform.processor.region.Piecewise;
import dev.closedform.processor.term.Refutation;
import dev.closedform.processor.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The result of a search for a closed form.
 *
 * @param forms closed forms on the window, but for narrow parts of it; empty if none was found
 * @param refutation why there is none
 */
public record Finding(Piecewise<TermSum> forms, Optional<Refutation> refutation) {
  static final Finding UNDECIDED = of(Piecewise.empty());

  static Finding of(Piecewise<TermSum> forms) {
    return new Finding(forms, Optional.empty());
  }

  static Finding refuted(Refutation refutation) {
    return new Finding(Piecewise.empty(), Optional.of(refutation));
  }

  public boolean excluded() {
    return refutation.isPresent();
  }

  public boolean isFound() {
    return !forms.pieces().isEmpty();
  }

  /** Joins the findings on the parts of a window. */
  static Finding join(Stream<Supplier<Finding>> searches) {
    List<Piecewise<TermSum>> forms = new ArrayList<>();
    for (Supplier<Finding> search : searches.toList()) {
      Finding finding = search.get();
      if (!finding.isFound()) {
        return finding;
      }
      forms.add(finding.forms);
    }
    return of(Piecewise.join(forms));
  }
}
