package dev.closedform.processor.math.translation;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Atom;
import dev.closedform.processor.math.term.PossiblePole;
import dev.closedform.processor.math.term.RecurrentSequence;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermBuilder;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Writes sums of terms as a person would. The formula is defined, and has the same value, wherever
 * the sum is regular in the region except at the possible poles that the writer collects.
 */
public final class TermWriter {
  private final Region region;
  private final Regularity regularity;
  private final BiFunction<Atom, TermWriter, Expr> sequences;
  private final Set<PossiblePole> possiblePoles = new LinkedHashSet<>();

  /** The function writes the atoms that are not built-in functions. */
  public TermWriter(
      Region region, Regularity regularity, BiFunction<Atom, TermWriter, Expr> sequences) {
    this.region = region;
    this.regularity = regularity;
    this.sequences = sequences;
  }

  /** Returns a writer for formulas that are only shown, whose possible poles do not count. */
  public TermWriter withoutPossiblePoles() {
    return new TermWriter(region, regularity, sequences);
  }

  /** Returns how the formulas written so far can divide by zero. */
  public Set<PossiblePole> possiblePoles() {
    return possiblePoles;
  }

  public Expr write(RationalFunction value) {
    return write(TermSum.of(value));
  }

  public Expr write(TermSum sum) {
    List<TermLayout> layouts = new ArrayList<>();
    HarmonicRuns.RunsAndRest split = HarmonicRuns.split(sum);
    split.rest().terms().forEach(term -> layouts.add(layOut(term)));
    for (HarmonicRuns.HarmonicRun run : split.runs()) {
      TermLayout layout = layOut(run.factor());
      layout.above.add(run.sum());
      layouts.add(layout);
    }
    layouts.sort(Comparator.comparing(layout -> layout.above.isEmpty() && layout.below.isEmpty()));
    if (layouts.size() <= 1) {
      return layouts.isEmpty() ? Exprs.ZERO : finish(layouts.get(0));
    }
    TermLayout outer = new TermLayout(sharedFactor(layouts), region, regularity);
    layouts.forEach(layout -> layout.coefficient = layout.coefficient.divide(outer.coefficient));
    List<Expr> terms = new ArrayList<>(layouts.stream().map(this::finish).toList());
    Predicate<Expr> isSubtracted = term -> term instanceof Expr.Negation;
    if (isSubtracted.test(terms.get(0))) {
      terms.sort(Comparator.comparing(isSubtracted::test));
    }
    outer.above.add(Exprs.add(terms));
    return finish(outer);
  }

  private TermLayout layOut(Term term) {
    TermLayout layout = new TermLayout(term.coefficient().partlyFactored(), region, regularity);
    layout.sign = term.kernel().powers().getOrDefault(TermBuilder.MINUS_ONE, Linear.ZERO);
    GammaWriter.write(term.kernel().gammas(), layout);
    List<Expr> gammas = List.copyOf(layout.above);
    layout.above.clear();
    PowerWriter.write(term.kernel().powers(), layout);
    layout.above.addAll(gammas);
    term.kernel().atoms().forEach((atom, exponent) -> layout.place(write(atom), exponent));
    return layout;
  }

  private Expr write(Atom atom) {
    Expr argument = PolynomialWriter.write(atom.argument());
    if (atom.sequence().equals(RecurrentSequence.FIBONACCI)) {
      return Exprs.call(Builtin.FIBONACCI, argument);
    }
    Optional<Polynomial> cosine = atom.sequence().chebyshevArgument();
    if (cosine.isPresent()) {
      return Exprs.call(Builtin.CHEBYSHEV, argument, PolynomialWriter.write(cosine.get()));
    }
    OptionalInt order = atom.sequence().harmonicOrder();
    if (order.isEmpty()) {
      return sequences.apply(atom, this);
    }
    return order.getAsInt() == 1
        ? Exprs.call(Builtin.HARMONIC, argument)
        : Exprs.call(Builtin.HARMONIC, argument, Exprs.constant(order.getAsInt()));
  }

  /** Returns the factors that all the coefficients share, and their denominator if it is one. */
  private static RationalFunction sharedFactor(List<TermLayout> layouts) {
    RationalFunction first = layouts.get(0).coefficient;
    Map<Polynomial, Integer> shared = new TreeMap<>(first.factors());
    Rational unit = first.scalar().abs();
    for (TermLayout layout : layouts) {
      shared.replaceAll(
          (base, exponent) -> {
            int own = layout.coefficient.factors().getOrDefault(base, 0);
            return own * exponent > 0 ? Math.min(own, exponent) : 0;
          });
      unit = Polynomial.commonDivisor(unit, layout.coefficient.scalar());
    }
    boolean allFractions =
        layouts.stream().noneMatch(part -> part.coefficient.scalar().isInteger());
    return RationalFunction.ofFactors(shared).scale(allFractions ? unit : Rational.ONE);
  }

  private Expr finish(TermLayout layout) {
    TermLayout front = new TermLayout(layout.coefficient, region, regularity);
    Rational scalar = layout.coefficient.scalar();
    List<Polynomial> bases = new ArrayList<>(layout.coefficient.factors().keySet());
    bases.sort(
        Comparator.<Polynomial>comparingInt(Polynomial::degree).thenComparing(Polynomial::size));
    for (Polynomial base : bases) {
      int exponent = layout.coefficient.factors().getOrDefault(base, 0);
      boolean takesSign = scalar.signum() < 0 && exponent % 2 != 0 && hasBothSigns(base);
      boolean flip = readsBetterNegated(base) || takesSign;
      scalar = flip && exponent % 2 != 0 ? scalar.negate() : scalar;
      front.place(PolynomialWriter.write(flip ? base.negate() : base), exponent);
      if (exponent < 0 && regularity.isGeneric(base)) {
        possiblePoles.add(PossiblePole.of(base));
      }
    }
    possiblePoles.addAll(layout.possiblePoles);
    List<Expr> above =
        new ArrayList<>(List.of(Exprs.constant(Rational.of(scalar.numerator().abs()))));
    above.addAll(front.above);
    above.add(PolynomialWriter.write(layout.coefficient.unfactored()));
    above.addAll(layout.above);
    List<Expr> below = new ArrayList<>(List.of(Exprs.constant(Rational.of(scalar.denominator()))));
    below.addAll(front.below);
    below.addAll(layout.below);
    Expr size = Exprs.quotient(above, below);
    return scalar.signum() < 0 ? Exprs.negate(size) : size;
  }

  /** Such a factor reads as well negated, unless it is known to be positive. */
  private boolean hasBothSigns(Polynomial base) {
    return base.size() == 2
        && base.monomials().get(1).coefficient().signum() < 0
        && regularity.isGeneric(base);
  }

  private boolean readsBetterNegated(Polynomial base) {
    return base.size() > 1
        && Linear.of(base).filter(form -> region.implies(form.negate())).isPresent();
  }
}
