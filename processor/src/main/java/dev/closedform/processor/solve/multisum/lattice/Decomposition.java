package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.proof.LatticeSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A formula as lattice sums in normal form. From the threshold's start on, the formula is defined
 * and they add up to it, so a recurrence that each of them satisfies is one for the formula.
 *
 * @param parameters the variable, then the symbols
 */
public record Decomposition(
    Expr formula, List<String> parameters, List<LatticeSum> pieces, Threshold threshold) {

  public static Decomposition of(Expr formula, String variable, Set<String> symbols) {
    Threshold threshold = new Threshold(variable);
    List<String> parameters = new ArrayList<>(List.of(variable));
    parameters.addAll(new TreeSet<>(symbols));
    List<LatticeSum> pieces =
        Polytopes.normalize(Flattening.of(formula, threshold, symbols), threshold);
    return new Decomposition(formula, parameters, pieces, threshold);
  }

  public String variable() {
    return threshold.variable();
  }
}
