package dev.closedform.processor.solve.derivation;

import dev.closedform.Rational;
import dev.closedform.processor.limit.Budget;
import dev.closedform.processor.limit.Limit;
import dev.closedform.processor.math.algebra.Numbers;
import dev.closedform.processor.math.algebra.Polynomial;
import dev.closedform.processor.math.algebra.RationalFunction;
import dev.closedform.processor.math.algebra.Stepper;
import dev.closedform.processor.math.analysis.LinearParts;
import dev.closedform.processor.math.operator.Operator;
import dev.closedform.processor.math.region.Lattice;
import dev.closedform.processor.math.region.Layer;
import dev.closedform.processor.math.region.Linear;
import dev.closedform.processor.math.region.Piece;
import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Regularity;
import dev.closedform.processor.math.term.Term;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Definition;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.DirectSum;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Printer;
import dev.closedform.processor.model.formula.Refusal;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.formula.Tag;
import dev.closedform.processor.solve.recurrence.ClosedFormSearch;
import dev.closedform.processor.solve.recurrence.RecurrenceSolver;
import dev.closedform.processor.solve.recurrence.StrideNeeded;
import dev.closedform.processor.solve.summation.Summation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads a user's recurrence as an operator and a forcing, and steps it where values are needed. */
final class GivenRecurrence {
  private final Definition.Recurrence definition;
  private final DerivationContext context;
  private final ClosedFormSearch search;
  private final Translator translator;
  private final String n;
  private final SortedMap<Integer, String> earlier = new TreeMap<>();
  private final Expr rule;

  GivenRecurrence(Definition.Recurrence definition, SumMethods sums) {
    if (definition.divides()) {
      throw new Refusal(Tag.UNSUPPORTED, "The terms of this rule are no fixed distance apart.");
    }
    this.definition = definition;
    this.context = sums.context().exhaustive();
    this.search = Summation.closedForms(sums.context());
    this.n = definition.index();
    this.rule = Rewriter.replaceTerms(definition.rule(), this::symbol);
    Set<String> generic = new TreeSet<>(context.regularity().generic());
    generic.addAll(earlier.values());
    this.translator =
        new Translator(
            new Regularity(generic),
            new SumMethods(context, sums.parameters(), sums.certificates()),
            List.of());
  }

  /** Returns the sequence on all of a domain. */
  Piecewise<Outcome> values(Region domain) {
    Linear x = Linear.variable(n);
    Region others =
        Region.of(
            Lattice.ALL, domain.constraints().stream().filter(wall -> !wall.mentions(n)).toList());
    long firstStep = definition.first() + definition.initial().size();
    Region steps = others.nonNegative(x.add(-firstStep));
    Piecewise<Outcome> rules = translateRule(steps);
    Region reached = others.nonNegative(x.add(-definition.first()));
    Piecewise<Outcome> failures = failures(rules, reached);
    Expr term = Definitions.formulas(definition).get(0);
    Outcome before = new Outcome.Undefined(term, "lies below the first initial value");
    Stepper<Piecewise<Outcome>> terms = new Stepper<>(List.of(), known -> next(known, rules));
    RecurrenceSolver.Restriction restriction = layer -> on(layer, terms);
    List<Piecewise<Outcome>> parts = new ArrayList<>();
    for (Piece<Outcome> piece : SumMethods.coalesced(failures, context).pieces()) {
      parts.add(
          piece.value() instanceof Outcome.Value guarded
              ? solve(rules, piece.region(), restriction).map(guarded::add)
              : Piecewise.of(piece.region(), piece.value()));
    }
    return Piecewise.join(parts).orElse(domain, before);
  }

