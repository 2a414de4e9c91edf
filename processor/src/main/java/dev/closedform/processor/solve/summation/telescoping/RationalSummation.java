package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.ShiftClass;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.solve.summation.telescoping.PartialFractions.Pole;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums a rational function. Poles that are shifts of each other are moved together, which splits
 * off the summable part (Abramov). Harmonic numbers take what is left at the fractions j/d exactly
 * when all those in lowest terms have one coefficient; the rest needs polygamma values.
 */
final class RationalSummation {
  private final String k;
  private final Region region;
  private final Regularity regularity;
  private final PartialFractions fractions;
  private final List<TermSum> antidifference = new ArrayList<>();
  private final List<FarDifference> far = new ArrayList<>();

  private RationalSummation(
      RationalFunction summand, String k, Region region, Regularity regularity) {
    this.k = k;
    this.region = region;
    this.regularity = regularity;
    this.fractions = new PartialFractions(summand, k);
  }

  /** Takes a term whose kernel is free of the index. */
  static Piecewise<Reduction> reduce(Term term, String k, Region region, Regularity regularity) {
    List<Region> parts = List.of(region);
    for (Polynomial pole : term.coefficient().poles().keySet()) {
      if (pole.mentions(k) && pole.degree() == 1 && !regularity.isGeneric(pole)) {
        Linear form = Linear.of(pole).orElseThrow();
        parts =
            parts.stream()
                .flatMap(part -> part.fixingFraction(form.root(k)).stream())
                .flatMap(part -> Stream.of(part.nonNegative(form), part.negative(form)))
                .filter(part -> !part.isEmpty())
                .toList();
      }
    }
    return Piecewise.of(parts, term)
        .flatMap(
            (part, same) ->
                Piecewise.of(
                    part,
                    new RationalSummation(term.coefficient(), k, part, regularity)
                        .reduce(term.kernel())));
  }

  private Reduction reduce(Kernel factor) {
    for (long reach : new long[] {TermSum.REACH, Long.MAX_VALUE}) {
      while (fractions.clusters(reach).stream().anyMatch(this::takeHarmonicNumbers)) {
        Budget.checkpoint();
      }
      fractions.clusters(reach).forEach(cluster -> moveTogether(cluster, factor));
    }
    List<Pole> stubborn = fractions.clusters(0).stream().flatMap(List::stream).toList();
    RationalFunction irreducible = reduceNonlinear(fractions.rest());
    RationalFunction rest = irreducible;
    for (Pole pole : stubborn) {
      rest = rest.add(fractions.coefficient(pole).multiply(pole.value()));
    }
    Reduction summed =
        new Reduction(TermSum.sum(antidifference).multiply(Term.of(factor)), far, List.of());
    if (rest.isZero()) {
      return summed;
    }
    // At 1/(k + m^2), harmonic numbers would do, but not those of a linear form.
    boolean isInteger =
        stubborn.stream()
            .map(Pole::line)
            .anyMatch(line -> line.degree() > 1 && !regularity.isGeneric(line));
    TermSum left = TermSum.of(new Term(rest, factor));
    return summed.add(
        isInteger
            ? Reduction.left(
                left,
                Optional.empty(),
                "A pole of the summand is not linear in the integer parameters.")
            : Reduction.left(
                left,
                Optional.of(new Refutation.Polygamma(rest, k)),
                reason(stubborn, irreducible)));
  }

  /** Takes the finest set of fractions that one harmonic number accounts for. */
  private boolean takeHarmonicNumbers(List<Pole> cluster) {
    Polynomial line = cluster.get(0).line();
    if (line.degree() > 1 || regularity.isGeneric(line)) {
      return false;
    }
    Map<Rational, RationalFunction> nets = new TreeMap<>();
    cluster.forEach(
        pole -> nets.merge(fraction(pole), fractions.coefficient(pole), RationalFunction::add));
    nets.values().removeIf(RationalFunction::isZero);
    Optional<BigInteger> finest =
        nets.keySet().stream()
            .map(Rational::denominator)
            .filter(d -> isUniform(nets, d))
            .max(Comparator.naturalOrder());
    if (finest.isEmpty()) {
      return false;
    }
    List<Pole> members =
        cluster.stream()
            .filter(pole -> nets.containsKey(fraction(pole)))
            .filter(pole -> fraction(pole).denominator().equals(finest.get()))
            .toList();
    Pole lowest = members.get(0);
    RationalFunction weight = nets.getOrDefault(fraction(lowest), RationalFunction.ZERO);
    boolean rising = !region.positive(form(lowest)).isEmpty();
    subtractHarmonic(
        rising ? lowest : members.get(members.size() - 1), finest.get().intValue(), weight, rising);
    return true;
  }

