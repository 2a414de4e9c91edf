package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Coalescer;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.ConditionTranslator;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Definitions;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.summation.Summation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Sums what the translator meets: from the inside out, then in other orders, then by the methods
 * for multiple sums.
 *
 * @param parameters all the names that an index must not hide
 */
record SumMethods(DerivationContext context, Set<String> parameters, List<Certificate> certificates)
    implements Translator.SumEvaluator {

  @Override
  public Piecewise<Outcome> sum(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    boolean outermost = translator.indexes().isEmpty();
    SumMethods own =
        outermost ? this : new SumMethods(context.exhaustive(), parameters, certificates);
    List<Supplier<Piecewise<Outcome>>> methods = new ArrayList<>();
    methods.add(() -> own.insideOut(sum, region, translator));
    if (Definitions.hasSum(sum.summand())) {
      Nest nest = Nest.of(sum, this, translator.indexes());
      for (List<String> order : nest.otherOrders()) {
        methods.add(() -> nest.sumInOrder(order, region, translator, own.context));
      }
      if (outermost) {
        int place = isDearInsideOut(nest, sum) ? 0 : methods.size();
        methods.add(place, () -> new SumByRecurrence(this).sum(sum, region));
      }
      if (outermost
          && nest.levels().size() == 2
          && Names.free(sum).size() > 1
          && isDearInsideOut(nest, sum)) {
        methods.add(1, () -> nest.sumAtOnce(1, region, translator, context));
        methods.add(() -> nest.sumAtOnce(2, region, translator, context));
      }
    }
    Piecewise<Outcome> result = best(methods);
    return outermost ? result.map(outcome -> outcome.map(value -> asWritten(value, sum))) : result;
  }

  /** Returns the sum where its range is empty, and nothing known elsewhere. */
  Piecewise<Outcome> emptyRanges(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    List<Region> ranges = new ConditionTranslator(translator).within(sum, sum.index(), region);
    return new Summation(context, sum.index()).sum(Piecewise.of(ranges, Outcome.unknown()), region);
  }

  Expr.Sum withFreshIndex(Expr.Sum sum, List<String> outer) {
    Set<String> taken = new TreeSet<>(parameters);
    taken.addAll(outer);
    String index = Names.fresh(sum.index(), taken);
    if (index.equals(sum.index())) {
      return sum;
    }
    Expr summand = Names.substitute(sum.summand(), Map.of(sum.index(), Exprs.name(index)));
    return new Expr.Sum(index, sum.lower(), sum.upper(), summand);
  }

  private Piecewise<Outcome> insideOut(Expr.Sum sum, Region region, Translator translator) {
    Translator inside = translator.inside(sum.index());
    Piecewise<Outcome> summand =
        Piecewise.join(
            new ConditionTranslator(translator)
                .within(sum, sum.index(), region).stream()
                    .map(range -> inside.value(sum.summand(), range))
                    .toList());
    return coalesced(
        new Summation(context, sum.index()).sum(Coalescer.group(summand), region), context);
  }

  static Piecewise<Outcome> coalesced(Piecewise<Outcome> function, DerivationContext context) {
    return new Coalescer(context.regularity()).coalesce(function);
  }

  /** Takes the first result that is no loop over the terms, else the first at all. */
  private Piecewise<Outcome> best(List<Supplier<Piecewise<Outcome>>> methods) {
    Attempts<Piecewise<Outcome>> attempts = new Attempts<>(context.identities());
    for (Supplier<Piecewise<Outcome>> method : methods) {
      if (attempts
          .offer(method, (result, old) -> !loops(result))
          .filter(result -> !loops(result))
          .isPresent()) {
        break;
      }
    }
    return attempts.best();
  }

  /**
   * An inner sum of factorials has the outer indexes as further parameters, and each floor in a
   * deep nest multiplies the cases. Both cost far more than one recurrence for all indexes at once.
   */
  private static boolean isDearInsideOut(Nest nest, Expr.Sum sum) {
    return calls(sum.summand(), Set.of(Builtin.FACTORIAL, Builtin.BINOMIAL))
        || (nest.levels().size() > 3 && calls(sum, Set.of(Builtin.FLOOR, Builtin.CEIL)));
  }

  private static boolean calls(Expr formula, Set<Builtin> functions) {
    return Rewriter.contains(
        formula, node -> node instanceof Expr.Call call && functions.contains(call.function()));
  }

  private static boolean loops(Piecewise<Outcome> result) {
    return Verdict.atoms(result)
        .anyMatch(
            atom -> atom.sequence().classification().kind() == Classification.Kind.NO_TELESCOPER);
  }

  /** A sum is indefinite if a limit names a parameter that the summand does not. */
  private static TermSum asWritten(TermSum value, Expr.Sum sum) {
    Set<String> limits = Names.free(Exprs.add(sum.lower(), sum.upper()));
    Names.free(sum.summand()).forEach(name -> limits.remove(ParameterRoles.original(name)));
    Classification.Kind kind =
        limits.isEmpty() ? Classification.Kind.RECURRENCE : Classification.Kind.INDEFINITE;
    return value.replaceAtoms(
        atom -> {
          Classification old = atom.sequence().classification();
          boolean open =
              old.kind() == Classification.Kind.RECURRENCE
                  || old.kind() == Classification.Kind.INDEFINITE;
          Optional<Refutation> refutation =
              old.refutation().filter(any -> !Definitions.hasSum(sum.summand()));
          return Optional.of(atom.sequence())
              .filter(sequence -> open)
              .map(
                  sequence ->
                      sequence
                          .withClassification(new Classification(kind, refutation, old.reason()))
                          .at(atom.argument()));
        });
  }
}
