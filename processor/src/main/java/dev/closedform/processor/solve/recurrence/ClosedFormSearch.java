package dev.closedform.processor.solve.recurrence;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.limit.LimitExceeded;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.operator.Annihilator;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.operator.RationalSolutions;
import dev.closedform.processor.math.operator.Roots;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Identity;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Support;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the closed form of a recurrent sequence, or proves that it has none.
 *
 * <p>The proof: in a closed form, the coefficient of the highest product of harmonic numbers, or
 * any part that the forcing does not account for, solves the homogeneous recurrence and is
 * hypergeometric on residue classes. So a sequence is not closed if there is no such solution, or
 * if dividing one out leaves a sequence that is not closed or a sum that Gosper's algorithm
 * refutes.
 */
public record ClosedFormSearch(DerivationContext context, PartialSums partialSums) {
  /** Order times degree up to which a step that enlarges the operator is taken unasked. */
  private static final int MODEST = 150;

  private static final int LONGEST_PERIOD = 12;

  /** Indefinite summation, which undoes a reduction of order. */
  public interface PartialSums {
    /** Sums over the index, on the whole domain; the summand is zero outside its pieces. */
    Piecewise<Outcome> sum(Piecewise<Outcome> summand, String index, Region domain);
  }

  public SearchResult search(Equation equation) {
    return context.attempt(
        () -> searchWithinLimits(() -> search(equation, true)), SearchResult::isFound);
  }

  /** Searches for a sequence of which only the rules of its factors are known. */
  public SearchResult search(TermSum sequence, Window window) {
    return context.attempt(
        () -> searchWithinLimits(() -> byClosure(sequence, window, true)), SearchResult::isFound);
  }

  /** A recurrence is already in hand, so a size limit only ends the search. */
  private SearchResult searchWithinLimits(Supplier<SearchResult> search) {
    try {
      return search.get();
    } catch (LimitExceeded e) {
      if (e.limit() == Limit.SECONDS || context.thorough()) {
        throw e;
      }
      return SearchResult.UNDECIDED;
    }
  }

  private SearchResult byClosure(TermSum sequence, Window window, boolean sections) {
    boolean affordable =
        sequence.isShiftable(window.variable())
            && (context.thorough() || Annihilator.size(sequence, window.variable()) <= MODEST);
    return affordable ? search(Equation.of(sequence, window), sections) : SearchResult.UNDECIDED;
  }

  private SearchResult search(Equation given, boolean sections) {
    Optional<Equation> normalized = given.normalized(context.regularity());
    if (normalized.isEmpty()) {
      return SearchResult.UNDECIDED;
    }
    Equation equation = normalized.get();
    if (equation.operator().order() == 0) {
      RationalFunction inverse = equation.operator().leading().pow(-1);
      Piecewise<TermSum> forms = equation.forcing().map(value -> value.multiply(inverse));
      return forms.values().allMatch(TermSum::isClosed)
          ? SearchResult.of(forms)
          : SearchResult.UNDECIDED;
    }
    HypergeometricSolutions solutions =
        new HypergeometricSolutions(equation.operator(), equation.window(), context.regularity());
    Optional<List<Term>> forcing = hypergeometricForcing(equation);
    Optional<TermSum> particular =
        forcing.flatMap(terms -> particularSolution(equation.operator(), terms));
    SearchResult fitted =
        particular
            .map(known -> fit(equation, solutions.basis(), known))
            .orElse(SearchResult.UNDECIDED);
    if (fitted.isFound()) {
      return fitted;
    }
    if (!solutions.unresolved().isEmpty()) {
      return byParameterResidue(equation, solutions.unresolved().get(0), sections);
    }
    Optional<TermSum> firstOrder =
        solutions.basis().stream().filter(solution -> solution.atoms().isEmpty()).findFirst();
    if (firstOrder.isPresent()) {
      return reduceOrder(equation, firstOrder.get().terms().get(0), sections);
    }
    int period = sections ? NewtonPolygon.period(equation.operator()) : 1;
    if (period > 1) {
      return bySections(equation, period);
    }
    Set<Polynomial> trailing = equation.operator().trailing().factors().keySet();
    boolean reversible =
        context.regularity().nonZero(trailing, equation.window().region()).isWhole();
    boolean noSolutions = reversible && solutions.basis().isEmpty() && solutions.isComplete();
    if (forcing.isPresent()) {
      return noSolutions && (particular.isEmpty() || fitted.excluded())
          ? refuted(equation)
          : SearchResult.UNDECIDED;
    }
    return byClosure(equation.sequence(), equation.window(), sections);
  }

