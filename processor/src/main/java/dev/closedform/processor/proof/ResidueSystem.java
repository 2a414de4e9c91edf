package dev.closedform.processor.proof;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.List;

/**
 * A first-order differential system for the residues of some rational functions, with its proof.
 *
 * <p>Up to derivatives in the integration variables, which have no residue, the denominator times
 * the integrand is the first row times the masters, and the denominator times the derivative of
 * each master in the series variable is its own row times the masters.
 */
public record ResidueSystem(
    String series,
    List<String> variables,
    RationalFunction integrand,
    List<RationalFunction> masters,
    Polynomial denominator,
    List<Row> rows) {

  /** One equation. Its left side less its right is the divergence of the vector field. */
  public record Row(List<Polynomial> coefficients, List<RationalFunction> field) {}
}
