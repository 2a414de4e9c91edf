package dev.closedform.processor.solve.summation.telescoping;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.AtomReduction;
import dev.closedform.processor.math.term.Gamma;
import dev.closedform.processor.math.term.Kernel;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Indefinite summation: sends each part of a summand to the algorithm for its kind. */
public record Antidifferences(String k, Regularity regularity) {
  private static final int MOST_STEPS_BY_PARTS = 24;
  private static final String NO_BINET_SUM =
      "Gosper's algorithm, in Chyzak's form for a Fibonacci factor, proves that the summand has no antidifference.";

  /** Returns the reduction on all of the region. */
  public Piecewise<Reduction> reduce(TermSum summand, Region region) {
    Map<Kernel, List<Term>> groups = new LinkedHashMap<>();
    for (Term term : AtomReduction.reduce(summand).terms()) {
      groups
          .computeIfAbsent(term.kernel().withoutAtoms().signature(), key -> new ArrayList<>())
          .add(term);
    }
    Piecewise<Reduction> total = Piecewise.of(region, Reduction.NOTHING);
    for (List<Term> group : groups.values()) {
      total = total.combine(reduceGroup(new TermSum(group), region), Reduction::add);
    }
    return total;
  }

  /** Sequences that lie far apart are costly to bring together, so that comes second. */
  private Piecewise<Reduction> reduceGroup(TermSum sum, Region region) {
    Piecewise<Reduction> apart = reduceSimilar(sum, region);
    if (sum.atoms().stream().noneMatch(this::varies)
        || apart.values().allMatch(part -> part.leftovers().isEmpty())) {
      return apart;
    }
    return Budget.withinSizeLimits(
            () -> {
              TermSum merged = AtomReduction.merged(sum);
              return merged.equals(sum) ? apart : reduceSimilar(merged, region);
            })
        .filter(together -> together.values().allMatch(part -> part.leftovers().isEmpty()))
        .orElse(apart);
  }

  private Piecewise<Reduction> reduceSimilar(TermSum sum, Region region) {
    List<Atom> varying = sum.atoms().stream().filter(this::varies).toList();
    if (varying.isEmpty()) {
      Piecewise<Reduction> total = Piecewise.of(region, Reduction.NOTHING);
      for (Term term : sum.terms()) {
        total = total.combine(reduceTerm(term, region), Reduction::add);
      }
      boolean apart =
          sum.terms().stream().map(term -> term.kernel().atoms()).distinct().count()
              < sum.terms().size();
      boolean open = total.values().anyMatch(part -> part.leftovers().size() > 1);
      return apart && open ? reduceSimilar(sum.merged(), region) : total;
    }
    if (varying.stream().allMatch(atom -> atom.sequence().harmonicOrder().isPresent())) {
      return byParts(sum, region);
    }
    if (varying.stream().allMatch(atom -> atom.sequence().equals(RecurrentSequence.FIBONACCI))) {
      TermSum plain =
          new TermSum(sum.terms().stream().filter(term -> atomDegree(term) == 0).toList());
      if (!plain.isZero()) {
        return reduceSimilar(plain, region)
            .combine(reduceSimilar(sum.subtract(plain), region), Reduction::add);
      }
    }
    return Piecewise.of(
        region,
        Chyzak.telescope(List.of(sum), k)
            .map(found -> Reduction.of(found.monic().antidifference()))
            .orElseGet(
                () ->
                    isBinet(sum)
                        ? Reduction.left(
                            sum, Optional.of(new Refutation.Binet(sum, k)), NO_BINET_SUM)
                        : undecided(sum)));
  }

  /**
   * By Binet's formula such a sum is two conjugate hypergeometric terms with an irrational base, so
   * Gosper's theorem puts any closed antidifference among the multiples that Chyzak's algorithm
   * tries.
   */
  private boolean isBinet(TermSum sum) {
    return sum.atoms().stream().map(atom -> atom.argument().coefficients()).distinct().count() == 1
        && sum.atoms().stream()
            .allMatch(atom -> atom.sequence().equals(RecurrentSequence.FIBONACCI))
        && sum.terms().stream().allMatch(term -> atomDegree(term) == 1);
  }