  private Piecewise<Outcome> solve(
      Piecewise<Outcome> rules, Region region, RecurrenceSolver.Restriction restriction) {
    if (region
        .narrowDirection(TermSum.REACH)
        .filter(form -> form.variables().equals(Set.of(n)))
        .isPresent()) {
      return context.byLayers(region, restriction::on);
    }
    Piecewise<Outcome> wide =
        rules.filter(
            piece ->
                piece.value() instanceof Outcome.Value
                    && !context.isNarrow(piece.region().intersect(region)));
    List<Map<Integer, RationalFunction>> weights =
        wide.values().map(this::weights).distinct().toList();
    if (weights.size() != 1) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The coefficients of a recurrence must be the same rational functions at every step.");
    }
    int order = weights.get(0).keySet().stream().max(Comparator.naturalOrder()).orElse(0);
    Budget.require(Limit.ORDER, order);
    Piecewise<Outcome> forcing = wide.map(value -> Outcome.of(at(value, Map.of())));
    if (order == 0) {
      Piecewise<Outcome> direct = forcing.restrict(region);
      return Piecewise.join(
          Stream.concat(
                  Stream.of(direct),
                  region.minus(direct.regions()).stream()
                      .map(rest -> context.byLayers(rest, restriction::on)))
              .toList());
    }
    List<RationalFunction> coefficients = new ArrayList<>();
    for (int back = order; back >= 1; back--) {
      coefficients.add(
          weights.get(0).getOrDefault(back, RationalFunction.ZERO).negate().shift(n, order));
    }
    coefficients.add(RationalFunction.ONE);
    Operator monic = new Operator(n, coefficients);
    RationalFunction factor = monic.normalizer();
    Map<String, Linear> ahead = Map.of(n, Linear.variable(n).add(order));
    Piecewise<Outcome> shifted =
        forcing.substitute(
            ahead, value -> value.substitute(ahead).map(sum -> sum.multiply(factor)));
    // The steps pass through each residue of the index, also where only one is wanted.
    Region line =
        Region.of(
            region.lattice().with(n, 1, 0),
            region.constraints().stream().filter(wall -> !wall.mentions(n)).toList());
    Region from = line.nonNegative(Linear.variable(n).add(-definition.first()));
    try {
      return new RecurrenceSolver(
              context, search, monic.scale(factor).withFactoredEnds(), restriction)
          .solve(shifted, from.intersect(upperWalls(region)))
          .restrict(region);
    } catch (StrideNeeded stride) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The forcing term names a sequence at a floor or a ceiling. Write one recurrence for each residue class.");
    }
  }

  private Region upperWalls(Region region) {
    return Region.of(
        Lattice.ALL,
        region.constraints().stream().filter(wall -> wall.coefficient(n).signum() < 0).toList());
  }

  private Piecewise<Outcome> translateRule(Region steps) {
    Optional<Expr> nonlinear =
        LinearParts.nonlinearPart(rule, earlier.values().stream().map(Exprs::name).toList());
    if (nonlinear.isPresent()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          Printer.print(nonlinear.get())
              + " is not linear in the earlier terms. A rule may also be a quotient of linear forms in the term before, or divide its index. Any other has to be plain code, without the annotation.");
    }
    return translator.value(rule, steps);
  }

  /**
   * A term is undefined from the first undefined one on, so possible poles add up like terms of a
   * sum.
   */
  private Piecewise<Outcome> failures(Piecewise<Outcome> rules, Region reached) {
    String j = n + "~";
    Map<String, Linear> toIndex = Map.of(n, Linear.variable(j));
    List<Piecewise<Outcome>> terms = new ArrayList<>(List.of(rules));
    for (int i = 0; i < definition.initial().size(); i++) {
      Region here = reached.zero(Linear.variable(n).add(-definition.first() - i));
      terms.add(translator.value(definition.initial().get(i), here));
    }
    Piecewise<Outcome> definedness =
        Piecewise.join(terms)
            .map(outcome -> outcome.map(sum -> TermSum.ZERO))
            .substitute(toIndex, value -> value.substitute(toIndex))
            .restrict(Region.ALL.nonNegative(Linear.variable(n).subtract(Linear.variable(j))));
    return new Summation(context, j).sum(definedness, reached);
  }

  private Piecewise<Outcome> on(Layer layer, Stepper<Piecewise<Outcome>> terms) {
    if (!layer.variable().equals(n) || !layer.value().isConstant()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          "The recurrence changes at a step that depends on another integer parameter. Declare that parameter as Rational if it can be one.");
    }
    int position = Numbers.bounded(layer.value().add(-definition.first()).constant(), Limit.SHIFT);
    return terms.at(position).restrict(layer.base());
  }

  private Piecewise<Outcome> next(List<Piecewise<Outcome>> known, Piecewise<Outcome> rules) {
    int position = known.size();
    if (position < definition.initial().size()) {
      return translator
          .value(definition.initial().get(position), Region.ALL)
          .map(GivenRecurrence::withoutPossiblePoles);
    }
    Map<String, Linear> here = Map.of(n, Linear.of(definition.first() + position));
    return rules
        .substitute(here, value -> value.substitute(here))
        .flatMap(
            (part, step) -> {
              if (!(step instanceof Outcome.Value)) {
                return Piecewise.of(part, step);
              }
              Piecewise<Outcome> total = Piecewise.of(part, Outcome.of(at(step, Map.of())));
              for (Map.Entry<Integer, RationalFunction> weight : weights(step).entrySet()) {
                total =
                    total.combine(
                        known.get(position - weight.getKey()),
                        (sum, term) ->
                            sum.add(term.map(value -> value.multiply(weight.getValue()))));
              }
              return total;
            });
  }

  private static Outcome withoutPossiblePoles(Outcome outcome) {
    return outcome instanceof Outcome.Value value ? Outcome.of(value.sum()) : outcome;
  }

  /** Returns the coefficient of each earlier term, by how far back it lies. */
  private Map<Integer, RationalFunction> weights(Outcome step) {
    Map<Integer, RationalFunction> weights = new TreeMap<>();
    earlier.forEach(
        (back, symbol) ->
            weights.put(
                back,
                at(step, Map.of(symbol, Polynomial.ONE))
                    .subtract(at(step, Map.of()))
                    .asRationalFunction()
                    .orElseThrow(
                        () ->
                            new Refusal(
                                Tag.UNSUPPORTED,
                                "The coefficients of a recurrence must be rational functions."))));
    weights.values().removeIf(RationalFunction::isZero);
    return weights;
  }

  /** Returns the rule with values for some earlier terms, and zero for the others. */
  private TermSum at(Outcome step, Map<String, Polynomial> given) {
    Map<String, Polynomial> values = new TreeMap<>(given);
    earlier.values().forEach(symbol -> values.putIfAbsent(symbol, Polynomial.ZERO));
    return ((Outcome.Value) step)
        .sum()
        .map(term -> new Term(term.coefficient().substitute(values), term.kernel()));
  }

  private Expr symbol(Expr.SequenceTerm term) {
    int back =
        Numbers.bounded(
            DirectSum.evaluate(term.index(), Map.of(n, Rational.ZERO)).negate(), Limit.ORDER);
    return Exprs.name(earlier.computeIfAbsent(back, key -> Printer.print(term)));
  }
}
