package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Range;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Builds a product of gamma functions with given exponents in given shift classes. Gauss's
 * multiplication formula turns a full set of fractions into one factorial.
 */
final class GammaProduct {
  private final Region region;
  private final Regularity regularity;
  private final TermBuilder builder = new TermBuilder();
  private final List<Linear> unresolved = new ArrayList<>();

  /** Takes the exponent of gamma(x) for some x that are the variable plus a polynomial. */
  GammaProduct(Map<Polynomial, Integer> exponents, Region region, Regularity regularity) {
    this.region = region;
    this.regularity = regularity;
    Map<Polynomial, NavigableMap<Rational, Integer>> lines = new TreeMap<>();
    exponents.forEach(
        (x, exponent) ->
            lines
                .computeIfAbsent(
                    x.subtract(Polynomial.of(x.constantTerm())), key -> new TreeMap<>())
                .put(x.constantTerm(), exponent));
    lines.forEach(this::addLine);
  }

  /** Returns the product, or nothing if some form in {@link #unresolved} is in the way. */
  Optional<Kernel> kernel() {
    return unresolved.isEmpty() ? Optional.of(builder.build().kernel()) : Optional.empty();
  }

  /** Returns the forms whose fractional part must be fixed first. */
  List<Linear> unresolved() {
    return unresolved;
  }

  /** Takes the exponents by the constant that is added to the line. */
  private void addLine(Polynomial line, NavigableMap<Rational, Integer> members) {
    boolean plain = !regularity.isGeneric(line) && line.content().isInteger();
    long finest =
        members.keySet().stream()
            .mapToLong(c -> Numbers.saturated(c.denominator()))
            .max()
            .orElse(1);
    for (int d = (int) Math.min(TermSum.REACH, finest); d >= 2; d--) {
      Map<Rational, Integer> nets = new TreeMap<>();
      members.forEach((c, exponent) -> nets.merge(Numbers.fraction(c), exponent, Integer::sum));
      int exponent = sharedExponent(nets, d, plain);
      BigInteger denominator = BigInteger.valueOf(d);
      Optional<Rational> first =
          members.entrySet().stream()
              .filter(
                  member ->
                      member.getValue() * exponent > 0
                          && member.getKey().denominator().equals(denominator))
              .map(Map.Entry::getKey)
              .findFirst();
      Optional<Polynomial> x =
          first.map(c -> line.add(Polynomial.of(c)).scale(Rational.of(denominator)));
      if (x.filter(argument -> regularity.isGeneric(argument) || isOneSided(argument))
          .isPresent()) {
        for (int j = 0; j < d; j++) {
          members.merge(first.orElseThrow().add(Rational.of(j, d)), -exponent, Integer::sum);
        }
        addGamma(x.orElseThrow(), exponent);
      }
    }
    cancelNeighbours(members);
    members.forEach((c, exponent) -> addGamma(line.add(Polynomial.of(c)), exponent));
  }

  /** A quotient of close gamma functions is a small rational function, which is found later. */
  private static void cancelNeighbours(NavigableMap<Rational, Integer> members) {
    for (Rational low : List.copyOf(members.keySet())) {
      for (int gap = 1; gap <= TermSum.REACH; gap++) {
        Rational high = low.add(Rational.of(gap));
        int below = members.getOrDefault(low, 0);
        int above = members.getOrDefault(high, 0);
        int moved =
            below * above < 0
                ? Integer.signum(below) * Math.min(Math.abs(below), Math.abs(above))
                : 0;
        if (moved != 0) {
          members.put(low, below - moved);
          members.put(high, above + moved);
        }
      }
    }
    members.values().removeIf(exponent -> exponent == 0);
  }

  /** On an integer line the fractions in lower terms can be made up for by other factorials. */
  private static int sharedExponent(Map<Rational, Integer> exponents, int d, boolean plain) {
    int shared = exponents.getOrDefault(Rational.of(1, d), 0);
    for (int j = 0; j < d; j++) {
      Rational fraction = Rational.of(j, d);
      if (!plain || fraction.denominator().intValue() == d) {
        int own = exponents.getOrDefault(fraction, 0);
        shared = own * shared <= 0 ? 0 : Math.abs(own) < Math.abs(shared) ? own : shared;
      }
    }
    return shared;
  }

  private boolean isOneSided(Polynomial x) {
    Range range = region.range(Linear.of(x).orElseThrow());
    return range.lowest().isPresent() || range.highest().isPresent();
  }

  private void addGamma(Polynomial x, int exponent) {
    Polynomial integerPart = regularity.withoutGeneric(x);
    Linear form = Linear.of(integerPart).orElseThrow();
    if (!region.isIntegral(region.floor(form))) {
      unresolved.add(form);
      return;
    }
    Linear whole = region.floor(form);
    Polynomial offset = x.subtract(whole.toPolynomial());
    if (!offset.isZero()) {
      builder.gamma(new Gamma(offset, whole), exponent);
      return;
    }
    Range range = region.range(whole);
    boolean falls =
        range.highest().filter(top -> range.lowest().isEmpty() || top.signum() <= 0).isPresent();
    Linear argument = falls ? whole.negate().add(1) : whole;
    Rational least = region.range(argument).lowest().orElse(Rational.ONE);
    Linear regular = least.signum() > 0 ? argument : argument.add(Rational.ONE.subtract(least));
    builder.gamma(new Gamma(offset, regular), falls ? -exponent : exponent);
  }
}
