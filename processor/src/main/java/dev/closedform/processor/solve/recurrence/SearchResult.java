package dev.closedform.processor.solve.recurrence;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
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
public record SearchResult(Piecewise<TermSum> forms, Optional<Refutation> refutation) {
  static final SearchResult UNDECIDED = of(Piecewise.empty());

  static SearchResult of(Piecewise<TermSum> forms) {
    return new SearchResult(forms, Optional.empty());
  }

  static SearchResult refuted(Refutation refutation) {
    return new SearchResult(Piecewise.empty(), Optional.of(refutation));
  }

  public boolean excluded() {
    return refutation.isPresent();
  }

  public boolean isFound() {
    return !forms.pieces().isEmpty();
  }

  /** Joins the findings on the parts of a window. */
  static SearchResult join(Stream<Supplier<SearchResult>> searches) {
    List<Piecewise<TermSum>> forms = new ArrayList<>();
    for (Supplier<SearchResult> search : searches.toList()) {
      SearchResult result = search.get();
      if (!result.isFound()) {
        return result;
      }
      forms.add(result.forms);
    }
    return of(Piecewise.join(forms));
  }
}
