package dev.closedform.processor.math.analysis;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import java.util.Map;
import java.util.Optional;

/** Linear inequalities that hold between integer variables, and what follows from them. */
public final class IntegerFacts {
  public static final IntegerFacts NONE = new IntegerFacts(Region.ALL);

  private final Region region;

  private IntegerFacts(Region region) {
    this.region = region;
  }

  /** Adds that a polynomial is not negative. What is not linear is forgotten. */
  public IntegerFacts assume(Polynomial value) {
    Optional<Linear> form = Linear.of(value);
    return form.isPresent() ? new IntegerFacts(region.nonNegative(form.get())) : this;
  }

  /** Returns true only if a polynomial is never negative. */
  public boolean implies(Polynomial value) {
    if (value.isConstant()) {
      return value.constantTerm().signum() >= 0;
    }
    Optional<Linear> form = Linear.of(value);
    if (form.isPresent()) {
      return region.variables().containsAll(value.variables()) && region.implies(form.get());
    }
    for (Polynomial.Monomial term : value.monomials()) {
      if (term.coefficient().signum() < 0) {
        return false;
      }
      for (Map.Entry<String, Integer> power : term.exponents().entrySet()) {
        if (power.getValue() % 2 == 1 && !implies(Polynomial.variable(power.getKey()))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the sign of a polynomial with integer values. */
  public Sign sign(Polynomial value) {
    if (implies(value)) {
      return implies(value.add(-1)) ? Sign.POSITIVE : Sign.NOT_NEGATIVE;
    }
    if (implies(value.negate())) {
      return implies(value.negate().add(-1)) ? Sign.NEGATIVE : Sign.NOT_POSITIVE;
    }
    return Sign.UNKNOWN;
  }
}
