package dev.closedform.processor.math.algebra;

import java.util.List;

/** A polynomial reduced modulo a prime, ready to be evaluated at many points. */
public final class ModularImage {
  private final PrimeField field;
  private final int variable;
  private final long constant;
  private final ModularImage[] parts;

  /** A point gives the values of the variables in the order of this list. */
  public ModularImage(Polynomial polynomial, List<String> variables, PrimeField field) {
    this.field = field;
    if (polynomial.isConstant()) {
      variable = -1;
      constant = field.reduce(polynomial.constantTerm());
      parts = new ModularImage[0];
    } else {
      variable = variables.indexOf(polynomial.mainVariable());
      constant = 0;
      List<Polynomial> coefficients = polynomial.coefficients(polynomial.mainVariable());
      parts = new ModularImage[coefficients.size()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = new ModularImage(coefficients.get(i), variables, field);
      }
    }
  }

  public long at(long[] point) {
    long value = constant;
    for (int i = parts.length - 1; i >= 0; i--) {
      value = field.multiplyAdd(value, point[variable], parts[i].at(point));
    }
    return value;
  }
}