  /** Returns the terms of the forcing, if they are hypergeometric and dissimilar. */
  private static Optional<List<Term>> hypergeometricForcing(Equation equation) {
    String n = equation.window().variable();
    List<TermSum> values = equation.forcing().values().distinct().toList();
    TermSum forcing = values.get(0).merged();
    boolean plain =
        values.size() == 1
            && forcing.isShiftable(n)
            && forcing.atoms().stream().noneMatch(atom -> atom.argument().mentions(n))
            && Roots.areDissimilar(forcing.terms(), n);
    return plain ? Optional.of(forcing.terms()) : Optional.empty();
  }

  private static Optional<TermSum> particularSolution(Operator operator, List<Term> forcing) {
    TermSum sum = TermSum.ZERO;
    for (Term term : forcing) {
      Optional<RationalFunction> factor =
          RationalSolutions.particular(
              operator.twist(term.kernel().ratio(operator.variable())), term.coefficient());
      if (factor.isEmpty()) {
        return Optional.empty();
      }
      sum = sum.add(TermSum.of(new Term(factor.get(), term.kernel()).absorbingPoles()));
    }
    return Optional.of(sum);
  }

  /** Where there is no fit, the finding says whether the first values refute one. */
  private SearchResult fit(Equation equation, List<TermSum> basis, TermSum particular) {
    List<TermSum> parts = Stream.concat(basis.stream(), Stream.of(particular)).toList();
    Optional<Window> window = equation.window().clearOf(parts, context.regularity());
    if (window.isEmpty()) {
      return SearchResult.UNDECIDED;
    }
    Operator operator = equation.operator();
    TermSum rest = equation.sequence().subtract(particular);
    Optional<TermSum> form =
        InitialFit.of(basis, rest, window.get(), operator.order()).map(particular::add);
    if (form.isEmpty() || !form.get().isClosed()) {
      boolean numeric = window.get().start().isConstant() && rest.variables().size() <= 1;
      return form.isEmpty() && (numeric || isPlainlyNonZero(rest, window.get()))
          ? refuted(equation)
          : SearchResult.UNDECIDED;
    }
    TermSum forcing = equation.forcing().values().findFirst().orElseThrow();
    context
        .identities()
        .add(
            new Identity.Recurrence(
                form.get(), operator.variable(), operator.coefficients(), forcing));
    context
        .identities()
        .add(
            new Identity.FirstValues(
                form.get(),
                equation.sequence(),
                operator.variable(),
                window.get().start(),
                operator.order()));
    return SearchResult.of(regularPart(form.get(), window.get().region()));
  }

  private static SearchResult refuted(Equation equation) {
    Operator operator = equation.operator();
    return SearchResult.refuted(
        new Refutation.Petkovsek(operator.coefficients(), operator.variable()));
  }

  /** A single term is not zero; a sum of several might be, by an identity not yet applied. */
  private static boolean isPlainlyNonZero(TermSum sequence, Window window) {
    return IntStream.range(0, 2)
        .mapToObj(i -> Support.prune(window.valueAt(sequence, i), window.region()).merged())
        .anyMatch(value -> value.terms().size() == 1 && value.atoms().isEmpty());
  }

  private Piecewise<TermSum> regularPart(TermSum form, Region region) {
    Regularity.Split split = context.regularity().split(form, region);
    return split.possiblePoles().isEmpty()
        ? Piecewise.of(split.regular(), form)
        : Piecewise.empty();
  }

  private SearchResult byParameterResidue(Equation equation, Linear form, boolean sections) {
    Window window = equation.window();
    return SearchResult.join(
        window.region().fixingFraction(form).stream()
            .map(part -> new Window(window.variable(), part, window.start()))
            .map(part -> () -> search(equation.on(part), sections)));
  }

