package dev.closedform.processor.math.term;

import dev.closedform.Rational;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.region.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The sequence s with given first values for which the sum of {@code coefficients[i] * s(x + i)} is
 * the forcing, where x is {@link #INDEX}. Throughout its domain the last coefficient is not zero,
 * and the forcing is regular.
 */
public final class RecurrentSequence {
  /** The name of the index inside every definition, where it is bound. */
  public static final String INDEX = "#";

  private static final Linear X = Linear.variable(INDEX);

  /** The coefficients of the rule that partial sums meet. */
  public static final List<RationalFunction> DIFFERENCE = constants(-1, 1);

  /** The Fibonacci numbers, whose recurrence holds at all integers. */
  public static final RecurrentSequence FIBONACCI =
      new RecurrentSequence(
          new Rule(constants(-1, -1, 1), TermSum.ZERO, List.of()),
          Linear.ZERO,
          List.of(TermSum.ZERO, TermSum.ONE),
          Classification.CLOSED);

  private final Rule rule;
  private final Linear start;
  private final List<TermSum> initial;
  private final Classification classification;
  private final NavigableSet<String> parameters = new TreeSet<>();
  private final int hash;
  private final Stepper<TermSum> forwards;

  /**
   * A recurrence in {@link #INDEX}.
   *
   * @param domain forms that are not negative at the indexes that it reaches
   */
  public record Rule(List<RationalFunction> coefficients, TermSum forcing, List<Linear> domain) {

    /** Returns the rule that is written in another variable, on which no atom's rule depends. */
    public static Rule in(
        String variable,
        List<RationalFunction> coefficients,
        TermSum forcing,
        List<Linear> domain) {
      List<Linear> bounds = domain.stream().filter(form -> form.mentions(variable)).toList();
      return new Rule(coefficients, forcing, bounds).substitute(Map.of(variable, X));
    }

    Rule substitute(Map<String, Linear> values) {
      Map<String, Polynomial> polynomials = Linear.toPolynomials(values);
      return new Rule(
          coefficients.stream().map(value -> value.substitute(polynomials)).toList(),
          forcing.substitute(values),
          domain.stream().map(form -> form.substitute(values)).toList());
    }
  }

  public RecurrentSequence(
      Rule rule, Linear start, List<TermSum> initial, Classification classification) {
    this.rule = rule;
    this.start = start;
    this.initial = initial;
    // A hypergeometric term is a product, whether or not its factors split.
    boolean isProduct =
        rule.coefficients().size() == 2
            && rule.forcing().isZero()
            && initial.stream().allMatch(TermSum::isClosed);
    this.classification = isProduct ? Classification.CLOSED : classification;
    this.forwards = stepper(start, initial);
    rule.coefficients().forEach(value -> parameters.addAll(value.variables()));
    parameters.addAll(rule.forcing().variables());
    rule.domain().forEach(form -> parameters.addAll(form.variables()));
    parameters.addAll(start.variables());
    initial.forEach(value -> parameters.addAll(value.variables()));
    parameters.remove(INDEX);
    hash = Objects.hash(rule, start, initial);
  }

  /** Returns the sums of 1/j^order for j from 1 to the index. */
  public static RecurrentSequence harmonic(int order) {
    TermSum forcing = TermSum.of(RationalFunction.of(X.add(1).toPolynomial()).pow(-order));
    return new RecurrentSequence(
        new Rule(DIFFERENCE, forcing, List.of(X)),
        Linear.ZERO,
        List.of(TermSum.ZERO),
        Classification.CLOSED);
  }

  /** Returns the Chebyshev polynomials of the second kind at a fixed argument. */
  public static RecurrentSequence chebyshev(Polynomial x) {
    RationalFunction twice = RationalFunction.of(x.add(x));
    return new RecurrentSequence(
        new Rule(
            List.of(RationalFunction.ONE, twice.negate(), RationalFunction.ONE),
            TermSum.ZERO,
            List.of(Linear.variable(INDEX))),
        Linear.ZERO,
        List.of(TermSum.ONE, TermSum.of(twice)),
        Classification.CLOSED);
  }

  /** Returns x, if this is the sequence of Chebyshev polynomials at x. */
  public Optional<Polynomial> chebyshevArgument() {
    return Optional.of(coefficients())
        .filter(weights -> weights.size() == 3)
        .map(weights -> weights.get(1).numerator().scale(Rational.of(-1, 2)))
        .filter(x -> !x.isConstant() && !x.mentions(INDEX) && equals(chebyshev(x)));
  }

  /** Returns m, if this is the sequence of harmonic numbers of order m. */
  public OptionalInt harmonicOrder() {
    List<Term> terms = rule.forcing().terms();
    int order = terms.size() == 1 ? -terms.get(0).coefficient().degree(INDEX) : 0;
    return order > 0 && equals(harmonic(order)) ? OptionalInt.of(order) : OptionalInt.empty();
  }

  /** Returns whether each step just adds the forcing. */
  public boolean isPartialSums() {
    return coefficients().equals(DIFFERENCE);
  }

  public List<RationalFunction> coefficients() {
    return rule.coefficients();
  }

  public TermSum forcing() {
    return rule.forcing();
  }

  public List<Linear> domain() {
    return rule.domain();
  }

  public Linear start() {
    return start;
  }

  public List<TermSum> initial() {
    return initial;
  }

  public Classification classification() {
    return classification;
  }

  public int order() {
    return rule.coefficients().size() - 1;
  }

  public NavigableSet<String> parameters() {
    return Collections.unmodifiableNavigableSet(parameters);
  }

  public boolean mentions(String variable) {
    return parameters.contains(variable);
  }

  public RecurrentSequence withClassification(Classification other) {
    return new RecurrentSequence(rule, start, initial, other);
  }

  public TermSum at(Linear argument) {
    return TermSum.of(new Atom(this, argument));
  }

  /** Returns the terms from an index on, given the first of them. */
  Stepper<TermSum> stepper(Linear from, List<TermSum> first) {
    return new Stepper<>(
        first,
        known -> {
          int x = known.size() - order();
          return solveFor(order(), from.add(x), known.subList(x, known.size()));
        });
  }

  /** Returns a term of a sequence without parameters, this many steps after the start. */
  public Rational numberAfter(int steps) {
    return valueAfter(steps).stepping(Long.MAX_VALUE).asRationalFunction().orElseThrow().scalar();
  }

  /** Returns the term this many steps after the start, or before it. */
  TermSum valueAfter(int steps) {
    if (steps >= 0) {
      return forwards.at(steps);
    }
    Stepper<TermSum> backwards =
        new Stepper<>(
            reversed(initial),
            known -> {
              int done = known.size() - order();
              return solveFor(
                  0, start.add(-1L - done), reversed(known.subList(done, known.size())));
            });
    return backwards.at(order() - 1 - steps);
  }

  private static List<TermSum> reversed(List<TermSum> terms) {
    List<TermSum> copy = new ArrayList<>(terms);
    Collections.reverse(copy);
    return copy;
  }

  RecurrentSequence substitute(Map<String, Linear> values) {
    Map<String, Linear> free = new TreeMap<>(values);
    free.keySet().retainAll(parameters);
    if (free.isEmpty()) {
      return this;
    }
    if (free.values().stream().anyMatch(value -> value.mentions(INDEX))) {
      throw new IllegalArgumentException("a parameter would be captured by the index");
    }
    return new RecurrentSequence(
        rule.substitute(free),
        start.substitute(free),
        initial.stream().map(value -> value.substitute(free)).toList(),
        classification);
  }

  /** Solves the recurrence at x for one position, given the values at the others. */
  private TermSum solveFor(int position, Linear x, List<TermSum> others) {
    Map<String, Polynomial> here = Map.of(INDEX, x.toPolynomial());
    List<TermSum> parts = new ArrayList<>(List.of(rule.forcing().substitute(INDEX, x)));
    for (int i = 0; i < order(); i++) {
      RationalFunction coefficient = coefficients().get(i < position ? i : i + 1);
      parts.add(others.get(i).multiply(coefficient.substitute(here).negate()));
    }
    return TermSum.sum(parts).multiply(coefficients().get(position).substitute(here).pow(-1));
  }

  private static List<RationalFunction> constants(long... values) {
    return Arrays.stream(values).mapToObj(RationalFunction::of).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof RecurrentSequence that
            && hash == that.hash
            && rule.equals(that.rule)
            && start.equals(that.start)
            && initial.equals(that.initial));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return rule + " from " + start + ": " + initial;
  }
}