  private Piecewise<Reduction> reduceTerm(Term term, Region region) {
    RationalFunction ratio = term.kernel().ratio(k);
    boolean polynomial = !term.coefficient().denominator().mentions(k);
    if (ratio.equals(RationalFunction.ONE)) {
      return polynomial
          ? Piecewise.of(region, Reduction.of(polynomialSum(term)))
          : RationalSummation.reduce(term, k, region, regularity);
    }
    Gosper.Result result = FarShifts.antidifference(term, k);
    if (result.antidifference().isPresent()) {
      return Piecewise.of(
          region, Reduction.of(TermSum.of(result.antidifference().get().absorbingPoles())));
    }
    RationalFunction growth = Roots.leading(ratio, k);
    boolean rational = Roots.isGeometric(ratio, k) && growth.pow(2).equals(RationalFunction.ONE);
    Kernel plain = withoutCancellingGammas(term.kernel());
    if (rational && !plain.equals(term.kernel())) {
      return reduceTerm(
          new Term(term.coefficient().multiply(term.kernel().over(plain)), plain), region);
    }
    String reason =
        "Gosper's algorithm proves that the summand has no hypergeometric antidifference: "
            + result.obstacle()
            + ".";
    return Piecewise.of(
        region,
        Reduction.left(
            TermSum.of(term),
            rational ? Optional.empty() : Optional.of(new Refutation.Gosper(TermSum.of(term), k)),
            reason));
  }

  private TermSum polynomialSum(Term term) {
    return TermSum.of(new Term(PolynomialSum.antidifference(term.coefficient(), k), term.kernel()));
  }

  private Kernel withoutCancellingGammas(Kernel kernel) {
    SortedMap<Gamma, Integer> kept = new TreeMap<>(kernel.gammas());
    Set<Gamma> families = kernel.signature().gammas().keySet();
    kept.keySet()
        .removeIf(gamma -> gamma.argument().mentions(k) && !families.contains(gamma.family()));
    return new Kernel(kernel.powers(), kept, kernel.atoms());
  }

  /** Sums the cofactor of the highest product of harmonic numbers, which lowers that product. */
  private Piecewise<Reduction> byParts(TermSum sum, Region region) {
    TermSum antidifference = TermSum.ZERO;
    TermSum rest = sum;
    for (int step = 0; step < MOST_STEPS_BY_PARTS; step++) {
      Optional<Term> highest = rest.terms().stream().max(Comparator.comparing(this::atomDegree));
      if (highest.isEmpty() || atomDegree(highest.get()) == 0) {
        return reduceSimilar(rest, region).map(Reduction.of(antidifference)::add);
      }
      Term cofactor = withAtoms(highest.get(), false);
      List<Reduction> summed = reduceTerm(cofactor, region).values().toList();
      if (summed.size() > 1 || !summed.get(0).rest().isZero()) {
        boolean refuted =
            step == 0
                && !cofactor.kernel().ratio(k).equals(RationalFunction.ONE)
                && summed.get(0).leftovers().stream()
                    .allMatch(left -> left.refutation().isPresent());
        return Piecewise.of(
            region,
            refuted
                ? Reduction.left(
                    sum,
                    Optional.of(new Refutation.Gosper(sum, k)),
                    summed.get(0).leftovers().get(0).reason())
                : undecided(sum));
      }
      Term product =
          Term.of(
              new Kernel(
                  new TreeMap<>(),
                  new TreeMap<>(),
                  withAtoms(highest.get(), true).kernel().atoms()));
      TermSum part = summed.get(0).antidifference().map(term -> integrateProduct(term, product));
      antidifference = antidifference.add(part);
      rest = AtomReduction.reduce(rest.subtract(part.difference(k)));
    }
    return Piecewise.of(region, undecided(sum));
  }

  /** As with integrals, H^p times the difference of H comes from H^(p + 1)/(p + 1). */
  private Term integrateProduct(Term term, Term product) {
    int power = 1;
    for (Atom own : withAtoms(term, true).kernel().atoms().keySet()) {
      for (Map.Entry<Atom, Integer> other : product.kernel().atoms().entrySet()) {
        boolean alike =
            own.sequence().equals(other.getKey().sequence())
                && own.argument().subtract(other.getKey().argument()).isConstant();
        power += alike ? other.getValue() : 0;
      }
    }
    return term.multiply(product).multiply(RationalFunction.of(Rational.of(1, power)));
  }

  private int atomDegree(Term term) {
    return withAtoms(term, true).kernel().atoms().values().stream()
        .mapToInt(Integer::intValue)
        .sum();
  }

  /** Keeps either the atoms that depend on the index or the others. */
  private Term withAtoms(Term term, boolean varying) {
    Map<Atom, Integer> atoms = new LinkedHashMap<>(term.kernel().atoms());
    atoms.keySet().removeIf(atom -> varies(atom) != varying);
    return new Term(
        term.coefficient(), new Kernel(term.kernel().powers(), term.kernel().gammas(), atoms));
  }

  private boolean varies(Atom atom) {
    return atom.argument().mentions(k);
  }

  private static Reduction undecided(TermSum sum) {
    return Reduction.left(
        sum, Optional.empty(), "No antidifference was found among the sequences in the summand.");
  }
}