  private static boolean isUniform(Map<Rational, RationalFunction> nets, BigInteger d) {
    List<RationalFunction> own =
        nets.entrySet().stream()
            .filter(entry -> entry.getKey().denominator().equals(d))
            .map(Map.Entry::getValue)
            .toList();
    // Euler's totient of d is at least the square root of d/2.
    return Numbers.saturated(d) <= 2L * own.size() * own.size()
        && own.stream().distinct().count() == 1
        && IntStream.range(0, d.intValue())
                .filter(j -> Rational.of(j, d.longValue()).denominator().equals(d))
                .count()
            == own.size();
  }

  /** The difference of harmonic(d*x - 1), or of harmonic(-d*x), has d poles from x upwards. */
  private void subtractHarmonic(Pole first, int d, RationalFunction weight, boolean rising) {
    Linear argument = rising ? form(first).scale(d).add(-1) : form(first).scale(-d);
    Rational scale = Rational.of(rising ? d : -d).pow(first.order());
    antidifference.add(
        RecurrentSequence.harmonic(first.order())
            .at(argument)
            .multiply(weight.scale(rising ? scale : scale.negate())));
    for (int i = 0; i < d; i++) {
      fractions.add(first.plus(Rational.of(i, d)), weight.negate());
    }
  }

  private void moveTogether(List<Pole> cluster, Kernel factor) {
    Map<Rational, Pole> lowest = new TreeMap<>();
    for (Pole pole : cluster) {
      Pole target = lowest.computeIfAbsent(Numbers.fraction(pole.x().constantTerm()), key -> pole);
      RationalFunction weight = fractions.coefficient(pole);
      int gap = Numbers.bounded(pole.x().subtract(target.x()).constantTerm(), Limit.SHIFT);
      boolean neverZero =
          pole.x().degree() == 1
              && (regularity.isGeneric(pole.x()) || fraction(pole).signum() != 0);
      if (gap > TermSum.REACH && neverZero && factor.atoms().isEmpty()) {
        far.add(
            new FarDifference(
                TermSum.of(new Term(weight.multiply(target.value()), factor)), k, gap));
      } else {
        Budget.require(Limit.DEGREE, gap);
        for (int i = 0; i < gap; i++) {
          antidifference.add(TermSum.of(weight.multiply(target.plus(Rational.of(i)).value())));
        }
      }
      fractions.add(pole, weight.negate());
      fractions.add(target, weight);
    }
  }

  /** Returns what is left over one polynomial of each shift class, with weights found by Gosper. */
  private RationalFunction reduceNonlinear(RationalFunction summand) {
    List<RationalFunction> terms = new ArrayList<>();
    for (ShiftClass family : ShiftClass.of(summand.denominator(), k)) {
      Polynomial pole = family.member(family.exponents().firstKey());
      int order = Collections.max(family.exponents().values());
      for (int power = 0; power < order * pole.degree(k); power++) {
        terms.add(
            RationalFunction.ofFactors(Map.of(pole, -order))
                .multiply(Polynomial.variable(k).pow(power)));
      }
    }
    if (terms.isEmpty()) {
      antidifference.add(TermSum.of(PolynomialSum.antidifference(summand, k)));
      return RationalFunction.ZERO;
    }
    terms.add(summand);
    Telescoped found = WeightedGosper.telescope(Kernel.ONE, terms, k).orElseThrow().monic();
    antidifference.add(found.antidifference());
    return summand.subtract(
        found.antidifference().difference(k).asRationalFunction().orElseThrow());
  }

  private String reason(List<Pole> stubborn, RationalFunction irreducible) {
    List<String> parts = new ArrayList<>();
    for (Pole pole : stubborn) {
      int m = pole.order() - 1;
      Rational unit = Rational.of(Numbers.factorial(BigInteger.valueOf(m)));
      RationalFunction weight =
          fractions.coefficient(pole).scale(Rational.of(-1).pow(m).divide(unit));
      parts.add(
          "(%s)*polygamma(%s, %s)"
              .formatted(Phrases.of(weight, k), m, Phrases.of(RationalFunction.of(pole.x()), k)));
    }
    if (!irreducible.isZero()) {
      parts.add(
          "multiples of polygamma(j, %s - r) over the roots r in %s of %s"
              .formatted(k, k, Phrases.of(irreducible.denominator(), k)));
    }
    return "Once its summable part is split off, the antidifference of the summand is "
        + String.join(" + ", parts)
        + ", which harmonic numbers cannot express.";
  }

  private Rational fraction(Pole pole) {
    return Numbers.fraction(region.lattice().localize(form(pole)).constant());
  }

  private static Linear form(Pole pole) {
    return Linear.of(pole.x()).orElseThrow();
  }
}
