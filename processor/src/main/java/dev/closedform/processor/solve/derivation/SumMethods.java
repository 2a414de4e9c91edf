package dev.closedform.processor.solve.derivation;

import dev.closedform.processor.math.region.Piecewise;
import dev.closedform.processor.math.region.Region;
import dev.closedform.processor.math.term.Classification;
import dev.closedform.processor.math.term.Coalescer;
import dev.closedform.processor.math.term.DerivationContext;
import dev.closedform.processor.math.term.Outcome;
import dev.closedform.processor.math.term.Refutation;
import dev.closedform.processor.math.term.TermSum;
import dev.closedform.processor.math.translation.Translator;
import dev.closedform.processor.model.formula.Builtin;
import dev.closedform.processor.model.formula.Expr;
import dev.closedform.processor.model.formula.Exprs;
import dev.closedform.processor.model.formula.Names;
import dev.closedform.processor.model.formula.Rewriter;
import dev.closedform.processor.model.solution.Certificate;
import dev.closedform.processor.solve.cases.ParameterRoles;
import dev.closedform.processor.solve.summation.Summation;
import java.util.ArrayList;
import java.util.List;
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
  /** With floors, each further level multiplies the cases of summing inside out. */
  private static final int MOST_ROUNDED_LEVELS = 3;

  @Override
  public Piecewise<Outcome> sum(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    Piecewise<Outcome> result = best(methods(sum, region, translator));
    return translator.indexes().isEmpty()
        ? result.map(outcome -> outcome.map(value -> asWritten(value, sum)))
        : result;
  }

  /** Returns the methods that apply, in the order in which they are tried. */
  private List<Supplier<Piecewise<Outcome>>> methods(
      Expr.Sum sum, Region region, Translator translator) {
    boolean isOutermost = translator.indexes().isEmpty();
    DerivationContext own = isOutermost ? context : context.exhaustive();
    if (!sum.summand().hasSum()) {
      return List.of(() -> insideOut(sum, region, translator, own));
    }
    Nest nest = Nest.of(sum, this, translator.indexes());
    boolean isDear = isOutermost && isDearInsideOut(nest, sum);
    boolean isDearDoubleSum = isDear && nest.levels().size() == 2 && Names.free(sum).size() > 1;
    List<Supplier<Piecewise<Outcome>>> methods = new ArrayList<>();
    if (isDear) {
      methods.add(() -> new SumByRecurrence(this).sum(sum, region));
    }
    if (isDearDoubleSum) {
      methods.add(() -> nest.sumAtOnce(1, region, translator, own));
    }
    methods.add(() -> insideOut(sum, region, translator, own));
    for (List<String> order : nest.otherOrders()) {
      methods.add(() -> nest.sumInOrder(order, region, translator, own));
    }
    if (isOutermost && !isDear) {
      methods.add(() -> new SumByRecurrence(this).sum(sum, region));
    }
    if (isDearDoubleSum) {
      methods.add(() -> nest.sumAtOnce(2, region, translator, own));
    }
    return methods;
  }

  /** Returns the sum where its range is empty, and nothing known elsewhere. */
  Piecewise<Outcome> emptyRanges(Expr.Sum given, Region region, Translator translator) {
    Expr.Sum sum = withFreshIndex(given, translator.indexes());
    List<Region> ranges = translator.range(sum, region);
    return new Summation(context, sum.index()).sum(Piecewise.of(ranges, Outcome.unknown()), region);
  }

  Expr.Sum withFreshIndex(Expr.Sum sum, List<String> outer) {
    Set<String> taken = new TreeSet<>(parameters);
    taken.addAll(outer);
    return sum.avoiding(taken);
  }

  private static Piecewise<Outcome> insideOut(
      Expr.Sum sum, Region region, Translator translator, DerivationContext context) {
    Translator inside = translator.inside(sum.index());
    Piecewise<Outcome> summand =
        Piecewise.join(
            translator.range(sum, region).stream()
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
    return Rewriter.contains(sum.summand(), node -> node.calls(Builtin.FACTORIAL, Builtin.BINOMIAL))
        || (nest.levels().size() > MOST_ROUNDED_LEVELS
            && Rewriter.contains(sum, node -> node.calls(Builtin.FLOOR, Builtin.CEIL)));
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
          Optional<Refutation> refutation = old.refutation().filter(any -> !sum.summand().hasSum());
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
