package dev.closedform.processor.math.term;

import dev.closedform.processor.math.algebra.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** A product of powers of gamma functions whose arguments differ by integers. */
record GammaFamily(NavigableMap<Gamma, Integer> powers) {

  static SortedMap<Gamma, GammaFamily> of(Map<Gamma, Integer> gammas) {
    SortedMap<Gamma, GammaFamily> families = new TreeMap<>();
    gammas.forEach(
        (gamma, exponent) ->
            families
                .computeIfAbsent(gamma.family(), key -> new GammaFamily(new TreeMap<>()))
                .powers
                .put(gamma, exponent));
    return families;
  }

  int net() {
    return powers.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the runs in which neighbours are at most this far apart. */
  List<GammaFamily> clusters(long reach) {
    List<GammaFamily> clusters = new ArrayList<>();
    powers.forEach(
        (gamma, exponent) -> {
          Gamma below = powers.lowerKey(gamma);
          if (below == null || gamma.above(below) > reach) {
            clusters.add(new GammaFamily(new TreeMap<>()));
          }
          clusters.get(clusters.size() - 1).powers.put(gamma, exponent);
        });
    return clusters;
  }

  /**
   * Returns one gamma power of which each product is a rational multiple, regular where all the
   * products are: the lowest of the numerators, or the highest of all if it goes below the line.
   */
  static GammaFamily collapse(List<GammaFamily> products) {
    int net = products.get(0).net();
    TreeSet<Gamma> candidates = new TreeSet<>();
    for (GammaFamily product : products) {
      candidates.addAll(net > 0 ? product.side(1) : product.powers.keySet());
    }
    NavigableMap<Gamma, Integer> single = new TreeMap<>();
    if (net != 0) {
      single.put(net > 0 ? candidates.first() : candidates.last(), net);
    }
    return new GammaFamily(single);
  }

  /** Returns a close product of which both are rational multiples, regular where both are. */
  GammaFamily common(GammaFamily other) {
    if (side(1).size() != other.side(1).size()) {
      return collapse(List.of(this, other));
    }
    NavigableMap<Gamma, Integer> shared = new TreeMap<>();
    for (int sign : new int[] {1, -1}) {
      List<Gamma> mine = side(sign);
      List<Gamma> theirs = other.side(sign);
      for (int i = 0; i < mine.size(); i++) {
        boolean keep = sign * mine.get(i).compareTo(theirs.get(i)) <= 0;
        shared.merge((keep ? mine : theirs).get(i), sign, Integer::sum);
      }
    }
    return new GammaFamily(shared);
  }

  /** Returns the quotient by a product with the same net power, unless a gap is past the reach. */
  Optional<RationalFunction> over(GammaFamily other, long reach) {
    NavigableMap<Gamma, Integer> quotient = new TreeMap<>(powers);
    other.powers.forEach((gamma, exponent) -> quotient.merge(gamma, -exponent, Integer::sum));
    RationalFunction result = RationalFunction.ONE;
    int exponent = 0;
    for (Map.Entry<Gamma, Integer> entry : quotient.descendingMap().entrySet()) {
      exponent += entry.getValue();
      Gamma below = quotient.lowerKey(entry.getKey());
      if (below != null && exponent != 0) {
        long gap = entry.getKey().above(below);
        if (gap > reach) {
          return Optional.empty();
        }
        result = result.multiply(RationalFunction.rising(below.step(), gap).pow(exponent));
      }
    }
    return Optional.of(result);
  }

  /** Returns the gammas above or below the line, ascending and repeated. */
  private List<Gamma> side(int sign) {
    List<Gamma> side = new ArrayList<>();
    powers.forEach(
        (gamma, exponent) -> side.addAll(Collections.nCopies(Math.max(0, sign * exponent), gamma)));
    return side;
  }
}
