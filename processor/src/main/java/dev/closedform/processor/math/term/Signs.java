package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Shows that a polynomial in integer variables keeps clear of zero on a region. */
public final class Signs {
  private Signs() {}

  /** Returns true only if the polynomial has no zero in the region. */
  public static boolean isNonZero(Polynomial polynomial, Region region) {
    Optional<Linear> form = Linear.of(polynomial);
    if (form.isPresent()) {
      return region.zero(form.get()).isEmpty();
    }
    return hasOneSignFromBounds(polynomial, region) || hasOneSignFromWalls(polynomial, region);
  }

  /** Measures each variable from a bound of its own, so that it is not negative. */
  private static boolean hasOneSignFromBounds(Polynomial polynomial, Region region) {
    Map<String, Linear> fromBound = new TreeMap<>();
    for (String name : polynomial.variables()) {
      Range range = region.range(Linear.variable(name));
      range
          .highest()
          .ifPresent(top -> fromBound.put(name, Linear.variable(name).negate().add(top)));
      range.lowest().ifPresent(bottom -> fromBound.put(name, Linear.variable(name).add(bottom)));
    }
    return hasOneSign(polynomial.substitute(Linear.toPolynomials(fromBound)), fromBound.keySet());
  }

  /** Takes as variables the distances from the walls, those between several variables first. */
  private static boolean hasOneSignFromWalls(Polynomial polynomial, Region region) {
    Polynomial current = polynomial;
    List<Linear> rest = new ArrayList<>(region.simplified().constraints());
    Collections.reverse(rest);
    Set<String> distances = new TreeSet<>();
    for (int i = 0; i < rest.size(); i++) {
      Linear wall = rest.get(i);
      Optional<String> free =
          wall.variables().stream().filter(name -> !distances.contains(name)).findFirst();
      if (free.isPresent()) {
        String distance = "|" + i;
        Map<String, Linear> change =
            Map.of(free.get(), wall.subtract(Linear.variable(distance)).root(free.get()));
        current = current.substitute(Linear.toPolynomials(change));
        rest.replaceAll(form -> form.substitute(change));
        distances.add(distance);
      }
    }
    return hasOneSign(current, distances);
  }

  private static boolean hasOneSign(Polynomial polynomial, Set<String> nonNegative) {
    int sign = polynomial.constantTerm().signum();
    for (Polynomial.Monomial term : polynomial.monomials()) {
      boolean neverNegative =
          term.exponents().entrySet().stream()
              .allMatch(power -> power.getValue() % 2 == 0 || nonNegative.contains(power.getKey()));
      if (!neverNegative || term.coefficient().signum() != sign) {
        return false;
      }
    }
    return sign != 0;
  }
}
