package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.PolynomialMatrix;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Some sums of terms as vectors of rational functions over common kernels. A linear relation among
 * the vectors is one among the sums, wherever all of those are regular.
 */
public record Coordinates(List<Kernel> basis, List<List<RationalFunction>> vectors) {

  public static Coordinates of(List<TermSum> sums) {
    List<TermSum> reduced = AtomReduction.reduce(sums, Long.MAX_VALUE);
    Map<Kernel, Kernel> references = new LinkedHashMap<>();
    for (TermSum sum : reduced) {
      sum.terms().forEach(term -> references.putIfAbsent(term.kernel().signature(), term.kernel()));
    }
    List<Kernel> signatures = List.copyOf(references.keySet());
    List<Kernel> basis = List.copyOf(references.values());
    List<List<RationalFunction>> vectors = new ArrayList<>();
    for (TermSum sum : reduced) {
      List<RationalFunction> vector =
          new ArrayList<>(Collections.nCopies(basis.size(), RationalFunction.ZERO));
      for (Term term : sum.terms()) {
        int i = signatures.indexOf(term.kernel().signature());
        vector.set(
            i, vector.get(i).add(term.coefficient().multiply(term.kernel().over(basis.get(i)))));
      }
      vectors.add(vector);
    }
    return new Coordinates(basis, vectors);
  }

  /** Returns the system whose solutions are the linear relations among the sums. */
  public PolynomialMatrix relations() {
    List<List<RationalFunction>> rows = new ArrayList<>();
    for (int i = 0; i < basis.size(); i++) {
      int row = i;
      rows.add(vectors.stream().map(vector -> vector.get(row)).toList());
    }
    return PolynomialMatrix.ofRows(rows, vectors.size());
  }
}
