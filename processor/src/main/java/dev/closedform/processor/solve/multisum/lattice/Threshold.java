package dev.closedform.processor.solve.multisum.lattice;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.runtime.IntegerRoots;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Decides facts for all large values of the variable, and keeps the value from which all hold. */
public final class Threshold {
  /** The values before the start are summed directly, so it cannot be far out. */
  private static final int FARTHEST_START = 100;

  private final String variable;
  private long start;

  Threshold(String variable) {
    this.variable = variable;
  }

  String variable() {
    return variable;
  }

  public long start() {
    return start;
  }

  /** Returns true only if the region has no point from the start on, which may move for that. */
  boolean excludes(Region region) {
    Region rest = region.nonNegative(Linear.variable(variable).add(-start));
    if (rest.isEmpty()) {
      return true;
    }
    Optional<Rational> last = rest.range(Linear.variable(variable)).highest();
    last.ifPresent(value -> start = Math.max(start, near(value.floor().add(BigInteger.ONE))));
    return last.isPresent();
  }

  /** Returns a start past the integers at which a polynomial is zero for all other symbols. */
  public long pastRoots(Polynomial polynomial) {
    Polynomial part = polynomial;
    for (String symbol : polynomial.variables()) {
      if (!symbol.equals(variable)) {
        part = part.leadingCoefficient(symbol);
      }
    }
    List<Rational> numbers =
        part.coefficients(variable).stream().map(Polynomial::constantTerm).toList();
    long past = start;
    while (IntegerRoots.exists(numbers, BigInteger.valueOf(past), null)) {
      past = near(BigInteger.valueOf(past + 1));
    }
    return past;
  }

  private static long near(BigInteger start) {
    if (start.compareTo(BigInteger.valueOf(FARTHEST_START)) > 0) {
      throw new OutOfReach("the sum settles too late");
    }
    return start.longValueExact();
  }
}