  /** With h a solution and T = h(n + 1) times the difference of S/h, S/h is a partial sum. */
  private SearchResult reduceOrder(Equation equation, Term h, boolean sections) {
    Operator operator = equation.operator();
    String n = operator.variable();
    Term inverse = h.pow(-1);
    Optional<Window> clear =
        equation
            .window()
            .clearOf(List.of(TermSum.of(h), TermSum.of(inverse)), context.regularity());
    if (clear.isEmpty()
        || (!context.thorough() && operator.order() * operator.degree() > 2 * MODEST)) {
      return SearchResult.UNDECIDED;
    }
    Operator factor = new Operator(n, List.of(h.ratio(n).negate(), RationalFunction.ONE));
    Equation reduced =
        new Equation(
            operator.divideOnRight(factor).orElseThrow(),
            equation.forcing(),
            factor.apply(equation.sequence()),
            equation.window());
    SearchResult steps = search(reduced.on(clear.get()), sections);
    if (!steps.isFound()) {
      return steps;
    }
    Optional<Window> covered =
        clear
            .get()
            .clearOf(
                part ->
                    new Regularity.Split(
                        List.of(), part.minus(steps.forms().regions()), List.of()));
    return covered
        .map(window -> sumUp(equation.sequence(), h, steps.forms(), window))
        .orElse(SearchResult.UNDECIDED);
  }

  private SearchResult sumUp(TermSum sequence, Term h, Piecewise<TermSum> steps, Window window) {
    String n = window.variable();
    String j = n + "~";
    Map<String, Linear> toIndex = Map.of(n, Linear.variable(j));
    Term inverse = h.pow(-1);
    Regularity.Split usable = context.regularity().split(TermSum.of(inverse), window.region());
    Region below = window.region().positive(Linear.variable(n).subtract(Linear.variable(j)));
    Piecewise<Outcome> summand =
        steps
            .<Outcome>map(step -> Outcome.of(step.multiply(inverse.shift(n, 1))))
            .orElse(window.region(), Outcome.unknown())
            .substitute(toIndex, value -> value.substitute(toIndex))
            .restrict(below);
    TermSum first = window.valueAt(sequence.multiply(inverse), 0);
    List<Piecewise<TermSum>> forms = new ArrayList<>();
    for (Region part : usable.regular()) {
      for (Piece<Outcome> piece : partialSums.sum(summand.restrict(part), j, part).pieces()) {
        if (piece.value() instanceof Outcome.Value value && value.possiblePoles().isEmpty()) {
          TermSum form = value.sum().add(first).multiply(h);
          if (!form.isClosed() && !context.isNarrow(piece.region())) {
            return isProvedOpen(value.sum())
                ? SearchResult.refuted(new Refutation.ReducedOrder(value.sum()))
                : SearchResult.UNDECIDED;
          }
          forms.add(form.isClosed() ? regularPart(form, piece.region()) : Piecewise.empty());
        }
      }
    }
    return SearchResult.of(Piecewise.join(forms));
  }

  private static boolean isProvedOpen(TermSum sum) {
    return !sum.isClosed()
        && sum.atoms().stream()
            .allMatch(
                atom ->
                    atom.sequence().classification().isClosed()
                        || atom.sequence().classification().proved());
  }

  private SearchResult bySections(Equation equation, int period) {
    if (period > LONGEST_PERIOD) {
      return SearchResult.UNDECIDED;
    }
    return SearchResult.join(
        IntStream.range(0, period).mapToObj(residue -> () -> section(equation, period, residue)));
  }

  private SearchResult section(Equation equation, int period, int residue) {
    Window window = equation.window();
    String n = window.variable();
    Linear first = window.start().add(residue);
    Map<String, Linear> spread = Map.of(n, Linear.variable(n).scale(period).add(first));
    Linear count = Linear.variable(n).subtract(first).scale(Rational.of(1, period));
    Map<String, Linear> back = Map.of(n, count);
    TermSum sequence = equation.sequence().substitute(spread);
    SearchResult result =
        SearchResult.join(
            window.region().substitute(spread).stream()
                .map(part -> () -> byClosure(sequence, new Window(n, part, Linear.ZERO), false)));
    Piecewise<TermSum> forms =
        result
            .forms()
            .substitute(back, form -> form.substitute(back))
            .flatMap((part, form) -> Piecewise.of(part.whereIntegral(count), form));
    return new SearchResult(forms, result.refutation());
  }
}
